namespace CfDecomp.Commands;

[Cmdlet(VerbsCommon.Get, "CfCoefficient", DefaultParameterSetName = nameof(Model))]
[OutputType(typeof(CfCoefficient))]
public sealed class GetCfCoefficientCommand : CfCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Model))]
    public CfModel Model { get; set; } = null!;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Result))]
    public CfResult Result { get; set; } = null!;

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] Response { get; set; } = [];

    [Parameter(ParameterSetName = nameof(Model))]
    public double? Confidence { get; set; }

    private protected override void Process()
    {
        var rows =
            ParameterSetName == nameof(Result) ? Result.Data.Coefficients
            : Confidence is { } level ? [.. CoefficientTable.Of(Model, Arguments.Confidence(level))]
            : Model.Coefficients;
        string[] known = [.. rows.Select(row => row.Response).Distinct()];
        string[] wanted = Array.ConvertAll(Response, name =>
            known[Names.Require(known, name, "UnknownResponse", $"No model has the response {Text.Quote(name)}.")]
        );
        WriteRows(rows.Where(row => wanted.Length == 0 || wanted.Contains(row.Response)));
    }
}
