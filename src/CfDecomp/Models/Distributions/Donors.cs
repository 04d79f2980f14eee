namespace CfDecomp;

/// <summary>
/// The observed mediator values of each group, sorted into strata, from which equalized values are drawn.
/// </summary>
internal sealed class Donors
{
    // A numeric column with more values than this is binned.
    private const int MostUnbinnedValues = 20;

    private readonly Grouping _groups;
    private readonly CfColumn[] _within;
    private readonly int[] _examples;

    public Donors(ModelFrame frame, ModelSpec spec, Variable[] mediators)
    {
        _groups = frame.Groups;
        IsPerPerson = frame.Waves is null && mediators[0].IsPerPerson;
        if (frame.Waves is null && Array.Find(mediators, mediator => mediator.IsPerPerson != IsPerPerson) is { } odd)
        {
            throw new CfException(
                "UnsupportedModel",
                $"Of the bare mediators {Text.Quote(mediators[0].Name)} and {Text.Quote(odd.Name)} only one is fixed "
                    + "within people, so they cannot come from the same donor. Give one a formula."
            );
        }
        int[] rows = IsPerPerson ? frame.People!.FirstRows : frame.StartRows;
        _within =
        [
            .. spec.Within.Select(name => Binned(frame.Data.Column(name), rows, frame.Sampling.Frequencies, spec.Bins)),
        ];
        Candidates = rows;
        var strata = Patterns.Distinct(rows, _within.Select(column => column.Values));
        _examples = strata.Examples;
        StratumOf = new double[frame.Data.RowCount];
        for (int i = 0; i < rows.Length; i++)
        {
            StratumOf[rows[i]] = strata.At(i);
        }
        double[][] keys = [StratumOf, .. mediators.Select(mediator => mediator.Column.Values)];
        ByGroup =
        [
            .. _groups
                .Split(rows)
                .Select(own =>
                    Patterns.Collapse(
                        [.. Rows.Split(own, StratumOf, StratumCount).SelectMany(stratum => stratum)],
                        keys
                    )
                ),
        ];
    }

    /// <summary>True when donors are people, matched and drawn by their first rows.</summary>
    public bool IsPerPerson { get; }

    /// <summary>The rows of the donors of all groups.</summary>
    public int[] Candidates { get; }

    public double[] StratumOf { get; }

    public int StratumCount => _examples.Length;

    /// <summary>Each group's distinct donors, in order of stratum.</summary>
    public Patterns[] ByGroup { get; }

    public SampleException NoneFor(int stratum, int target, int recipients)
    {
        string where = string.Join(
            ", ",
            _within.Select(column => $"{column.Name} = {column.Label(column.Values[_examples[stratum]])}")
        );
        return new(
            "NoDonors",
            $"There are people{_groups.In(recipients)} but no "
                + $"donors{_groups.In(target)}{(where == "" ? "" : " with " + where)}. "
                + "Use fewer -Within columns or a smaller -Bin."
        );
    }

    // Bins are closed on the right, and the first holds the minimum too.
    private static CfColumn Binned(CfColumn column, int[] rows, double[]? frequencies, int bins)
    {
        double[] values = Rows.Take(column.Values, rows);
        if (column.Kind == CfColumnKind.Categorical || CfColumn.DistinctValues(values, MostUnbinnedValues) is not null)
        {
            return column;
        }
        double[]? counts = frequencies is null ? null : Rows.Take(frequencies, rows);
        double[] tops =
        [
            .. Quantiles.Of(values, counts, Enumerable.Range(1, bins).Select(bin => (double)bin / bins)).Distinct(),
        ];
        double Bin(double value) =>
            Math.Min(tops.Length - 1, Array.BinarySearch(tops, value) is var found && found < 0 ? ~found : found);
        return new(
            column.Name,
            Array.ConvertAll(column.Values, Bin),
            [
                .. tops.Select(
                    (top, bin) => $"{Text.Short(bin == 0 ? values.Min() : tops[bin - 1])} to {Text.Short(top)}"
                ),
            ]
        );
    }
}
