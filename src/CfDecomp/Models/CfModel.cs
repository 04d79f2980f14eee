namespace CfDecomp;

/// <summary>The fitted models of covariates, mediators and outcome, in the order in which they are simulated.</summary>
public sealed class CfModel
{
    private readonly List<string> _warnings = [];
    private readonly Lazy<CfCoefficient[]> _coefficients;

    private ModelFit? _fit;

    /// <summary>Checks the formulas against the data and builds their designs. Nothing is fitted yet.</summary>
    private CfModel(CfData data, ModelSpec asked, Feedback feedback)
    {
        feedback = feedback.Keeping(_warnings);
        Spec = asked.Resolve(data);
        string[] texts =
        [
            .. Spec.Covariates,
            .. Spec.Mediators,
            .. Spec.Competing is null ? [] : new[] { Spec.Competing },
            Spec.Outcome,
        ];
        Role RoleAt(int index) =>
            index < Spec.Covariates.Length ? Role.Covariate
            : index < Spec.Covariates.Length + Spec.Mediators.Length ? Role.Mediator
            : index < texts.Length - 1 ? Role.Competing
            : Role.Outcome;
        Formula[] formulas = [.. texts.Select(text => new Formula(text, data, hasWaves: Spec.Time is not null))];
        ModelChecks.Structure(formulas, RoleAt, Spec);
        foreach (var formula in formulas.Where(formula => Spec.Absorbing.Contains(formula.Response)))
        {
            formula.Remember(data.Column(formula.Response));
        }
        string? competing = Spec.Competing is null ? null : formulas[^2].Response;
        data = competing is null ? data : LifeEvents.Reconciled(data, formulas[^1].Response, competing);
        string?[] families = ModelChecks.ByResponse(Spec.Families, "-Family", formulas),
            links = ModelChecks.ByResponse(Spec.Links, "-Link", formulas);
        if (Spec.PersonYears is { } personYears)
        {
            formulas[^1] = CellModel.WithOffset(formulas[^1], data, personYears);
            families[^1] = CellModel.Family(families[^1], links[^1]);
        }
        PropensityFormulas = [.. Spec.Propensities.Select(text => new Formula(text, data))];
        ModelChecks.Propensities(PropensityFormulas, formulas, Spec);
        var membership = Standardization.FormulaOf(Spec, data);
        Formula[] auxiliary = [.. PropensityFormulas.Append(membership).OfType<Formula>()];
        Frame = PanelChecks.WithStarters(data, Spec, rows => new(rows, Spec, formulas, auxiliary, feedback), feedback);
        Variables =
        [
            .. formulas.Select(
                (formula, i) =>
                    new Variable(
                        RoleAt(i),
                        formula,
                        Frame,
                        Spec,
                        families[i],
                        links[i],
                        feedback,
                        RoleAt(i) == Role.Outcome ? competing : null
                    )
                    {
                        Index = i,
                    }
            ),
        ];
        Donors = GiveDonors();
        Standardization = membership is null ? null : new(membership, Frame, Spec, Variables, feedback);
        // Analyses fit more regressions, perhaps on several threads, and a model must not keep those alive.
        Frame.DesignColumns = null;
        Distributions =
        [
            .. Variables.SelectMany(variable => variable.Distributions),
            .. Standardization?.Membership.Parts ?? [],
        ];
        foreach (var (index, distribution) in Distributions.Index())
        {
            distribution.Index = index;
        }
        Survivorship = Survivors.Decide(this, feedback);
        ModelWarnings.Give(this, feedback);
        FamilyHints.Give(Variables, families, feedback);
        if (Frame.Waves is not null)
        {
            PanelChecks.Run(this, data, feedback);
        }
        LostRows.Advise(data, this, feedback);
        Sets = [this];
        _coefficients = new(() => [.. CoefficientTable.Of(this, 0.95)]);
    }

    /// <summary>The rows that the model uses; of imputed data sets, the first.</summary>
    public CfData Data => Frame.Data;

    public int RowCount => Data.RowCount;

    public string? Group => Spec.Group;

    public string? Reference => Frame.Groups.Levels[Frame.Groups.Reference];

    public IReadOnlyList<string> Groups => Frame.Groups.Column?.Levels ?? [];

    public string Outcome => OutcomeVariable.Name;

    public IReadOnlyList<string> Mediators => [.. MediatorVariables.Select(mediator => mediator.Name)];

    public IReadOnlyList<string> Warnings => _warnings.AsReadOnly();

    /// <summary>Simulated when each row of person-time is weighted by the chance of living to it.</summary>
    public CfSurvivorship Survivorship { get; }

    /// <summary>What -Name gave, or the level of -By.</summary>
    public string? Name => Spec.Name;

    /// <summary>Each regression's log-likelihood, deviance and AIC; of imputed data sets, in the first.</summary>
    public IReadOnlyList<CfFit> Fits => field ??= [.. FitTable.Of(this)];

    /// <summary>The number of imputed data sets; 0 for ordinary data.</summary>
    public int ImputationCount => Sets.Length > 1 ? Sets.Length : 0;

    /// <summary>This model, and then the same in any further imputed data sets.</summary>
    internal CfModel[] Sets { get; private set; }

    internal ModelSpec Spec { get; }

    internal ModelFrame Frame { get; }

    internal Variable[] Variables { get; }

    internal Variable OutcomeVariable => Variables[^1];

