namespace CfDecomp;

/// <summary>
/// What was sampled independently: rows, people or clusters, within strata. In a survey that includes the units whose
/// rows were all left out, because it was chance that they had none of interest.
/// </summary>
internal sealed class Units
{
    // Null when each row is a unit.
    private readonly int[]? _unitOf;
    private double? _freedom;

    /// <param name="frequencies">The people that each row stands for, or null.</param>
    public Units(CfData data, SamplingSpec spec, double[]? frequencies, Feedback feedback)
    {
        var strata = spec.Stratum is null ? null : data.Column(spec.Stratum).AsCategorical();
        string? label = spec.Cluster ?? spec.Id;
        if (
            spec is { By: not null, Frequency: null }
            && label is not null
            && data.LeftOutValues(label) is not null
            && (strata is null || data.LeftOutValues(strata.Name) is not null)
        )
        {
            (_unitOf, Strata, Count, SharedOrder) = OfWholeTable(data, label, spec.Stratum);
            EmptyCount = Count - _unitOf.Distinct().Count();
            if ((spec.Cluster ?? spec.Stratum) is not null)
            {
                RequireVariation(spec, strata);
            }
            return;
        }
        Patterns? ofRows = null;
        if (label is not null)
        {
            double[] labels = data.Column(label).Values;
            ofRows = Patterns.Distinct(Rows.All(data.RowCount), strata is null ? [labels] : [labels, strata.Values]);
            _unitOf = [.. Enumerable.Range(0, data.RowCount).Select(ofRows.At)];
        }
        double[] ByUnit(double[] byRow) => ofRows is null ? byRow : Rows.Take(byRow, ofRows.Examples);

        bool isSurvey = (spec.Cluster ?? spec.Stratum) is not null;
        var empty = isSurvey ? LeftOut(strata is null ? data : data.With(strata), spec, feedback) : [];
        EmptyCount = empty.Count;
        Count = (ofRows?.Count ?? data.RowCount) + EmptyCount;
        if (frequencies is not null && spec.Cluster is null)
        {
            Sizes = [.. ByUnit(frequencies), .. empty.Select(unit => unit.Size)];
        }
        if (strata is not null)
        {
            double[] stratumOf = [.. ByUnit(strata.Values), .. empty.Select(unit => unit.Stratum)];
            Strata = Rows.Split(Rows.All(Count), stratumOf, strata.LevelNames!.Length);
        }
        if (isSurvey)
        {
            RequireVariation(spec, strata);
        }
    }

    public int Count { get; }

    /// <summary>
    /// For one level of -By, the labels of all levels' units in the order that they share; else null.
    /// </summary>
    public double[]? SharedOrder { get; }

    /// <summary>How many have no rows.</summary>
    public int EmptyCount { get; }

    /// <summary>How many like units each stands for; null when each is just itself.</summary>
    public double[]? Sizes { get; }

    /// <summary>The units of each stratum, or null.</summary>
    public int[][]? Strata { get; }

    /// <summary>The strata, or all units as one.</summary>
    public int[][] ByStratum => field ??= Strata ?? [Rows.All(Count)];

    private IEnumerable<int[]> StrataWithRows
    {
        get
        {
            if (SharedOrder is null)
            {
                return Strata!;
            }
            var present = _unitOf!.ToHashSet();
            return Strata!.Where(units => units.Any(present.Contains));
        }
    }

    /// <summary>Units minus strata.</summary>
    public double DegreesOfFreedom =>
        _freedom ??= Strata is null ? (Sizes?.Sum() ?? Count) - 1 : StrataWithRows.Sum(units => SizeOf(units) - 1);

    [MethodImpl(Simd.Inline)]
    public int Of(int row) => _unitOf is null ? row : _unitOf[row];

    /// <summary>Gives each row its unit's count.</summary>
    [MethodImpl(Simd.Hot)]
    public void Spread(int[] counts, Span<double> byRow)
    {
        if (_unitOf is { } unitOf)
        {
            for (int row = 0; row < unitOf.Length; row++)
            {
                byRow[row] = counts[unitOf[row]];
            }
            return;
        }
        for (int row = 0; row < byRow.Length; row++)
        {
            byRow[row] = counts[row];
        }
    }

    public double SizeOf(int[] units) => Sizes is { } sizes ? units.Sum(unit => sizes[unit]) : units.Length;

