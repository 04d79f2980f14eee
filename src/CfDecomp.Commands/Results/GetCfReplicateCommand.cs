namespace CfDecomp.Commands;

[Cmdlet(VerbsCommon.Get, "CfReplicate")]
[OutputType(typeof(CfReplicate))]
public sealed class GetCfReplicateCommand : EstimateCmdlet
{
    private protected override void Process()
    {
        if (Result.Bootstrap == 0)
        {
            WriteWarning("The result was made with -Bootstrap 0, and has no replicates.");
        }
        WriteObject(Result.Replicates(Chosen()), enumerateCollection: true);
    }
}
