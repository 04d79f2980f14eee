namespace CfDecomp;

/// <summary>Life expectancy at the start of the first band.</summary>
internal class LifeExpectancyMeasure(CfSummary summary, MeasureContext context) : CellMeasure(summary, context)
{
    private readonly CfSex[] _sexes = LifeTableQuery.Sexes(summary.Sex, context.Groups);

    public override Reading Combine(Tally[] tallies, Tally[] natural) =>
        Each(
            tallies,
            (cells, inGroup) => cells.LifeTableProblem(Bands, inGroup),
            (cells, group) => ValueOf(LifeTable.FromRates(Bands, cells.Rates(Bands), _sexes[group]), cells)
        );

    protected virtual double ValueOf(LifeTable table, Cells cells) => table.Expectancy;
}

/// <summary>The life expectancy lost at death, on average, from the start of the first band.</summary>
internal sealed class LifeDisparityMeasure(CfSummary summary, MeasureContext context)
    : LifeExpectancyMeasure(summary, context)
{
    protected override double ValueOf(LifeTable table, Cells cells) => table.Disparity(0, Bands);
}

/// <summary>
/// Band rates weighted by a standard: the given one, or all groups' exposure in the natural course, so that every world
/// has the same.
/// </summary>
internal sealed class StandardizedRateMeasure : CellMeasure
{
    public StandardizedRateMeasure(CfSummary summary, MeasureContext context)
        : base(summary, context)
    {
        if (
            summary.Standard is { } standard
            && (
                standard.Length != Bands.Count
                || !standard.All(weight => weight >= 0)
                || standard.Sum() is not (> 0 and < double.PositiveInfinity)
            )
        )
        {
            throw new CfException(
                "InvalidStandard",
                $"-Standard needs one weight, not negative and not all zero, for each of the {Bands.Count} age bands "
                    + $"({Bands.Label(0)}, ..., {Bands.Label(Bands.Count - 1)}), "
                    + $"but is {Text.List(standard.Select(Text.Short), 30)}."
            );
        }
    }

    public override Reading Combine(Tally[] tallies, Tally[] natural)
    {
        double[] standard = Summary.Standard
            ??
            [
                .. Enumerable.Range(0, Bands.Count).Select(band => natural.Sum(cells => ((Cells)cells).Exposure[band])),
            ];
        return Each(
            tallies,
            (cells, inGroup) => cells.Unexposed(Bands, inGroup),
            (cells, _) => cells.Rates(Bands).Zip(standard, (rate, weight) => rate * weight).Sum() / standard.Sum()
        );
    }
}

/// <summary>The total fertility rate: band rates times band widths.</summary>
internal sealed class FertilityMeasure(CfSummary summary, MeasureContext context)
    : CellMeasure(summary, context, hasOpenBand: false)
{
    public override bool GivesLifeTable => false;

    public override Reading Combine(Tally[] tallies, Tally[] natural) =>
        Each(
            tallies,
            (cells, inGroup) => cells.Unexposed(Bands, inGroup),
            (cells, _) => cells.Rates(Bands).Select((rate, band) => rate * Bands.Width(band)!.Value).Sum()
        );
}
