namespace CfDecomp;

/// <summary>What a regression is of, and on which rows.</summary>
/// <param name="Response">The value as the family sees it: for levels, the position.</param>
/// <param name="ShapingRows">The rows that fix levels and knots.</param>
internal sealed record GlmSpec(
    string Name,
    Formula Formula,
    Family Family,
    Coding? Coding,
    double[] Response,
    int[] Rows,
    int[] ShapingRows
)
{
    /// <summary>
    /// The weights of a mediator or covariate of cells, which are the same in every replicate; else null.
    /// </summary>
    public double[]? PersonYears { get; init; }

    /// <summary>For a response that is a share of several trials, their number in each row.</summary>
    public double[]? Trials { get; init; }
}

/// <summary>A family whose means follow a formula: one regression, or one for each group.</summary>
internal sealed class GlmDistribution : Distribution
{
    private readonly GlmSpec _spec;
    private readonly ModelFrame _frame;
    private readonly ModelSpec _options;

    public GlmDistribution(GlmSpec spec, ModelFrame frame, ModelSpec options, CancellationToken cancellation)
    {
        if (options.IsDoubled)
        {
            // Knots stay where the original rows put them.
            spec = spec with { ShapingRows = Rows.Where(spec.ShapingRows, row => row < frame.Data.RowCount / 2) };
        }
        (_spec, _frame, _options) = (spec, frame, options);
        ObservationsByGroup = Array.ConvertAll(frame.ByGroup(FittedRows), Observations);
        int[][] parts = options.PerGroup ? frame.ByGroup(FittedRows) : [FittedRows];
        if (Array.FindIndex(parts, rows => rows.Length == 0) is >= 0 and var empty)
        {
            throw new CfException(
                "NoRows",
                $"Nobody{InPart(empty)} has rows at two waves in a row with all the values that the model for "
                    + $"{Text.Quote(Name)} needs, so it cannot be fitted. Check -Id and -Time, "
                    + "and repeat in every row what was recorded only once person, with Add-CfColumn -By and first()."
            );
        }
        Design = new(
            spec.Formula,
            frame.Table,
            spec.ShapingRows,
            frame.Sampling.Frequencies,
            RowsOfFactor,
            mayIndex: Family is GlmFamily
        );
        Design.CheckSize(Design.FormedCount * (long)Family.SlopePredictors.Length, spec.Formula);
        CheckLevels(Response, parts);
        Regressions = Array.ConvertAll(parts, rows => Over(rows, cancellation, frame.DesignColumns));
    }

    public string Name => _spec.Name;

    public Family Family => _spec.Family;

    public Coding? Coding => _spec.Coding;

    /// <inheritdoc cref="GlmSpec.Response"/>
    public double[] Response => _spec.Response;

    public Design Design { get; }

    public int[] FittedRows => _spec.Rows;

    /// <summary>One, or one for each group.</summary>
    public Regression[] Regressions { get; }

    /// <summary>How many people or rows of each group it is fitted on.</summary>
    public double[] ObservationsByGroup { get; }

    /// <summary>True when it is weighted by person-years, which no replicate changes.</summary>
    public bool IsOfCells => _spec.PersonYears is not null;

    /// <summary>The rows' weights in the full sample.</summary>
    public double[] FullWeights => _spec.PersonYears ?? _frame.Sampling.FullWeights;

    /// <summary>The regression that gives a group's distribution.</summary>
    public int RegressionFor(int group) => Regressions.Length == 1 ? 0 : group;

    /// <summary>The same regression on other rows.</summary>
    public Regression Over(int[] rows, CancellationToken cancellation, List<AlignedArray>? shared = null) =>
        new(
            Design,
            Family,
            _frame.Table,
            rows,
            Response,
            _frame.Groups.Codes,
            FullWeights,
            Observations(rows),
            cancellation,
            _spec.Trials,
            shared
        );

    public override Func<Sample?, DistributionFit?, DistributionFit> OpenFitter(CancellationToken cancellation)
    {
        Fitter[]? fitters = null;
        return (sample, full) =>
            IsOfCells && full is not null
                ? full
                : Fit(
                    fitters ??= Array.ConvertAll(Regressions, own => new Fitter(own, cancellation)),
                    sample,
                    (GlmFit?)full
                );
    }

    /// <summary>The family's means: one, or each level's probability.</summary>
    public Node Predict(Parents parents) =>
        Predictions.Build(parents.Graph, this, RegressionFor(parents.AsGroup), parents.Column);

    public override Node Mean(Parents parents)
    {
        var means = Predict(parents);
        if (Coding?.Values is not { } levels)
        {
            return means;
        }
        return means.Width > 1
            ? parents.Graph.Add(("mean", means), () => new LevelSumNode(means, levels))
            : parents.Graph.Affine(means, levels[1] - levels[0], levels[0]);
    }

