namespace CfDecomp;

/// <summary>The rows that a model uses, and their structure: groups, people, waves and sampling units.</summary>
internal sealed class ModelFrame
{
    /// <param name="auxiliary">Formulas that are fitted but not simulated.</param>
    public ModelFrame(CfData data, ModelSpec spec, Formula[] formulas, Formula[] auxiliary, Feedback feedback)
    {
        string?[] used =
        [
            spec.Group,
            .. formulas.SelectMany(formula => formula.Predictors.Prepend(formula.Response)),
            .. spec.Within,
            .. spec.Advance,
            spec.Id,
            spec.Time,
            spec.Cluster,
            spec.Stratum,
            .. auxiliary.SelectMany(formula => formula.Predictors),
        ];
        string?[] amounts = [spec.Weight, spec.Frequency, spec.PersonYears, .. spec.ReplicateColumns(data)];
        Used = [.. used.Concat(amounts).OfType<string>().Distinct()];
        string outcome = formulas[^1].Response;
        if (spec.PersonYears is not null)
        {
            CellModel.RequireTimeForEvents(data, outcome, spec.PersonYears);
            GivenCells = data;
        }
        var usable = UsableRows.Of(data, spec.Time is null ? used : PanelEssentials(data, spec, used), spec, feedback);
        Groups = new Grouping(usable, spec.Group, spec.Reference).RequireSeveral(feedback);
        Table = Data = Groups.Column is null ? usable : usable.With(Groups.Column);
        Sampling = new(Data, spec, feedback, outcome);
        AllRows = StartRows = Rows.All(Data.RowCount);
        if (spec.Id is null)
        {
            return;
        }
        People = new(Data.Column(spec.Id), spec.Time is null ? null : Data.Column(spec.Time).Numbers("-Time"));
        RequireFixed(
            spec.Cluster,
            "A person is resampled whole, and so must lie in one cluster. Make ids unique across clusters."
        );
        RequireFixed(
            spec.Stratum,
            "A person is resampled whole, and so must lie in one stratum. Make ids unique across strata."
        );
        if (spec.Time is not null)
        {
            RequireFixed(
                spec.Group,
                "A time-varying model needs a group that is fixed for life, such as the first wave's."
            );
            Waves = new(Data.Column(spec.Time), data.Column(spec.Time), People);
            Needs = new(this, spec, formulas);
            StartRows = Data.RowsWith(Needs.StartColumns, Rows.Where(AllRows, row => Waves.Of[row] == 0));
            Table = Data.Derive([
                .. Data.Columns,
                .. formulas
                    .SelectMany(formula => formula.Histories)
                    .DistinctBy(history => history.Name)
                    .Select(history => Waves.Column(history, Data)),
            ]);
        }
    }

    /// <summary>
    /// The usable rows with all the user's columns; the group is categorical. Only a panel's may have blanks.
    /// </summary>
    public CfData Data { get; }

    /// <summary><see cref="Data"/> and the histories that the formulas read.</summary>
    public CfData Table { get; }

    /// <summary>Cells of person-years as they were given, with any that were left out; null for other data.</summary>
    public CfData? GivenCells { get; }

    /// <summary>The columns that enter the model in any role.</summary>
    public string[] Used { get; }

    public Grouping Groups { get; }

    public SamplingDesign Sampling { get; }

    public People? People { get; }

    public Waves? Waves { get; }

    public WaveNeeds? Needs { get; }

    public int WaveCount => Waves?.Times.Length ?? 1;

    /// <summary>The waves at which the outcome is reported.</summary>
    public int[] OutcomeWaves => Needs?.OutcomeWaves ?? [0];

    public int[] AllRows { get; }

    /// <summary>The rows that simulation starts from: all, or in a panel the first wave's.</summary>
    public int[] StartRows { get; }

    /// <summary><see cref="StartRows"/> by group.</summary>
    public int[][] StartsByGroup => field ??= Groups.Split(StartRows);

    /// <summary>
    /// While the model is being built, its regressions' orthogonal columns, which later ones may share; then null.
    /// </summary>
    public List<AlignedArray>? DesignColumns { get; set; } = [];

    public int[][] ByGroup(int[] rows) => rows == StartRows ? StartsByGroup : Groups.Split(rows);

    /// <summary>
    /// The observed rows to hold against a simulation, by wave and group. In a panel, those of the people who start in
    /// it.
    /// </summary>
    public PlacedRows ObservedRows()
    {
        if (Waves is null)
        {
            return new([StartsByGroup]);
        }
        var starters = StartRows.Select(People!.Of).ToHashSet();
        int[] followed = Rows.Where(AllRows, row => starters.Contains(People.Of(row)));
        return new(Rows.Split(followed, Waves.Of, WaveCount).Select(Groups.Split));
    }

    /// <summary>
    /// What names a column's random numbers: its place among the group and the formulas' columns, in order of first
    /// mention. Neither a scenario nor its spelling can change that.
    /// </summary>
    public string StreamName(string column) =>
        Array.IndexOf(Used, column) is >= 0 and var place ? Text.Exact(place) : column;

    /// <summary>The waves at which anybody has a value in the column.</summary>
    public HashSet<int> WavesWith(string column) =>
        [.. Data.RowsWith([column], AllRows).Select(row => (int)Waves!.Of[row])];

    /// <summary>
    /// True for a mediator or covariate that is fixed for life, and so is fitted and drawn once for each person.
    /// </summary>
    public bool IsPerPerson(Formula formula) =>
        formula.Histories.Count == 0
        && IsFixedWithinPeople(formula.Response)
        && (Waves is null || WavesWith(formula.Response).Contains(0));

    /// <summary>True when people have several rows and the column never changes among them.</summary>
    public bool IsFixedWithinPeople(string column) =>
        People is not null && People.Count < Data.RowCount && People.FindChange(Data.Column(column).Values) < 0;

    public void RequireFixed(string? column, string remedy)
    {
        if (column is not null && People!.FindChange(Data.Column(column).Values) is >= 0 and var row)
        {
            throw new CfException(
                "ChangesWithinPerson",
                $"{Text.Quote(column)} changes within the person with {People.Name(row)}. {remedy}"
            );
        }
    }

    // A panel keeps a row with blanks, if it can be placed. A wave that was missed often lacks its weight too, which is
    // no mistake.
    private static string?[] PanelEssentials(CfData data, ModelSpec spec, string?[] used)
    {
        int[] complete = data.RowsWith(used.OfType<string>(), Rows.All(data.RowCount));
        bool weighsAllComplete =
            spec.Weight is not null && data.RowsWith([spec.Weight], complete).Length == complete.Length;
        return [spec.Group, spec.Id, spec.Time, spec.Cluster, spec.Stratum, weighsAllComplete ? spec.Weight : null];
    }
}
