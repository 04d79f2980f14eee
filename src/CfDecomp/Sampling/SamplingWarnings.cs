namespace CfDecomp;

/// <summary>Notices data that were sampled in another way than the parameters say.</summary>
internal static class SamplingWarnings
{
    private static readonly string[] CountNames = ["n", "count", "counts", "freq", "frequency", "_freq"];

    public static void Give(CfData data, SamplingDesign design, Feedback feedback)
    {
        if (
            design.Spec is { Weight: { } weight, Frequency: null, Cluster: null, Stratum: null, ReplicateWeights: [] }
            && LooksLikeCounts(data, data.Column(weight), design)
        )
        {
            feedback.Warn(
                $"{Text.Quote(weight)} looks like counts of people, but -Weight takes it for sampling weights, "
                    + $"so standard errors are those of {Text.Count(data.RowCount, "person", "people")}. "
                    + "If it counts people give it to -Frequency; if it is time lived, to -PersonYears."
            );
        }
    }

    // In a table of counts each combination of the other columns stands once, and most combinations do.
    private static bool LooksLikeCounts(CfData data, CfColumn weight, SamplingDesign design)
    {
        var weights = design.FullWeights.AsSpan(0, data.RowCount);
        if (!weights.ContainsAnyExcept(1) || !Array.TrueForAll(design.FullWeights, double.IsInteger))
        {
            return false;
        }
        return CountNames.Contains(weight.Name, StringComparer.OrdinalIgnoreCase)
            || IsGrid([.. data.Columns.Where(column => column != weight)], data.RowCount);
    }

    /// <summary>
    /// True when no two rows agree in all the columns, and the rows fill a good part of their combinations.
    /// </summary>
    public static bool IsGrid(CfColumn[] columns, int rows)
    {
        const double MostCombinationsPerRow = 3;
        double combinations = 1;
        foreach (var column in columns)
        {
            int most = (int)Math.Min(int.MaxValue, MostCombinationsPerRow * rows / combinations);
            if (CfColumn.DistinctValues(column.Values, most) is not { } values || values.Length == rows)
            {
                return false;
            }
            combinations *= Math.Max(1, values.Length);
        }
        return combinations >= rows
            && Patterns.Distinct(Rows.All(rows), columns.Select(column => column.Values)).Count == rows;
    }
}
