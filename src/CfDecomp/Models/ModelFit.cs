namespace CfDecomp;

/// <summary>
/// Everything that simulation reads from one sample: coefficients, noise and donors. It belongs to one thread.
/// </summary>
internal sealed class ModelFit(DistributionFit[] fits)
{
    public DistributionFit this[Distribution distribution] => fits[distribution.Index];

    [MethodImpl(Simd.Inline)]
    public GlmFit Of(GlmDistribution distribution) => (GlmFit)this[distribution];

    public DonorFit Of(DonorDistribution distribution) => (DonorFit)this[distribution];

    /// <summary>With the fits of distributions that are numbered after the model's own.</summary>
    public ModelFit With(DistributionFit[] more) => new([.. fits, .. more]);

    public ModelFit Replacing(Distribution distribution, DistributionFit fit) =>
        new([.. fits.Select((own, index) => index == distribution.Index ? fit : own)]);

    public ModelFit ForAnotherThread() => new(Array.ConvertAll(fits, fit => fit.ForAnotherThread()));
}
