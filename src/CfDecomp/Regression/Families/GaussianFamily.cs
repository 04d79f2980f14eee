using MathNet.Numerics.Distributions;

namespace CfDecomp;

/// <summary>V(mu) = 1. The shape is the standard deviation of the noise.</summary>
internal class GaussianFamily(Link link) : GlmFamily(link)
{
    public override bool HasDispersion => true;

    public override bool HasResiduals => true;

    public override bool DrawsFromNormal => true;

    public override Link SafeLink => Link.Identity;

    protected override bool IsCanonical => Link == Link.Identity;

    protected override bool MeansAreSafe => IsCanonical || base.MeansAreSafe;

    [MethodImpl(Simd.Hot)]
    public override void Draw(
        ReadOnlySpan<double> means,
        double shape,
        ReadOnlySpan<double> noise,
        Span<double> values
    ) => Simd.AddScaled(means, shape, noise, values);

    public override SupportPoint Enumerate(
        ReadOnlySpan<double> means,
        double shape,
        Resolution resolution,
        int k,
        Span<double> values,
        Span<double> probabilities
    )
    {
        if (k == resolution.Nodes)
        {
            return SupportPoint.PastEnd;
        }
        var rule = GaussHermite.Of(resolution.Nodes);
        Simd.Affine(means, 1, shape * rule.Nodes[k], values);
        probabilities.Fill(rule.Weights[k]);
        return SupportPoint.Filled;
    }

    protected override double Density(double y, double mu, double shape) => Normal.PDF(mu, shape, y);

    protected override bool IsMean(double mu) => double.IsFinite(mu);

    protected override void Variance(ReadOnlySpan<Lanes> mu, double shape, Span<Lanes> variance) =>
        variance.Fill(Lanes.One);

    protected override double Loss(double y, double mu, double shape) => (y - mu) * (y - mu) / 2;
}
