using System.Runtime.InteropServices;
using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>
/// Draws counts whose probabilities obey p(k + 1) = p(k) (a + b k) / (k + 1), by inversion: a draw is the number of k
/// whose cumulative probability lies under u. Everyone in a block takes each stride together, which keeps the processor
/// busy; the few who are left when most have stopped walk on alone.
/// </summary>
internal static class CountWalk
{
    private const int LongestWalk = 1000;
    private const int Stride = 8;

    /// <param name="p">The probabilities of zero; overwritten.</param>
    /// <param name="b">Empty when it is zero for everyone.</param>
    /// <param name="u">The uniform numbers. A negative one gives zero.</param>
    [MethodImpl(Inline)]
    public static void Draw(
        Span<double> p,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> u,
        Span<double> counts
    )
    {
        if (IsWide)
        {
            Draw<WidePack>(p, a, b, u, counts);
        }
        else
        {
            Draw<NativePack>(p, a, b, u, counts);
        }
    }

    [MethodImpl(Hot)]
    [SkipLocalsInit]
    private static void Draw<T>(
        Span<double> p,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> u,
        Span<double> counts
    )
        where T : unmanaged, IPack<T>
    {
        // The cumulative probability less u, which is negative while a person walks.
        var excess = Aligned(stackalloc double[counts.Length + Width], counts.Length);
        AddScaled(p, -1, u, excess);
        counts.Clear();
        int k = 1;
        for (long walking = counts.Length; walking > counts.Length / 32 && k < LongestWalk; k += Stride)
        {
            walking = b.IsEmpty
                ? Walk<T, Constant>(k, Out<T>(p), In<T>(a), [], Out<T>(excess), Out<T>(counts))
                : Walk<T, Growing>(k, Out<T>(p), In<T>(a), In<T>(b), Out<T>(excess), Out<T>(counts));
        }
        var packs = Out<T>(counts);
        for (int i = 0; i < packs.Length; i++)
        {
            // So far the counts are integers' bits, and mean nothing where the excess is NaN.
            packs[i] = ((packs[i] | T.All(1L << 52)) - T.All(1L << 52)) & T.Less(T.All(-2), In<T>(excess)[i]);
            if (T.AnyLess(In<T>(excess)[i], T.All(0)))
            {
                WalkOn(k, (i * T.Count)..((i + 1) * T.Count), p, a, b, excess, counts);
            }
        }
    }

    // Takes a stride from k on, and returns how many are still walking.
    [MethodImpl(Hot)]
    private static long Walk<T, TGrowth>(
        int k,
        Span<T> probabilities,
        ReadOnlySpan<T> a,
        ReadOnlySpan<T> b,
        Span<T> excesses,
        Span<T> counts
    )
        where T : unmanaged, IPack<T>
        where TGrowth : struct
    {
        // The divisions by k, k + 1 and so on are the same for everyone, and are kept out of the running product.
        Span<T> divisors = stackalloc T[Stride];
        double product = 1;
        for (int step = 0; step < Stride; step++)
        {
            divisors[step] = T.All(1 / (product *= k + step));
        }
        bool grows = typeof(TGrowth) == typeof(Growing);
        T walking = default,
            before = T.All(k - 1);
        for (int i = 0; i < counts.Length; i++)
        {
            T increment = grows ? b[i] : default,
                factor = grows ? T.MulAdd(increment, before, a[i]) : a[i],
                p = probabilities[i],
                excess = excesses[i],
                count = counts[i];
            Step(divisors[0], grows, increment, ref factor, ref p, ref excess, ref count);
            Step(divisors[1], grows, increment, ref factor, ref p, ref excess, ref count);
            Step(divisors[2], grows, increment, ref factor, ref p, ref excess, ref count);
            Step(divisors[3], grows, increment, ref factor, ref p, ref excess, ref count);
            Step(divisors[4], grows, increment, ref factor, ref p, ref excess, ref count);
            Step(divisors[5], grows, increment, ref factor, ref p, ref excess, ref count);
            Step(divisors[6], grows, increment, ref factor, ref p, ref excess, ref count);
            Step(divisors[7], grows, increment, ref factor, ref p, ref excess, ref count);

            // Those who have stopped get a probability of zero, which is quicker to multiply than an ever smaller one.
            var isWalking = T.Less(excess, T.All(0));
            probabilities[i] = (p * divisors[7]) & isWalking;
            excesses[i] = excess;
            counts[i] = count;
            walking = T.SubtractBits(walking, isWalking);
        }
        divisors[0] = walking;
        long total = 0;
        foreach (long own in MemoryMarshal.Cast<T, long>(divisors[..1]))
        {
            total += own;
        }
        return total;
    }

    [MethodImpl(Inline)]
    private static void Step<T>(T divisor, bool grows, T increment, ref T factor, ref T p, ref T excess, ref T count)
        where T : unmanaged, IPack<T>
    {
        count = T.AddBits(count, excess >>> 63);
        p *= factor;
        factor = grows ? factor + increment : factor;
        excess = T.MulAdd(p, divisor, excess);
    }

    [MethodImpl(Hot)]
    private static void WalkOn(
        int from,
        Range people,
        ReadOnlySpan<double> probabilities,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> excesses,
        Span<double> counts
    )
    {
        for (int i = people.Start.Value; i < people.End.Value; i++)
        {
            double p = probabilities[i],
                increment = b.IsEmpty ? 0 : b[i],
                excess = excesses[i];

            // It also ends past the mean, a / (1 - b), where rounding has left u above the sum of all probabilities.
            for (int k = from; excess < 0 && (k <= a[i] + (increment * k) || p > 1e-25); k++)
            {
                excess += p *= (a[i] + (increment * (k - 1))) / k;
                counts[i] = k;
            }
        }
    }

    // As type arguments, these get each case its own machine code.
    private readonly struct Constant;

    private readonly struct Growing;
}
