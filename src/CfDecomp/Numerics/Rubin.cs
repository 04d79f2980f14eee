namespace CfDecomp;

/// <summary>Rubin's (1987) rules for one estimate from several imputed data sets.</summary>
/// <param name="Freedom">Barnard and Rubin's (1999) degrees of freedom.</param>
/// <param name="MissingInformation">The fraction of the information about it that the missing values held.</param>
internal sealed record Rubin(double StandardError, double Freedom, double MissingInformation)
{
    /// <param name="within">The mean variance within a data set.</param>
    /// <param name="completeFreedom">The degrees of freedom that complete data would have; may be infinite.</param>
    public static Rubin Pool(double[] estimates, double within, double completeFreedom)
    {
        int count = estimates.Length;
        double between = (1 + (1.0 / count)) * Moments.Of(estimates).Variance;
        double total = within + between;
        // Estimates that no imputed value enters still differ by rounding.
        double share = between > 1e-20 * total ? between / total : 0;
        double observed = double.IsFinite(completeFreedom)
            ? (completeFreedom + 1) / (completeFreedom + 3) * completeFreedom * (1 - share)
            : double.PositiveInfinity;
        double freedom = Math.Max(1, 1 / ((share * share / (count - 1)) + (1 / observed)));
        return new(Math.Sqrt(total), freedom, share + ((1 - share) * 2 / (freedom + 3)));
    }
}
