namespace CfDecomp;

/// <summary>The outcome of a decomposition of means.</summary>
internal static class OutcomeNumbers
{
    /// <summary>Of two levels that are not numbers, the second counts as 1.</summary>
    public static double[] Of(CfColumn column, Feedback feedback)
    {
        if (
            column.LevelNames is null
            || CfColumn.LevelValues(column.LevelNames) is not null
            || column.AsCategorical() is not { LevelNames: [_, var second] } binary
        )
        {
            return column.Numbers("The outcome");
        }
        feedback.Verbose($"The outcome is the share with {column.Name} = {second}.");
        return binary.Values;
    }
}