    internal Variable? Competing => Spec.Competing is null ? null : Variables[^2];

    /// <summary>The events that end a person's follow-up in a panel.</summary>
    internal Variable[] Endings => !Spec.Survival ? [] : Variables[^(Competing is null ? 1 : 2)..];

    /// <summary>1 in a row with any of <see cref="Endings"/>; missing where one is.</summary>
    internal Expression Ended =>
        field ??= Endings.Aggregate(Expression.Constant(0), (any, own) => any.Combine(own.Coded, Math.Max));

    internal IEnumerable<Variable> MediatorVariables => Variables.Where(variable => variable.Role == Role.Mediator);

    internal Donors? Donors { get; }

    internal Formula[] PropensityFormulas { get; }

    internal Standardization? Standardization { get; }

    /// <summary>Everything that is fitted.</summary>
    internal Distribution[] Distributions { get; }

    /// <summary>The regressions of the formulas, whose coefficients are reported.</summary>
    internal IEnumerable<GlmDistribution> Glms => Variables.SelectMany(variable => variable.Glms);

    /// <summary>The column that holds the weights of simulated rows; null when all weigh the same.</summary>
    internal string? SimulatedWeight =>
        Spec.Weight
        ?? (
            Survivorship == CfSurvivorship.Simulated || Standardization is not null
                ? SamplingDesign.DefaultWeight
                : null
        );

    /// <summary>False for a panel, for person-time and for cells.</summary>
    internal bool HasOneRowPerPerson =>
        Frame.Waves is null && Spec.PersonYears is null && (Frame.People is null || Frame.People.Count == RowCount);

    internal double[] FullWeights => Frame.Sampling.FullWeights;

    /// <summary>With 95% intervals.</summary>
    internal CfCoefficient[] Coefficients => _coefficients.Value;

    public override string ToString() => string.Join("; ", Variables.Select(variable => variable.Formula));

    /// <summary>One model for each level of a column, named after it.</summary>
    internal static IEnumerable<CfModel> FitEach(CfData data, ModelSpec spec, Feedback feedback)
    {
        data = data.Keep(data.CompleteRows([spec.By!], feedback));
        var by = data.Use(spec.By!).AsCategorical(Limits.Groups);
        foreach (
            var (level, rows) in by.LevelNames!.Zip(
                Rows.Split(Rows.All(data.RowCount), by.Values, by.LevelNames!.Length)
            )
        )
        {
            string place = $"For {by.Name} = {level}: ";
            CfModel model;
            try
            {
                var noting = feedback with { Warn = warning => feedback.Warn(place + warning) };
                model = Fit(data.Keep(rows), spec with { Name = level, By = by.Name }, noting);
            }
            catch (CfException error)
            {
                throw new CfException(error.Id, place + error.Message, error);
            }
            yield return model;
        }
    }

    /// <summary>Step 1 on the full sample.</summary>
    internal static CfModel Fit(CfData data, ModelSpec spec, Feedback feedback)
    {
        var warnings = new List<string>();
        var noting = feedback.Keeping(warnings);
        if (ImputedSets.ColumnOf(data, spec.Imputation, noting) is not { } column)
        {
            return FitOne(data, spec, feedback);
        }
        var sets = ImputedSets.Each(ImputedSets.Split(data, column), noting, (set, own) =>
            FitOne(set, spec with { Imputation = column }, own)
        );
        if ((spec.Frequency ?? spec.PersonYears) is { } counts)
        {
            noting.Warn(
                $"Each row stands for the many people in {Text.Quote(counts)}, who all got the same imputed value. "
                    + "That makes the estimates noisy and the intervals too wide. "
                    + "Impute a table with one row for each person."
            );
        }
        var first = sets[0];
        if (Array.FindIndex(sets, set => !set.Groups.SequenceEqual(first.Groups)) is >= 0 and var odd)
        {
            throw ImputedSets.Invalid(
                $"Imputed data set {odd + 1} has other groups than the first. Merge rare groups."
            );
        }
        first.Sets = sets;
        first._warnings.Clear();
        first._warnings.AddRange(warnings);
        return first;
    }

    /// <summary>The full sample's fit, for the calling thread.</summary>
    internal ModelFit FullFit() => _fit!.ForAnotherThread();

    internal Variable? Find(string column) => Array.Find(Variables, variable => variable.Name == column);

    internal static CfModel FitOne(CfData data, ModelSpec spec, Feedback feedback)
    {
        var model = new CfModel(data, spec, feedback);
        Garbage.ReleaseAfter(model.RowCount);
        model._fit = new ModelFitter(model, feedback.Cancellation).FitFullSample();
        var noting = feedback.Keeping(model._warnings);
        foreach (string warning in FitFindings.Of(model).Select(finding => finding.Warning).OfType<string>())
        {
            noting.Warn(warning);
        }
        return model;
    }

    // Bare mediators come from donors, and so do a panel's at its first wave.
    private Donors? GiveDonors()
    {
        Variable[] donated =
        [
            .. MediatorVariables.Where(own => own.IsBare || (Frame.Waves is not null && !own.IsPerPerson)),
        ];
        if (donated.Length == 0)
        {
            return null;
        }
        var donors = new Donors(Frame, Spec, donated);
        Array.ForEach(donated, mediator => mediator.Donors = new(donors, mediator.Column, Frame));
        return donors;
    }
}
