namespace CfDecomp;

internal sealed record ClassicSpec(string Group, string? Reference) : SamplingSpec
{
    /// <summary>Null for none, or for a survey's own replicates.</summary>
    public int? Bootstrap { get; init; }

    public long? Seed { get; init; }

    public double Confidence { get; init; } = 0.95;

    public CfInterval? Interval { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;
}

/// <summary>A split of each group's gap in means into two components of several terms, with a bootstrap.</summary>
internal abstract class ClassicDecomposition : IComponents
{
    private readonly SamplingDesign _sampling;

    protected ClassicDecomposition(CfData data, ClassicSpec spec, IEnumerable<string> used, Feedback feedback)
    {
        spec.CheckCombinations();
        data = UsableRows.Of(data, [spec.Group, .. used, spec.Id, spec.Cluster, spec.Stratum], spec, feedback);
        Groups = new Grouping(data, spec.Group, spec.Reference).RequireSeveral(feedback);
        Data = data.With(Groups.Column!);
        _sampling = new(Data, spec, feedback);
        feedback.Verbose(
            $"Gaps are from the reference {Text.Quote(Groups.Levels[Groups.Reference]!)}, on "
                + $"{Text.Count(Data.RowCount, "row")}."
        );
    }

    protected CfData Data { get; }

    protected Grouping Groups { get; }

    public SamplingDesign Sampling => _sampling;

    protected double[] FullWeights => _sampling.FullWeights;

    protected abstract string[] Components { get; }

    protected abstract string[] Terms { get; }

    public bool RunsUserCode => false;

    /// <param name="bind">Makes the decomposition of one data set.</param>
    public static CfComponent[] Run(
        CfData data,
        ClassicSpec spec,
        Func<CfData, Feedback, ClassicDecomposition> bind,
        Feedback feedback
    )
    {
        CfData[] tables = ImputedSets.ColumnOf(data, spec.Imputation, feedback) is { } column
            ? ImputedSets.Split(data, column)
            : [data];
        var sets = ImputedSets.Each(tables, feedback, bind);
        var source = sets[0].Sampling.Replicates;
        int count = ReplicateOptions.Count(source, spec.Bootstrap, usual: 0);
        long? seed = count == 0 || source.Count is not null ? null : spec.Seed ?? RandomStream.NewSeed();
        if (count > 0)
        {
            // Counts and weights give the same estimates, and differ only in the bootstrap.
            SamplingWarnings.Give(sets[0].Data, sets[0].Sampling, feedback);
        }
        var run = new ComponentRun(count, seed ?? 0, spec.Confidence, spec.Interval, spec.Threads);
        return Array.ConvertAll(run.Of(sets, feedback), row => row with { Seed = seed });
    }

    /// <summary>Its values are by other group and component: the component's total, and then its terms.</summary>
    public Func<Sample, Estimates> Open(Feedback feedback)
    {
        var split = OpenSplit(feedback.Cancellation);
        return sample => new PlainEstimates([
            .. split(sample.RowWeights).SelectMany(terms => terms.Prepend(terms.Sum())),
        ]);
    }

    /// <summary>One thread's function from row weights to the terms of each component of each other group.</summary>
    protected abstract Func<double[], IEnumerable<double[]>> OpenSplit(CancellationToken cancellation);

    protected double RequireWeight(double weight, int group) =>
        weight > 0
            ? weight
            : throw new SampleException("FitFailed", $"There are no rows{Groups.In(group)}. Merge small groups.");

    public IEnumerable<CfComponent> Tabulate(double?[] values, bool withFreedom)
    {
        int?[] freedom = Array.ConvertAll(Groups.Split(Rows.All(Data.RowCount)), rows =>
            withFreedom ? _sampling.DegreesOfFreedom(rows) : null
        );
        string[] terms = [CfComponent.Total, .. Terms];
        var rows = new List<CfComponent>();
        foreach (var (group, own) in Groups.Others.Zip(values.Chunk(Components.Length * terms.Length)))
        {
            double gap = own.Chunk(terms.Length).Sum(component => component[0] ?? double.NaN);
            rows.AddRange(
                own.Select(
                    (value, at) =>
                        new CfComponent
                        {
                            Group = Groups.Levels[group]!,
                            Component = Components[at / terms.Length],
                            Term = terms[at % terms.Length],
                            Estimate = value ?? double.NaN,
                            Share = Estimates.Known((value ?? double.NaN) / gap),
                            DegreesOfFreedom = new[] { freedom[group], freedom[Groups.Reference] }.Min(),
                        }
                )
            );
        }
        return rows;
    }
}
