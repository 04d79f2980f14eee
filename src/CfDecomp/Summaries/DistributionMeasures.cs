namespace CfDecomp;

/// <summary>A summary of the outcome's whole distribution, which needs every person drawn.</summary>
internal abstract class DistributionMeasure : Measure
{
    protected DistributionMeasure(CfSummary summary, MeasureContext context)
        : base(summary, context, Needs.Draws)
    {
        Outcome = [context.Number(summary.Kind)];
        if (context.Model.Spec.Survival)
        {
            throw new CfException(
                "UnsupportedSummary",
                $"{summary.Kind} has no meaning for a terminal event. Use Mean, which is the cumulative risk, or an "
                    + "age-based summary."
            );
        }
    }

    protected virtual string WhenUndefined => Overflow;

    public override Tally Tally(Slice slice)
    {
        var scratch = slice.Memo<Scratch>();
        int count = scratch.Keep(slice);
        return count == 0
            ? ValueTally.Nobody
            : new(Of(scratch.Values.AsSpan(0, count), scratch.Weights.AsSpan(0, count), slice));
    }

    public override Reading Combine(Tally[] tallies, Tally[] natural) => Concatenate(tallies, WhenUndefined);

    /// <summary>The values for the people who count. The spans may be reordered.</summary>
    protected abstract double[] Of(Span<double> values, Span<double> weights, Slice slice);

    protected sealed class Scratch
    {
        public double[] Values { get; private set; } = [];

        public double[] Weights { get; private set; } = [];

        public QuantileFinder[]? Finders { get; set; }

        [MethodImpl(Simd.Hot)]
        public int Keep(Slice slice)
        {
            if (Values.Length < slice.Count)
            {
                (Values, Weights) = (new double[slice.Outcome[0].Length], new double[slice.Outcome[0].Length]);
            }
            ReadOnlySpan<double> outcome = slice.Outcome[0],
                weights = slice.Weights;
            int count = 0;
            for (int i = 0; i < slice.Count; i++)
            {
                (Values[count], Weights[count]) = (outcome[i], weights[i]);
                count += weights[i] > 0 ? 1 : 0;
            }
            return count;
        }
    }
}

internal sealed class QuantileMeasure : DistributionMeasure
{
    private readonly double[] _probabilities;

    public QuantileMeasure(CfSummary summary, MeasureContext context, double[] probabilities)
        : base(summary, context)
    {
        _probabilities = probabilities;
        Labels =
            probabilities.Length == 1
                ? Labels
                :
                [
                    .. probabilities.Select(p =>
                        summary.GivenName is null
                            ? new CfSummary(summary.Kind) { Probabilities = [p], Where = summary.Where }.Name
                            : $"{summary.Name} {Text.Exact(p)}"
                    ),
                ];
    }

    public override Tally Tally(Slice slice) =>
        slice.IsPlain && slice.Count > 0
            ? new ValueTally(Find(slice.Outcome[0].AsSpan(0, slice.Count), slice))
            : base.Tally(slice);

    protected override double[] Of(Span<double> values, Span<double> weights, Slice slice)
    {
        if (!weights.ContainsAnyExcept(weights[0]))
        {
            return Find(values, slice);
        }
        RadixSort.Sort(values, weights);
        double[] quantiles = new double[_probabilities.Length];
        for (int k = 0; k < quantiles.Length; k++)
        {
            quantiles[k] = Quantiles.OfSorted(values, weights, _probabilities[k]);
        }
        return quantiles;
    }

    private double[] Find(ReadOnlySpan<double> values, Slice slice)
    {
        var finders = slice.Memo<Scratch>().Finders ??= Array.ConvertAll(_probabilities, p => new QuantileFinder(p));
        double[] quantiles = new double[finders.Length];
        for (int k = 0; k < quantiles.Length; k++)
        {
            quantiles[k] = finders[k].Find(values);
        }
        return quantiles;
    }
}

/// <summary>The variance with divisor n - 1, or a function of it.</summary>
internal sealed class SpreadMeasure(CfSummary summary, MeasureContext context, Func<double, double> ofVariance)
    : DistributionMeasure(summary, context)
{
    protected override string WhenUndefined => "it needs two or more rows.";

    [MethodImpl(Simd.Hot)]
    protected override double[] Of(Span<double> values, Span<double> weights, Slice slice) =>
        [ofVariance(Moments.Of(values, weights).Variance)];
}

/// <summary>Half the mean absolute difference between two people, over the mean.</summary>
internal sealed class GiniMeasure(CfSummary summary, MeasureContext context) : DistributionMeasure(summary, context)
{
    protected override string WhenUndefined => "it needs an outcome whose mean is above zero.";

    [MethodImpl(Simd.Hot)]
    protected override double[] Of(Span<double> values, Span<double> weights, Slice slice)
    {
        RadixSort.Sort(values, weights);
        double weight = 0,
            sum = 0,
            differences = 0;
        for (int i = 0; i < values.Length; i++)
        {
            differences += weights[i] * ((values[i] * weight) - sum);
            weight += weights[i];
            sum += weights[i] * values[i];
        }
        return [sum > 0 ? differences / (weight * sum) : double.NaN];
    }
}

/// <summary>The most common value; of several, the least.</summary>
internal sealed class ModeMeasure : DistributionMeasure
{
    public ModeMeasure(CfSummary summary, MeasureContext context)
        : base(summary, context)
    {
        if (context.Outcome.Family.IsContinuous)
        {
            throw new CfException(
                "UnsupportedSummary",
                $"Mode needs an outcome with repeated values, but {Text.Quote(context.Outcome.Name)} is drawn from the "
                    + $"continuous {context.Outcome.Family.Name} family. Use Median, or a count or Ordinal -Family."
            );
        }
    }

    [MethodImpl(Simd.Hot)]
    protected override double[] Of(Span<double> values, Span<double> weights, Slice slice)
    {
        RadixSort.Sort(values, weights);
        double mode = values[0],
            most = 0,
            run = 0;
        for (int i = 0; i < values.Length; i++)
        {
            run = weights[i] + (i > 0 && values[i] == values[i - 1] ? run : 0);
            (mode, most) = run > most * (1 + 1e-12) ? (values[i], run) : (mode, most);
        }
        return [mode];
    }
}
