namespace CfDecomp.Commands;

[Cmdlet(VerbsCommon.Select, "CfData")]
[OutputType(typeof(CfData))]
public sealed class SelectCfDataCommand : DataCmdlet
{
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public string? Where { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] Column { get; set; } = [];

    private protected override void Process()
    {
        var rows = Where is null ? Data : TableOperations.Select(Data, Where, Feedback);
        WriteObject(Column.Length == 0 ? rows : rows.Derive(Column.Select(rows.Column).Distinct()));
    }
}
