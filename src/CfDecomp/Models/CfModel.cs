namespace CfDecomp;

/// <summary>The fitted models of covariates, mediators and outcome, in the order in which they are simulated.</summary>
public sealed class CfModel
{
    private readonly ModelFit _fit;
    private readonly List<string> _warnings = [];
    private readonly Lazy<CfCoefficient[]> _coefficients;

    internal CfModel(CfData data, ModelSpec asked, Feedback feedback)
    {
        feedback = feedback.Keeping(_warnings);
        Spec = asked.Resolve(data);
        string[] texts = [.. Spec.Covariates, .. Spec.Mediators, Spec.Outcome];
        Role RoleAt(int index) =>
            index < Spec.Covariates.Length ? Role.Covariate
            : index < texts.Length - 1 ? Role.Mediator
            : Role.Outcome;
        Formula[] formulas = [.. texts.Select(text => new Formula(text, data, hasWaves: Spec.Time is not null))];
        ModelChecks.Structure(formulas, RoleAt, Spec);
        string?[] families = ModelChecks.ByResponse(Spec.Families, "-Family", formulas),
            links = ModelChecks.ByResponse(Spec.Links, "-Link", formulas);
        Frame = new(data, Spec, formulas, feedback);
        Variables = [.. formulas.Select((formula, i) => new Variable(i, RoleAt(i), formula, Frame, Spec, families[i], links[i], feedback))];
        FittedByGroup = [.. Variables.Select(variable => Rows.CountBy(variable.FittedRows, Frame.Groups.Codes, Frame.Groups.Count))];
        Variable[] donated =
        [
            .. MediatorVariables.Where(mediator => mediator.IsBare || (Frame.Waves is not null && !mediator.IsPerPerson)),
        ];
        Donors = donated.Length == 0 ? null : new(Frame, Spec, donated);
        ModelWarnings.Give(this, feedback);
        if (Frame.Waves is not null)
        {
            PanelChecks.Run(this, data, feedback);
        }
        _fit = new ModelFitter(this, feedback.Cancellation).Fit(FullWeights, null);
        foreach (var finding in FitFindings.Of(this).Where(finding => finding.Warning is not null))
        {
            feedback.Warn(finding.Warning!);
        }
        _coefficients = new(() => [.. CoefficientTable.Of(this, 0.95)]);
    }

    /// <summary>The rows that the model uses.</summary>
    public CfData Data => Frame.Data;

    public int RowCount => Data.RowCount;

    public string? Group => Spec.Group;

    public string? Reference => Frame.Groups.Levels[Frame.Groups.Reference];

    public IReadOnlyList<string> Groups => Frame.Groups.Column?.Levels ?? [];

    public string Outcome => OutcomeVariable.Name;

    public IReadOnlyList<string> Mediators => [.. MediatorVariables.Select(mediator => mediator.Name)];

    public IReadOnlyList<string> Warnings => _warnings.AsReadOnly();

    internal ModelSpec Spec { get; }

    internal ModelFrame Frame { get; }

    internal Variable[] Variables { get; }

    internal Variable OutcomeVariable => Variables[^1];

    internal IEnumerable<Variable> MediatorVariables => Variables.Where(variable => variable.Role == Role.Mediator);

    internal Donors? Donors { get; }

    /// <summary>How many rows of each group each variable is fitted on.</summary>
    internal int[][] FittedByGroup { get; }

    internal double[] FullWeights => Frame.Sampling.FullWeights;

    /// <summary>With 95% intervals.</summary>
    internal CfCoefficient[] Coefficients => _coefficients.Value;

    public override string ToString() => string.Join("; ", Variables.Select(variable => variable.Formula));

    /// <summary>The full sample's fit, for the calling thread.</summary>
    internal ModelFit FullFit() => _fit.Under(FullWeights);

    internal Variable? Find(string column) => Array.Find(Variables, variable => variable.Name == column);
}
