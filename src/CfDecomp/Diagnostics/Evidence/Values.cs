namespace CfDecomp;

/// <summary>
/// One variable's known values in one group, with their weights and the rows of the data that they stem from.
/// </summary>
/// <param name="people">How many observations each value stands for; null when that is one.</param>
internal sealed class Values(double[] values, double[] weights, int[] rows, double[]? people = null)
{
    private (double[] Values, double[] Weights)? _sorted;

    public int Count => values.Length;

    public int[] SourceRows => rows;

    public double Observations => people?.Sum() ?? Count;

    /// <summary>Kish's effective sample size.</summary>
    public double EffectiveCount => Between(double.NegativeInfinity, double.PositiveInfinity).EffectiveCount;

    public Moments Moments
    {
        get
        {
            // The divisor n - 1 counts rows, which for counted ones is far too few.
            var moments = Moments.Of(values, weights);
            return people is null
                ? moments
                : moments with
                {
                    Variance = Count > 1 ? moments.Variance * (Count - 1) / Count : 0,
                };
        }
    }

    public (double Least, double Greatest) Range => (values.Min(), values.Max());

    public static Values Of(CfData table, string column, string? weight, int[]? rows = null)
    {
        rows ??= Rows.All(table.RowCount);
        return new(
            Rows.Take(table.Column(column).Values, rows),
            weight is null
                ? [.. Enumerable.Repeat(1.0, rows.Length)]
                : Rows.Take(table.Column(weight).Numbers("-Weight"), rows),
            rows
        );
    }

    /// <summary>Without blanks.</summary>
    /// <param name="values">One for each of the rows.</param>
    /// <param name="weights">One for each of the rows; by default the model's.</param>
    public static Values Of(CfModel model, double[] values, int[] rows, double[]? weights = null)
    {
        var sampling = model.Frame.Sampling;
        weights ??= Rows.Take(sampling.CompositionWeights, rows);
        if (values.AsSpan().Contains(double.NaN))
        {
            int[] known = Rows.Where(values.Length, at => !double.IsNaN(values[at]));
            return Of(
                model,
                Rows.Take(values, known),
                Array.ConvertAll(known, at => rows[at]),
                Rows.Take(weights, known)
            );
        }
        return new(values, weights, rows, sampling.Observations is { } people ? Rows.Take(people, rows) : null);
    }

    /// <summary>
    /// How many independent observations would give as precise a mean; never more than Kish's number.
    /// </summary>
    public double Information(UnitTotals units)
    {
        var moments = Moments;
        double total = weights.Sum();
        double[] terms = new double[Count];
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = weights[i] * (values[i] - moments.Mean) / total;
        }
        double variance = units.Of(terms).Variance;
        return variance > 0 ? Math.Min(EffectiveCount, moments.Variance / variance) : EffectiveCount;
    }

    public double Quantile(double p)
    {
        if (people is not null)
        {
            double scale = Observations / weights.Sum();
            return Quantiles.Of(values, Array.ConvertAll(weights, weight => weight * scale), [p])[0];
        }
        if (_sorted is null)
        {
            _sorted = ([.. values], [.. weights]);
            RadixSort.Sort(_sorted.Value.Values, _sorted.Value.Weights);
        }
        return Quantiles.OfSorted(_sorted.Value.Values, _sorted.Value.Weights, p);
    }

    public Values Map(Func<double, double> function) =>
        new(Array.ConvertAll(values, value => function(value)), weights, rows, people);

    /// <summary>The values from one limit to another, both included.</summary>
    [MethodImpl(Simd.Hot)]
    public Window Between(double low, double high)
    {
        double total = 0,
            inside = 0,
            squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double weight = (values[i] >= low & values[i] <= high ? 1 : 0) * weights[i];
            total += weights[i];
            inside += weight;
            squares += weight * weight / (people?[i] ?? 1);
        }
        return inside > 0 ? new(inside / total, inside * inside / squares) : default;
    }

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

    /// <summary>A part of the values: its share of the weight, and Kish's effective number in it.</summary>
    internal readonly record struct Window(double Share, double EffectiveCount);
}
