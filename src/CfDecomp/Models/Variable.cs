namespace CfDecomp;

internal enum Role
{
    Covariate,
    Mediator,
    Competing,
    Outcome,
}

/// <summary>A column that is simulated, with its distribution given the columns before it.</summary>
internal sealed class Variable
{
    private readonly Distribution? _distribution;
    private readonly Distribution? _atFirstWave;
    private readonly GlmDistribution? _glm;

    /// <param name="family">As typed; null for the default.</param>
    /// <param name="competing">For an outcome, the event that comes before it in each wave.</param>
    public Variable(
        Role role,
        Formula formula,
        ModelFrame frame,
        ModelSpec spec,
        string? family,
        string? link,
        Feedback feedback,
        string? competing = null
    )
    {
        (Role, Formula, Column) = (role, formula, frame.Table.Column(formula.Response));
        Coded = Expression.Of(Column);
        IsPerPerson = role < Role.Competing && frame.IsPerPerson(formula);
        IsAbsorbing = spec.Absorbing.Contains(Name);
        RequireVariation(frame);
        if (IsBare)
        {
            return;
        }
        var (chosen, coding) = formula.Failures is null
            ? FamilyChoice.For(Column, family, link)
            : (FamilyChoice.ForTrials(Column, family, link), null);
        Coded = coding?.Position(Coded) ?? Coded;
        StartsAtFirstWave = frame.Needs?.SimulatedFromStart.Contains(Name) ?? true;
        int[] rows = AtRisk(RowsToFit(frame, feedback), frame, competing);
        var regression = new GlmSpec(Name, formula, chosen, coding, Coded.Over(frame.Table), rows, rows)
        {
            PersonYears = role == Role.Outcome ? null : frame.Sampling.PersonYears,
        };
        _distribution = Build(regression, frame, spec, feedback.Cancellation);
        _glm = _distribution.Parts.OfType<GlmDistribution>().Last();
        if (NeedsFirstWaveFit(frame, spec))
        {
            regression = regression with
            {
                Rows = frame.StartRows,
                ShapingRows = frame.Data.RowsWith(formula.Current, frame.AllRows),
            };
            _atFirstWave = Build(regression, frame, spec, feedback.Cancellation);
        }
    }

    /// <summary>The position in the model's order.</summary>
    public required int Index { get; init; }

    public Role Role { get; }

    public Formula Formula { get; }

    public CfColumn Column { get; }

    public string Name => Column.Name;

    /// <summary>True for a mediator without a formula, which keeps its observed values until it is equalized.</summary>
    public bool IsBare => Formula.Terms is null;

    /// <summary>True when it never changes within a person, and so is fitted and drawn once for each.</summary>
    public bool IsPerPerson { get; }

    /// <summary>True when its second level, once reached, is never left.</summary>
    public bool IsAbsorbing { get; }

    /// <summary>False when a panel's first wave keeps the observed values.</summary>
    public bool StartsAtFirstWave { get; }

    /// <summary>The regression of its formula; of a two-part variable, that of the amount.</summary>
    public GlmDistribution Glm => _glm ?? throw new InvalidOperationException("A bare mediator has no regression.");

    /// <summary>
    /// Its formula's regressions: one, or both of a two-part variable. The first is fitted on all its rows.
    /// </summary>
    public GlmDistribution[] Glms => [.. _distribution?.Parts.OfType<GlmDistribution>() ?? []];

    /// <summary>Where its values come from when it is bare, or at a panel's first wave.</summary>
    public DonorDistribution? Donors { get; set; }

    /// <summary>Everything that is fitted for it.</summary>
    public IEnumerable<Distribution> Distributions =>
        new[] { _distribution, _atFirstWave, Donors }.OfType<Distribution>().SelectMany(own => own.Parts);

    public Family Family => Glm.Family;

    public Design Design => Glm.Design;

    public Coding? Coding => _glm?.Coding;

    /// <summary>The value as its family sees it: for levels, the position.</summary>
    public Expression Coded { get; }

    /// <summary>1 unless the event happened; a blank is no event.</summary>
    public Expression NoEvent => field ??= Coded.Combine(Expression.Constant(0), (coded, _) => coded == 1 ? 0 : 1);

    /// <summary>True when its noise is taken from the residuals of its regression.</summary>
    public bool IsGaussian => _glm?.Family.HasResiduals ?? false;

