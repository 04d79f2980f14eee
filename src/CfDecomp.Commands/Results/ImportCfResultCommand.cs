namespace CfDecomp.Commands;

[Cmdlet(VerbsData.Import, "CfResult", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(CfResult))]
public sealed class ImportCfResultCommand : ImportCmdlet
{
    private protected override object Read(string file) => ResultFile.Read(file);
}
