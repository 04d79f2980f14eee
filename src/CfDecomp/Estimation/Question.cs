namespace CfDecomp;

/// <summary>
/// An analysis bound to a model: which summaries are wanted, in which worlds, and how they are compared.
/// </summary>
internal sealed class Question
{
    public Question(CfModel model, AnalysisSpec spec, Feedback feedback)
    {
        (Model, Spec) = (model, spec);
        Worlds = new(model, spec, feedback);
        Standard = StandardWeights.Of(model, feedback.Cancellation);
        Standard?.WarnOfPoorOverlap(feedback);
        var context = Context = new(model, model.Data, feedback)
        {
            IsReweighted = spec.Estimator == CfEstimator.Weighting,
        };
        Measures = [.. spec.Summaries.Select(summary => summary.Bind(context))];
        PanelChecks.WarnIfFrozen(model, Measures.SelectMany(measure => measure.Columns), feedback);
        CompetingEffects.Warn(model, Worlds, Measures, feedback);
        var rough = Array.Find(Measures, measure => measure is QuantileMeasure or ModeMeasure);
        if (rough is not null && model.Frame.Sampling.Replicates.MagnifiesNoise)
        {
            feedback.Warn(
                "The replicate weights look like a jackknife's, "
                    + $"which gives no sound standard error for {Text.Quote(rough.Summary.Name)}. "
                    + "Use the survey's bootstrap or balanced replicates, or its -Cluster and -Stratum."
            );
        }
    }

    public CfModel Model { get; }

    public AnalysisSpec Spec { get; }

    public Worlds Worlds { get; }

    public StandardWeights? Standard { get; }

    public MeasureContext Context { get; }

    public Measure[] Measures { get; }

    /// <summary>
    /// Laid out after the full sample is summarized, because a script block's first answer names its values.
    /// </summary>
    public Comparison Comparison => field ??= new(Model, Measures, Worlds.Scenarios, Spec);

    /// <summary>
    /// Bands that follow from imputed ages may differ between data sets, whose estimates then cannot be pooled.
    /// </summary>
    public void RequireSameBands(IEnumerable<Question> imputed)
    {
        static IEnumerable<string> Bands(Question question) =>
            question
                .Measures.OfType<CellMeasure>()
                .SelectMany(own => Enumerable.Range(0, own.Bands.Count).Select(own.Bands.Label));
        if (imputed.Any(other => !Bands(other).SequenceEqual(Bands(this))))
        {
            throw ImputedSets.Invalid(
                "The imputed data sets have different age bands. Give New-CfSummary -From and -To."
            );
        }
    }

    public Estimates Compare(SummaryValues summaries) => new ComparedSummaries(this, summaries);

    /// <summary>
    /// A panel may lack a value at some waves, as when everyone in a group has dropped out; it may not lack all.
    /// </summary>
    public void RequireDefined(SummaryValues summaries)
    {
        foreach (var (index, measure) in Measures.Index())
        {
            bool isByWave = measure.Times(Model.Frame).Length > 1;
            bool IsUndefined(double[]? values) =>
                values is not null && (isByWave ? values.All(double.IsNaN) : values.Any(double.IsNaN));
            if (IsUndefined(summaries.Observed[index]) || (summaries.Simulated[index] ?? []).Any(IsUndefined))
            {
                throw new CfException(
                    "UndefinedSummary",
                    $"{Text.Quote(measure.Summary.Name)} cannot be computed. {summaries.Problems[index]}"
                );
            }
        }
    }
}

/// <summary>Step 4, which waits for the calling thread because a contrast may be a script block.</summary>
internal sealed class ComparedSummaries(Question question, SummaryValues summaries) : Estimates
{
    public SummaryValues Summaries => summaries;

    public override string? Problem => Array.Find(summaries.Problems, problem => problem is not null);

    public override int UndefinedDraws => summaries.UndefinedDraws;

    public override double?[] Values() => question.Comparison.Values(summaries);
}
