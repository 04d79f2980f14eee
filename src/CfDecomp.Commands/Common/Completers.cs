using System.Management.Automation.Language;

namespace CfDecomp.Commands;

/// <summary>Tab completion of the names that a parameter can take.</summary>
internal abstract class Completer : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        string typed = wordToComplete.Trim('\'', '"');
        var input = new KnownInput(commandAst, fakeBoundParameters);
        try
        {
            return
            [
                .. Choices(input, parameterName)
                    .Distinct()
                    .Where(name => name.Length > 0 && name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
                    .SelectMany(name => Offers(input, name)),
            ];
        }
        catch (Exception error) when (error is CfException or RuntimeException)
        {
            return [];
        }
    }

    protected static string AsCode(string name) =>
        char.IsLetter(name[0]) && name.All(Lexer.ContinuesName)
            ? name
            : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";

    protected abstract IEnumerable<string> Choices(KnownInput input, string parameter);

    protected virtual IEnumerable<CompletionResult> Offers(KnownInput input, string name) =>
        [new(AsCode(name), name, CompletionResultType.ParameterValue, name)];
}

internal sealed class ColumnCompleter : Completer
{
    protected override IEnumerable<string> Choices(KnownInput input, string parameter) =>
        input.Value is CfResult result
            ? result
                .Data.Distributions.Select(histogram => histogram.Variable)
                .Union(result.Data.Overlaps?.Select(bins => bins.Variable) ?? [])
            : [.. input.Data?.ColumnNames ?? [], .. input.AddedColumns];
}

/// <summary>The levels of the group.</summary>
internal sealed class LevelCompleter : Completer
{
    protected override IEnumerable<string> Choices(KnownInput input, string parameter) =>
        input.Value switch
        {
            CfResult result => result.Estimates.Select(row => row.Group).OfType<string>(),
            IEnumerable rows => rows.Cast<object>()
                .Select(Arguments.Bare)
                .OfType<CfLifeTableRow>()
                .Select(row => row.Group)
                .OfType<string>(),
            _ => input.Argument("Group") is { } group
                ? input.Data?.Column(group).AsCategorical(Limits.Groups).Levels ?? []
                : [],
        };
}

/// <summary>The summaries, scenarios or contrasts of a result.</summary>
internal sealed class ResultCompleter : Completer
{
    protected override IEnumerable<string> Choices(KnownInput input, string parameter) =>
        (input.Value as CfResult)
            ?.Estimates.Select(row =>
                parameter switch
                {
                    "Summary" => row.Summary,
                    "Scenario" => row.Scenario,
                    _ => row.Contrast,
                }
            )
            .OfType<string>()
        ?? [];
}

/// <summary>The built-in summaries or contrasts.</summary>
internal sealed class BuiltInCompleter : Completer
{
    protected override IEnumerable<string> Choices(KnownInput input, string parameter) =>
        parameter switch
        {
            "Contrast" => Contrast.All,
            "Quantity" => typeof(Quantities).GetFields().Select(field => field.Name),
            _ => CfSummary.Plain,
        };
}

/// <summary>
/// A family's name becomes a whole table, such as @{ kids = 'Poisson' }, for each formula on the line. PowerShell asks
/// no completer about the inside of a table.
/// </summary>
internal sealed class FamilyCompleter : Completer
{
    private static readonly string[] FormulaParameters = ["Outcome", "Competing", "Mediator", "Covariate"];

    protected override IEnumerable<string> Choices(KnownInput input, string parameter) => Families.All;

    protected override IEnumerable<CompletionResult> Offers(KnownInput input, string name) =>
        FormulaParameters
            .SelectMany(input.Texts)
            .Select(Response)
            .OfType<string>()
            .Select(response => $"@{{ {AsCode(response)} = '{name}' }}")
            .Select(table => new CompletionResult(table));

    // Null for a bare mediator, which takes no family, and for cbind(), which has only one.
    private static string? Response(string formula) =>
        Parser.Parse(new(formula)) is BinarySyntax { Operator: "~", Left: NameSyntax { Name: [_, ..] name } }
            ? name
            : null;
}
