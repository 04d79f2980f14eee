using MathNet.Numerics;
using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>The link g between a mean and a linear predictor: g(mu) = eta.</summary>
internal abstract class Link
{
    public static readonly Link Identity = new IdentityLink();
    public static readonly Link Log = new LogLink();
    public static readonly Link Inverted = new PowerLink("Inverse", -1);
    public static readonly Link InverseSquare = new PowerLink("InverseSquare", -2);
    public static readonly Link Sqrt = new PowerLink("Sqrt", 0.5);
    public static readonly Link Logit = new LogitLink();
    public static readonly Link Probit = new ProbitLink();
    public static readonly Link Cloglog = new CloglogLink();

    public abstract string Name { get; }

    /// <summary>g(mu).</summary>
    public abstract double Apply(double mu);

    /// <summary>mu = g^-1(eta).</summary>
    public abstract void Inverse(ReadOnlySpan<double> eta, Span<double> mu);

    /// <summary>d mu / d eta.</summary>
    public abstract void Slope(ReadOnlySpan<double> eta, ReadOnlySpan<double> mu, Span<double> slope);
}

/// <summary>A link whose inverse is a distribution function F, so that every eta gives a probability.</summary>
internal abstract class ProbabilityLink : Link
{
    // As in R, probabilities and slopes stay this far from 0 so that their ratios stay finite.
    protected const double Tiny = 2.220446049250313e-16;

    /// <summary>F''(eta) / F'(eta).</summary>
    public abstract double Bend(double eta, double mu);
}

internal sealed class IdentityLink : Link
{
    public override string Name => "Identity";

    public override double Apply(double mu) => mu;

    public override void Inverse(ReadOnlySpan<double> eta, Span<double> mu) => eta.CopyTo(mu);

    public override void Slope(ReadOnlySpan<double> eta, ReadOnlySpan<double> mu, Span<double> slope) => slope.Fill(1);
}

internal sealed class LogLink : Link
{
    public override string Name => "Log";

    public override double Apply(double mu) => Math.Log(mu);

    [MethodImpl(Hot)]
    public override void Inverse(ReadOnlySpan<double> eta, Span<double> mu)
    {
        var target = Out(mu);
        var source = In(eta)[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = Elementary.Exp(source[i]);
        }
    }

    public override void Slope(ReadOnlySpan<double> eta, ReadOnlySpan<double> mu, Span<double> slope) => mu.CopyTo(slope);
}

/// <summary>g(mu) = mu^power. Except for 1 / mu, only a positive eta has a mean.</summary>
internal sealed class PowerLink(string name, double power) : Link
{
    public override string Name => name;

    public override double Apply(double mu) => Math.Pow(mu, power);

    [MethodImpl(Hot)]
    public override void Inverse(ReadOnlySpan<double> eta, Span<double> mu)
    {
        for (int i = 0; i < mu.Length; i++)
        {
            mu[i] = power == -1 ? 1 / eta[i] : eta[i] > 0 ? Math.Pow(eta[i], 1 / power) : double.NaN;
        }
    }

    [MethodImpl(Hot)]
    public override void Slope(ReadOnlySpan<double> eta, ReadOnlySpan<double> mu, Span<double> slope)
    {
        for (int i = 0; i < slope.Length; i++)
        {
            slope[i] = mu[i] / (power * eta[i]);
        }
    }
}

/// <summary>g(mu) = log(mu / (1 - mu)).</summary>
internal sealed class LogitLink : ProbabilityLink
{
    public override string Name => "Logit";

    public override double Apply(double mu) => Math.Log(mu / (1 - mu));

    [MethodImpl(Hot)]
    public override void Inverse(ReadOnlySpan<double> eta, Span<double> mu)
    {
        var target = Out(mu);
        var source = In(eta)[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = Elementary.Logistic(source[i]);
        }
    }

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
    public override void Inverse(ReadOnlySpan<double> eta, Span<double> mu)
    {
        var target = Out(mu);
        var source = In(eta)[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            // For a small hazard 1 - exp(-h) would lose its digits, so its series stands in.
            var h = Elementary.Exp(source[i]);
            var p = Vector512.ConditionalSelect(Vector512.LessThan(h, All(1e-4)), h * (Lanes.One - (h * (All(0.5) - (h / 6)))), Lanes.One - Elementary.Exp(-h));
            target[i] = Vector512.Clamp(p, All(Tiny), All(1 - Tiny));
        }
    }

    [MethodImpl(Hot)]
    public override void Slope(ReadOnlySpan<double> eta, ReadOnlySpan<double> mu, Span<double> slope)
    {
        var target = Out(slope);
        var source = In(eta)[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = Vector512.Max(Elementary.Exp(source[i] - Elementary.Exp(source[i])), All(Tiny));
        }
    }

    public override double Bend(double eta, double mu) => 1 - Math.Exp(Math.Min(eta, 5));
}
