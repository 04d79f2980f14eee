namespace CfDecomp;

/// <summary>The names and variable labels of columns.</summary>
internal static class Renaming
{
    /// <summary>Renames all at once, so that two names can be swapped. Definitions follow their inputs.</summary>
    public static CfData Rename(CfData table, IEnumerable<(string Old, string New)> changes)
    {
        var names = new Dictionary<string, string>();
        foreach (var (old, name) in changes)
        {
            if (!names.TryAdd(table.Column(old).Name, name))
            {
                throw new CfException("InvalidParameter", $"{Text.Quote(old)} is given two new names. Give one.");
            }
        }
        string NewName(string old) => names.GetValueOrDefault(old, old);
        (string, string[])? Definition(CfColumn column)
        {
            if (column.Definition is not var (text, inputs) || !inputs.Any(names.ContainsKey))
            {
                return column.Definition;
            }
            if (inputs.Any(input => NewName(input).Contains('`', StringComparison.Ordinal)))
            {
                // No expression can spell that name.
                return null;
            }
            var syntax = Parser
                .Parse(new(text))
                .Rewrite(node =>
                    node is NameSyntax name && Names.Find(inputs, name.Name) is >= 0 and var at
                        ? name with
                        {
                            Name = NewName(inputs[at]),
                        }
                        : null
                );
            return ($"{syntax}", Array.ConvertAll(inputs, NewName));
        }
        return table.Derive(
            RequireDistinct(
                [
                    .. table.Columns.Select(column =>
                        Copy(column, NewName(column.Name), column.VariableLabel, Definition(column))
                    ),
                ],
                "Choose another name."
            )
        );
    }

    /// <summary>Sets a column's variable label; an empty one removes it.</summary>
    public static CfData Label(CfData table, string name, string label)
    {
        var column = table.Column(name);
        return table.With(Copy(column, column.Name, label.Length == 0 ? null : label, column.Definition));
    }

    public static CfColumn Copy(CfColumn column, string name, string? label, (string, string[])? definition) =>
        new(name, column.Store, column.LevelNames, column.Kind == CfColumnKind.Date)
        {
            VariableLabel = label,
            Definition = definition,
            Doubt = column.Doubt,
            IsOrdered = column.IsOrdered,
            LeftOut = column.LeftOut,
        };

    /// <summary>The columns, if their names can be told apart.</summary>
    public static IReadOnlyList<CfColumn> RequireDistinct(IReadOnlyList<CfColumn> columns, string remedy)
    {
        if (columns.Any(column => string.IsNullOrWhiteSpace(column.Name)))
        {
            throw new CfException("InvalidParameter", "A column's name is blank. Give it one.");
        }
        string[] twice =
        [
            .. columns.CountBy(column => column.Name).Where(name => name.Value > 1).Select(name => name.Key),
        ];
        return twice.Length == 0
            ? columns
            : throw new CfException("ColumnExists", $"There would be two columns named {Text.Quoted(twice)}. {remedy}");
    }
}
