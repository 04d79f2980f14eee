namespace CfDecomp;

/// <summary>The weights of rows, and the units in which the bootstrap draws them: rows, people or clusters, within strata.</summary>
internal sealed class SamplingDesign
{
    private readonly Patterns? _units;

    public SamplingDesign(CfData data, string? id = null, string? weight = null, string? cluster = null, string? stratum = null)
    {
        RowCount = data.RowCount;
        Weights = weight is null ? null : data.Use(weight).Numbers("-Weight");
        FullWeights = new double[Simd.Pad(RowCount)];
        FullWeights.AsSpan(0, RowCount).Fill(1);
        Weights?.CopyTo(FullWeights, 0);
        IsSurvey = (weight ?? cluster ?? stratum) is not null;
        LeavesOneOut = (cluster ?? stratum) is not null;
        var strata = stratum is null ? null : data.Column(stratum).AsCategorical();
        if ((cluster ?? id) is { } unit)
        {
            _units = Patterns.Distinct(
                Rows.All(RowCount),
                strata is null ? [data.Column(unit).Values] : [data.Column(unit).Values, strata.Values]
            );
        }
        UnitCount = _units?.Count ?? RowCount;
        Strata = strata is null
            ? null
            : Rows.Split(
                Rows.All(UnitCount),
                _units is null ? strata.Values : Rows.Take(strata.Values, _units.Examples),
                strata.LevelNames!.Length
            );
        string[] lonely =
        [
            .. (Strata ?? []).Index().Where(units => units.Item.Length == 1).Select(units => strata!.LevelNames![units.Index]),
        ];
        if (lonely.Length > 0 || (LeavesOneOut && UnitCount == 1))
        {
            throw new CfException(
                "SingleCluster",
                strata is null
                    ? $"{Text.Quote(cluster!)} has only one cluster, so sampling variation cannot be estimated. Leave -Cluster out."
                    : $"Stratum {Text.Quoted(lonely)} of {Text.Quote(strata.Name)} has only one cluster, so sampling variation cannot be "
                        + "estimated there. Merge it with a similar stratum, using Add-CfColumn."
            );
        }
    }

    public int RowCount { get; }

    public int UnitCount { get; }

    /// <summary>Null when all rows weigh the same.</summary>
    public double[]? Weights { get; }

    /// <summary>The full sample's <see cref="Resample.RowWeights"/>.</summary>
    public double[] FullWeights { get; }

    /// <summary>The units of each stratum, or null.</summary>
    public int[][]? Strata { get; }

    public bool IsSurvey { get; }

    /// <summary>True for Rao and Wu's bootstrap, which draws n - 1 of n units and scales their weights by n / (n - 1).</summary>
    public bool LeavesOneOut { get; }

    [MethodImpl(Simd.Inline)]
    public int UnitOf(int row) => _units is null ? row : _units.At(row);

    /// <summary>The rows that have a value in every used column and a weight above zero.</summary>
    public static CfData UsableRows(CfData data, IEnumerable<string?> used, string? weight, Feedback feedback)
    {
        int[] rows = data.CompleteRows(used.OfType<string>(), feedback);
        if (weight is not null)
        {
            double[] weights = data.Use(weight).Numbers("-Weight");
            int[] negative = Rows.Where(rows, row => weights[row] < 0);
            if ((negative.Length > 0 ? negative : Rows.Where(rows, row => double.IsNaN(weights[row]))) is { Length: > 0 } bad)
            {
                throw new CfException(
                    "InvalidWeight",
                    $"The weight {Text.Quote(weight)} is {(negative.Length > 0 ? "negative" : "missing")} in {Text.Rows(bad)}. "
                        + "Correct it, or leave those rows out with Select-CfData."
                );
            }
            int[] positive = Rows.Where(rows, row => weights[row] > 0);
            if (positive.Length < rows.Length)
            {
                feedback.Warn($"Left out {Text.Count(rows.Length - positive.Length, "row")} with a weight of zero.");
            }
            rows =
                positive.Length > 0
                    ? positive
                    : throw new CfException(
                        "InvalidWeight",
                        $"The weight {Text.Quote(weight)} is zero in every row. Choose another column."
                    );
        }
        return rows.Length == data.RowCount ? data : data.Take(rows);
    }
}
