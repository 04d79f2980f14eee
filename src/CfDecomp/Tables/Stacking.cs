namespace CfDecomp;

/// <summary>Puts columns, and tables, one under another.</summary>
internal static class Stacking
{
    public static CfData Append(IReadOnlyList<CfData> tables, string? sourceColumn, Feedback feedback)
    {
        Limits.CheckGeneratedRows(tables.Sum(table => (double)table.RowCount), "Append fewer tables.");

        // Names that differ only by case are one column, unless some table has both.
        string[][] names = [.. tables.Select(table => table.ColumnNames)];
        var comparer = names.Any(own => own.Distinct(StringComparer.OrdinalIgnoreCase).Count() < own.Length)
            ? StringComparer.Ordinal
            : StringComparer.OrdinalIgnoreCase;
        var byName = tables.Select(table => table.Columns.ToDictionary(column => column.Name, comparer)).ToArray();
        string[] all = [.. names.SelectMany(own => own).Distinct(comparer)];
        if (all.Where(name => !byName.All(own => own.ContainsKey(name))).ToArray() is [_, ..] partial)
        {
            feedback.Warn(
                $"Not every table has {Text.Quoted(partial)}; the values are missing in the rows of those without."
            );
        }
        var columns = new List<CfColumn>();
        foreach (string name in all)
        {
            feedback.Cancellation.ThrowIfCancellationRequested();
            columns.Add(
                Stack(
                    name,
                    [
                        .. tables.Select(
                            (table, i) =>
                                new Part(byName[i].GetValueOrDefault(name), table.RowCount, table.LeftOutCount)
                        ),
                    ],
                    feedback
                )
            );
        }
        if (sourceColumn is not null)
        {
            columns.Add(Sources(sourceColumn, tables));
        }
        return new(
            Renaming.RequireDistinct(columns, "Choose another -SourceColumn."),
            Source(tables),
            tables.Any(table => table.IsSimulated)
        )
        {
            LeftOutCount = tables.Sum(table => table.LeftOutCount),
        };
    }

    public static string? Source(IEnumerable<CfData> tables) =>
        tables.Select(table => table.Source).OfType<string>().Distinct().ToArray() is [_, ..] known
            ? Text.List(known)
            : null;

    /// <summary>One column from parts of one kind. A part with no values at all fits any kind.</summary>
    public static CfColumn Stack(string name, Part[] parts, Feedback feedback)
    {
        CfColumn[] given = [.. parts.Select(part => part.Column).OfType<CfColumn>()];
        var model = Array.Find(given, HasValues) ?? given[0];
        if (Array.Find(given, column => column.Kind != model.Kind && HasValues(column)) is { } odd)
        {
            throw new CfException(
                "DifferentKinds",
                $"{Text.Quote(model.Name)} holds {Sample(model)} in one place, "
                    + $"but {Sample(odd)} in {(odd.Name == model.Name ? "another" : Text.Quote(odd.Name))}. Make them "
                    + "alike with Add-CfColumn -Force and as.numeric() or factor(), or with Import-CfData -Categorical."
            );
        }
        var (levels, isOrdered) = model.LevelNames is null
            ? (null, false)
            : MergeLevels(name, Array.FindAll(given, column => column.LevelNames is not null), feedback);
        var positions = (levels ?? []).Index().ToDictionary(level => level.Item, level => (double)level.Index);
        double[] Recoded(CfColumn column, double[] values) =>
            levels is null || column.LevelNames is null
                ? values
                : CfColumn.Recode(values, Array.ConvertAll(column.LevelNames, level => positions[level]));

        double[] stacked = new double[parts.Sum(part => part.RowCount)];
        Array.Fill(stacked, double.NaN);
        int at = 0;
        foreach (var part in parts)
        {
            if (part.Column is { } column)
            {
                Recoded(column, column.Store.Lend().Values).CopyTo(stacked, at);
            }
            at += part.RowCount;
        }

        // Too few values mark them as unknown, as they are where a level has lost its name.
        IEnumerable<double> LeftOut(Part part) =>
            part.Column is not { } column ? Enumerable.Repeat(double.NaN, part.LeftOutCount)
            : column.Kind == model.Kind
            && column.LeftOut?.Value is { } values
            && (levels is null || !values.Any(code => code < 0))
                ? Recoded(column, values)
            : [];
        return new(name, ColumnStore.Of(stacked).Packed(), levels, model.Kind == CfColumnKind.Date)
        {
            IsOrdered = isOrdered,
            VariableLabel = given.Select(column => column.VariableLabel).FirstOrDefault(label => label is not null),
            Doubt = given.Select(column => column.Doubt).FirstOrDefault(doubt => doubt is not null),
            Definition = given.All(column => column.Definition?.Text == model.Definition?.Text)
                ? model.Definition
                : null,
            LeftOut = parts.Any(part => part.LeftOutCount > 0)
                ? new(() => [.. parts.Where(part => part.LeftOutCount > 0).SelectMany(LeftOut)])
                : null,
        };
    }

    private static bool HasValues(CfColumn column) => column.MissingCount < column.Store.Count;

    private static string Sample(CfColumn column) =>
        column.Kind switch
        {
            CfColumnKind.Numeric => "numbers",
            CfColumnKind.Date => "dates",
            _ => $"text ({Text.Quoted(column.LevelNames!, 3)})",
        };

    // An order that somebody chose is kept. It counts as an order of all the levels only if it has them all.
    private static (string[]? Levels, bool IsOrdered) MergeLevels(string name, CfColumn[] columns, Feedback feedback)
    {
        if (columns.All(column => column.LevelNames.AsSpan().SequenceEqual(columns[0].LevelNames)))
        {
            return (columns[0].LevelNames, columns.Any(column => column.IsOrdered));
        }
        string[] all = [.. columns.SelectMany(column => column.LevelNames!).Distinct()];
        CfColumn[] chosen = Array.FindAll(columns, column =>
            column.IsOrdered || !column.LevelNames.AsSpan().SequenceEqual(CfColumn.SortLevels(column.LevelNames!))
        );
        if (chosen.MaxBy(column => column.LevelNames!.Length) is not { } fullest)
        {
            return (CfColumn.SortLevels(all), false);
        }
        string[] levels = [.. fullest.LevelNames!.Union(all)];
        bool agree =
            levels.Length == fullest.LevelNames!.Length
            && chosen.All(column => levels.Intersect(column.LevelNames!).SequenceEqual(column.LevelNames!));
        if (!agree)
        {
            feedback.Warn(
                $"The parts of {Text.Quote(name)} do not agree on an order of levels, "
                    + $"which is now {Text.Quoted(levels)}. Set it with Add-CfColumn -Force and factor(levels = )."
            );
        }
        return (levels, agree && fullest.IsOrdered);
    }

    // Tables are named by their files where those tell them apart, and otherwise numbered.
    private static CfColumn Sources(string name, IReadOnlyList<CfData> tables)
    {
        string[] files = [.. tables.Select(table => table.Source).OfType<string>().Distinct()];
        double[] Codes(Func<CfData, int> count) =>
            [.. tables.SelectMany((table, i) => Enumerable.Repeat((double)i, count(table)))];
        return new(
            name,
            Codes(table => table.RowCount),
            files.Length == tables.Count ? files : [.. tables.Select((_, i) => Text.Exact(i + 1))]
        )
        {
            LeftOut = new(() => Codes(table => table.LeftOutCount)),
        };
    }

    /// <summary>Some rows of a stacked column; without a column they are missing.</summary>
    public sealed record Part(CfColumn? Column, int RowCount, int LeftOutCount = 0);
}
