namespace CfDecomp.Commands;

/// <summary>Turns loosely typed parameters into the engine's types.</summary>
internal static class Arguments
{
    /// <summary>The object inside PowerShell's wrapper.</summary>
    public static object? Bare(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value;

    /// <summary>Sorted by key, because a hashtable's order differs from one process to the next.</summary>
    public static (string Key, string Value)[] Texts(IDictionary? table, string parameter) =>
        [
            .. (table?.Keys.Cast<object>() ?? [])
                .Select(key =>
                    (
                        Key: RawColumn.Spell(Bare(key)!),
                        Value: Bare(table![key]) is { } value and (string or not IEnumerable)
                            ? RawColumn.Spell(value)
                            : throw new CfException(
                                "InvalidParameter",
                                $"{parameter} needs one value for {Text.Quote($"{key}")}, not none or a list."
                            )
                    )
                )
                .OrderBy(entry => entry.Key, StringComparer.Ordinal),
        ];

    public static (string Key, double Value)[] Numbers(
        IDictionary? table,
        string parameter,
        double least = double.MinValue,
        double greatest = double.MaxValue
    ) =>
        Array.ConvertAll(Texts(table, parameter), entry =>
            Text.TryNumber(entry.Value, out double number) && number >= least && number <= greatest
                ? (entry.Key, number)
                : throw new CfException(
                    "InvalidParameter",
                    $"{parameter} needs a number{(greatest < double.MaxValue ? $" from {least} to {greatest}" : "")} "
                        + $"for {Text.Quote(entry.Key)}, not {Text.Quote(entry.Value)}."
                )
        );

    public static CfSummary[] Summaries(object[] given, SessionState session) =>
        Array.ConvertAll(given, item => Bare(item) switch
            {
                CfSummary summary => summary,
                ScriptBlock script => new CfSummary("ScriptBlock", Numbered(given, item))
                {
                    Script = UserScript.Summary(script, []),
                    IsIsolated = ScriptIsolation.Holds(script, [], session),
                    ScriptText = script.ToString(),
                },
                string name => new CfSummary(CfSummary.PlainKind(name)),
                var other => throw new CfException(
                    "InvalidParameter",
                    "-Summary takes a name, a script block or the output of New-CfSummary, not "
                        + $"{Text.Quote($"{other}")}."
                ),
            });

    public static Contrast[] Contrasts(object[] given) => Array.ConvertAll(given, item => Bare(item) switch
            {
                ScriptBlock script => new Contrast(
                    Numbered(given, item) ?? "ScriptBlock",
                    new UserScript(script, "contrast").Compare,
                    script.ToString()
                ),
                string name => Contrast.Named(name),
                var other => throw new CfException(
                    "InvalidParameter",
                    $"-Contrast takes a name or a script block, not {Text.Quote($"{other}")}."
                ),
            });

    /// <summary>Options with the marks for all columns, and those that a dictionary gives for single ones.</summary>
    public static ImportOptions MissingValues(object[] given)
    {
        static IEnumerable<string> Marks(object? value) =>
            Bare(value) is IEnumerable list and not string
                ? list.Cast<object?>().SelectMany(Marks)
                : [RawColumn.Spell(Bare(value) ?? "")];
        var tables = given.Select(Bare).OfType<IDictionary>();
        return new()
        {
            MissingValues = [.. given.Where(item => Bare(item) is not IDictionary).SelectMany(Marks)],
            MissingByColumn =
            [
                .. tables.SelectMany(table =>
                    table
                        .Keys.Cast<object>()
                        .SelectMany(column => Marks(table[column]).Select(mark => ($"{column}", mark)))
                ),
            ],
        };
    }

    public static double Confidence(double level) =>
        level is > 0 and < 1
            ? level
            : throw new CfException(
                "InvalidParameter",
                $"-Confidence is a proportion between 0 and 1, such as 0.95, not {Text.Short(level)}."
            );

    // Several bare script blocks are told apart by number.
    private static string? Numbered(object[] given, object item) =>
        Array.FindAll(given, other => Bare(other) is ScriptBlock) is { Length: > 1 } scripts
            ? $"ScriptBlock {Array.IndexOf(scripts, item) + 1}"
            : null;
}
