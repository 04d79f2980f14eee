namespace CfDecomp;

/// <summary>The rows that a model uses, and their structure: groups, people, waves and sampling units.</summary>
internal sealed class ModelFrame
{
    public ModelFrame(CfData data, ModelSpec spec, Formula[] formulas, Feedback feedback)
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
        ];
        Used = [.. used.Append(spec.Weight).OfType<string>().Distinct()];
        var complete = SamplingDesign.UsableRows(data, used, spec.Weight, feedback);
        Groups = new Grouping(complete, spec.Group, spec.Reference).RequireSeveral(feedback);
        Table = Data = Groups.Column is null ? complete : complete.With(Groups.Column);
        Sampling = new(Data, spec.Id, spec.Weight, spec.Cluster, spec.Stratum);
        AllRows = StartRows = Rows.All(Data.RowCount);
        if (spec.Id is null)
        {
            return;
        }
        People = new(Data.Column(spec.Id), spec.Time is null ? null : Data.Column(spec.Time).Numbers("-Time"));
        RequireFixed(spec.Cluster, "A person is resampled whole, and so must lie in one cluster. Make ids unique across clusters.");
        RequireFixed(spec.Stratum, "A person is resampled whole, and so must lie in one stratum. Make ids unique across strata.");
        if (spec.Time is not null)
        {
            RequireFixed(spec.Group, "A time-varying model needs a group that is fixed for life, such as the first wave's.");
            Waves = new(Data.Column(spec.Time), People);
            StartRows = Rows.Where(AllRows, row => Waves.Of[row] == 0);
            Table = Data.Derive([
                .. Data.Columns,
                .. formulas
                    .SelectMany(formula => formula.Lagged)
                    .Distinct()
                    .Select(Data.Column)
                    .Select(column => column.With(Rows.Take(column.Values, Waves.Previous), Compiler.LagName(column.Name))),
            ]);
        }
    }

    /// <summary>The complete rows with all the user's columns; the group is categorical.</summary>
    public CfData Data { get; }

    /// <summary><see cref="Data"/> and the lagged columns that the formulas read.</summary>
    public CfData Table { get; }

    /// <summary>The columns that enter the model in any role.</summary>
    public string[] Used { get; }

    public Grouping Groups { get; }

    public SamplingDesign Sampling { get; }

    public People? People { get; }

    public Waves? Waves { get; }

    public int WaveCount => Waves?.Times.Length ?? 1;

    public int[] AllRows { get; }

    /// <summary>The rows that simulation starts from: all, or in a panel the first wave's.</summary>
    public int[] StartRows { get; }

    /// <summary><see cref="StartRows"/> by group.</summary>
    public int[][] StartsByGroup => field ??= Groups.Split(StartRows);

    /// <summary>The observed rows to hold against a simulation, by wave and group. In a panel, those of the people who start in it.</summary>
    public int[][][] ObservedRows() =>
        Waves is null
            ? [StartsByGroup]
            : [.. Rows.Split(Rows.Where(AllRows, row => Waves.Of[People!.FirstRowOf(row)] == 0), Waves.Of, WaveCount).Select(Groups.Split)];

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
}
