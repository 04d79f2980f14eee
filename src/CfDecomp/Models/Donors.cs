namespace CfDecomp;

/// <summary>The observed mediator values of each group, sorted into strata, from which equalized values are drawn.</summary>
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
            throw new CfException("UnsupportedModel", $"Of the bare mediators {Text.Quote(mediators[0].Name)} and {Text.Quote(odd.Name)} only one is fixed within people, so they cannot come from the same donor. Give one a formula.");
        }
        int[] rows = IsPerPerson ? frame.People!.FirstRows : frame.StartRows;
        _within = [.. spec.Within.Select(name => Binned(frame.Data.Column(name), rows, spec.Bins))];
        var strata = Patterns.Distinct(rows, _within.Select(column => column.Values));
        _examples = strata.Examples;
        StratumOf = new double[frame.Data.RowCount];
        for (int i = 0; i < rows.Length; i++)
        {
            StratumOf[rows[i]] = strata.At(i);
        }
        double[][] keys = [StratumOf, .. mediators.Select(mediator => mediator.Column.Values)];
        ByGroup = [.. _groups.Split(rows).Select(own => Patterns.Collapse([.. Rows.Split(own, StratumOf, StratumCount).SelectMany(stratum => stratum)], keys))];
    }

    /// <summary>True when donors are people, matched and drawn by their first rows.</summary>
    public bool IsPerPerson { get; }

    public double[] StratumOf { get; }

    public int StratumCount => _examples.Length;

    /// <summary>Each group's distinct donors, in order of stratum.</summary>
    public Patterns[] ByGroup { get; }

    public SampleException NoneFor(int stratum, int target, int recipients)
    {
        string where = string.Join(", ", _within.Select(column => $"{column.Name} = {column.Label(column.Values[_examples[stratum]])}"));
        return new("NoDonors", $"There are people{_groups.In(recipients)} but no donors{_groups.In(target)}{(where == "" ? "" : " with " + where)}. Use fewer -Within columns or a smaller -Bin.");
    }

    // Bins are closed on the right, and the first holds the minimum too.
    private static CfColumn Binned(CfColumn column, int[] rows, int bins)
    {
        double[] sorted = Rows.Take(column.Values, rows);
        if (column.Kind == CfColumnKind.Categorical || CfColumn.DistinctValues(sorted, MostUnbinnedValues) is not null)
        {
            return column;
        }
        Array.Sort(sorted);
        double[] tops = [.. Enumerable.Range(1, bins).Select(bin => Quantiles.OfSorted(sorted, (double)bin / bins)).Distinct()];
        double Bin(double value) => Math.Min(tops.Length - 1, Array.BinarySearch(tops, value) is var found && found < 0 ? ~found : found);
        return new(column.Name, Array.ConvertAll(column.Values, Bin), [.. tops.Select((top, bin) => $"{Text.Short(bin == 0 ? sorted[0] : tops[bin - 1])} to {Text.Short(top)}")]);
    }
}

/// <summary>One group's donors under a sample's weights.</summary>
internal sealed class DonorPool
{
    private readonly int[] _rows;
    private readonly double[] _weights;
    private readonly int[] _starts;
    private readonly WeightedPool[] _strata;
    private readonly Dictionary<CfColumn, double[]> _means = [];

    [MethodImpl(Simd.Hot)]
    public DonorPool(Donors donors, int group, double[] rowWeights)
    {
        var patterns = donors.ByGroup[group];
        (_rows, _weights, _starts) = (patterns.Examples, new double[patterns.Padded], new int[donors.StratumCount + 1]);
        patterns.SumWeights(rowWeights, _weights);
        foreach (int row in _rows)
        {
            _starts[(int)donors.StratumOf[row] + 1]++;
        }
        _strata = new WeightedPool[donors.StratumCount];
        for (int stratum = 0; stratum < _strata.Length; stratum++)
        {
            _strata[stratum] = new(_weights.AsSpan(_starts[stratum], _starts[stratum + 1]));
            _starts[stratum + 1] += _starts[stratum];
        }
    }

    public bool IsEmpty(int stratum) => _strata[stratum].Total == 0;

    /// <summary>A donor's row.</summary>
    public int Draw(int stratum, double uniform) => _rows[_starts[stratum] + _strata[stratum].Draw(uniform)];

    /// <summary>The row and probability of a stratum's kth donor; past its last, that one with no probability.</summary>
    public (int Row, double Probability, bool Exists) Donor(int stratum, int k)
    {
        int at = _starts[stratum] + k, last = _starts[stratum + 1] - 1;
        return at > last ? (_rows[last], 0, false) : (_rows[at], IsEmpty(stratum) ? 0 : _weights[at] / _strata[stratum].Total, true);
    }

    /// <summary>A mediator's mean in each stratum. An empty stratum has no recipients either, so any valid value serves there.</summary>
    [MethodImpl(Simd.Hot)]
    public double[] Means(CfColumn mediator)
    {
        if (!_means.TryGetValue(mediator, out double[]? means))
        {
            means = _means[mediator] = new double[_strata.Length];
            for (int stratum = 0; stratum < means.Length; stratum++)
            {
                for (int at = _starts[stratum]; at < _starts[stratum + 1]; at++)
                {
                    means[stratum] += _weights[at] * mediator.Values[_rows[at]];
                }
                means[stratum] = IsEmpty(stratum) ? mediator.Values[0] : means[stratum] / _strata[stratum].Total;
            }
        }
        return means;
    }
}
