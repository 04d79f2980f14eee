using MathNet.Numerics.Distributions;

namespace CfDecomp;

/// <summary>What the replicates say about one estimate.</summary>
internal sealed record Uncertainty(double Mean, double StandardError, double Lower, double Upper)
{
    /// <summary>Null without an estimate, or with fewer than two replicates that have a value.</summary>
    public static Uncertainty? Of(double? estimate, IEnumerable<double?> replicates, double confidence, CfInterval interval)
    {
        double[] values = [.. replicates.Where(value => value is not null).Select(value => value!.Value)];
        if (estimate is not { } centre || values.Length < 2)
        {
            return null;
        }
        Array.Sort(values);
        var moments = Moments.Of(values);
        double tail = (1 - confidence) / 2,
            error = moments.StandardDeviation,
            reach = interval == CfInterval.Normal ? -Normal.InvCDF(0, 1, tail) * error : 0;
        return !double.IsFinite(error) ? null
            : interval == CfInterval.Normal ? new(moments.Mean, error, centre - reach, centre + reach)
            : new(moments.Mean, error, Quantiles.OfSorted(values, tail), Quantiles.OfSorted(values, 1 - tail));
    }
}
