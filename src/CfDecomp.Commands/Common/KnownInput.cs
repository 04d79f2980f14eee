using System.Management.Automation.Language;

namespace CfDecomp.Commands;

/// <summary>
/// What a command that is being typed will receive, where that can be told without running any of the user's code.
/// </summary>
internal sealed class KnownInput(CommandAst command, IDictionary bound)
{
    // A larger file would make the Tab key lag.
    private const long LargestFile = 20 << 20;

    private static readonly string[] InputParameters = ["Data", "Model", "Result"];

    public object? Value =>
        InputParameters.Select(name => Arguments.Bare(bound[name])).FirstOrDefault(value => value is not null)
        ?? Earlier.FirstOrDefault() switch
        {
            CommandExpressionAst { Expression: VariableExpressionAst variable } => ValueOf(variable),
            CommandExpressionAst
            {
                Expression: MemberExpressionAst { Expression: VariableExpressionAst owner, Member.Extent.Text: "Data" }
            } => (ValueOf(owner) as CfModel)?.Data,
            CommandAst source when Is(source, "Get-CfSampleData") && FirstText(source) is { } name =>
                GetCfSampleDataCommand.Load(name, 100, 1, Feedback.None),
            CommandAst source
                when Is(source, "Import-CfData")
                    && FirstText(source) is { } path
                    && Ask("Get-Item", "LiteralPath", path) is FileInfo { Length: < LargestFile } file => DataFile.Read(
                file.FullName,
                new(),
                Feedback.None
            ),
            _ => null,
        };

    public CfData? Data =>
        Value switch
        {
            CfModel model => model.Data,
            var other => other as CfData,
        };

    /// <summary>The columns that earlier steps of the pipeline add.</summary>
    public IEnumerable<string> AddedColumns =>
        Earlier
            .OfType<CommandAst>()
            .Select(step =>
                Is(step, "Add-CfColumn") ? FirstText(step)
                : Is(step, "ConvertTo-CfPersonTime") ? PersonTime.ExposureColumn
                : Is(step, "Rename-CfColumn") ? TextAfter(step, FirstText(step))
                : null
            )
            .OfType<string>();

    private IEnumerable<CommandBaseAst> Earlier =>
        (command.Parent as PipelineAst)?.PipelineElements.TakeWhile(step => step != command) ?? [];

    public string? Argument(string parameter) => Arguments.Bare(bound[parameter]) as string;

    /// <summary>The texts given to a parameter that takes one or several.</summary>
    public IEnumerable<string> Texts(string parameter) =>
        (Arguments.Bare(bound[parameter]) as object?[] ?? [bound[parameter]]).Select(Arguments.Bare).OfType<string>();

    private static bool Is(CommandAst step, string name) =>
        name.Equals(step.GetCommandName(), StringComparison.OrdinalIgnoreCase);

    private static string? FirstText(CommandAst step) =>
        step.CommandElements.Skip(1).OfType<StringConstantExpressionAst>().FirstOrDefault()?.Value;

    private static string? TextAfter(CommandAst step, string? text) =>
        step.CommandElements.SkipWhile(element => (element as StringConstantExpressionAst)?.Value != text)
            .Skip(1)
            .TakeWhile(element => element is not CommandParameterAst { ParameterName: not "NewName" })
            .OfType<StringConstantExpressionAst>()
            .FirstOrDefault()
            ?.Value;

    private static object? ValueOf(VariableExpressionAst variable) =>
        Ask("Get-Variable", "Name", WildcardPattern.Escape(variable.VariablePath.UserPath)) is PSVariable found
            ? Arguments.Bare(found.Value)
            : null;

    private static object? Ask(string cmdlet, string parameter, string value)
    {
        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        return shell
            .AddCommand(cmdlet)
            .AddParameter(parameter, value)
            .AddParameter("ErrorAction", "Ignore")
            .Invoke()
            .FirstOrDefault()
            ?.BaseObject;
    }
}
