using MathNet.Numerics;
using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>A link whose inverse is a distribution function F, so that every eta gives a probability.</summary>
internal abstract class ProbabilityLink : Link
{
    // As in R, probabilities and slopes stay this far from 0 so that their ratios stay finite.
    protected const double Tiny = 2.220446049250313e-16;

    /// <summary>F''(eta) / F'(eta).</summary>
    public abstract double Bend(double eta, double mu);
}

/// <summary>g(mu) = log(mu / (1 - mu)).</summary>
internal sealed class LogitLink : ProbabilityLink
{
    public override string Name => "Logit";

    public override double Apply(double mu) => Math.Log(mu / (1 - mu));

    [MethodImpl(Hot)]
    public override void Inverse(ReadOnlySpan<double> eta, Span<double> mu) =>
        Elementary.Map<Elementary.Logistic>(eta, mu);

    [MethodImpl(Hot)]
    public override void Slope(ReadOnlySpan<double> eta, ReadOnlySpan<double> mu, Span<double> slope)
    {
        var target = Out(slope);
        var p = In(mu)[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = p[i] * (Lanes.One - p[i]);
        }
    }

    public override double Bend(double eta, double mu) => 1 - (2 * mu);
}

/// <summary>g^-1 is the standard normal distribution function.</summary>
internal sealed class ProbitLink : ProbabilityLink
{
    public override string Name => "Probit";

    public override double Apply(double mu) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * mu);

    [MethodImpl(Hot)]
    public override void Inverse(ReadOnlySpan<double> eta, Span<double> mu)
    {
        for (int i = 0; i < mu.Length; i++)
        {
            mu[i] = Math.Clamp(SpecialFunctions.Erfc(-eta[i] / Constants.Sqrt2) / 2, Tiny, 1 - Tiny);
        }
    }

    [MethodImpl(Hot)]
    public override void Slope(ReadOnlySpan<double> eta, ReadOnlySpan<double> mu, Span<double> slope)
    {
        for (int i = 0; i < slope.Length; i++)
        {
            slope[i] = Math.Max(Math.Exp(-eta[i] * eta[i] / 2) / Constants.Sqrt2Pi, Tiny);
        }
    }

    public override double Bend(double eta, double mu) => -eta;
}

/// <summary>g(mu) = log(-log(1 - mu)).</summary>
internal sealed class CloglogLink : ProbabilityLink
{
    public override string Name => "Cloglog";

    public override double Apply(double mu) => Math.Log(-Math.Log(1 - mu));

    [MethodImpl(Hot)]
    public override void Inverse(ReadOnlySpan<double> eta, Span<double> mu) => Elementary.Map<Chance>(eta, mu);

    [MethodImpl(Hot)]
    public override void Slope(ReadOnlySpan<double> eta, ReadOnlySpan<double> mu, Span<double> slope) =>
        Elementary.Map<Density>(eta, slope);

    public override double Bend(double eta, double mu) => 1 - Math.Exp(Math.Min(eta, 5));

    private readonly struct Chance : IElementwise
    {
        [MethodImpl(Inline)]
        public static T Of<T>(T x)
            where T : unmanaged, IPack<T>
        {
            // For a small hazard 1 - exp(-h) would lose its digits, so its series stands in.
            var h = Elementary.Exp.Of(x);
            var series = h * (T.All(1) - (h * (T.All(0.5) - (h / T.All(6)))));
            var p = T.Select(h, T.All(1e-4), series, T.All(1) - Elementary.Exp.Of(T.All(0) - h));
            return T.Select(p, T.All(Tiny), T.All(Tiny), T.Select(T.All(1 - Tiny), p, T.All(1 - Tiny), p));
        }
    }

    private readonly struct Density : IElementwise
    {
        [MethodImpl(Inline)]
        public static T Of<T>(T x)
            where T : unmanaged, IPack<T>
        {
            var density = Elementary.Exp.Of(x - Elementary.Exp.Of(x));
            return T.Select(density, T.All(Tiny), T.All(Tiny), density);
        }
    }
}
