namespace CfDecomp;

/// <summary>Picks a column's family, and checks that its values are possible in it.</summary>
internal static class FamilyChoice
{
    /// <param name="typed">
    /// Null for the default: Binomial for two values, Multinomial for other text, else Gaussian.
    /// </param>
    public static (Family Family, Coding? Coding) For(CfColumn column, string? typed, string? link)
    {
        if (column.Kind == CfColumnKind.Date)
        {
            throw new CfException(
                "ResponseOutOfRange",
                $"{Text.Quote(column.Name)} holds dates, which cannot be a response. Make a number of it with "
                    + "Add-CfColumn."
            );
        }
        string name =
            typed is not null ? Families.Resolve(typed)
            : CfColumn.DistinctValues(column.Values, 2) is not null ? "Binomial"
            : column.Kind == CfColumnKind.Categorical ? "Multinomial"
            : "Gaussian";
        if (name is "Binomial" or "Multinomial" or "Ordinal")
        {
            var coding = LevelsOf(column, name, name == "Binomial" ? 2 : Limits.ResponseLevels);
            return (Families.Create(name, link, coding.Labels), coding);
        }
        var family = Families.Create(name, link, []);
        bool isText = column.Kind == CfColumnKind.Categorical;
        int bad = Array.FindIndex(column.Values, value => !double.IsNaN(value) && (isText || !family.Supports(value)));
        if (bad >= 0)
        {
            throw new CfException(
                "ResponseOutOfRange",
                $"The {name} family needs {family.Support}, but {Text.Quote(column.Name)} has the "
                    + $"{(isText ? "level" : "value")} {Text.Quote(column.Label(column.Values[bad]))}. "
                    + $"{Remedy(family, isText ? double.NaN : column.Values[bad])}"
            );
        }
        return (family, null);
    }

    /// <summary>The family of a response that is written as cbind(successes, failures).</summary>
    public static Family ForTrials(CfColumn column, string? typed, string? link) =>
        typed is null || Families.Resolve(typed) == "Binomial"
            ? new TrialsFamily(Families.Create("Binomial", link, []).Link)
            : throw new CfException(
                "UnsupportedModel",
                $"cbind() makes {Text.Quote(column.Name)} Binomial, so it cannot be {typed}. Leave its -Family out."
            );

    private static string Remedy(Family family, double value) =>
        (family, value) switch
        {
            (BetaFamily, 0 or 1) =>
                "Exact 0 and 1 have no beta density. If they come from rounding, move them inside with "
                    + "Add-CfColumn; if they are real, choose another -Family, or give a mediator without a formula.",
            (BetaFamily, > 1) => "Divide percentages by 100 with Add-CfColumn, or choose another -Family.",
            (GammaFamily or LogNormalFamily, 0) =>
                "Correct the data, or choose another -Family, such as TwoPartGamma or TwoPartLogNormal.",
            _ => "Correct the data, or choose another -Family.",
        };

    private static Coding LevelsOf(CfColumn column, string family, int most) =>
        CfColumn.DistinctValues(column.Values, most) is { } values
            ? new(values, Array.ConvertAll(values, column.Label))
            : throw new CfException(
                "ResponseOutOfRange",
                $"The {family} family takes at most {most} values, but {Text.Quote(column.Name)} has more "
                    + $"({Text.List(column.Values.Distinct().Take(5).Select(column.Label))}, ...). "
                    + "Recode it with Add-CfColumn, or choose another -Family."
            );
}
