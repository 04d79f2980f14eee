namespace CfDecomp;

/// <summary>How an imputation prints.</summary>
internal static class ImputationDisplay
{
    private const int ShownPatterns = 12;

    public static string Of(CfImputation imputation)
    {
        int nameWidth = imputation.Treatments.Select(row => row.Column.Length).Append("Column".Length).Max();
        int groupWidth = imputation.Patterns.Select(row => row.Group?.Length ?? 0).Append("Group".Length).Max();
        string Column(string name, string missing, string treatment) =>
            $"{name.PadRight(nameWidth)}  {missing,9}  {treatment}";
        string Pattern(string group, string rows, string share, string missing) =>
            $"{group.PadRight(groupWidth)}  {rows,9}  {share,6}  {missing}";
        var shown = imputation.Patterns.OrderByDescending(row => row.Share).Take(ShownPatterns).ToHashSet();
        List<string> lines =
        [
            $"{Text.Count(imputation.ImputationCount)} imputed data sets of "
                + $"{Text.Count(imputation.Original.RowCount, "row")}{(imputation.IsSimulated ? " (simulated)" : "")}, "
                + $"numbered by .imp; {Text.Count(imputation.IterationCount, "iteration")}, "
                + $"seed {imputation.Seed.ToString(CultureInfo.InvariantCulture)}",
            "",
            Column("Column", "Missing", "Treatment"),
            .. imputation.Treatments.Select(row => Column(row.Column, Text.Count(row.MissingCount), row.Treatment)),
            "",
            Pattern("Group", "Rows", "Share", "Missing"),
            .. imputation
                .Patterns.Where(shown.Contains)
                .Select(row =>
                    Pattern(row.Group ?? "All", Text.Count(row.RowCount), Text.Percent(row.Share), row.Missing)
                ),
        ];
        if (imputation.Patterns.Count > shown.Count)
        {
            lines.Add($"The property Patterns has all {Text.Count(imputation.Patterns.Count)}.");
        }
        return string.Join(Environment.NewLine, lines);
    }
}
