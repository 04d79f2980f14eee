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
        RequireFormat("JSON");
        return stream => ResultFile.Write(Result, stream);
    }
}
