using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>Which coefficients: those of one linear predictor of one of a distribution's regressions.</summary>
internal readonly record struct CoefficientSet(GlmDistribution Glm, int Regression, int Predictor)
{
    [MethodImpl(Inline)]
    public double[] In(Pass pass) => pass.Fit.Of(Glm).Fits[Regression].Coefficients[Predictor];
}

/// <summary>
/// A constant times a coefficient times a node. Column -1 is an offset, whose coefficient is 1; no node stands for 1.
/// </summary>
internal readonly record struct Summand(int Column, double Constant, Node? Values)
{
    [MethodImpl(Inline)]
    public double Factor(double[] coefficients) => Column < 0 ? Constant : Constant * coefficients[Column];
}

/// <summary>A sum of coefficients times values that simulation leaves alone, formed once for each sample.</summary>
internal sealed class CombinationNode(CoefficientSet coefficients, Summand[] summands)
    : Node(Pace.PerSample, [.. summands.Select(summand => summand.Values).OfType<Node>()])
{
    private readonly Summand[] _varying = Array.FindAll(summands, summand => summand.Values is not null);

    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        double[] beta = coefficients.In(pass);
        double scalar = Scalar(summands, beta);
        if (_varying.Length == 0)
        {
            result.Fill(scalar);
            return;
        }
        Affine(pass.Read(Inputs[0]), _varying[0].Factor(beta), scalar, result);
        int j = 1;
        for (Span<double> factors = stackalloc double[4]; j + 4 <= _varying.Length; j += 4)
        {
            for (int k = 0; k < 4; k++)
            {
                factors[k] = _varying[j + k].Factor(beta);
            }
            var four = Inputs.AsSpan(j, 4);
            AddScaled(
                result,
                factors,
                new(pass.Read(four[0]), pass.Read(four[1]), pass.Read(four[2]), pass.Read(four[3]))
            );
        }
        for (; j < _varying.Length; j++)
        {
            AddScaled(result, _varying[j].Factor(beta), pass.Read(Inputs[j]));
        }
    }

    [MethodImpl(Inline)]
    public static double Scalar(Summand[] summands, double[] beta)
    {
        double sum = 0;
        foreach (var summand in summands)
        {
            sum += summand.Values is null ? summand.Factor(beta) : 0;
        }
        return sum;
    }
}

/// <summary>The coefficient of each person's level of a factor.</summary>
internal sealed class LevelEffectNode(CoefficientSet coefficients, IndexedFactor factor, Node level)
    : Node(Pace.PerSample, level)
{
    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        double[] beta = coefficients.In(pass);
        var levels = pass.Read(level);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = factor.Effect(double.ConvertToIntegerNative<int>(levels[i]), beta);
        }
    }
}

/// <summary>
/// A simulated value times its slope, which is a node when it differs between people and else a sum of coefficients.
/// </summary>
internal sealed record SimulatedTerm(Node Values, Node? Slope, Summand[] CommonSlope);

internal sealed record LinearPredictor(CoefficientSet Coefficients, Node Rest, SimulatedTerm[] Terms)
{
    public IEnumerable<Node> Inputs =>
        Terms.SelectMany(term => new[] { term.Values, term.Slope }).OfType<Node>().Append(Rest);

    /// <summary>The sum of terms with common slopes, if it is the same for the whole block; else NaN.</summary>
    [MethodImpl(Hot)]
    public double CommonShift(Pass pass)
    {
        double shift = 0;
        foreach (var term in Terms)
        {
            var values = pass.Read(term.Values);
            if (!IsConstant(values))
            {
                return double.NaN;
            }
            shift += values[0] * CombinationNode.Scalar(term.CommonSlope, Coefficients.In(pass));
        }
        return shift;
    }

    [MethodImpl(Hot)]
    public void Evaluate(Pass pass, Span<double> eta)
    {
        var sum = pass.Read(Rest);
        foreach (var term in Terms)
        {
            if (term.Slope is { } slope)
            {
                AddProduct(sum, pass.Read(slope), pass.Read(term.Values), eta);
            }
            else
            {
                AddScaled(
                    sum,
                    CombinationNode.Scalar(term.CommonSlope, Coefficients.In(pass)),
                    pass.Read(term.Values),
                    eta
                );
            }
            sum = eta;
        }
        if (Terms.Length == 0)
        {
            sum.CopyTo(eta);
        }
    }
}

/// <summary>
/// A variable's conditional means. Several means are recomputed in each draw, as only single values are stored.
/// </summary>
internal sealed class PredictionNode : Node
{
    // Beyond this, exp(a) exp(b) might overflow where exp(a + b) does not.
    private const double LargestShift = 300;

    private readonly GlmDistribution _glm;
    private readonly LinearPredictor[] _predictors;
    private readonly Node? _baseMean;

    /// <param name="baseMean">For the log link, the mean without the simulated terms.</param>
    public PredictionNode(GlmDistribution glm, LinearPredictor[] predictors, Node? baseMean = null)
        : base(
            glm.Family.Means > 1 ? Pace.PerDraw : Pace.PerSample,
            [.. predictors.SelectMany(predictor => predictor.Inputs).Append(baseMean).OfType<Node>()]
        ) => (_glm, _predictors, _baseMean, Width) = (glm, predictors, baseMean, glm.Family.Means);

    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        if (
            _baseMean is not null
            && _predictors[0].CommonShift(pass) is > -LargestShift and < LargestShift and var shift
        )
        {
            Affine(pass.Read(_baseMean), Math.Exp(shift), 0, result);
            return;
        }

        // A single mean takes its linear predictor's place, which the identity link then need not copy.
        var etas = Width == 1 && _predictors.Length == 1 ? result : pass.Scratch(_predictors.Length);
        for (int k = 0; k < _predictors.Length; k++)
        {
            _predictors[k].Evaluate(pass, etas.Slice(k * pass.Count, pass.Count));
        }
        if (!_glm.Family.Predict(etas, result))
        {
            throw new SampleException(
                "MeanOutOfRange",
                $"With the {_glm.Family.Link.Name} link, the model for {Text.Quote(_glm.Name)} gives an impossible "
                    + $"mean to some simulated people. {_glm.Family.LinkRemedy}"
            );
        }
    }
}

/// <summary>
/// A weighted sum of a categorical variable's probabilities: one level's share, or the mean of its values.
/// </summary>
internal sealed class LevelSumNode(Node probabilities, double[] weights) : Node(Pace.PerSample, probabilities)
{
    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        result.Clear();
        for (int k = 0; k < weights.Length; k++)
        {
            if (weights[k] != 0)
            {
                AddScaled(result, weights[k], pass.Read(probabilities)[(k * result.Length)..]);
            }
        }
    }
}
