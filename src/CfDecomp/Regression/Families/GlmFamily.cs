using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>A generalized linear model's family, whose variance is a function V of the mean.</summary>
internal abstract class GlmFamily(Link link) : Family(link)
{
    /// <summary>With the canonical link d mu / d eta = V(mu), and the score is just y - mu.</summary>
    protected virtual bool IsCanonical => false;

    /// <summary>True when the link cannot give an impossible mean, so that none need be looked for.</summary>
    protected virtual bool MeansAreSafe => Link == Link.Log;

    public override double[] Start(ReadOnlySpan<double> response, ReadOnlySpan<double> weights, double[]? offset)
    {
        double total = Sum(weights),
            mean = StartingMean(Dot(response, weights), total);
        if (offset is null)
        {
            return [Link.Apply(mean)];
        }
        double centre = Dot(offset, weights) / total,
            spread = 0;
        for (int i = 0; i < offset.Length; i++)
        {
            spread += weights[i] * Math.Exp(offset[i] - centre);
        }
        return [Link.Apply(mean) - centre - (Link == Link.Log ? Math.Log(spread / total) : 0)];
    }

    [MethodImpl(Hot)]
    public override bool Predict(ReadOnlySpan<double> eta, Span<double> means)
    {
        Link.Inverse(eta, means);
        return MeansAreSafe || (Range(means) is var (least, greatest) && IsMean(least) && IsMean(greatest));
    }

    public override bool IsAtEdge(ReadOnlySpan<double> means) =>
        !MeansAreSafe
        && !HasDispersion
        && Range(means) is var (least, greatest)
        && (!IsMean(greatest + 1e-7) || (Link != Link.Log && !IsMean(least - 1e-7)));

    [MethodImpl(Hot)]
    public override void Score(FitBlock block)
    {
        Link.Slope(block.Eta(0), block.Mean(0), block.Spare(0));
        var score = Out(block.Score(0));
        Span<Lanes> information = Out(block.Spare(0))[..score.Length],
            variance = Out(block.Spare(1))[..score.Length];
        ReadOnlySpan<Lanes> y = In(block.Response)[..score.Length],
            w = In(block.Weights)[..score.Length],
            mu = In(block.Mean(0))[..score.Length];
        var pearson = Lanes.Zero;
        if (IsCanonical)
        {
            for (int i = 0; i < score.Length; i++)
            {
                var residual = y[i] - mu[i];
                score[i] = w[i] * residual;
                information[i] *= w[i];
                pearson = MulAdd(score[i], residual, pearson);
            }
        }
        else
        {
            Variance(mu, block.Shape, variance);
            for (int i = 0; i < score.Length; i++)
            {
                Lanes residual = y[i] - mu[i],
                    precision = w[i] / variance[i],
                    slope = information[i];
                score[i] = precision * residual * slope;
                information[i] = precision * slope * slope;
                pearson = MulAdd(precision * residual, residual, pearson);
            }
        }
        // Only families with a dispersion read this, and the canonical one among them has V = 1.
        block.Pearson += Vector512.Sum(pearson);
    }

    public override ReadOnlySpan<double> Information(FitBlock block, int first, int second) => block.Spare(0);

    [MethodImpl(Hot)]
    public override double Loss(FitBlock block)
    {
        ReadOnlySpan<double> y = block.Response,
            w = block.Weights,
            mu = block.Mean(0);
        double loss = 0;
        for (int i = 0; i < y.Length; i++)
        {
            loss += w[i] > 0 ? w[i] * Loss(y[i], mu[i], block.Shape) : 0;
        }
        return loss;
    }

    [MethodImpl(Hot)]
    public override void Density(ReadOnlySpan<double> means, double shape, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Density(values[i], means[i], shape);
        }
    }

    [MethodImpl(Hot)]
    public override void Losses(FitBlock block, Span<double> losses)
    {
        ReadOnlySpan<double> y = block.Response, mu = block.Mean(0);
        for (int i = 0; i < losses.Length; i++)
        {
            losses[i] = Loss(y[i], mu[i], block.Shape);
        }
    }

    protected abstract double Density(double y, double mu, double shape);

    protected virtual bool IsMean(double mu) => mu > 0 && double.IsFinite(mu);

    protected virtual double StartingMean(double sum, double weight) => sum / weight;

    protected abstract void Variance(ReadOnlySpan<Lanes> mu, double shape, Span<Lanes> variance);

    protected abstract double Loss(double y, double mu, double shape);
}
