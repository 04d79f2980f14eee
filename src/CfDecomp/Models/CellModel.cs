namespace CfDecomp;

/// <summary>
/// The outcome of cells of events and person-years: Poisson, with the logarithm of the person-years as its offset.
/// </summary>
internal static class CellModel
{
    /// <summary>The formula with that offset, unless it has it.</summary>
    public static Formula WithOffset(Formula outcome, CfData data, string personYears)
    {
        var compiler = new Compiler(outcome.Source, data);
        var offsets = outcome.Terms!.Offsets.ConvertAll(compiler.Number);
        double[] time = data.Use(personYears).Numbers("-PersonYears");

        // An offset may have been logged beforehand, rounded, or be in another unit.
        bool IsLogOfTime(Expression offset)
        {
            double[] gaps =
            [
                .. offset.Over(data).Zip(time, (own, years) => own - Math.Log(years)).Where(double.IsFinite),
            ];
            return gaps.Length > 0 && gaps.Max() - gaps.Min() < 0.01;
        }

        bool hasOffset = offsets.Exists(IsLogOfTime);
        if (!hasOffset && offsets.Exists(offset => offset.Columns.Contains(personYears)))
        {
            throw new CfException(
                "ConflictingParameter",
                $"The offset reads {Text.Quote(personYears)} but is not its logarithm. "
                    + "Give -PersonYears the time lived itself, and leave the offset out."
            );
        }
        return hasOffset ? outcome : new($"{outcome} + offset(log({new NameSyntax(0, personYears)}))", data);
    }

    public static string Family(string? family, string? link) =>
        Families.Create(Families.Resolve(family ?? "Poisson"), link, ["0", "1"]) is { Name: "Poisson" } poisson
        && poisson.Link == Link.Log
            ? poisson.Name
            : throw new CfException(
                "ConflictingParameter",
                "With -PersonYears the outcome is Poisson with the Log link. Leave its -Family and -Link out."
            );

    /// <summary>Leaving such a cell out would lose its events.</summary>
    public static void RequireTimeForEvents(CfData data, string outcome, string personYears)
    {
        double[] events = data.Use(outcome).Numbers("With -PersonYears the outcome");
        double[] time = data.Use(personYears).Numbers("-PersonYears");
        if (Rows.Where(data.RowCount, row => time[row] == 0 && events[row] > 0) is [_, ..] instant)
        {
            throw new CfException(
                "InvalidWeight",
                $"There are events ({Text.Quote(outcome)}) but no person-years ({Text.Quote(personYears)}) in "
                    + $"{Text.Rows(instant)}. Correct them, or merge those cells with their neighbours."
            );
        }
    }

    /// <summary>
    /// Points to -PersonYears or -Frequency when rows that are taken for people look like cells of a table.
    /// </summary>
    public static void WarnIfAggregated(CfModel model, Feedback feedback)
    {
        if (
            model.Spec is not { Id: null, Weight: null, Frequency: null, PersonYears: null }
            || model.Variables.Length == 1
        )
        {
            return;
        }
        var outcome = model.OutcomeVariable;
        var inOffset = outcome.Design.Offsets.SelectMany(offset => offset.Value.Columns).ToHashSet();
        bool countsEvents = outcome.Family.IsCount && inOffset.Count > 0;
        CfColumn[] classifying =
        [
            .. model
                .Frame.Used.Where(name =>
                    !inOffset.Contains(name) && (name != outcome.Name || outcome.Coding is not null)
                )
                .Select(model.Data.Column),
        ];
        if (
            countsEvents
            && (
                HasManyEvents(outcome.Column.Values)
                || IsBalanced(model)
                || SamplingWarnings.IsGrid(classifying, model.RowCount)
            )
        )
        {
            feedback.Warn(
                "The rows look like cells of events and person-years, but each counts as one person, however many it "
                    + "holds. "
                    + (
                        outcome.Formula.Terms!.Offsets
                            is [CallSyntax { Function: "log", Arguments: [{ Value: NameSyntax time }] }]
                            ? $"If they are cells, add -PersonYears {Text.Quote(time.Name)}."
                            : "If they are cells, give the column of time lived, not its logarithm, to -PersonYears."
                    )
            );
        }
        else if (outcome.Formula.Failures is not null && IsBalanced(model))
        {
            feedback.Warn(
                "The rows look like cells of a table, but each counts as one person, however many trials it has. "
                    + "If the trials are people, give the successes and the failures a row each, "
                    + "and their counts to -Frequency."
            );
        }
        else if (IsBalanced(model) && SamplingWarnings.IsGrid(classifying, model.RowCount))
        {
            feedback.Warn(
                "The rows look like cells of a table, but each counts as one person, however many it holds. "
                    + "If they are cells, give their counts to -Frequency, or their time lived to -PersonYears."
            );
        }
    }

    // Few people have so many of any event.
    private static bool HasManyEvents(double[] events) => events.Average() > 10;

    // A table lists every value of a mediator equally often, which a sample of people hardly ever does.
    private static bool IsBalanced(CfModel model) =>
        model.MediatorVariables.Any(mediator =>
            CfColumn.DistinctValues(mediator.Column.Values, Limits.ResponseLevels) is not null
            && model
                .Frame.AllRows.CountBy(row => (model.Frame.Groups.Codes[row], mediator.Column.Values[row]))
                .Select(cell => cell.Value)
                .Distinct()
                .Count() == 1
        );
}
