namespace CfDecomp;

/// <summary>The ratios by which each world weights the observed rows.</summary>
internal sealed class InverseWeights
{
    public const double DefaultTrim = 0.001;

    private readonly Question _question;
    private readonly RowValues[] _ratios;

    public InverseWeights(Question question, Feedback feedback)
    {
        _question = question;
        var model = question.Model;
        if (!model.HasOneRowPerPerson)
        {
            throw new CfException(
                "UnsupportedModel",
                $"-Estimator {question.Spec.Estimator} needs one row for each person, and takes no panels, person-time "
                    + "or cells. Use GFormula."
            );
        }
        Trim = question.Spec.Trim ?? DefaultTrim;
        Propensities = new(model, [.. question.Worlds.Changed.SelectMany(world => world.Columns).Distinct()], feedback);
        Learners = question.Spec.Learner is null ? null : new(question, Propensities, feedback);
        _ratios = ByGroup(density => [.. question.Worlds.All.Select(density.Ratio)], feedback.Cancellation);
        WarnOfExtremes(feedback);
    }

    public Propensities Propensities { get; }

    /// <summary>Null without -Learner.</summary>
    public Learners? Learners { get; }

    public double Trim { get; }

    /// <summary>
    /// One thread's function from a fit to the ratios, by group, world and position among the group's rows. They hold
    /// until its next call.
    /// </summary>
    public Func<ModelFit, double[][][]> Open()
    {
        var groups = Array.ConvertAll(_ratios, own => own.Open());
        return fit => Array.ConvertAll(groups, evaluate => evaluate(fit));
    }

    /// <summary>
    /// The full sample's untrimmed propensity of a value, by group and position among the group's rows.
    /// </summary>
    public double[][] ChancesOf(string column, double value, CancellationToken cancellation) =>
        Array.ConvertAll(ByGroup(density => [density.Propensity(column, density.Constant(value))], cancellation), own =>
            own.Open()(Propensities.FullFit())[0]
        );

    /// <summary>The error of a group in which no row has any weight.</summary>
    public SampleException NobodyLike(int world, int group) =>
        new(
            "NoOverlap",
            $"Nobody{_question.Model.Frame.Groups.In(group)} was observed with the values that the scenario "
                + $"{Text.Quote(_question.Worlds.All[world].Name)} gives, so no weights can stand for it. Choose "
                + "values that occur."
        );

    private RowValues[] ByGroup(Func<ScenarioDensity, Node[]> outputs, CancellationToken cancellation) =>
        [
            .. _question.Model.Frame.StartsByGroup.Select(
                (rows, group) =>
                {
                    var graph = new Graph(_question.Model.Frame.Table);
                    return new RowValues(
                        graph,
                        outputs(new(_question.Model, Propensities, Learners, Trim, graph, group)),
                        rows,
                        cancellation
                    );
                }
            ),
        ];

    // Every level is looked at: those who can hardly have a value are the trouble, and most of them do not have it.
    private void WarnOfExtremes(Feedback feedback)
    {
        int[][] rows = _question.Model.Frame.StartsByGroup;
        foreach (string column in Propensities.Columns)
        {
            double[][][] chances = Array.ConvertAll(Propensities.Of(column).Coding?.Values ?? [], value =>
                ChancesOf(column, value, feedback.Cancellation)
            );
            int extreme = _question
                .Model.Frame.Groups.All.Where(group => !_question.Worlds.All.All(world => world.LeavesAlone(group)))
                .Sum(group =>
                    Rows.Where(rows[group].Length, at => chances.Any(level => level[group][at] < Trim)).Length
                );
            if (extreme > 0)
            {
                feedback.Warn(
                    $"Extreme propensities: in {Text.Count(extreme, "row")} a propensity of {Text.Quote(column)} is "
                        + $"within {Text.Exact(Trim)} of 0 or 1, and was kept at that distance. "
                        + "The data say little about such people under another value. "
                        + "Leave them out with Select-CfData, or simplify -Propensity."
                );
            }
        }
    }
}
