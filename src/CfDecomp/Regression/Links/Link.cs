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

    /// <summary>mu = g^-1(eta). The two may be the same span.</summary>
    public abstract void Inverse(ReadOnlySpan<double> eta, Span<double> mu);

    /// <summary>d mu / d eta.</summary>
    public abstract void Slope(ReadOnlySpan<double> eta, ReadOnlySpan<double> mu, Span<double> slope);
}

internal sealed class IdentityLink : Link
{
    public override string Name => "Identity";

    public override double Apply(double mu) => mu;

    [MethodImpl(Hot)]
    public override void Inverse(ReadOnlySpan<double> eta, Span<double> mu)
    {
        if (eta != mu)
        {
            eta.CopyTo(mu);
        }
    }

    public override void Slope(ReadOnlySpan<double> eta, ReadOnlySpan<double> mu, Span<double> slope) => slope.Fill(1);
}

internal sealed class LogLink : Link
{
    public override string Name => "Log";

    public override double Apply(double mu) => Math.Log(mu);

    [MethodImpl(Hot)]
    public override void Inverse(ReadOnlySpan<double> eta, Span<double> mu) => Elementary.Map<Elementary.Exp>(eta, mu);

    public override void Slope(ReadOnlySpan<double> eta, ReadOnlySpan<double> mu, Span<double> slope) =>
        mu.CopyTo(slope);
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
            mu[i] =
                power == -1 ? 1 / eta[i]
                : eta[i] > 0 ? Math.Pow(eta[i], 1 / power)
                : double.NaN;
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
