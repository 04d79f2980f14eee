namespace CfDecomp;

/// <summary>Sums by bin.</summary>
internal static class BinSums
{
    /// <summary>The sum of weight times amount in each bin; without amounts, of the weights.</summary>
    /// <param name="bins">Each entry's bin, a whole number under <paramref name="count"/>.</param>
    [MethodImpl(Simd.Hot)]
    public static double[] Of(int count, ReadOnlySpan<double> bins, ReadOnlySpan<double> weights, ReadOnlySpan<double> amounts)
    {
        // Each lane has sums of its own, so that neighbours in the same bin do not wait for one another.
        Span<double> sums = stackalloc double[count * Simd.Width];
        Span<int> busy = stackalloc int[Simd.Block / Simd.Width];
        var vectors = Simd.In(amounts.IsEmpty ? weights : amounts[..weights.Length]);
        for (int first = 0; first < vectors.Length; first += busy.Length)
        {
            // Drawn events are mostly zero. Listing the other vectors first needs no branch.
            int found = 0;
            for (int i = first; i < Math.Min(first + busy.Length, vectors.Length); i++)
            {
                busy[found] = i * Simd.Width;
                found += vectors[i].AsInt64() != Vector512<long>.Zero ? 1 : 0;
            }
            foreach (int start in busy[..found])
            {
                ReadOnlySpan<double> bin = bins.Slice(start, Simd.Width), weight = weights.Slice(start, Simd.Width), amount = amounts.IsEmpty ? Ones : amounts.Slice(start, Simd.Width);
                for (int lane = 0; lane < Simd.Width; lane++)
                {
                    sums[(double.ConvertToIntegerNative<int>(bin[lane]) * Simd.Width) + lane] += weight[lane] * amount[lane];
                }
            }
        }
        double[] totals = new double[count];
        for (int bin = 0; bin < count; bin++)
        {
            totals[bin] = Vector512.Sum(Simd.In(sums)[bin]);
        }
        return totals;
    }

    private static ReadOnlySpan<double> Ones => [1, 1, 1, 1, 1, 1, 1, 1];
}
