namespace CfDecomp.Commands;

[Cmdlet(VerbsCommon.Get, "CfEstimate")]
[OutputType(typeof(CfEstimate))]
public sealed class GetCfEstimateCommand : EstimateCmdlet
{
    private protected override void Process() => WriteRows(Chosen().Select(row => Result.Data.Estimates[row]));
}
