namespace CfDecomp;

/// <summary>
/// An age-based summary, which needs only each group's events and exposure by band. In a panel it pools all waves.
/// </summary>
internal abstract class CellMeasure : Measure, IAdditive
{
    protected CellMeasure(CfSummary summary, MeasureContext context, bool hasOpenBand = true, bool countsRows = false)
        : base(summary, context, Needs.Totals)
    {
        var data = context.Data;
        if (!context.Outcome.Family.CountsEvents)
        {
            throw new CfException(
                "UnsupportedSummary",
                $"{summary.Kind} counts events, "
                    + $"but {Text.Quote(context.Outcome.Name)} has the {context.Outcome.Family.Name} family. "
                    + "Give it the Binomial, Poisson or NegativeBinomial -Family."
            );
        }
        var model = context.Model;

        // Only a panel keeps rows with blanks in the model's columns, and it simulates from rows without them.
        double[] Amounts(string column, string parameter) =>
            Cells.Amounts(data, column, parameter, mayBeMissing: model.Frame.Used.Contains(data.Column(column).Name));
        double[] ages = Amounts(summary.Age!, "-Age");

        // A cell that was left out still marks where a band starts, so that its neighbour is not stretched over it.
        double[] allAges = model.Frame.GivenCells is { } given ? AgeLabels.Ages(given.Use(summary.Age!), "-Age") : ages;
        Bands = new(
            summary.Bands,
            allAges.Contains(double.NaN) ? Array.FindAll(allAges, double.IsFinite) : allAges,
            hasOpenBand,
            context.Feedback
        );
        Outcome = [context.Number(summary.Kind)];
        var age = data.Column(summary.Age!);
        var band = AgeLabels.LowerBounds(age, "-Age") is { } bounds
            ? Expression.Of(age).Map(code => Bands.Of(bounds[(int)code]))
            : Expression.OfNumbers(age).Map(Bands.Of);
        string? exposure = countsRows ? null : ExposureOf(summary, model);
        double[]? time = exposure is null ? null : Amounts(exposure, "-Exposure");
        if (model.Spec.PersonYears is null)
        {
            double[] events = Outcome[0].Over(data);
            bool countsDeaths = this is LifeExpectancyMeasure && model.Spec.Frequency is null;
            string? death = countsDeaths
                ? $"{context.Outcome.Name} = {context.Outcome.Coding?.Labels[1] ?? "1"}"
                : null;
            PersonTimeChecks.Warn(Bands, ages, events, time, death, context.Feedback);
            WarnOfCells(summary, context, events, time);
        }
        if (exposure is null)
        {
            WarnOfExposure(summary, context, countsRows);
        }
        Inputs = exposure is null ? [band] : [band, Expression.OfNumbers(data.Column(exposure))];
        TallyKind = (summary.Age, summary.Bands.ToString(), hasOpenBand, exposure, summary.Where, summary.Healthy);
    }

    public AgeBands Bands { get; }

    public virtual bool GivesLifeTable => true;

    public override object TallyKind { get; }

    public override bool PoolsWaves => true;

    public override Tally Tally(Slice slice)
    {
        // Bands and exposure stay the same from draw to draw unless deaths end them. Rows outside all bands go to a
        // last, unused cell.
        var memo = slice.Memo<BandMemo>();
        var weights = slice.IsPlain ? [] : slice.Weights;
        memo.Bands = memo.Bands.Length < slice.Count ? new ushort[slice.Inputs[0].Length] : memo.Bands;
        var bands = memo.Bands.AsSpan(0, slice.Count);
        if (memo.Version != slice.Version)
        {
            BinSums.Pack(slice.Inputs[0], bands);
            memo.Exposure = slice.Inputs is [_, var time]
                ? BinSums.Of(Bands.Count + 1, bands, time, weights)
                : BinSums.Of(Bands.Count + 1, bands, slice.Weights, []);
            memo.Version = slice.Version;
        }
        return new Cells(BinSums.Of(Bands.Count + 1, bands, slice.Outcome[0], weights), memo.Exposure)
        {
            Health = HealthOf(slice, bands),
        };
    }

    public override Tally Carry(Tally earlier, Tally tally) => Add(earlier, tally);

    public Tally Add(Tally first, Tally second) => ((Cells)first).Plus((Cells)second);

    protected virtual HealthCells? HealthOf(Slice slice, ReadOnlySpan<ushort> bands) => null;

    /// <summary>One value for each group, or the first problem that any has.</summary>
    protected Reading Each(Tally[] tallies, Func<Cells, string, string?> problemOf, Func<Cells, int, double> valueOf)
    {
        double[] values = new double[tallies.Length];
        string? problem = null;
        for (int group = 0; group < tallies.Length; group++)
        {
            var cells = (Cells)tallies[group];
            bool isDefined = problemOf(cells, "") is null;
            values[group] = isDefined ? valueOf(cells, group) : double.NaN;
            problem ??= isDefined ? null : problemOf(cells, Groups.In(group));
        }
        return new(values, problem);
    }

    private static string? ExposureOf(CfSummary summary, CfModel model) =>
        model.Spec.PersonYears is not { } personYears ? summary.Exposure
        : summary.Exposure is null || model.Data.Column(summary.Exposure).Name == personYears ? personYears
        : throw new CfException(
            "ConflictingParameter",
            $"The model's -PersonYears {Text.Quote(personYears)} is the exposure, not {Text.Quote(summary.Exposure)}. "
                + "Leave -Exposure out."
        );

    // Nobody dies twice, or lives this long.
    private void WarnOfCells(CfSummary summary, MeasureContext context, double[] events, double[]? time)
    {
        const double Lifetime = 125;
        bool mayBeCells = context.Model.Spec.Id is null && context.Data == context.Model.Data;
        if (mayBeCells && events.Any(count => count > 1) && (this is LifeExpectancyMeasure || time?.Max() > Lifetime))
        {
            context.Feedback.Warn(
                $"{summary.Name} reads rows that look like cells of many people, but the model takes each for one "
                    + "person. If they are cells, give their time lived to New-CfModel -PersonYears."
            );
        }
    }

    private static void WarnOfExposure(CfSummary summary, MeasureContext context, bool countsRows)
    {
        double[] times = context.Model.Frame.Waves?.Times ?? [];
        string? warning =
            countsRows
                ? (
                    summary.Exposure is null
                        ? null
                        : "is a logistic regression of rows, in which -Exposure plays no part."
                )
            : context.Data.Find(PersonTime.ExposureColumn) is { } unused
                ? $"counts each row as one year, although the data have a column {Text.Quote(unused.Name)}. "
                    + "Give it to -Exposure if it holds the time lived."
            : times.Zip(times.Skip(1)).Any(pair => Math.Abs(pair.Second - pair.First - 1) > 1e-9)
                ? "counts each row as one year, although the waves are not one unit apart. Give -Exposure a column with the years between waves."
            : null;
        if (warning is not null)
        {
            context.Feedback.Warn($"{summary.Name} {warning}");
        }
    }

    private sealed class BandMemo
    {
        public ushort[] Bands { get; set; } = [];

        public int Version { get; set; }

        public double[] Exposure { get; set; } = [];
    }
}
