namespace CfDecomp.Commands;

/// <summary>A cmdlet that takes a table.</summary>
public abstract class DataCmdlet : CfCmdlet
{
    private protected DataCmdlet() { }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    public CfData Data { get; set; } = null!;
}
