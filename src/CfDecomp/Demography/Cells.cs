namespace CfDecomp;

/// <summary>One group's events and exposure in each age band.</summary>
internal sealed record Cells(double[] Events, double[] Exposure) : Tally
{
    /// <summary>For a healthy life expectancy.</summary>
    public HealthCells? Health { get; init; }

    /// <summary>The first band without exposure, said in words; or null.</summary>
    public string? Unexposed(AgeBands bands, string inGroup) =>
        Array.FindIndex(Exposure, 0, bands.Count, exposure => !(exposure > 0)) is >= 0 and var band
            ? $"There is no exposure in the age band {bands.Label(band)}{inGroup}. Use wider bands, or other limits (-From, -To, -By, -Break)."
            : null;

    /// <summary>Why these cells give no life table, or null.</summary>
    public string? LifeTableProblem(AgeBands bands, string inGroup) =>
        Unexposed(bands, inGroup)
        ?? (
            Events[bands.Count - 1] > 0
                ? null
                : $"There are no deaths in the open age band {bands.Label(bands.Count - 1)}{inGroup}, "
                    + "so life expectancy would be infinite. Make that band wider with a lower -To."
        )
        ?? Health?.Problem(bands, inGroup);

    [MethodImpl(Simd.Hot)]
    public Cells Plus(Cells more, double factor = 1)
    {
        var sum = new Cells(new double[Events.Length], new double[Events.Length])
        {
            Health = Health?.Plus(more.Health!, factor),
        };
        for (int band = 0; band < Events.Length; band++)
        {
            (sum.Events[band], sum.Exposure[band]) = (
                Events[band] + (factor * more.Events[band]),
                Exposure[band] + (factor * more.Exposure[band])
            );
        }
        return sum;
    }

    public double[] Rates(AgeBands bands)
    {
        double[] rates = new double[bands.Count];
        for (int band = 0; band < rates.Length; band++)
        {
            rates[band] = Events[band] / Exposure[band];
        }
        return rates;
    }

    /// <summary>The values of a column of ages, exposures or events, none of which may be negative.</summary>
    public static double[] Amounts(CfData data, string column, string parameter, bool mayBeMissing = false)
    {
        double[] values = parameter == "-Age"
            ? AgeLabels.Ages(data.Use(column), parameter)
            : data.Use(column).Numbers(parameter);
        int[] negative = Rows.Where(values.Length, row => values[row] < 0);
        int[] bad = negative.Length > 0 || mayBeMissing
            ? negative
            : Rows.Where(values.Length, row => double.IsNaN(values[row]));
        if (bad.Length == 0)
        {
            return values;
        }
        throw new CfException(
            negative.Length > 0 ? "NegativeValue" : "MissingValue",
            $"{Text.Quote(column)}, given to {parameter}, is {(negative.Length > 0 ? "negative" : "missing")} in "
                + $"{Text.Rows(bad)}. Correct it, or leave those rows out with Select-CfData."
        );
    }
}