    public override Node Draw(Parents parents)
    {
        var (means, group) = (Predict(parents), parents.AsGroup);
        bool samplesResiduals = Family.HasResiduals && _options.SampleResidual;
        var noise = parents.Noise(Family.DrawsFromNormal && !samplesResiduals);
        var drawn = parents.Graph.Add(("draw", means, noise, group), () =>
            samplesResiduals
                ? new ResidualDrawNode(this, group, means, noise)
                : new DrawNode(Family, means, noise, pass => Shape(pass.Fit, group))
        );
        return Coding is { IsPlain: false } ? parents.Graph.Lookup(drawn, Coding.Values) : drawn;
    }

    public override Node Density(Parents parents, Node value)
    {
        var (means, group) = (Predict(parents), parents.AsGroup);
        return parents.Graph.Add(("density", means, value, group), () =>
            new DensityNode(Family, Coding, means, value, pass => Shape(pass.Fit, group))
        );
    }

    /// <summary>The family's standard deviation, dispersion or theta when a group's distribution is drawn.</summary>
    public double Shape(ModelFit fit, int group) =>
        fit.Of(this).Residuals?.StandardDeviation(group) ?? fit.Of(this).Fits[RegressionFor(group)].Shape;

    private GlmFit Fit(Fitter[] fitters, Sample? sample, GlmFit? full)
    {
        try
        {
            var fits = new Fit[fitters.Length];
            for (int k = 0; k < fits.Length; k++)
            {
                fits[k] = fitters[k].Solve(sample?.RowWeights ?? FullWeights, full?.Fits[k], sample?.Events);
                if (!fits[k].Converged && full is not null)
                {
                    throw new SampleException("FitFailed", $"It did not converge. {Family.LinkRemedy}");
                }
            }
            return new(fits, Family.HasResiduals ? new(this, fitters, fits, _frame.Groups, _options) : null);
        }
        catch (SampleException error)
        {
            throw new SampleException(error.Id, $"The model for {Text.Quote(Name)} cannot be fitted. {error.Message}");
        }
    }

    private double Observations(int[] rows)
    {
        // Person-years may be in any unit. They stand for so many that n / (n - 1) makes no difference.
        const double Multitude = 1e7;
        return _spec.PersonYears is { } time
            ? Multitude * rows.Sum(row => time[row]) / time.Sum()
            : _frame.Sampling.Expanded(rows);
    }

    // Those who drop out after the first wave are not fitted but are simulated, so their lifelong levels must exist.
    private int[] RowsOfFactor(Expression factor)
    {
        bool IsLifelong(string column) => _frame.Data.Find(column) is not null && _frame.IsFixedWithinPeople(column);
        return _frame.Waves is not null && factor.Columns.All(IsLifelong)
            ? _frame.Data.RowsWith(factor.Columns, _frame.AllRows)
            : _spec.ShapingRows;
    }

    private string InPart(int part) => _options.PerGroup ? _frame.Groups.In(part) : "";

    private void CheckLevels(double[] response, int[][] parts)
    {
        if (
            Family.HasLevels
            && (
                (Design.Offsets.Length > 0 && !_options.IsDoubled)
                || (Family.IsOrdered && !_spec.Formula.Terms!.HasIntercept)
            )
        )
        {
            throw new CfException(
                "UnsupportedModel",
                $"The {Family.Name} model for {Text.Quote(Name)} takes no "
                    + $"offset{(Family.IsOrdered ? " and needs its intercept" : "")}. Change the formula."
            );
        }
        if (Family is BetaFamily && (Design.Offsets.Length > 0 || !_spec.Formula.Terms!.HasIntercept))
        {
            throw new CfException(
                "UnsupportedModel",
                $"The Beta model for {Text.Quote(Name)} takes no offset and needs its intercept. Change the formula."
            );
        }
        if (!Family.IsOrdered)
        {
            return;
        }
        foreach (var (part, rows) in parts.Index())
        {
            if (Rows.CountBy(rows, response, Family.Means).AsSpan(1..^1).IndexOf(0) is >= 0 and var absent)
            {
                throw new CfException(
                    "UnsupportedModel",
                    $"No fitted row{InPart(part)} has {Name} = {Coding!.Labels[absent + 1]}, "
                        + "so the Ordinal model has no threshold there. Merge that level with a neighbour."
                );
            }
        }
    }
}

/// <param name="residuals">For a family whose noise is taken from them.</param>
internal sealed class GlmFit(Fit[] fits, Residuals? residuals) : DistributionFit
{
    /// <summary>Beside the distribution's regressions.</summary>
    public Fit[] Fits => fits;

    public Residuals? Residuals => residuals;
}