    /// <summary>How many units have one of the rows, counted no further than <paramref name="enough"/>.</summary>
    public double CountAmong(IEnumerable<int> rows, int enough)
    {
        var seen = new HashSet<int>();
        double count = 0;
        foreach (int unit in rows.Select(Of).Where(seen.Add))
        {
            count += Sizes?[unit] ?? 1;
            if (count >= enough)
            {
                break;
            }
        }
        return count;
    }

    // Every level of -By numbers the whole table's units alike, so that one seed gives all levels the same replicates.
    private static (int[] UnitOf, int[][]? Strata, int Count, double[] Order) OfWholeTable(
        CfData data,
        string label,
        string? stratum
    )
    {
        double[] Whole(string? column) =>
            column is null
                ? new double[data.RowCount + data.LeftOutCount]
                : [.. data.Column(column).Values, .. data.LeftOutValues(column)!];
        (double Stratum, double Label)[] keys = [.. Whole(stratum).Zip(Whole(label))];
        var units = keys.Where(key => !double.IsNaN(key.Stratum + key.Label)).Distinct().Order().ToList();
        var numbers = units.Index().ToDictionary(unit => unit.Item, unit => unit.Index);
        int[][] strata = [.. Rows.All(units.Count).GroupBy(unit => units[unit].Stratum).Select(own => own.ToArray())];
        return (
            [.. keys.Take(data.RowCount).Select(key => numbers[key])],
            stratum is null ? null : strata,
            units.Count,
            [.. units.Select(unit => unit.Label)]
        );
    }

    // A stratum with no rows at all adds nothing to any variance, and is passed over.
    private static List<(double Stratum, double Size)> LeftOut(CfData data, SamplingSpec spec, Feedback feedback)
    {
        if (data.LeftOutCount == 0)
        {
            return [];
        }
        string? label = spec.Cluster ?? spec.Id;
        string[] needed = [.. new[] { label, spec.Stratum, spec.Frequency }.OfType<string>()];
        if (Array.Find(needed, column => data.LeftOutValues(column) is null) is { } late)
        {
            feedback.Warn(
                $"{Text.Quote(late)} was made after rows were left out, so the survey's design is counted from the "
                    + "rows that remain, and standard errors may be too small. "
                    + "Make the design's columns before Select-CfData."
            );
            return [];
        }
        double[]? LeftOutOf(string? column) => column is null ? null : data.LeftOutValues(column);
        double[]? labels = LeftOutOf(label);
        double[]? strata = LeftOutOf(spec.Stratum);
        double[]? sizes = LeftOutOf(spec.Frequency);

        var seen = new HashSet<(double Label, double Stratum)>();
        if (label is not null)
        {
            double[] keptLabels = data.Column(label).Values;
            double[]? keptStrata = spec.Stratum is null ? null : data.Column(spec.Stratum).Values;
            seen.UnionWith(keptLabels.Select((own, row) => (own, keptStrata?[row] ?? 0)));
        }
        var empty = new List<(double Stratum, double Size)>();
        for (int row = 0; row < data.LeftOutCount; row++)
        {
            double stratum = strata?[row] ?? 0;
            double size = sizes?[row] ?? 1;
            if (
                stratum >= 0
                && size > 0
                && (labels is null || (!double.IsNaN(labels[row]) && seen.Add((labels[row], stratum))))
            )
            {
                empty.Add((stratum, size));
            }
        }
        return empty;
    }

    private void RequireVariation(SamplingSpec spec, CfColumn? strata)
    {
        string[] lonely =
        [
            .. (Strata is null ? [] : StrataWithRows)
                .Index()
                .Where(own => SizeOf(own.Item) == 1)
                .Select(own => strata!.LevelNames![own.Index]),
        ];
        bool isHopeless = DegreesOfFreedom == 0 && spec.SingleCluster != CfSingleCluster.Center;
        if (
            strata is null
                ? isHopeless
                : lonely.Length > 0 && (isHopeless || spec.SingleCluster is null or CfSingleCluster.Fail)
        )
        {
            throw new CfException(
                "SingleCluster",
                strata is null
                    ? $"{Text.Quote(spec.Cluster!)} has only one cluster, so sampling variation cannot be estimated. Leave -Cluster out."
                    : $"Stratum {Text.Quoted(lonely)} of {Text.Quote(strata.Name)} has only one cluster, "
                        + "so sampling variation cannot be estimated there. "
                        + "Merge it with a similar stratum, using Add-CfColumn, or use -SingleCluster Center."
            );
        }
    }
}
