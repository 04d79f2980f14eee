namespace CfDecomp;

/// <summary>A column of 0 and 1, or of the share of each row's exposure that is healthy.</summary>
internal static class HealthyColumn
{
    /// <summary>Refuses what is no share, and warns of blanks, in the given rows.</summary>
    public static void Check(CfData data, string column, int[] rows, Feedback feedback)
    {
        double[] shares = data.Use(column).Numbers("-Healthy");
        if (Rows.Where(rows, row => shares[row] is < 0 or > 1) is [_, ..] bad)
        {
            throw new CfException(
                "InvalidHealthy",
                $"{Text.Quote(column)}, given to -Healthy, is not between 0 and 1 in {Text.Rows(bad)}. "
                    + "Give the healthy share, not a percentage or a count; Add-CfColumn can make it."
            );
        }
        WarnOfBlanks(column, rows.Count(row => double.IsNaN(shares[row])), feedback);
    }

    public static void WarnOfBlanks(string source, int count, Feedback feedback)
    {
        if (count > 0)
        {
            feedback.Warn(
                $"{Text.Quote(source)} is missing in {Text.Count(count, "row")}. Their deaths and exposure count, but "
                    + "each band's healthy share is that of the other rows."
            );
        }
    }
}
