namespace CfDecomp;

/// <summary>Sorts rows by key, or reduces them to one for each key.</summary>
internal static class ByKey
{
    /// <summary>Ties keep their order, and missing values come last in either direction.</summary>
    public static CfData Sort(CfData table, string[] by, bool descending)
    {
        var columns = by.Select(name => table.Use(name).Values)
            .Select(values => descending ? Array.ConvertAll(values, value => -value) : values);
        return table.Take(new Keys(columns, table.RowCount).Sort().Rows);
    }

    /// <summary>The first row of each key. The others are left out as by a filter.</summary>
    public static CfData Distinct(CfData table, string[] by)
    {
        var keys = Keys.Of(table, by);
        int[] first = keys.FirstRows();
        return table.Keep(Rows.Where(table.RowCount, row => first[keys.Codes[row]] == row));
    }

    /// <summary>A new table, sorted by key. Its rows are not the survey's, so it remembers none as left out.</summary>
    public static CfData Summarize(
        CfData table,
        string[] by,
        IEnumerable<(string Name, string Text)> summaries,
        Feedback feedback
    )
    {
        CfColumn[] keys = [.. by.Select(table.Use).Distinct()];
        if (keys.Where(key => key.MissingCount > 0).ToArray() is [_, ..] gappy)
        {
            feedback.Warn(
                $"Rows in which {Text.Quoted(gappy.Select(key => key.Name))} is missing form groups of their own."
            );
        }
        var groups = Keys.Of(table, by);
        int[] first = groups.FirstRows();
        List<CfColumn> columns = [.. keys];
        foreach (var (name, text) in summaries)
        {
            var source = new SourceText(text);
            Parser.Parse(source).Rewrite(node => RequireOneValue(node, source, table, keys));
            var column = TableOperations.Compute(table, name, text, by, feedback, groups);
            columns.Add(Renaming.Copy(column, name, null, null));
        }
        return new(
            Renaming
                .RequireDistinct(columns, "Give the summary another name.")
                .Select(column => column.With(Rows.Take(column.Values, first), leftOut: new(() => []))),
            table.Source,
            table.IsSimulated
        );
    }

    private static CallSyntax? RequireOneValue(Syntax node, SourceText source, CfData table, CfColumn[] keys) =>
        node switch
        {
            CallSyntax call when KeyFunctions.Summaries.Contains(call.Function) => call,
            CallSyntax call when KeyFunctions.All.Contains(call.Function) => throw NotASummary(node, source),
            NameSyntax name when table.Find(name.Name) is { } column && !keys.Contains(column) => throw NotASummary(
                node,
                source
            ),
            _ => null,
        };

    private static CfException NotASummary(Syntax node, SourceText source) =>
        source.Error(
            node.Position,
            $"{Text.Quote($"{node}")} has a value for each row, not each key. "
                + "Wrap it in mean(), sum(), first() or the like, or keep the rows with Add-CfColumn -By.",
            "NotASummary"
        );
}