    /// <summary>
    /// The columns that the terms read at the same wave. One that is only in an offset is time at risk, and no trait.
    /// </summary>
    public IEnumerable<string> Traits =>
        Formula.Current.Intersect(
            Design.Columns.SelectMany(column => column.Parts).SelectMany(part => part.Value.Columns)
        );

    /// <summary>The distribution that its formula gives at a wave.</summary>
    public Distribution At(int wave) => (wave == 0 ? _atFirstWave : null) ?? _distribution!;

    private static Distribution Build(
        GlmSpec regression,
        ModelFrame frame,
        ModelSpec spec,
        CancellationToken cancellation
    )
    {
        GlmDistribution Glm(GlmSpec own) => new(own, frame, spec, cancellation);
        switch (regression.Family)
        {
            case { Part: not null }:
                return TwoPartDistribution.Of(regression, frame, spec, Glm);
            case LogNormalFamily:
                var ofLog = regression with { Response = Array.ConvertAll(regression.Response, Math.Log) };
                return new LogNormalDistribution(Glm(ofLog), spec.SampleResidual);
            case TrialsFamily:
                var ofShare = TrialsDistribution.OfShare(regression, frame);
                return new TrialsDistribution(Glm(ofShare), ofShare.Trials!);
            default:
                return Glm(regression);
        }
    }

    private void RequireVariation(ModelFrame frame)
    {
        if (Column.MissingCount == frame.Data.RowCount)
        {
            throw new CfException("NoRows", $"{Text.Quote(Name)} is missing in every row. Choose another column.");
        }
        if (CfColumn.DistinctValues(Column.Values, 1) is [var only])
        {
            throw new CfException(
                "OneLevelFactor",
                $"{Text.Quote(Name)} has only one value, {Text.Quote(Column.Label(only))}, in the complete rows, "
                    + "so there is nothing to model. Check the data and any filter."
            );
        }
    }

    // Without lags it can respond at a panel's first wave, but a term in time that was fitted on the later ones cannot.
    private bool NeedsFirstWaveFit(ModelFrame frame, ModelSpec spec) =>
        this is { IsPerPerson: false, StartsAtFirstWave: false, Formula.Lagged.Count: 0 }
        && frame.Needs!.Has(Name, 0)
        && Formula.Current.Contains(spec.Time)
        && Formula.Current.Any(column => column != spec.Time && column != spec.Group);

    // Nothing is left to chance after a competing event, or in an absorbing state.
    private int[] AtRisk(int[] rows, ModelFrame frame, string? competing)
    {
        int[] Without(int[] those, string column, string name)
        {
            var (values, none) = (frame.Table.Column(column).Values, LifeEvents.TwoValues(frame.Data.Column(name))[0]);
            return Rows.Where(those, row => values[row] == none);
        }
        rows = competing is null ? rows : Without(rows, competing, competing);
        return IsAbsorbing ? Without(rows, Compiler.LagName(Name), Name) : rows;
    }

    private int[] RowsToFit(ModelFrame frame, Feedback feedback)
    {
        if (frame.Waves is not { } waves)
        {
            return IsPerPerson ? frame.People!.FirstRows : frame.AllRows;
        }
        string[] read = [Name, .. Formula.Current, .. Formula.Histories.Select(history => history.Name)];
        int[] offered;
        int[] complete;
        if (IsPerPerson)
        {
            offered = frame.People!.FirstRows;
            var byPerson = frame
                .Table.RowsWith(read, frame.AllRows)
                .GroupBy(frame.People.Of)
                .OrderBy(person => person.Key);
            complete = [.. byPerson.Select(person => person.MinBy(row => waves.Of[row]))];
        }
        else
        {
            var measured = frame.WavesWith(Name);
            offered = Rows.Where(frame.AllRows, row =>
                measured.Contains((int)waves.Of[row])
                && (waves.Previous[row] >= 0 || (StartsAtFirstWave && waves.Of[row] == 0))
            );
            complete = frame.Table.RowsWith(read, offered);
        }
        if (complete.Length < offered.Length)
        {
            var blanks =
                from column in read
                let count = offered.Length - frame.Table.RowsWith([column], offered).Length
                where count > 0
                select $"{column}: {Text.Count(count)}";
            feedback.Warn(
                $"Left out {Text.Count(offered.Length - complete.Length)} of {Text.Count(offered.Length, "row")} from "
                    + $"the model for {Text.Quote(Name)} for missing values ({Text.List(blanks, 30)})."
            );
        }
        return complete;
    }
}
