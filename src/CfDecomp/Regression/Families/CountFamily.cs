using MathNet.Numerics.Distributions;
using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>
/// A count whose probabilities obey p(k + 1) = p(k) (a + b k) / (k + 1), which makes both drawing and summing cheap.
/// </summary>
internal abstract class CountFamily(Link link) : GlmFamily(link)
{
    // Walking up from zero gets slow for larger means, and p(0) underflows soon after the second.
    private const double LargestWalkedMean = 200;
    private const double LargestSummedMean = 600;

    public override bool IsCount => true;

    public override string Support => "whole numbers from 0 up";

    public override bool Supports(double value) => value >= 0 && double.IsInteger(value);

    [MethodImpl(Hot)]
    [SkipLocalsInit]
    public override void Draw(ReadOnlySpan<double> means, double shape, ReadOnlySpan<double> noise, Span<double> values)
    {
        int count = values.Length;
        means = means[..count];
        var memory = Aligned(stackalloc double[(4 * count) + Width], 4 * count);
        Span<double> atZero = memory[..count],
            walked = memory.Slice(count, count);
        AtZero(means, shape, atZero);
        var recurrence = Recur(means, shape, memory[(2 * count)..]);
        if (!AnyAbove(means, LargestWalkedMean))
        {
            CountWalk.Draw(atZero, recurrence.A, recurrence.B, noise, values);
            return;
        }
        for (int i = 0; i < count; i++)
        {
            (walked[i], atZero[i]) = means[i] > LargestWalkedMean ? (-1, 0) : (noise[i], atZero[i]);
        }
        CountWalk.Draw(atZero, recurrence.A, recurrence.B, walked, values);
        var random = new SequentialRandom(default);
        for (int i = 0; i < count; i++)
        {
            values[i] = walked[i] < 0 ? DrawLarge(random.Restart(noise[i]), means[i], shape) : values[i];
        }
    }

    [MethodImpl(Hot)]
    [SkipLocalsInit]
    public override SupportPoint Enumerate(
        ReadOnlySpan<double> means,
        double shape,
        Resolution resolution,
        int k,
        Span<double> values,
        Span<double> probabilities
    )
    {
        means = means[..values.Length];
        if (k > 0)
        {
            var memory = Aligned(stackalloc double[(2 * Block) + Width], 2 * Block);
            Advance(Recur(means, shape, memory), k, probabilities);
        }
        else if (AnyAbove(means, LargestSummedMean))
        {
            return SupportPoint.Impossible;
        }
        else
        {
            AtZero(means, shape, probabilities);
        }
        values.Fill(k);
        return AnyAbove(probabilities, resolution.Tail) || AnyAbove(means, k)
            ? SupportPoint.Filled
            : SupportPoint.PastEnd;
    }

    public override double Deviance(FitBlock block)
    {
        double saturated = 0;
        for (int i = 0; i < block.Count; i++)
        {
            saturated +=
                block.Response[i] > 0 ? block.Weights[i] * Loss(block.Response[i], block.Response[i], block.Shape) : 0;
        }
        return 2 * (Loss(block) - saturated);
    }

    protected override double StartingMean(double sum, double weight) => (sum + 0.1) / weight;

    protected abstract void LogAtZero(ReadOnlySpan<double> means, double shape, Span<double> result);

    /// <param name="memory">Room for two numbers for each mean.</param>
    protected abstract Recurrence Recur(ReadOnlySpan<double> means, double shape, Span<double> memory);

    /// <summary>The mean of a Poisson count that has this family's distribution.</summary>
    protected abstract double PoissonMean(Random random, double mu, double shape);

    // From p(k - 1) to p(k).
    [MethodImpl(Hot)]
    private static void Advance(Recurrence recurrence, int k, Span<double> probabilities)
    {
        var p = Out(probabilities);
        ReadOnlySpan<Lanes> a = In(recurrence.A)[..p.Length],
            b = In(recurrence.B);
        Lanes before = All(k - 1),
            reciprocal = All(1.0 / k);
        for (int i = 0; i < p.Length; i++)
        {
            p[i] = p[i] * (b.IsEmpty ? a[i] : MulAdd(b[i], before, a[i])) * reciprocal;
        }
    }

    [MethodImpl(Inline)]
    private void AtZero(ReadOnlySpan<double> means, double shape, Span<double> result)
    {
        LogAtZero(means, shape, result);
        Elementary.Map<Elementary.Exp>(result, result);
    }

    private double DrawLarge(Random random, double mu, double shape)
    {
        double mean = PoissonMean(random, mu, shape);
        return mean > 1e9 ? Math.Round(Normal.Sample(random, mean, Math.Sqrt(mean)))
            : mean > 0 ? Poisson.Sample(random, mean)
            : 0;
    }

    /// <summary>Each person's a and b; b is empty when it is zero.</summary>
    protected readonly ref struct Recurrence(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        public ReadOnlySpan<double> A { get; } = a;

        public ReadOnlySpan<double> B { get; } = b;
    }
}
