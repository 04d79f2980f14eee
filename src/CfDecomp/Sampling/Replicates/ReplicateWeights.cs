namespace CfDecomp;

/// <summary>
/// The replicates that a survey publishes in place of its clusters and strata, each a column of whole weights.
/// </summary>
internal sealed class ReplicateWeights : ReplicateSource
{
    private readonly double[][] _columns;

    public ReplicateWeights(CfData data, SamplingSpec spec, double[] fullWeights)
    {
        string[] names = spec.ReplicateColumns(data);
        if (names.Length < 2)
        {
            throw new CfException(
                "InvalidParameter",
                $"-ReplicateWeight names only {Text.Quoted(names)}. Name all the survey's replicates, as in 'repwt*'."
            );
        }
        _columns = Array.ConvertAll(names, name => Checked(data, name));
        VarianceScale = spec.ReplicateScale;

        double ratio = _columns.Average(column => column.Sum()) / Simd.Sum(fullWeights);
        if (ratio is < 0.5 or > 2)
        {
            throw new CfException(
                "InvalidWeight",
                $"The replicate weights are {Text.Short(ratio)} times {Text.Quote(spec.Weight!)} on average, so they "
                    + "are not weights on its scale. If they are factors, multiply each by it with Add-CfColumn -Force."
            );
        }
        DegreesOfFreedom = Rank(_columns) - 1;
    }

    /// <summary>
    /// The columns' rank less one, as in R's survey package. For bootstrap weights that is clusters minus strata.
    /// </summary>
    public override double DegreesOfFreedom { get; }

    public override int? Count => _columns.Length;

    public override double? VarianceScale { get; }

    // A jackknife's scale would magnify Monte Carlo noise many times, so every replicate reuses the estimate's numbers.
    public override RandomStream Make(Sample sample, int number, RandomStream run)
    {
        Array.Fill(sample.Counts, 1);
        _columns[number - 1].CopyTo(sample.RowWeights, 0);
        return run.OfFullSample();
    }

    private static double[] Checked(CfData data, string name)
    {
        double[] weights = data.Use(name).Numbers("-ReplicateWeight");
        int bad = Array.FindIndex(weights, weight => !(weight >= 0));
        return bad < 0
            ? weights
            : throw new CfException(
                "InvalidWeight",
                $"The replicate weight {Text.Quote(name)} is {(weights[bad] < 0 ? "negative" : "missing")} in row "
                    + $"{bad + 1} of those that are used. "
                    + "Correct it with Add-CfColumn -Force, or leave such rows out with Select-CfData."
            );
    }

    private static int Rank(double[][] columns)
    {
        // Weights are published rounded, which must not pass for further directions.
        const double Rounding = 1e-10;
        int count = columns.Length;
        int whole = columns[0].Length / Simd.Width * Simd.Width;
        double[] products = new double[count * count];
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double[] left = columns[i],
                    right = columns[j];
                products[(i * count) + j] =
                    Simd.Dot(left, right) + left[whole..].Zip(right[whole..], (a, b) => a * b).Sum();
            }
        }
        var factor = new Cholesky(count, Rounding);
        factor.Factor(products);
        return factor.Rank;
    }
}
