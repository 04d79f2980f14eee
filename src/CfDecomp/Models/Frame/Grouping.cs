namespace CfDecomp;

/// <summary>The populations that are compared. Without a group column there is one, which has no name.</summary>
internal sealed class Grouping
{
    /// <param name="data">Rows in which the group is not missing.</param>
    public Grouping(CfData data, string? column, string? reference = null)
    {
        Column = column is null ? null : data.Use(column).AsCategorical(Limits.Groups);
        Codes = Column?.Values ?? new double[data.RowCount];
        Levels = Column?.LevelNames ?? new string?[1];
        Reference = reference is null
            ? 0
            : Names.Require(
                Column!.LevelNames!,
                reference,
                "UnknownReference",
                $"The group {Text.Quote(Column.Name)} has no level {Text.Quote(reference)} to be the reference."
            );
    }

    public CfColumn? Column { get; }

    public double[] Codes { get; }

    public string?[] Levels { get; }

    public int Reference { get; }

    public int Count => Levels.Length;

    public IEnumerable<int> All => Enumerable.Range(0, Count);

    public IEnumerable<int> Others => All.Where(group => group != Reference);

    /// <summary>" in group 'x'", or nothing when there are no groups.</summary>
    public string In(int group) => Levels[group] is { } level ? $" in group {Text.Quote(level)}" : "";

    public int[][] Split(int[] rows) => Count == 1 ? [rows] : Rows.Split(rows, Codes, Count);

    /// <summary>Checks that there is something to compare.</summary>
    public Grouping RequireSeveral(Feedback feedback)
    {
        if (Column is not null && Count < 2)
        {
            throw new CfException(
                "OneLevelFactor",
                $"The group {Text.Quote(Column.Name)} has only one level, {Text.Quote(Levels[0]!)}, "
                    + "in the complete rows. A comparison needs two or more."
            );
        }
        if (Column?.Lookalikes() is { } clash)
        {
            feedback.Warn(clash);
        }
        return this;
    }
}
