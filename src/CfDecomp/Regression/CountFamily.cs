using MathNet.Numerics.Distributions;
using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>A count whose probabilities obey p(k + 1) = p(k) (a + b k) / (k + 1), which makes both drawing and summing cheap.</summary>
internal abstract class CountFamily(Link link) : GlmFamily(link)
{
    // Walking up from zero gets slow for larger means, and p(0) underflows soon after the second.
    private const double LargestWalkedMean = 200;
    private const double LargestSummedMean = 600;
    private const int LongestWalk = 1000;

    public override string Support => "whole numbers from 0 up";

    public override bool Supports(double value) => value >= 0 && double.IsInteger(value);

    [MethodImpl(Hot)]
    public override void Draw(ReadOnlySpan<double> means, double shape, ReadOnlySpan<double> noise, Span<double> values)
    {
        var target = Out(values);
        ReadOnlySpan<Lanes> mu = In(means)[..target.Length], u = In(noise)[..target.Length];
        SequentialRandom? random = null;
        for (int i = 0; i < target.Length; i++)
        {
            // Inversion: count the k whose cumulative probability lies under u.
            var (p, a, b) = Recurrence(mu[i], shape);
            var isLarge = Vector512.GreaterThan(mu[i], All(LargestWalkedMean));
            Lanes rest = Vector512.ConditionalSelect(isLarge, -Lanes.One, u[i] - p), count = Lanes.Zero;
            int k = 1;
            for (; k < LongestWalk && Vector512.GreaterThanAny(rest, Lanes.Zero); k++)
            {
                count += Indicator(Vector512.GreaterThan(rest, Lanes.Zero));
                p *= a * Reciprocals.Of[k];
                a += b;
                rest -= p;
            }
            target[i] = count;
            if (k == LongestWalk || isLarge.AsInt64() != Vector512<long>.Zero)
            {
                for (int lane = 0, at = i * Width; lane < Width; lane++, at++)
                {
                    values[at] = means[at] > LargestWalkedMean ? DrawLarge((random ??= new(default)).Restart(noise[at]), means[at], shape)
                        : rest[lane] > 0 ? WalkOn(k, rest[lane], p[lane], a[lane], b[lane]) : values[at];
                }
            }
        }
    }

    [MethodImpl(Hot)]
    public override SupportPoint Enumerate(ReadOnlySpan<double> means, double shape, Resolution resolution, int k, Span<double> values, Span<double> probabilities)
    {
        if (k == 0 && Range(means).Greatest > LargestSummedMean)
        {
            return SupportPoint.Impossible;
        }
        var p = Out(probabilities);
        var mu = In(means)[..p.Length];
        var matters = Lanes.Zero;
        double reciprocal = 1.0 / k;
        for (int i = 0; i < p.Length; i++)
        {
            var (a, b) = Ratio(mu[i], shape);
            p[i] = k == 0 ? Recurrence(mu[i], shape).AtZero : p[i] * MulAdd(b, All(k - 1), a) * reciprocal;
            matters |= Vector512.GreaterThan(p[i], All(resolution.Tail)) | Vector512.GreaterThan(mu[i], All(k));
        }
        values.Fill(k);
        return matters.AsInt64() == Vector512<long>.Zero ? SupportPoint.PastEnd : SupportPoint.Filled;
    }

    protected override double StartingMean(double sum, double weight) => (sum + 0.1) / weight;

    [MethodImpl(Inline)]
    private (Lanes A, Lanes B) Ratio(Lanes mu, double shape)
    {
        if (this is PoissonFamily)
        {
            return (mu, Lanes.Zero);
        }
        var b = mu / (mu + All(shape));
        return (b * shape, b);
    }

    [MethodImpl(Inline)]
    private (Lanes AtZero, Lanes A, Lanes B) Recurrence(Lanes mu, double shape)
    {
        var (a, b) = Ratio(mu, shape);
        return (Elementary.Exp(this is PoissonFamily ? -mu : Elementary.Log(Lanes.One + (mu / shape)) * -shape), a, b);
    }

    // The rare walk far into a heavy tail. It also ends where rounding has left u above the sum of all probabilities.
    private static double WalkOn(int k, double rest, double p, double a, double b)
    {
        for (; rest > 0 && p > 1e-25; k++, a += b)
        {
            rest -= p *= a / k;
        }
        return k - 1;
    }

    // A negative binomial count is a Poisson count whose mean is gamma distributed.
    private double DrawLarge(Random random, double mu, double shape)
    {
        double mean = this is PoissonFamily ? mu : Gamma.Sample(random, shape, shape / mu);
        return mean > 1e9 ? Math.Round(Normal.Sample(random, mean, Math.Sqrt(mean))) : mean > 0 ? Poisson.Sample(random, mean) : 0;
    }

    private static class Reciprocals
    {
        public static readonly double[] Of = [.. Enumerable.Range(0, LongestWalk).Select(k => 1.0 / k)];
    }
}

/// <summary>V(mu) = mu.</summary>
internal sealed class PoissonFamily(Link link) : CountFamily(link)
{
    protected override bool IsCanonical => Link == Link.Log;

    protected override void Variance(ReadOnlySpan<Lanes> mu, double shape, Span<Lanes> variance) => mu.CopyTo(variance);

    protected override double Loss(double y, double mu, double shape) => mu - (y * Math.Log(mu));
}
