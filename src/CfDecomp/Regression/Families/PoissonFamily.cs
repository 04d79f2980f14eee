using MathNet.Numerics.Distributions;

namespace CfDecomp;

/// <summary>V(mu) = mu.</summary>
internal sealed class PoissonFamily(Link link) : CountFamily(link)
{
    protected override bool IsCanonical => Link == Link.Log;

    [MethodImpl(Simd.Hot)]
    protected override void LogAtZero(ReadOnlySpan<double> means, double shape, Span<double> result) =>
        Simd.Affine(means, -1, 0, result);

    [MethodImpl(Simd.Hot)]
    protected override Recurrence Recur(ReadOnlySpan<double> means, double shape, Span<double> memory) =>
        new(means, []);

    protected override double PoissonMean(Random random, double mu, double shape) => mu;

    protected override void Variance(ReadOnlySpan<Lanes> mu, double shape, Span<Lanes> variance) => mu.CopyTo(variance);

    protected override double Density(double y, double mu, double shape) => Poisson.PMF(mu, (int)y);

    protected override double Loss(double y, double mu, double shape) => mu - (y * Math.Log(mu));
}
