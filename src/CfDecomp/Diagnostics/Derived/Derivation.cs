namespace CfDecomp;

/// <summary>How a column that the simulation leaves alone is tied to one that it changes.</summary>
/// <param name="Source">The column that changes.</param>
/// <param name="Expression">
/// What gives the frozen column, in the expression language; null if that is not known.
/// </param>
internal sealed record Derivation(string Source, string? Expression)
{
    /// <summary>True when it is the source that was made from the frozen column.</summary>
    public bool IsReversed { get; init; }

    public bool HasOtherInputs { get; init; }

    /// <summary>The expression as a formula takes it: anything but a name or a call needs I().</summary>
    public string? Term =>
        Expression is null ? null
        : Parser.Parse(new(Expression)) is NameSyntax or CallSyntax ? Expression
        : $"I({Expression})";

    /// <summary>A column's name as an expression spells it.</summary>
    public static string Spell(string column) => new NameSyntax(0, column).ToString();

    /// <summary>A column's value as an expression spells it.</summary>
    public static string Spell(CfColumn column, double value) =>
        column.Kind switch
        {
            CfColumnKind.Numeric => Text.Exact(value),
            CfColumnKind.Date => $"as.Date(\"{column.Label(value)}\")",
            _ => column.Label(value).Contains('"') ? $"'{column.Label(value)}'" : $"\"{column.Label(value)}\"",
        };

    public string Describe(string column) =>
        IsReversed
            ? $"{Text.Quote(Source)} is determined by "
                + $"{Text.Quote(column)}{(HasOtherInputs ? " and other terms" : "")}, which keeps its observed value "
                + $"when {Text.Quote(Source)} changes."
            : $"{Text.Quote(column)} is derived from {Text.Quote(Source)}, but keeps its observed value when that changes.";
}
