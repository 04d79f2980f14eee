using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace CfDecomp;

/// <summary>V(mu) = mu + mu^2 / theta. The shape is theta.</summary>
internal sealed class NegativeBinomialFamily(Link link) : CountFamily(link)
{
    /// <summary>
    /// Here the distribution is Poisson's for any practical purpose, and the score is lost in rounding.
    /// </summary>
    public const double LargestTheta = 1e5;
    private const double SmallestTheta = 1e-4;

    public override Func<double[], double[], double[], double> ShapeEstimator => EstimateTheta;

    /// <summary>The maximum likelihood estimate of theta for given means.</summary>
    public static double EstimateTheta(double[] response, double[] weights, double[] means)
    {
        var weightOfCount = new Dictionary<double, double>();
        for (int i = 0; i < response.Length; i++)
        {
            weightOfCount[response[i]] = weightOfCount.GetValueOrDefault(response[i]) + weights[i];
        }
        double Score(double logTheta)
        {
            double theta = Math.Exp(logTheta),
                atZero = SpecialFunctions.DiGamma(theta);
            return theta
                * (
                    weightOfCount.Sum(count => count.Value * (SpecialFunctions.DiGamma(count.Key + theta) - atZero))
                    + ScoreOfMeans(response, weights, means, theta)
                );
        }

        double low = Math.Log(SmallestTheta),
            high = Math.Log(LargestTheta);
        return Score(high) >= 0 ? LargestTheta
            : Score(low) > 0 && Brent.TryFindRoot(Score, low, high, 1e-9, 200, out double root) ? Math.Exp(root)
            : throw new SampleException(
                "FitFailed",
                "The negative binomial's theta cannot be estimated. Try the Poisson family."
            );
    }

    [MethodImpl(Simd.Hot)]
    protected override void Variance(ReadOnlySpan<Lanes> mu, double shape, Span<Lanes> variance)
    {
        for (int i = 0; i < variance.Length; i++)
        {
            variance[i] = mu[i] + (mu[i] * mu[i] / shape);
        }
    }

    // p(0) = (1 + mu / theta)^-theta.
    protected override void LogAtZero(ReadOnlySpan<double> means, double shape, Span<double> result)
    {
        LogOnePlusRatio(means, shape, result);
        Simd.Affine(result, -shape, 0, result);
    }

    // b = mu / (mu + theta), and a = b theta.
    [MethodImpl(Simd.Hot)]
    protected override Recurrence Recur(ReadOnlySpan<double> means, double shape, Span<double> memory)
    {
        Span<double> a = memory[..means.Length],
            b = memory.Slice(means.Length, means.Length);
        var mu = Simd.In(means);
        for (int i = 0; i < mu.Length; i++)
        {
            Simd.Out(b)[i] = mu[i] / (mu[i] + Simd.All(shape));
        }
        Simd.Affine(b, shape, 0, a);
        return new(a, b);
    }

    protected override double Density(double y, double mu, double shape) =>
        NegativeBinomial.PMF(shape, shape / (shape + mu), (int)y);

    protected override double Loss(double y, double mu, double shape) =>
        ((y + shape) * Math.Log(1 + (mu / shape))) - (y * Math.Log(mu));

    [MethodImpl(Simd.Hot)]
    private static void LogOnePlusRatio(ReadOnlySpan<double> means, double theta, Span<double> result)
    {
        var target = Simd.Out(result);
        var mu = Simd.In(means)[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = Lanes.One + (mu[i] / theta);
        }
        Elementary.Map<Elementary.Log>(result, result);
    }

    // A negative binomial count is a Poisson count whose mean is gamma distributed.
    protected override double PoissonMean(Random random, double mu, double shape) =>
        Gamma.Sample(random, shape, shape / mu);

    // The sum of w ((mu - y) / (mu + theta) - log(1 + mu / theta)).
    [MethodImpl(Simd.Hot)]
    private static double ScoreOfMeans(double[] response, double[] weights, double[] means, double theta)
    {
        ReadOnlySpan<Lanes> y = Simd.In(response),
            w = Simd.In(weights),
            mu = Simd.In(means);
        var sum = Lanes.Zero;
        Span<double> block = stackalloc double[Simd.Block];
        for (int start = 0; start < means.Length; start += Simd.Block)
        {
            var logarithms = block[..Math.Min(Simd.Block, means.Length - start)];
            LogOnePlusRatio(means.AsSpan(start), theta, logarithms);
            int i = start / Simd.Width;
            foreach (var logarithm in Simd.In(logarithms))
            {
                sum += w[i] * (((mu[i] - y[i]) / (mu[i] + Simd.All(theta))) - logarithm);
                i++;
            }
        }
        return Vector512.Sum(sum);
    }
}
