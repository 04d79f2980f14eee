using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>log(p[k] / p[0]) = eta[k - 1].</summary>
internal sealed class MultinomialFamily(string[] levels) : CategoricalFamily(Link.Logit, levels)
{
    public override int Predictors => Means - 1;

    public override IEnumerable<ReportedTerm> Report(string[] columns) =>
        Levels
            .Skip(1)
            .SelectMany((level, k) => columns.Select((name, j) => new ReportedTerm($"{level}:{name}", [(k, j, 1)])));

    public override double[] Start(ReadOnlySpan<double> response, ReadOnlySpan<double> weights, double[]? offset)
    {
        double[] totals = Tabulate(response, weights);
        return [.. totals.Skip(1).Select(total => Math.Log(total / totals[0]))];
    }

    [MethodImpl(Hot)]
    public override bool Predict(ReadOnlySpan<double> eta, Span<double> means)
    {
        var p = Out(means);
        int rows = p.Length / Means;
        Elementary.Map<Elementary.Exp>(eta, means[(rows * Width)..]);
        for (int i = 0; i < rows; i++)
        {
            var total = p[i] = Lanes.One;
            for (int at = i + rows; at < p.Length; at += rows)
            {
                total += p[at];
            }
            for (int at = i; at < p.Length; at += rows)
            {
                p[at] /= total;
            }
        }
        return true;
    }

    [MethodImpl(Hot)]
    public override void Score(FitBlock block)
    {
        ReadOnlySpan<Lanes> y = In(block.Response),
            w = In(block.Weights);
        for (int k = 1; k < Means; k++)
        {
            Span<Lanes> score = Out(block.Score(k - 1)),
                p = Out(block.Mean(k));
            for (int i = 0; i < score.Length; i++)
            {
                score[i] = w[i] * (Indicator(Vector512.Equals(y[i], All(k))) - p[i]);
            }
        }
    }

    // w p[a] (1 - p[a]) on the diagonal, and -w p[a] p[b] off it.
    public override ReadOnlySpan<double> Information(FitBlock block, int first, int second)
    {
        var information = block.Spare(0);
        Affine(block.Mean(second + 1), -1, first == second ? 1 : 0, information);
        Multiply(information, block.Mean(first + 1), information);
        Multiply(information, block.Weights, information);
        return information;
    }
}
