namespace CfDecomp;

/// <summary>One variable's values in one group, with their weights.</summary>
internal sealed class Values(double[] values, double[] weights)
{
    private bool _isSorted;

    public int Count => values.Length;

    /// <summary>Kish's effective sample size.</summary>
    public double EffectiveCount => Math.Pow(weights.Sum(), 2) / weights.Sum(weight => weight * weight);

    public Moments Moments => Moments.Of(values, weights);

    public (double Least, double Greatest) Range => (values.Min(), values.Max());

    public static Values Of(CfData table, string column, string? weight, int[]? rows = null)
    {
        rows ??= Rows.All(table.RowCount);
        return new(
            Rows.Take(table.Column(column).Values, rows),
            weight is null ? [.. Enumerable.Repeat(1.0, rows.Length)] : Rows.Take(table.Column(weight).Numbers("-Weight"), rows)
        );
    }

    public double Quantile(double p)
    {
        if (!_isSorted)
        {
            Array.Sort(values, weights);
            _isSorted = true;
        }
        return Quantiles.OfSorted(values, weights, p);
    }

    public Values Map(Func<double, double> function) => new(Array.ConvertAll(values, value => function(value)), [.. weights]);

    /// <summary>The share of the weight in each bin; values in none count toward the total only.</summary>
    [MethodImpl(Simd.Hot)]
    public double[] Shares(int bins, Func<double, double> binOf)
    {
        double[] shares = new double[bins];
        double total = weights.Sum();
        for (int i = 0; i < values.Length; i++)
        {
            if (binOf(values[i]) is >= 0 and var bin && bin < bins)
            {
                shares[(int)bin] += weights[i] / total;
            }
        }
        return shares;
    }
}
