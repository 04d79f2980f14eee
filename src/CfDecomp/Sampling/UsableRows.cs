namespace CfDecomp;

/// <summary>Leaves out the rows that cannot count, and refuses weights and counts that cannot be right.</summary>
internal static class UsableRows
{
    /// <summary>The rows that have a value in every used column and stand for somebody.</summary>
    public static CfData Of(CfData data, IEnumerable<string?> used, SamplingSpec spec, Feedback feedback)
    {
        ImputedSets.WarnIfStacked(data, feedback);
        int[] rows = data.CompleteRows(used.Append(spec.Frequency).Append(spec.PersonYears).OfType<string>(), feedback);
        if (spec.Weight is { } weight)
        {
            int[] weighted = Positive(data, rows, weight, "-Weight", "weight");
            if (weighted.Length < rows.Length)
            {
                feedback.Warn($"Left out {Text.Count(rows.Length - weighted.Length, "row")} with a weight of zero.");
            }
            rows = weighted;
        }
        if (spec.Frequency is { } frequency)
        {
            rows = Positive(data, rows, frequency, "-Frequency", "frequency");
            double[] counts = data.Use(frequency).Numbers("-Frequency");
            if (Rows.Where(rows, row => !double.IsInteger(counts[row])) is [_, ..] fractions)
            {
                throw new CfException(
                    "InvalidWeight",
                    $"The frequency {Text.Quote(frequency)} counts people, but is not a whole number in "
                        + $"{Text.Rows(fractions)}. Give sampling weights to -Weight, and time lived to -PersonYears."
                );
            }
        }
        if (spec.PersonYears is { } personYears)
        {
            rows = Positive(data, rows, personYears, "-PersonYears", "time lived");
        }
        return data.Keep(rows);
    }

    /// <summary>The given weight, or else the one that a pseudo-population's rows carry.</summary>
    public static string? WeightOf(CfData data, string? given) =>
        given ?? data.Find(SamplingDesign.DefaultWeight)?.Name;

    private static int[] Positive(CfData data, int[] rows, string column, string parameter, string noun)
    {
        double[] values = data.Use(column).Numbers(parameter);
        int[] negative = Rows.Where(rows, row => values[row] < 0);
        int[] bad = negative.Length > 0 ? negative : Rows.Where(rows, row => double.IsNaN(values[row]));
        if (bad.Length > 0)
        {
            throw new CfException(
                "InvalidWeight",
                $"The {noun} {Text.Quote(column)} is {(negative.Length > 0 ? "negative" : "missing")} in "
                    + $"{Text.Rows(bad)}. Correct it, or leave those rows out with Select-CfData."
            );
        }
        return Rows.Where(rows, row => values[row] > 0) is [_, ..] positive
            ? positive
            : throw new CfException(
                "InvalidWeight",
                $"The {noun} {Text.Quote(column)} is zero in every row. Choose another column."
            );
    }
}
