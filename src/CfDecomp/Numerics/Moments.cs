namespace CfDecomp;

/// <summary>
/// A weighted mean and variance: sum(w (x - mean)^2) / sum(w) * n / (n - 1), which is R's when weights are equal.
/// </summary>
internal readonly record struct Moments(double Mean, double Variance)
{
    public double StandardDeviation => Math.Sqrt(Variance);

    /// <param name="weights">Empty for equal weights.</param>
    [MethodImpl(Simd.Hot)]
    public static Moments Of(ReadOnlySpan<double> values, ReadOnlySpan<double> weights = default)
    {
        // Sums are taken from the first value, so that a constant has a variance of exactly zero.
        double origin = values.IsEmpty ? 0 : values[0];
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double weight = weights.IsEmpty ? 1 : weights[i];
            total += weight;
            sum += weight * (values[i] - origin);
        }
        double mean = origin + (sum / total);
        for (int i = 0; i < values.Length; i++)
        {
            squares += (weights.IsEmpty ? 1 : weights[i]) * (values[i] - mean) * (values[i] - mean);
        }
        return new(mean, squares / total * values.Length / (values.Length - 1));
    }
}
