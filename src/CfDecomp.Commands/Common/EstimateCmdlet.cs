namespace CfDecomp.Commands;

/// <summary>A cmdlet that picks estimates from a result.</summary>
public abstract class EstimateCmdlet : CfCmdlet
{
    private protected EstimateCmdlet() { }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    public CfResult Result { get; set; } = null!;

    [Parameter]
    [ValidateSet(
        Quantities.Observed,
        Quantities.NaturalCourse,
        Quantities.Counterfactual,
        Quantities.NaturalGap,
        Quantities.CounterfactualGap,
        Quantities.Reduction,
        Quantities.Contribution,
        Quantities.MediatorContribution,
        Quantities.Baseline,
        Quantities.Effect
    )]
    public string[] Quantity { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(LevelCompleter))]
    public string[] Group { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ResultCompleter))]
    public string[] Summary { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ResultCompleter))]
    public string[] Scenario { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ResultCompleter))]
    public string[] Contrast { get; set; } = [];

    private protected int[] Chosen() => Result.Find(Quantity, Group, Summary, Scenario, Contrast);
}
