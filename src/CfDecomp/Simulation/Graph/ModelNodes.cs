using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>Which coefficients: those of one linear predictor of one of a distribution's regressions.</summary>
internal readonly record struct CoefficientSet(GlmDistribution Glm, int Regression, int Predictor)
{
    public double[] In(Pass pass) => pass.Fit.Of(Glm).Fits[Regression].Coefficients[Predictor];
}

/// <summary>
/// A constant times a coefficient times a node. Column -1 is an offset, whose coefficient is 1; no node stands for 1.
/// </summary>
internal readonly record struct Summand(int Column, double Constant, Node? Values)
{
    public double Factor(double[] coefficients) => Column < 0 ? Constant : Constant * coefficients[Column];
}

/// <summary>A sum of coefficients times values that simulation leaves alone, formed once for each sample.</summary>
internal sealed class CombinationNode(CoefficientSet coefficients, Summand[] summands)
    : Node(Pace.PerSample, [.. summands.Select(summand => summand.Values).OfType<Node>()])
{
    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        double[] beta = coefficients.In(pass);
        result.Fill(Scalar(summands, beta));
        foreach (var summand in summands)
        {
            if (summand.Values is { } values)
            {
                AddScaled(result, summand.Factor(beta), pass.Read(values));
            }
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
}

/// <summary>
/// A variable's conditional means. Several means are recomputed in each draw, as only single values are stored.
/// </summary>
internal sealed class PredictionNode : Node
{
    private readonly GlmDistribution _glm;
    private readonly LinearPredictor[] _predictors;

    public PredictionNode(GlmDistribution glm, LinearPredictor[] predictors)
        : base(
            glm.Family.Means > 1 ? Pace.PerDraw : Pace.PerSample,
            [.. predictors.SelectMany(predictor => predictor.Inputs)]
        ) => (_glm, _predictors, Width) = (glm, predictors, glm.Family.Means);

    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        var etas = pass.Scratch(_predictors.Length);
        for (int k = 0; k < _predictors.Length; k++)
        {
            var predictor = _predictors[k];
            var eta = etas.Slice(k * pass.Count, pass.Count);
            pass.Read(predictor.Rest).CopyTo(eta);
            foreach (var term in predictor.Terms)
            {
                if (term.Slope is { } slope)
                {
                    AddProduct(eta, pass.Read(slope), pass.Read(term.Values));
                }
                else
                {
                    AddScaled(
                        eta,
                        CombinationNode.Scalar(term.CommonSlope, predictor.Coefficients.In(pass)),
                        pass.Read(term.Values)
                    );
                }
            }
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
