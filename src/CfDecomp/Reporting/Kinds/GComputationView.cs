namespace CfDecomp;

internal sealed class GComputationView(ResultData data) : KindView(data)
{
    public override string Title => $"G-computation of {Data.Model.Outcome}";

    public override string Heading => Title + (Data.Model.Group is { } group ? $" by {group}" : "");

    public override string AfterScenario => $", against {Against}";

    public override string Against => Data.Settings.Baseline.Description;

    public override string ContrastsShown => "the effect";

    public override string ShareName => "Share of effect";

    public override (string Heading, string Quantity)[] PublishedColumns =>
        [
            ("Observed", Quantities.Observed),
            ("Baseline", Quantities.Baseline),
            ("Counterfactual", Quantities.Counterfactual),
            ("Effect", Quantities.Effect),
            (ShareName, Quantities.MediatorContribution),
        ];

    public override string PublishedNote => $"The effect compares the counterfactual with the baseline: {Against}.";

    public override (string Title, double Scale) HeadlineAxis(string? contrast) => ($"Effect ({contrast})", 1);

    // With the observed values, levels and effects are too wide for one table.
    public override IEnumerable<Table> LevelTables(SummaryInfo summary, CfEstimate[] levels)
    {
        if (HasObserved(levels))
        {
            var level = ResultTables.Formatter(levels);
            yield return ResultTables.Arrange(
                Data,
                Data.Model.Group ?? "",
                levels,
                ("Observed", Quantities.Observed, row => level(row).Value),
                ("Baseline", Quantities.Baseline, level),
                ("Counterfactual", Quantities.Counterfactual, level)
            );
        }
    }

    public override IEnumerable<Table> ContrastTables(string contrast, CfEstimate[] levels, CfEstimate[] contrasts)
    {
        var level = ResultTables.Formatter(levels);
        var effect = ResultTables.Formatter(contrasts.Where(row => row.Quantity == Quantities.Effect));
        (string, string, Func<CfEstimate?, TableCell>)[] sides = HasObserved(levels)
            ? []
            : [("Baseline", Quantities.Baseline, level), ("Counterfactual", Quantities.Counterfactual, level)];
        yield return ResultTables.Arrange(
            Data,
            Data.Model.Group ?? "",
            [.. levels, .. contrasts],
            [.. sides, (contrast, Quantities.Effect, effect)]
        );
    }

    public override string Sentence(Finding finding)
    {
        var effect = finding.Format(finding.Row(Quantities.Effect));
        return $"{finding.Measure}{finding.Whose}: with {finding.Scenario}, the {finding.Contrast} against {Against} "
            + $"would be {effect.Value}{finding.Interval(effect)}.";
    }

    private static bool HasObserved(CfEstimate[] levels) =>
        Array.Exists(levels, row => row.Quantity == Quantities.Observed);
}
