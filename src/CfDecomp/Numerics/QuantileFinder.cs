using System.Numerics;

namespace CfDecomp;

/// <summary>
/// Finds one quantile in each of many similar samples without sorting them. The last answer brackets the next, one
/// vectorized pass keeps the few values inside the bracket, and only those are searched. The answer is always exact.
/// </summary>
internal sealed class QuantileFinder(double p)
{
    private double[] _inside = [];
    private double _low = double.NegativeInfinity;
    private double _high = double.PositiveInfinity;

    [MethodImpl(Simd.Hot)]
    public double Find(ReadOnlySpan<double> values)
    {
        if (_inside.Length < values.Length)
        {
            _inside = new double[values.Length + (values.Length / 8)];
        }
        var (rank, fraction) = Quantiles.Position(values.Length, p);
        int next = Math.Min(rank + 1, values.Length - 1);
        var (under, count) = Sift(values, _low, _high);
        if (rank < under || next >= under + count)
        {
            // Most misses are near ones.
            double width = _high - _low;
            (under, count) =
                !double.IsFinite(width) ? (under, count)
                : rank < under ? Sift(values, _low - width, _high)
                : Sift(values, _low, _high + width);
        }
        if (rank < under || next >= under + count)
        {
            (_low, _high) = (double.NegativeInfinity, double.PositiveInfinity);
            (under, count) = Sift(values, _low, _high);
        }
        var inside = _inside.AsSpan(0, count);
        if (count == values.Length || count > 4 * Reach(values.Length))
        {
            Narrow(inside, rank - under, Reach(values.Length));
        }
        double lower = Select(inside, rank - under);
        Follow(lower);
        return Quantiles.Interpolate(lower, next == rank ? lower : Least(inside[(next - under)..]), fraction);
    }

    // A sample quantile's rank varies by sqrt(n p (1 - p)); the bracket allows for that two and a half times.
    private int Reach(int count) => 3 + (int)(2.5 * Math.Sqrt(count * p * (1 - p)));

    // The bracket's middle is a running average of the answers, which foretells the next better than the last does.
    [MethodImpl(Simd.Inline)]
    private void Follow(double answer)
    {
        if ((answer - ((_low + _high) / 2)) / 4 is var shift && double.IsFinite(shift))
        {
            (_low, _high) = (_low + shift, _high + shift);
        }
    }

    private void Narrow(Span<double> inside, int rank, int reach)
    {
        _low = rank >= reach ? Select(inside, rank - reach) : _low;
        _high = rank + reach < inside.Length ? Select(inside, rank + reach) : _high;
    }

    [MethodImpl(Simd.Hot)]
    private (int Under, int Inside) Sift(ReadOnlySpan<double> values, double from, double to)
    {
        double[] inside = _inside;
        int under = 0;
        int count = 0;
        int at = 0;
        Lanes low = Simd.All(from);
        Lanes high = Simd.All(to);
        for (var vectors = Simd.In(values); !vectors.IsEmpty;)
        {
            // One mask for 64 values, so that the loop of unpredictable length runs seldom.
            int taken = Math.Min(8, vectors.Length);
            ulong isUnder = 0;
            ulong isWithin = 0;
            for (int i = 0; i < taken; i++)
            {
                isUnder |= Vector512.LessThan(vectors[i], low).ExtractMostSignificantBits() << (Simd.Width * i);
                isWithin |=
                    Vector512.LessThanOrEqual(vectors[i], high).ExtractMostSignificantBits() << (Simd.Width * i);
            }
            under += BitOperations.PopCount(isUnder);
            for (ulong keep = isWithin & ~isUnder; keep != 0; keep &= keep - 1)
            {
                inside[count++] = values[at + BitOperations.TrailingZeroCount(keep)];
            }
            at += taken * Simd.Width;
            vectors = vectors[taken..];
        }
        foreach (double value in values[at..])
        {
            if (value < from)
            {
                under++;
            }
            else if (value <= to)
            {
                inside[count++] = value;
            }
        }
        return (under, count);
    }

    // Quickselect with branch-free partitions. Afterwards nothing right of the rank is smaller than the value at it.
    [MethodImpl(Simd.Hot)]
    private static double Select(Span<double> values, int rank)
    {
        while (values.Length > 1)
        {
            double a = values[0];
            double b = values[values.Length / 2];
            double c = values[^1];
            double pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
            int smaller = MoveToFront(values, pivot);
            if (rank < smaller)
            {
                values = values[..smaller];
                continue;
            }
            // With nothing under the pivot, set its equals aside; that guarantees progress among ties.
            if (smaller == 0)
            {
                smaller = MoveToFront(values, Math.BitIncrement(pivot));
                if (rank < smaller)
                {
                    return pivot;
                }
            }
            values = values[smaller..];
            rank -= smaller;
        }
        return values[0];
    }

    [MethodImpl(Simd.Inline)]
    private static int MoveToFront(Span<double> values, double under)
    {
        int front = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            values[i] = values[front];
            values[front] = value;
            front += value < under ? 1 : 0;
        }
        return front;
    }

    [MethodImpl(Simd.Inline)]
    private static double Least(ReadOnlySpan<double> values)
    {
        double least = values[0];
        foreach (double value in values)
        {
            least = double.MinNative(least, value);
        }
        return least;
    }
}
