namespace CfDecomp;

/// <summary>The mean; each level's share for a categorical outcome; the cumulative risk for a terminal event.</summary>
internal sealed class MeanMeasure : Measure
{
    private readonly bool _isRisk;

    public MeanMeasure(CfSummary summary, MeasureContext context)
        : base(summary, context, context.Model.Spec.Survival ? Needs.Totals : Needs.Means)
    {
        _isRisk = context.Model.Spec.Survival;
        var outcome = context.Outcome;
        if (outcome.Family is CategoricalFamily)
        {
            Outcome = [.. outcome.Coding!.Values.Select(level => Expression.Of(outcome.Column).Map(value => value == level ? 1 : 0))];
            Labels = [.. outcome.Coding.Labels.Select(level => $"{summary.Name}: {level}")];
        }
        else
        {
            Outcome = [context.Number(summary.Name)];
        }
    }

    [MethodImpl(Simd.Hot)]
    public override object Tally(Sample sample)
    {
        double total = sample.IsPlain ? sample.Count : Simd.Sum(sample.Weights);
        double[] means = new double[total > 0 ? sample.Outcome.Length : 0];
        for (int k = 0; k < means.Length; k++)
        {
            means[k] = Simd.Dot(sample.Weights, sample.Outcome[k]) / total;
        }
        return means;
    }

    // Each wave's mean is the hazard among those at risk, so this is the life-table estimate, which allows for censoring.
    public override object Carry(object earlier, object tally) => !_isRisk ? tally : ((double[])earlier, (double[])tally) switch
    {
        ([var risk], [var hazard]) => new[] { 1 - ((1 - risk) * (1 - hazard)) },
        ([1], _) => earlier,
        _ => Array.Empty<double>(),
    };

    public override Reading Combine(object[] tallies, object[] natural) => Concatenate(tallies, "the simulated outcomes overflow. Check the model's link and terms.");
}
