namespace CfDecomp.Commands;

[Cmdlet(VerbsData.Export, "CfResult", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportCfResultCommand : ExportCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    public CfResult Result { get; set; } = null!;

    private protected override Action<Stream> Prepare()
    {
        RefuseExtensions("JSON", ".csv", ".xlsx", ".html", ".xml");
        return stream => ResultFile.Write(Result, stream);
    }
}
