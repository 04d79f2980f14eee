namespace CfDecomp;

/// <summary>
/// Each row's doubly robust scores for its outcome without and with a binary mediator D:
/// mu(d, X) + 1(D = d) / P(d | X) / (the mean of that ratio over all rows) * (Y - mu(d, X)).
/// </summary>
internal sealed class PotentialOutcomes
{
    private readonly CfModel _model;
    private readonly GlmDistribution _outcome;
    private readonly GlmDistribution _propensity;
    private readonly double _trim;
    private readonly double[]? _levelNumbers;
    private readonly double[]? _trials;
    private readonly Func<ModelFit, double[][]> _predictPropensity;
    private readonly Func<ModelFit, double[][]>[] _predictOutcome;

    public PotentialOutcomes(CfModel model, Variable propensity, YuElwertSpec spec, Feedback feedback)
    {
        (_model, _outcome, _propensity, _trim) = (model, model.OutcomeVariable.Glm, propensity.Glm, spec.Trim);
        var column = model.OutcomeVariable.Column;
        Observed = OutcomeNumbers.Of(column, feedback);
        _levelNumbers = _outcome
            .Coding?.Values.Select(level => Observed[Array.IndexOf(column.Values, level)])
            .ToArray();
        if (model.OutcomeVariable.Formula is { Failures: { } failures } formula)
        {
            double[] others = new Compiler(formula.Source, model.Data).Number(failures).Over(model.Data);
            _trials = [.. Observed.Zip(others, (successes, rest) => successes + rest)];
        }
        var settings = Array.ConvertAll(_propensity.Coding!.Values, value => new Dictionary<string, double>
        {
            [propensity.Name] = value,
        });
        if (spec.Learner is { } learner)
        {
            _predictPropensity = Learned(
                _propensity,
                [
                    [],
                ],
                learner,
                spec,
                feedback
            )[0];
            _predictOutcome = Learned(_outcome, settings, learner, spec, feedback);
        }
        else
        {
            _predictPropensity = Regressed(_propensity, model.Data);
            _predictOutcome = Array.ConvertAll(_propensity.Coding.Values, value =>
                Regressed(_outcome, DesignRows.Setting(model.Data, propensity.Name, value))
            );
        }
    }

    public double[] Observed { get; }

    /// <summary>1 in the rows with the mediator's second level, else 0.</summary>
    public double[] Treated => _propensity.Response;

    /// <summary>Each row's chance of the mediator's second level, before trimming.</summary>
    public double[] Propensities(ModelFit fit) => _predictPropensity(fit)[0];

    /// <summary>The scores without the mediator, and their change with it.</summary>
    public (double[] Untreated, double[] Effects) Score(ModelFit fit, double[] weights)
    {
        double[] chances = Propensities(fit);
        double[][] expected = Array.ConvertAll(_predictOutcome, predict => OnOutcomesScale(predict(fit)));
        if (_outcome.Family is LogNormalFamily)
        {
            Smear(expected, weights);
        }
        double[] untreated = Corrected(0, expected[0], chances, weights);
        double[] effects = Corrected(1, expected[1], chances, weights);
        for (int row = 0; row < effects.Length; row++)
        {
            effects[row] -= untreated[row];
        }
        return (untreated, effects);
    }

    private double[] Corrected(int level, double[] expected, double[] chances, double[] weights)
    {
        double[] treated = Treated;
        double[] inverses = new double[expected.Length];
        double sum = 0;
        for (int row = 0; row < inverses.Length; row++)
        {
            if (treated[row] == level)
            {
                double chance = Math.Clamp(chances[row], _trim, 1 - _trim);
                inverses[row] = 1 / (level == 1 ? chance : 1 - chance);
                sum += weights[row] * inverses[row];
            }
        }
        double mean = sum / Simd.Sum(weights);
        double[] scores = new double[expected.Length];
        for (int row = 0; row < scores.Length; row++)
        {
            scores[row] = expected[row] + (inverses[row] / mean * (Observed[row] - expected[row]));
        }
        return scores;
    }

    // A family's means are those of a logarithm, a share of trials or the positions of levels, if not of the outcome.
    private double[] OnOutcomesScale(double[][] means)
    {
        Func<int, double> expected = (_outcome.Family, _trials, _levelNumbers) switch
        {
            (LogNormalFamily, _, _) => row => Math.Exp(means[0][row]),
            (_, { } trials, _) => row => trials[row] * means[0][row],
            (_, _, [var first, var second]) when means.Length == 1 => row => first + ((second - first) * means[0][row]),
            (_, _, { } levels) => row => levels.Select((level, k) => level * means[k][row]).Sum(),
            _ => row => means[0][row],
        };
        return [.. _model.Frame.AllRows.Select(expected)];
    }

    // exp(mean of the logarithm) is too low by the mean of exp(residual) (Duan 1983), which is taken in each group.
    private void Smear(double[][] expected, double[] weights)
    {
        foreach (int[] rows in _model.Frame.StartsByGroup)
        {
            double factor =
                rows.Sum(row => weights[row] * Observed[row] / expected[(int)Treated[row]][row])
                / rows.Sum(row => weights[row]);
            foreach (int row in rows)
            {
                expected[0][row] *= factor;
                expected[1][row] *= factor;
            }
        }
    }

    private Func<ModelFit, double[][]> Regressed(GlmDistribution glm, CfData table)
    {
        var byGroup = Array.ConvertAll(_model.Frame.StartsByGroup, rows => new DesignRows(glm.Design, table, rows));
        return fit =>
        {
            double[][] means = [.. Enumerable.Range(0, glm.Family.Means).Select(_ => new double[table.RowCount])];
            foreach (var (group, rows) in byGroup.Index())
            {
                rows.Predict(glm.Family, fit.Of(glm).Fits[glm.RegressionFor(group)].Coefficients, means);
            }
            return means;
        };
    }

    // Replicates keep the held-out predictions, whose errors are of the second order in the scores.
    private Func<ModelFit, double[][]>[] Learned(
        GlmDistribution glm,
        Dictionary<string, double>[] settings,
        CfLearner learner,
        YuElwertSpec spec,
        Feedback feedback
    )
    {
        int folds = spec.Folds ?? CrossFit.DefaultFolds;
        var crossFit = CrossFit.Of(_model, glm, learner, folds, spec.Seed, spec.Threads, feedback);
        feedback.Verbose($"{Text.Quote(glm.Name)} is predicted by {crossFit.Chosen}, in {folds} folds.");
        return Array.ConvertAll<Dictionary<string, double>, Func<ModelFit, double[][]>>(settings, setting =>
        {
            double[][] means = crossFit.Predict(setting);
            return _ => means;
        });
    }
}
