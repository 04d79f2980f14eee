namespace CfDecomp.Commands;

[Cmdlet(VerbsCommon.New, "CfModel")]
[OutputType(typeof(CfModel))]
public sealed class NewCfModelCommand : SamplingCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public string Outcome { get; set; } = "";

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Group { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(LevelCompleter))]
    public string? Reference { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] Mediator { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Covariate { get; set; } = [];

    [Parameter]
    [ArgumentCompleter(typeof(FamilyCompleter))]
    public IDictionary? Family { get; set; }

    [Parameter]
    public IDictionary? Link { get; set; }

    [Parameter]
    public SwitchParameter PerGroup { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? PersonYears { get; set; }

    [Parameter]
    public CfSurvivorship? Survivorship { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] Within { get; set; } = [];

    [Parameter]
    [ValidateRange(1, 1000)]
    public int Bin { get; set; } = 5;

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Time { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] Advance { get; set; } = [];

    [Parameter]
    public SwitchParameter Survival { get; set; }

    [Parameter]
    public CfResidualSpread ResidualSpread { get; set; }

    [Parameter]
    public SwitchParameter SampleResidual { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? By { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Propensity { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Standardize { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(LevelCompleter))]
    public string? StandardizeTo { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Competing { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] Absorbing { get; set; } = [];

    private protected override void Process()
    {
        new Option("-By", By is not null).Excludes(
            "each model is named after its level",
            new Option("-Name", Name is not null)
        );
        WriteRows(By is null ? [CfModel.Fit(Data, Spec(), Feedback)] : CfModel.FitEach(Data, Spec(), Feedback));
    }

    private ModelSpec Spec() =>
        Sampled(
            new ModelSpec(Outcome)
            {
                Name = Name,
                By = By,
                Group = Group,
                Reference = Reference,
                Mediators = Mediator,
                Covariates = Covariate,
                Families = Arguments.Texts(Family, "-Family").ToDictionary(),
                Links = Arguments.Texts(Link, "-Link").ToDictionary(),
                PerGroup = PerGroup,
                PersonYears = PersonYears,
                Survivorship = Survivorship,
                Within = Within,
                Bins = Bin,
                Time = Time,
                Advance = Advance,
                Survival = Survival,
                Competing = Competing,
                Absorbing = Absorbing,
                ResidualSpread = ResidualSpread,
                SampleResidual = SampleResidual,
                Propensities = Propensity,
                Standardize = Standardize,
                StandardizeTo = StandardizeTo,
            }
        );
}
