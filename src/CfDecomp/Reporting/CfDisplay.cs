namespace CfDecomp;

/// <summary>The text that the module's format views print. It is for reading; its layout may change.</summary>
public static class CfDisplay
{
    private const int MostColumns = 60;

    public static string Result(CfResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        List<string> lines = [.. Table.Wrap(KindView.Of(result.Data).Heading), .. NameLines(Wording.Name(result.Data))];
        if (Wording.GroupSizes(result.Data) is { } sizes)
        {
            lines.AddRange(Table.Wrap(sizes, "  "));
        }
        foreach (var (index, scenario) in ResultTables.Of(result.Data).GroupBy(panel => panel.Scenario).Index())
        {
            lines.AddRange([
                .. index > 0 ? [""] : Array.Empty<string>(),
                .. Table.Wrap(Wording.Change(result.Data, scenario.Key)),
            ]);
            foreach (var panel in scenario)
            {
                lines.AddRange([
                    "",
                    .. Table.Wrap($"{panel.Title}, by {panel.Method}"),
                    .. panel.Tables.SelectMany(table => table.Lines().Prepend("")),
                ]);
            }
        }
        lines.AddRange(KindView.Of(result.Data).Closing.SelectMany(paragraph => Table.Wrap(paragraph).Prepend("")));
        lines.AddRange(["", .. Table.Wrap(Wording.Intervals(result))]);
        if (result.Data.Settings.Learners is { } learners)
        {
            lines.AddRange(
                Table.Wrap($"Cross-fitted: {string.Join("; ", learners)}. Test-CfModel shows the held-out losses.")
            );
        }
        if (CheckNotes.Of(result.Data, result.Diagnostics).ToList() is [_, ..] notes)
        {
            lines.AddRange(["", .. notes.SelectMany(note => Table.Wrap(note, "  "))]);
        }
        return Join([.. lines, .. WarningNote(result.Warnings.Count)]);
    }

    public static string Model(CfModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        var (info, frame) = (Provenance.Of(model), model.Frame);
        List<string> lines =
        [
            .. Table.Wrap(
                $"Model of {model.Outcome} on "
                    + $"{Wording.Size(new(null, model.Data.IsSimulated, model.RowCount, Provenance.People(frame), ""), info)}"
            ),
            .. NameLines(Wording.Name(model.Name, model.Spec.By)),
        ];
        if (model.Group is not null)
        {
            var sizes = frame
                .ByGroup(frame.AllRows)
                .Select(
                    (rows, group) =>
                        $"{model.Groups[group]} "
                        + $"({(group == frame.Groups.Reference ? "reference, " : "")}{Text.Count(rows.Length, "row")})"
                );
            lines.AddRange(Table.Wrap($"Groups by {model.Group}: {Text.List(sizes, 12)}", "  "));
        }
        if (model.ImputationCount > 0)
        {
            lines.Add($"Fitted in each of {model.ImputationCount} imputed data sets; coefficients are pooled.");
        }
        if (info.Options.Length > 0)
        {
            lines.AddRange(Table.Wrap($"Options: {CommandText.Of(info.Options)}", "  "));
        }
        string indent = new(' ', nameof(Role.Covariate).Length + 2);
        foreach (var variable in info.Variables)
        {
            lines.AddRange([
                "",
                .. Table.Wrap(variable.Role.PadRight(indent.Length) + variable.Formula, indent + "  "),
                .. Table.Wrap(indent + Wording.Distribution(variable, info.Time), indent),
            ]);
        }
        return Join([.. lines, .. WarningNote(model.Warnings.Count)]);
    }

    public static string Imputation(CfImputation imputation) => ImputationDisplay.Of(imputation);

    public static string Data(CfData data)
    {
        ArgumentNullException.ThrowIfNull(data);
        var table = new Table(
            ["Column", "Kind", "Missing", "Values"],
            [
                .. data
                    .Columns.Take(MostColumns)
                    .Select(column =>
                        (TableCell[])
                            [
                                column.Name,
                                column.Doubt is null ? $"{column.Kind}" : "Unclear",
                                Text.Count(column.MissingCount),
                                Overview(column),
                            ]
                    ),
            ],
            4
        );
        string[] more =
            data.Columns.Count > MostColumns
                ? [$"and {Text.Count(data.Columns.Count - MostColumns)} more; see the Columns property"]
                : [];
        return Join([
            .. Table.Wrap(data + (data.Source is null ? "" : $": {data.Source}")),
            "",
            .. table.Lines(),
            .. more,
        ]);
    }

    /// <summary>
    /// A number to four digits in at most nine characters, the same in every culture; nothing for null.
    /// </summary>
    public static string Number(double? value) =>
        value is not { } known
            ? ""
            : Math.Abs(known) switch
            {
                (> 0 and < 1e-3) or >= 1e8 => known.ToString("0.00e0", CultureInfo.InvariantCulture),
                var size => Text.Fixed(
                    known,
                    double.IsInteger(size) ? 0 : Math.Max(0, 3 - (int)Math.Floor(Math.Log10(size)))
                ),
            };

    /// <summary>Text broken between words, which PowerShell does in only some cultures.</summary>
    public static string Wrap(string? text, int width) => Join(Table.Wrap(text ?? "", width: Math.Max(1, width)));

    public static string Fixed(double? value, int decimals) => value is { } known ? Text.Fixed(known, decimals) : "";

    /// <summary>A life table's count: whole under the usual radix, and with decimals under a radix of 1.</summary>
    public static string Amount(double value) =>
        Text.Fixed(
            value,
            value is 0 or >= 100 ? 0
                : value > 1 ? 2
                : 5
        );

    public static string Percent(double? value) => value is { } known ? Text.Percent(known) : "";

    private static string Overview(CfColumn column)
    {
        const int Room = 42;
        double[] values = Array.FindAll(column.Store.Lend().Values, value => !double.IsNaN(value));
        return values.Length == 0
            ? ""
            : column.Kind switch
            {
                CfColumnKind.Numeric =>
                    $"{Text.Short(values.Min())} to {Text.Short(values.Max())}, mean {Text.Short(values.Average())}",
                CfColumnKind.Date =>
                    $"{Dates.Format(Math.Floor(values.Min()))} to {Dates.Format(Math.Floor(values.Max()))}",
                _ => Text.Clip(
                    $"{Text.Count(column.Levels.Count, "level")}: {string.Join(", ", column.Levels.Take(Room))}",
                    Room
                ),
            };
    }

    private static string[] NameLines(string? name) => name is null ? [] : [.. Table.Wrap($"Name: {name}", "  ")];

    private static string[] WarningNote(int count) =>
        count == 0 ? [] : ["", $"{Text.Count(count, "warning")}; see the Warnings property."];

    private static string Join(IEnumerable<string> lines) => string.Join(Environment.NewLine, lines);
}
