namespace CfDecomp.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "CfData")]
[OutputType(typeof(CfDescriptive))]
public sealed class MeasureCfDataCommand : DataCmdlet
{
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] Column { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Group { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Weight { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Id { get; set; }

    private protected override void Process() => WriteRows(Description.Of(Data, Column, Group, Weight, Id, Feedback));
}
