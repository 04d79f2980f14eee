namespace CfDecomp;

/// <summary>
/// Points out a variable that is Gaussian only by default, and whose draws would be impossible values.
/// </summary>
internal static class FamilyHints
{
    // With fewer values it is likelier a count or a scale.
    private const int FewValues = 20;
    private const double Heap = 0.1;

    /// <param name="typed">The family that was asked for, if any, beside the variables.</param>
    public static void Give(Variable[] variables, string?[] typed, Feedback feedback)
    {
        foreach (var variable in variables.Where(own => own.IsGaussian && typed[own.Index] is null))
        {
            if (For(variable.Column) is { } hint)
            {
                feedback.Warn($"{Text.Quote(variable.Name)} {hint} Name Gaussian in -Family to keep it.");
            }
        }
    }

    private static string? For(CfColumn column)
    {
        if (
            Array.Exists(column.Values, value => value < 0)
            || CfColumn.DistinctValues(column.Values, FewValues) is not null
        )
        {
            return null;
        }
        double zeros = (double)column.Values.Count(value => value == 0) / (column.Values.Length - column.MissingCount);
        if (zeros >= Heap)
        {
            return $"is 0 in {Text.Short(Math.Round(100 * zeros))}% of rows and never less, "
                + "but the default Gaussian family draws negative values and no zeros. "
                + "Consider TwoPartGamma or TwoPartLogNormal, or for a count NegativeBinomial.";
        }
        return Array.Exists(column.Values, value => value is 0 or >= 1)
            ? null
            : "lies between 0 and 1, but the default Gaussian family can draw values outside. If it is a share, consider Beta.";
    }
}
