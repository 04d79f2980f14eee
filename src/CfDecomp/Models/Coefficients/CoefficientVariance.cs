namespace CfDecomp;

/// <summary>
/// The variance of a linear function of one regression's parameters, by the method that the sampling design calls for.
/// </summary>
internal static class CoefficientVariance
{
    /// <summary>From a direction in the parameters to its variance; NaN where there is none.</summary>
    public static Func<double[], double> Of(CfModel model, GlmDistribution glm, int k)
    {
        var (regression, fit, sampling) = (glm.Regressions[k], model.FullFit().Of(glm).Fits[k], model.Frame.Sampling);
        if (glm.IsOfCells)
        {
            // Person-years do not say how many people lived them.
            return _ => double.NaN;
        }
        if (sampling.Replicates is ReplicateWeights)
        {
            return FromReplicates(sampling, regression, fit);
        }
        return FromInformation(model, glm, k, isSandwich: sampling.IsSurvey);
    }

    /// <param name="isSandwich">False for the variance that the model itself implies.</param>
    public static Func<double[], double> FromInformation(CfModel model, GlmDistribution glm, int k, bool isSandwich)
    {
        var (regression, fit, sampling) = (glm.Regressions[k], model.FullFit().Of(glm).Fits[k], model.Frame.Sampling);
        var likelihood = new Likelihood(regression, CancellationToken.None) { Shape = fit.Shape };
        likelihood.Weigh(model.FullWeights);
        if (!likelihood.Evaluate(fit.Parameters, withInformation: true, withLoss: false))
        {
            return _ => double.NaN;
        }
        var information = regression.NewSolver();
        information.Factor(likelihood.Information);
        if (isSandwich && regression.Matrix is FactorDesign design)
        {
            double[] scores = Scores(regression, fit, likelihood)[0];
            var covariance = new FactorScoreCovariance(sampling, regression.Patterns, design, scores);
            return direction =>
            {
                double[] solved = new double[regression.Size];
                information.Solve(direction, solved);
                return covariance.Along(solved);
            };
        }
        double[]? meat = isSandwich ? ScoreCovariance(sampling, regression, fit, likelihood) : null;
        return direction =>
        {
            double[] solved = new double[regression.Size];
            information.Solve(direction, solved);
            return meat is null
                ? Inner(direction, solved) * (glm.Family.HasDispersion ? fit.Shape : 1)
                : solved
                    .Select((value, i) => value * Inner(meat.AsSpan(i * solved.Length, solved.Length), solved))
                    .Sum();
        };
    }

    private static Func<double[], double> FromReplicates(SamplingDesign sampling, Regression regression, Fit full)
    {
        var (source, sample, fitter) = (
            sampling.Replicates,
            new Sample(sampling),
            new Fitter(regression, CancellationToken.None)
        );
        var shifts = new List<double[]>();
        for (int number = 1; number <= source.Count; number++)
        {
            sample.Become(number, default);
            try
            {
                if (fitter.Solve(sample.RowWeights, full) is { Converged: true } fit)
                {
                    shifts.Add([.. fit.Parameters.Zip(full.Parameters, (own, whole) => own - whole)]);
                }
            }
            catch (SampleException)
            {
                // Counted below.
            }
        }
        double count = source.Count!.Value;
        return direction =>
            shifts.Count < 0.9 * count
                ? double.NaN
                : source.VarianceScale!.Value * count * shifts.Average(shift => Math.Pow(Inner(direction, shift), 2));
    }

    // The middle of the sandwich, as a table of parameters by parameters.
    [MethodImpl(Simd.Hot)]
    private static double[] ScoreCovariance(
        SamplingDesign sampling,
        Regression regression,
        Fit fit,
        Likelihood likelihood
    )
    {
        var (units, patterns, size) = (sampling.Units, regression.Patterns, regression.Size);
        double[][] scores = Scores(regression, fit, likelihood);

        // Each unit's rows as a linked list of their positions plus one, so that no table of units by parameters is
        // needed.
        int[] head = new int[units.Count];
        int[] next = new int[patterns.Rows.Length];
        for (int at = 0; at < next.Length; at++)
        {
            int unit = units.Of(patterns.Rows[at]);
            (next[at], head[unit]) = (head[unit], at + 1);
        }
        double[] covariance = new double[size * size];
        double[] total = new double[size];
        foreach (var stratum in ScoreStratum.Of(sampling))
        {
            double[] stratumTotal = new double[size];
            foreach (int unit in stratum.Members)
            {
                Array.Clear(total);
                for (int at = head[unit] - 1; at >= 0; at = next[at] - 1)
                {
                    for (int k = 0; k < scores.Length; k++)
                    {
                        var predictor = regression.Layout[k];
                        double score = scores[k][patterns.At(at)] * sampling.FullWeights[patterns.Rows[at]];
                        for (int j = 0; j < predictor.Count; j++)
                        {
                            total[predictor.First + j] +=
                                score * regression.Matrix.Column(predictor.FromColumn + j, patterns.At(at), 1)[0];
                        }
                    }
                }
                AddOuter(covariance, total, stratum.UnitFactor(unit));
                for (int j = 0; j < size; j++)
                {
                    stratumTotal[j] += total[j];
                }
            }
            AddOuter(covariance, stratumTotal, stratum.TotalFactor);
        }
        return covariance;
    }

    /// <summary>By linear predictor and pattern, the score of one row of weight 1.</summary>
    private static double[][] Scores(Regression regression, Fit fit, Likelihood likelihood)
    {
        double[][] scores = [.. regression.Layout.Select(_ => new double[regression.Patterns.Padded])];
        likelihood.Weights = [.. Enumerable.Repeat(regression.WeightScale, regression.Patterns.Padded)];
        foreach (var block in likelihood.Blocks(fit.Parameters))
        {
            regression.Family.Score(block);
            for (int k = 0; k < scores.Length; k++)
            {
                block.Score(k).CopyTo(scores[k].AsSpan(block.Start));
            }
        }
        return scores;
    }

    [MethodImpl(Simd.Hot)]
    private static double Inner(ReadOnlySpan<double> a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < b.Length; i++)
        {
            sum += a[i] * b[i];
        }
        return sum;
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
