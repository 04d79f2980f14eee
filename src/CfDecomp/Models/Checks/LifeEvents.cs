namespace CfDecomp;

/// <summary>Checks that events which end follow-up do, and that absorbing states are never left.</summary>
internal static class LifeEvents
{
    /// <summary>The stored values for "no" and "yes".</summary>
    public static double[] TwoValues(CfColumn column) =>
        CfColumn.DistinctValues(column.Values, 2) is [_, _] values
            ? values
            : throw new CfException(
                "UnsupportedModel",
                $"{Text.Quote(column.Name)} is an event or an absorbing state, and so must have two values. Code it as "
                    + "0 or 1."
            );

    /// <summary>The data with a blank made "no" where the other event happened, since both cannot.</summary>
    public static CfData Reconciled(CfData data, string outcome, string competing)
    {
        bool[] Happened(string name)
        {
            double yes = TwoValues(data.Column(name))[1];
            return Array.ConvertAll(data.Column(name).Values, value => value == yes);
        }
        var (own, other) = (Happened(outcome), Happened(competing));
        if (Rows.Where(data.RowCount, row => own[row] && other[row]) is [_, ..] both)
        {
            throw new CfException(
                "BothEvents",
                $"Both {Text.Quote(outcome)} and the competing {Text.Quote(competing)} happen in {Text.Rows(both)}. "
                    + "Keep the one that came first."
            );
        }
        CfColumn Filled(string name, bool[] ended)
        {
            var (column, no) = (data.Column(name), TwoValues(data.Column(name))[0]);
            return column.With([.. column.Values.Select((value, row) => ended[row] ? no : value)]);
        }
        return data.With(Filled(outcome, other)).With(Filled(competing, own));
    }

    public static void Check(CfModel model, CfData original)
    {
        foreach (var variable in model.Variables.Where(own => own.IsAbsorbing || model.Endings.Contains(own)))
        {
            if (!variable.Family.IsBinary)
            {
                throw new CfException(
                    "UnsupportedModel",
                    $"With {(variable.IsAbsorbing ? "-Absorbing the state" : "-Survival the event")} must be Binomial, "
                        + $"but {Text.Quote(variable.Name)} is {variable.Family.Name}. Code it as 0 or 1."
                );
            }
            double[] values = original.Column(variable.Name).Values;
            if (model.Endings.Contains(variable))
            {
                RequireNoneAfter(
                    model,
                    original,
                    variable,
                    _ => true,
                    "RowAfterEvent",
                    "With -Survival the event ends follow-up; remove the later rows."
                );
                continue;
            }
            RequireNoneAfter(
                model,
                original,
                variable,
                row => values[row] == variable.Coding!.Values[0],
                "AbsorbingStateLeft",
                $"An absorbing state is never left, but there it is {variable.Coding!.Labels[0]} again. Carry it "
                    + "forward, or leave it out of -Absorbing."
            );
        }
    }

    private static void RequireNoneAfter(
        CfModel model,
        CfData data,
        Variable variable,
        Func<int, bool> isWrong,
        string errorId,
        string remedy
    )
    {
        var id = data.Column(model.Spec.Id!);
        double[] values = data.Column(variable.Name).Values;
        double[] times = data.Column(model.Spec.Time!).Numbers("-Time");
        int[] placed = Rows.Where(data.RowCount, row => !double.IsNaN(id.Values[row] + times[row]));
        var firsts = placed
            .Where(row => values[row] == variable.Coding!.Values[1])
            .GroupBy(row => id.Values[row])
            .ToDictionary(rows => rows.Key, rows => rows.Min(row => times[row]));
        if (
            Rows.Where(placed, row =>
                times[row] > firsts.GetValueOrDefault(id.Values[row], double.PositiveInfinity) && isWrong(row)
            )
            is [var first, ..] wrong
        )
        {
            throw new CfException(
                errorId,
                $"The person with {id.Name} = {id.Label(id.Values[first])} has row {first + 1} after {variable.Name} = "
                    + $"{variable.Coding!.Labels[1]} at "
                    + $"{model.Spec.Time} = "
                    + $"{Text.Exact(firsts[id.Values[first]])}{(wrong.Length > 1 ? $"; in all it is so in {Text.Rows(wrong)}" : "")}. {remedy}"
            );
        }
    }
}
