using System.Numerics;

namespace CfDecomp;

/// <summary>Sums by bin.</summary>
internal static class BinSums
{
    private const int Run = 64;
    private const int Part = 32 * Run;
    private const int Few = 4;

    /// <summary>Bins as small whole numbers, which take a quarter of the cache.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Pack(ReadOnlySpan<double> bins, Span<ushort> packed)
    {
        for (int i = 0; i < packed.Length; i++)
        {
            packed[i] = (ushort)double.ConvertToIntegerNative<int>(bins[i]);
        }
    }

    /// <summary>
    /// The sum of amount times weight in each of <paramref name="count"/> bins, over as many entries as have a bin.
    /// </summary>
    /// <param name="amounts">Padded.</param>
    /// <param name="weights">Empty when all are 1.</param>
    [MethodImpl(Simd.Hot)]
    [SkipLocalsInit]
    public static double[] Of(
        int count,
        ReadOnlySpan<ushort> bins,
        ReadOnlySpan<double> amounts,
        ReadOnlySpan<double> weights
    )
    {
        // Each lane has sums of its own, so that neighbours in the same bin do not wait for one another.
        Span<double> sums = stackalloc double[count * Simd.Width];
        sums.Clear();
        Span<int> found = stackalloc int[Part + Few];
        for (int start = 0; start < bins.Length; start += Part)
        {
            // Drawn events are mostly zero, and only the others are visited.
            int end = Math.Min(start + Part, bins.Length);
            int sparse = FindNonzero(amounts[start..], end - start, found);
            for (int k = 0; k < sparse; k++)
            {
                Add(start + found[k], bins, amounts, weights, sums);
            }
            int at = sparse < 0 ? start : end;
            for (; at + Simd.Width <= end; at += Simd.Width)
            {
                var own = Vector512.Create(amounts[at..]);
                AddLanes(
                    weights.IsEmpty ? own : own * Vector512.Create(weights[at..]),
                    bins.Slice(at, Simd.Width),
                    sums
                );
            }
            for (; at < end; at++)
            {
                Add(at, bins, amounts, weights, sums);
            }
        }
        double[] totals = new double[count];
        for (int bin = 0; bin < count; bin++)
        {
            totals[bin] = Vector512.Sum(Simd.In(sums)[bin]);
        }
        return totals;
    }

    [MethodImpl(Simd.Inline)]
    private static void Add(
        int at,
        ReadOnlySpan<ushort> bins,
        ReadOnlySpan<double> amounts,
        ReadOnlySpan<double> weights,
        Span<double> sums
    ) =>
        sums[(bins[at] * Simd.Width) + (at & (Simd.Width - 1))] += weights.IsEmpty
            ? amounts[at]
            : amounts[at] * weights[at];

    [MethodImpl(Simd.Inline)]
    private static void AddLanes(Lanes amounts, ReadOnlySpan<ushort> bins, Span<double> sums)
    {
        sums[bins[0] * Simd.Width] += amounts[0];
        sums[(bins[1] * Simd.Width) + 1] += amounts[1];
        sums[(bins[2] * Simd.Width) + 2] += amounts[2];
        sums[(bins[3] * Simd.Width) + 3] += amounts[3];
        sums[(bins[4] * Simd.Width) + 4] += amounts[4];
        sums[(bins[5] * Simd.Width) + 5] += amounts[5];
        sums[(bins[6] * Simd.Width) + 6] += amounts[6];
        sums[(bins[7] * Simd.Width) + 7] += amounts[7];
    }

    /// <returns>How many positions were found, or -1 if they are too many to be worth listing.</returns>
    [MethodImpl(Simd.Hot)]
    private static int FindNonzero(ReadOnlySpan<double> amounts, int length, Span<int> found)
    {
        int count = 0;
        for (int start = 0; start < length; start += Run)
        {
            int own = Math.Min(Run, length - start);
            ulong left = ~Zeros(Simd.In(amounts.Slice(start, Simd.Pad(own)))) & (ulong.MaxValue >> (Run - own));
            int end = count + BitOperations.PopCount(left);
            if (end - count > Run / 2)
            {
                return -1;
            }

            // A few are written whether or not they exist, since a loop over just those would end unpredictably.
            do
            {
                var next = found.Slice(count, Few);
                next[0] = start + BitOperations.TrailingZeroCount(left);
                next[1] = start + BitOperations.TrailingZeroCount(left &= left - 1);
                next[2] = start + BitOperations.TrailingZeroCount(left &= left - 1);
                next[3] = start + BitOperations.TrailingZeroCount(left &= left - 1);
                left &= left - 1;
                count += Few;
            } while (left != 0);
            count = end;
        }
        return count;
    }

    // One bit for each of up to 64 values.
    [MethodImpl(Simd.Inline)]
    private static ulong Zeros(ReadOnlySpan<Lanes> vectors)
    {
        ulong zeros = 0;
        for (int i = vectors.Length - 1; i >= 0; i--)
        {
            zeros = (zeros << Simd.Width) | Vector512.Equals(vectors[i], Lanes.Zero).ExtractMostSignificantBits();
        }
        return zeros;
    }
}
