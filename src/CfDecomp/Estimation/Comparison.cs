namespace CfDecomp;

/// <summary>
/// The rows of a result, and their values in any sample. What the rows are is up to the kind of analysis.
/// </summary>
internal sealed class Comparison
{
    private readonly List<Row> _rows = [];
    private readonly Measure[] _measures;
    private readonly AnalysisSpec _spec;
    private readonly Grouping _groups;

    public Comparison(CfModel model, Measure[] measures, ScenarioWorlds[] scenarios, AnalysisSpec spec)
    {
        (_measures, _spec, _groups) = (measures, spec, model.Frame.Groups);
        AnalysisSpec.RequireDistinct(
            measures.SelectMany(measure => measure.Labels),
            "summaries",
            "Give each its own New-CfSummary -Name."
        );
        AnalysisSpec.RequireDistinct(spec.Contrasts.Select(contrast => contrast.Name), "contrasts", "Name each once.");
        foreach (var (index, measure) in measures.Index())
        {
            Estimand[] estimands =
            [
                .. spec.Kind.Estimands(model, scenarios, spec.Kind.ContrastsFor(measure, spec.Contrasts)),
            ];
            double?[] times = measure.Times(model.Frame);
            int?[][] freedom = spec.Bootstrap == 0 ? [] : DegreesOfFreedom(model, measure);
            foreach (var (label, name) in measure.Labels.Index())
            {
                foreach (var (time, when) in times.Index())
                {
                    var place = new Place(
                        index,
                        (time * _groups.Count * measure.Labels.Length) + label,
                        measure.Labels.Length
                    );
                    _rows.AddRange(
                        estimands.Select(estimand => new Row(
                            place,
                            estimand,
                            Heading(estimand, name, when, freedom.ElementAtOrDefault(time))
                        ))
                    );
                }
            }
        }
    }

    /// <summary>Each row's degrees of freedom.</summary>
    public int?[] Freedom => [.. _rows.Select(row => row.Heading.DegreesOfFreedom)];

    /// <summary>One warning for each summary and contrast that has an undefined row.</summary>
    public static IEnumerable<string> UndefinedContrasts(CfEstimate[] estimates) =>
        estimates
            .Where(row => row.Estimate is null && row.Contrast is not null)
            .DistinctBy(row => (row.Summary, row.Contrast))
            .Select(row =>
                $"The {row.Quantity} of {Text.Quote(row.Summary)} "
                + $"({row.Contrast}){(row.Group is null ? "" : $" for {Text.Quote(row.Group)}")} is undefined and left "
                + "empty"
                + (
                    row.Quantity is Quantities.Contribution or Quantities.MediatorContribution
                        ? ": there is no gap to share out. Read the Reduction or Effect instead."
                        : ": the contrast has no finite value. Try Difference."
                )
            );

    /// <summary>The full sample's rows.</summary>
    public CfEstimate[] Rows(SummaryValues summaries)
    {
        RequireProportions(summaries);
        double? OrderError(Row row) =>
            row.Estimand.Mediator is null
                ? null
                : row.Estimand.Scenario!.Shares!.Error(pair =>
                    _spec.Kind.Value(row.Estimand with { OrderPair = pair }, Read(row, summaries))
                );
        return
        [
            .. _rows.Zip(Values(summaries), (row, value) =>
                row.Heading with
                {
                    Estimate = value,
                    MonteCarloError = OrderError(row),
                }
            ),
        ];
    }

    public double?[] Values(SummaryValues summaries) =>
        [.. _rows.Select(row => Estimates.Known(_spec.Kind.Value(row.Estimand, Read(row, summaries))))];

    /// <summary>For each natural gap, the value that it would have if the groups were equal.</summary>
    public double?[] Nulls(SummaryValues summaries) =>
        [.. _rows.Select(row => Estimates.Known(_spec.Kind.NullValue(row.Estimand, Read(row, summaries))))];

    public Measure MeasureOf(int row) => _measures[_rows[row].Place.Measure];

    /// <summary>By time and group.</summary>
    private static int?[][] DegreesOfFreedom(CfModel model, Measure measure)
    {
        var observed = model.Frame.ObservedRows();
        double[]? counts = measure.Where?.Over(model.Data);
        int? Of(int[] rows) =>
            model.Frame.Sampling.DegreesOfFreedom(rows.Where(row => counts is null || counts[row] == 1));

        // A cumulative risk rests on everyone who started.
        int[] waves = model.Frame.OutcomeWaves;
        return Array.ConvertAll(waves, wave =>
            Array.ConvertAll(observed.At(model.Spec.Survival ? waves[0] : wave), Of)
        );
    }

    private CfEstimate Heading(Estimand estimand, string summary, double? time, int?[]? freedom) =>
        new()
        {
            Summary = summary,
            Time = time,
            Quantity = estimand.Quantity,
            Group = _groups.Levels[estimand.Group],
            Scenario = estimand.Scenario?.Name,
            Contrast = estimand.Contrast?.Name,
            Mediator = estimand.Mediator is { } column ? estimand.Scenario!.Columns[column] : null,
            DegreesOfFreedom = _spec.Kind.GroupsBehind(estimand, _groups).Min(group => freedom?[group]),
        };

    private OneSummary Read(Row row, SummaryValues summaries) =>
        new(
            summaries.Observed[row.Place.Measure],
            summaries.Simulated[row.Place.Measure],
            row.Place.First,
            row.Place.Stride,
            _groups.Reference
        );

    private void RequireProportions(SummaryValues summaries)
    {
        foreach (var (index, measure) in _measures.Index())
        {
            var strict = Array.Find(_spec.Kind.ContrastsFor(measure, _spec.Contrasts), contrast =>
                contrast.NeedsProportions
            );
            if (strict is not null && summaries.Simulated[index].Any(world => world.Any(value => value is < 0 or > 1)))
            {
                throw new CfException(
                    "UnsupportedContrast",
                    $"{strict.Name} compares proportions, but {Text.Quote(measure.Summary.Name)} is not between 0 and "
                        + "1. Use Difference or Ratio for it."
                );
            }
        }
    }

    /// <summary>
    /// Where one label of a measure at one time lies among its values: the first group's, and the step to the next.
    /// </summary>
    private sealed record Place(int Measure, int First, int Stride);

    private sealed record Row(Place Place, Estimand Estimand, CfEstimate Heading);
}
