namespace CfDecomp;

/// <summary>
/// Notices person-time whose rows are not in order of time, where a result depends on which row of a person is first.
/// </summary>
internal static class RowOrder
{
    public static void Warn(CfModel model, Feedback feedback)
    {
        if (model.Frame is not { People: { } people, Waves: null })
        {
            return;
        }
        IEnumerable<CfColumn> Varying(IEnumerable<string> names) =>
            names
                .Where(name => model.Find(name) is not { IsPerPerson: true })
                .Select(model.Data.Column)
                .Where(column => people.FindChange(column.Values) >= 0);

        foreach (var variable in model.Variables.Where(variable => variable.IsPerPerson))
        {
            var read = variable.IsBare ? model.Spec.Within : variable.Formula.Predictors;
            foreach (var column in Varying(read).Where(column => !Rises(column, people.FirstRowOf)))
            {
                feedback.Warn(
                    $"The {(variable.IsBare ? "choice of donors" : "model")} for {Text.Quote(variable.Name)} uses each "
                        + $"person's uppermost row, in which {Text.Quote(column.Name)} is not "
                        + $"{(Ranks(column) is null ? "known to be" : "always")} the person's lowest. "
                        + "If the rows are out of order, sort them by time first."
                );
            }
        }
        if (
            model.Survivorship == CfSurvivorship.Simulated
            && Varying(model.OutcomeVariable.Formula.Predictors).ToList() is [_, ..] clocks
            && !clocks.Any(column => Rises(column, row => people.RowsAbove[row] is >= 0 and var above ? above : row))
        )
        {
            feedback.Warn(
                "Survival is followed down each person's rows, but none of "
                    + $"{Text.Quoted(clocks.Select(column => column.Name))} is known "
                    + "to rise down them. If the rows are out of order, sort them by time first."
            );
        }
    }

    private static bool Rises(CfColumn column, Func<int, int> earlier) =>
        Ranks(column) is { } ranks && Enumerable.Range(0, ranks.Length).All(row => ranks[row] >= ranks[earlier(row)]);

    // Bands such as '<50' and '100+' do not sort as text, so they are ranked by their numbers. Other text has no known
    // order.
    private static double[]? Ranks(CfColumn column)
    {
        if (column.LevelNames is not { } levels || column.IsOrdered)
        {
            return column.Values;
        }
        double[] ranks = Array.ConvertAll(levels, level => AgeLabels.Parse(level)?.Lower ?? double.NaN);
        return ranks.Contains(double.NaN) ? null : CfColumn.Recode(column.Values, ranks);
    }
}
