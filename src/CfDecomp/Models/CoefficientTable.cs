using MathNet.Numerics.Distributions;

namespace CfDecomp;

/// <summary>Coefficients with standard errors: from the information, as glm gives them, or under a survey design from the sandwich, as svyglm does.</summary>
internal static class CoefficientTable
{
    public static IEnumerable<CfCoefficient> Of(CfModel model, double confidence) =>
        model.Variables.SelectMany(variable =>
            Enumerable.Range(0, variable.Regressions.Length).SelectMany(k => Of(model, variable, k, confidence))
        );

    private static IEnumerable<CfCoefficient> Of(CfModel model, Variable variable, int k, double confidence)
    {
        var (regression, fit, sampling) = (variable.Regressions[k], model.FullFit().Of(variable)[k], model.Frame.Sampling);
        var likelihood = new Likelihood(regression, CancellationToken.None) { Shape = fit.Shape };
        likelihood.Weigh(model.FullWeights);
        bool isValid = likelihood.Evaluate(fit.Parameters, withInformation: true, withLoss: false);
        var information = new Cholesky(regression.Size);
        information.Factor(likelihood.Information);
        double[]? meat = sampling.IsSurvey && isValid ? ScoreCovariance(model, regression, fit, likelihood) : null;
        double freedom =
            sampling.IsSurvey ? sampling.UnitCount - (sampling.Strata?.Length ?? 1) + 1 - regression.Size
            : variable.Family.HasDispersion ? regression.RowCount - regression.Size
            : double.PositiveInfinity;
        double critical = freedom > 0 ? Critical((1 + confidence) / 2, freedom) : double.NaN;

        // What each parameter of the orthogonal design adds to the formula's coefficients.
        double[][][] effects =
        [
            .. Enumerable
                .Range(0, regression.Size)
                .Select(i => regression.ToCoefficients([.. Enumerable.Range(0, regression.Size).Select(j => i == j ? 1.0 : 0)])),
        ];
        foreach (var term in variable.Family.Report([.. variable.Design.Columns.Select(column => column.Name)]))
        {
            var row = new CfCoefficient
            {
                Response = variable.Name,
                Group = model.Spec.PerGroup ? model.Groups[k] : null,
                Term = term.Name,
            };
            if (regression.Matrix.IsDropped(term.Parts[0].Column))
            {
                yield return row;
                continue;
            }
            double Value(double[][] coefficients) => term.Parts.Sum(part => part.Sign * coefficients[part.Predictor][part.Column]);
            double[] direction = Array.ConvertAll(effects, Value),
                solved = new double[regression.Size];
            information.Solve(direction, solved);
            double variance = meat is null
                ? Inner(direction, solved) * (variable.Family.HasDispersion ? fit.Shape : 1)
                : solved.Select((value, i) => value * Inner(meat.AsSpan(i * solved.Length, solved.Length), solved)).Sum();
            double estimate = Value(fit.Coefficients),
                error = Math.Sqrt(variance);
            bool hasError = isValid && error > 0 && !fit.Separated.Contains(term.Parts[0].Column);
            row = row with { Estimate = estimate, StandardError = hasError ? error : null, Statistic = hasError ? estimate / error : null };
            yield return !hasError || freedom <= 0
                ? row
                : row with
                {
                    PValue = 2 * StudentT.CDF(0, 1, freedom, -Math.Abs(estimate / error)),
                    Lower = estimate - (critical * error),
                    Upper = estimate + (critical * error),
                };
        }
    }

    // At very many degrees of freedom the first term of Fisher's expansion is exact to ten digits, and needs no root search.
    private static double Critical(double p, double freedom)
    {
        double z = Normal.InvCDF(0, 1, p);
        return freedom < 1e5 ? StudentT.InvCDF(0, 1, freedom, p) : z + (((z * z * z) + z) / (4 * freedom));
    }

    private static double Inner(ReadOnlySpan<double> a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < b.Length; i++)
        {
            sum += a[i] * b[i];
        }
        return sum;
    }

    // The sum over strata of n / (n - 1) times the centred cross-products of the units' total scores.
    [MethodImpl(Simd.Hot)]
    private static double[] ScoreCovariance(CfModel model, Regression regression, Fit fit, Likelihood likelihood)
    {
        var (sampling, patterns, size) = (model.Frame.Sampling, regression.Patterns, regression.Size);
        double[][] scores = [.. regression.Layout.Select(_ => new double[patterns.Padded])];
        likelihood.Weights = [.. Enumerable.Repeat(regression.WeightScale, patterns.Padded)];
        foreach (var block in likelihood.Blocks(fit.Parameters))
        {
            regression.Family.Score(block);
            for (int k = 0; k < scores.Length; k++)
            {
                block.Score(k).CopyTo(scores[k].AsSpan(block.Start));
            }
        }

        // Each unit's rows as a linked list of their positions plus one, so that no table of units by parameters is needed.
        int[] head = new int[sampling.UnitCount],
            next = new int[patterns.Rows.Length];
        for (int at = 0; at < next.Length; at++)
        {
            int unit = sampling.UnitOf(patterns.Rows[at]);
            (next[at], head[unit]) = (head[unit], at + 1);
        }
        double[] covariance = new double[size * size],
            total = new double[size];
        foreach (int[] units in sampling.Strata ?? [Rows.All(sampling.UnitCount)])
        {
            double[] stratum = new double[size];
            foreach (int unit in units)
            {
                Array.Clear(total);
                for (int at = head[unit] - 1; at >= 0; at = next[at] - 1)
                {
                    for (int k = 0; k < scores.Length; k++)
                    {
                        var (predictor, score) = (regression.Layout[k], scores[k][patterns.At(at)] * model.FullWeights[patterns.Rows[at]]);
                        for (int j = 0; j < predictor.Count; j++)
                        {
                            total[predictor.First + j] += score * regression.Matrix.Column(predictor.FromColumn + j, patterns.At(at), 1)[0];
                        }
                    }
                }
                AddOuter(covariance, total, units.Length / (units.Length - 1.0));
                for (int j = 0; j < size; j++)
                {
                    stratum[j] += total[j];
                }
            }
            AddOuter(covariance, stratum, -1 / (units.Length - 1.0));
        }
        return covariance;
    }

    [MethodImpl(Simd.Hot)]
    private static void AddOuter(double[] matrix, double[] vector, double factor)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            for (int j = 0; j < vector.Length; j++)
            {
                matrix[(i * vector.Length) + j] += factor * vector[i] * vector[j];
            }
        }
    }
}
