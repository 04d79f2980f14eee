namespace CfDecomp;

/// <summary>R's type 7 quantile: the value at position (n - 1) p of the sorted sample, interpolated.</summary>
internal static class Quantiles
{
    public static double OfSorted(ReadOnlySpan<double> sorted, double p)
    {
        var (below, fraction) = Position(sorted.Length, p);
        return Interpolate(sorted[below], sorted[Math.Min(below + 1, sorted.Length - 1)], fraction);
    }

    /// <summary>Weights are scaled to sum to n and read as frequencies, so equal weights give type 7 itself.</summary>
    [MethodImpl(Simd.Hot)]
    public static double OfSorted(ReadOnlySpan<double> sorted, ReadOnlySpan<double> weights, double p)
    {
        double total = 0;
        foreach (double weight in weights)
        {
            total += weight;
        }
        var (below, fraction) = Position(sorted.Length, p);
        double scale = sorted.Length / total, slack = 1e-10 * sorted.Length, reached = weights[0] * scale, lower = double.NaN;
        int at = 0;
        for (int rank = below + 1; rank <= below + 2; rank++)
        {
            lower = sorted[at];
            while (reached < rank - slack && at < sorted.Length - 1)
            {
                reached += weights[++at] * scale;
            }
        }
        return Interpolate(lower, sorted[at], fraction);
    }

    public static (int Below, double Fraction) Position(int count, double p)
    {
        double position = (count - 1) * p;
        return ((int)position, position - (int)position);
    }

    public static double Interpolate(double lower, double upper, double fraction) => lower + (fraction * (upper - lower));
}
