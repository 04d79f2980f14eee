namespace CfDecomp;

/// <summary>Names variables that the observed data leave no room to vary.</summary>
internal static class PerfectPrediction
{
    // An empty cell is told from chance when independence would have put this many rows in it.
    private const double Expected = 8;

    public static string Warning(ChainVariable target, IEnumerable<string> predictors, ImputationGroup group) =>
        $"Perfect prediction: {Text.Quote(target.Column.Name)}{group.Place} is determined, wholly or for some rows, by "
        + $"{Text.Quoted(predictors.Distinct())}, and its imputed values will mostly follow. If one is made from the "
        + "other, drop it and make it after imputing; otherwise combine rare levels or use -Exclude.";

    public static IEnumerable<string> Check(ImputationGroup group)
    {
        foreach (var target in group.Targets.Where(target => target.Missing.Length > 0))
        {
            string name = Text.Quote(target.Column.Name);
            if (target.IsConstant)
            {
                yield return $"Perfect prediction: {name}{group.Place} is always "
                    + $"{Text.Quote(target.Column.Label(target.Values[target.Donors[0]]))}, so that is what is "
                    + "imputed.";
                continue;
            }
            var others = Array.FindAll(group.Variables, other => other != target);
            int terms = 1 + others.Sum(other => other.Width);
            if (target.Donors.Length <= terms)
            {
                throw new CfException(
                    "TooFewObserved",
                    $"{name} has {Text.Count(target.Donors.Length, "observed value")}{group.Place}, too few for a "
                        + $"model of {Text.Count(terms, "term")}. Give it, or some predictors, to -Exclude."
                );
            }
            if (terms == 1)
            {
                yield return $"No column predicts {name}{group.Place}, so its imputed values are unrelated to all others.";
            }
            if (Array.FindAll(others, other => HasEmptyCell(target, other, group.TableRows)) is [_, ..] found)
            {
                yield return Warning(target, found.Select(other => other.Column.Name), group);
            }
        }
    }

    private static bool HasEmptyCell(ChainVariable target, ChainVariable other, int[] rows)
    {
        if (target.Levels is null || other.Levels is null)
        {
            return false;
        }
        var (first, second) = (target.Column.Values, other.Column.Values);
        int[] both = Rows.Where(rows, row => !double.IsNaN(first[row] + second[row]));
        var cells = both.Select(row => (first[row], second[row])).ToHashSet();
        var across = both.CountBy(row => second[row]).ToArray();
        return both.CountBy(row => first[row])
            .Any(a =>
                across.Any(b => (double)a.Value * b.Value >= Expected * both.Length && !cells.Contains((a.Key, b.Key)))
            );
    }
}
