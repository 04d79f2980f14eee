namespace CfDecomp;

/// <summary>Checks what a time-varying model assumes of its panel, and says which rows each step uses.</summary>
internal static class PanelChecks
{
    /// <param name="original">
    /// The data before incomplete rows were left out, in which a mistake is still a mistake.
    /// </param>
    public static void Run(CfModel model, CfData original, Feedback feedback)
    {
        var (spec, frame) = (model.Spec, model.Frame);
        var people = frame.People!;
        LifeEvents.Check(model, original);
        if (spec.Survival)
        {
            int[] seen = frame.OutcomeWaves;
            if (
                Enumerable.Range(1, seen[^1]).Except(seen).Select(wave => Text.Exact(frame.Waves!.Times[wave])).ToList()
                is [_, ..] blank
            )
            {
                feedback.Warn(
                    $"{Text.Quote(model.Outcome)} is blank for everyone at {spec.Time} {Text.List(blank)}, "
                        + "so nobody has the event there. "
                        + "Unless the next wave records those events, the cumulative risk is too low."
                );
            }
        }
        else if (model.OutcomeVariable.Family.IsBinary && LooksTerminal(model))
        {
            feedback.Warn(
                $"Nobody has a row at the wave after {model.Outcome} = {model.OutcomeVariable.Coding!.Labels[1]}. "
                    + "If that event ends follow-up, add -Survival; without it people are simulated on after it."
            );
        }
        if (
            Array.Find(spec.Advance, name =>
                frame.Data.Column(name).Kind != CfColumnKind.Numeric || name == spec.Time
            ) is
            { } odd
        )
        {
            throw new CfException(
                "NotNumeric",
                $"-Advance takes numeric columns other than the time itself, and {Text.Quote(odd)} is not one. Leave "
                    + "it out."
            );
        }
        if (people.Count - frame.StartRows.Length is > 0 and var late)
        {
            feedback.Warn(
                $"{Text.Count(late, "late entrant")} without {FirstRow(frame, spec)} can inform the fits, but stay out "
                    + "of the simulation."
            );
        }
        WarnIfFrozen(model, model.Variables.SelectMany(variable => variable.Formula.Predictors), feedback);
        foreach (string column in spec.Advance)
        {
            WarnIfOutOfStep(model, column, feedback);
        }
        foreach (var variable in model.Variables.Where(variable => !variable.IsBare))
        {
            feedback.Verbose(
                $"The model for {Text.Quote(variable.Name)} uses "
                    + $"{Text.Count(variable.Glms[0].FittedRows.Length, "row")} of "
                    + $"{Text.Count(people.CountIn(variable.Glms[0].FittedRows), "person", "people")}."
            );
        }
        feedback.Verbose(
            $"The simulation follows {Text.Count(frame.StartRows.Length, "person", "people")} over "
                + $"{Text.Count(frame.WaveCount, "wave")}."
        );
    }

    /// <summary>
    /// The frame of the data from the first wave at which anybody has what the simulation starts from.
    /// </summary>
    public static ModelFrame WithStarters(
        CfData data,
        ModelSpec spec,
        Func<CfData, ModelFrame> frameOf,
        Feedback feedback
    )
    {
        var frame = frameOf(data);
        while (frame is { StartRows: [], Waves.Times: [var first, var second, ..] })
        {
            feedback.Warn(
                $"Nobody has {FirstRow(frame, spec)}, so that wave is left out and the panel starts at "
                    + $"{Text.Exact(second)}."
            );
            double[] times = data.Column(spec.Time!).Numbers("-Time");
            data = data.Keep(Rows.Where(data.RowCount, row => times[row] != first));
            frame = frameOf(data);
        }
        if (Array.FindIndex(frame.StartsByGroup, rows => rows.Length == 0) is >= 0 and var absent)
        {
            throw new CfException(
                "NoRows",
                $"Nobody{frame.Groups.In(absent)} has {FirstRow(frame, spec)}, so the group cannot be simulated. "
                    + "Start later, with Select-CfData."
            );
        }
        return frame;
    }

    /// <summary>Warns about columns that change in a panel but would stand still in its simulation.</summary>
    public static void WarnIfFrozen(CfModel model, IEnumerable<string> columns, Feedback feedback)
    {
        bool IsFrozen(string column) =>
            model.Find(column) is null or { IsBare: true }
            && column != model.Spec.Time
            && !model.Spec.Advance.Contains(column)
            && model.Frame.People!.FindChange(model.Data.Column(column).Values) >= 0;
        foreach (
            string column in model.Frame.Waves is null
                ? []
                : columns.Select(name => model.Data.Column(name).Name).Distinct().Where(IsFrozen)
        )
        {
            feedback.Warn(
                $"{Text.Quote(column)} changes within people but has no model, so the simulation keeps its first-wave "
                    + "value. Give it a -Covariate formula, or name it in -Advance if it moves with time; as exposure, "
                    + "use the constant time between waves."
            );
        }
    }

    private static string FirstRow(ModelFrame frame, ModelSpec spec)
    {
        string[] gaps = [.. frame.Needs!.StartColumns.Where(column => frame.Data.Column(column).MissingCount > 0)];
        return $"a row at the first wave ({spec.Time} = {Text.Exact(frame.Waves!.Times[0])})"
            + (gaps.Length == 0 ? "" : $" with a value in {Text.Quoted(gaps)}");
    }

    // Age in years beside a time counted in waves would advance by one a wave, however far apart the waves are.
    private static void WarnIfOutOfStep(CfModel model, string column, Feedback feedback)
    {
        var (frame, values) = (model.Frame, model.Data.Column(column).Values);
        int[] known = Rows.Where(frame.AllRows, row =>
            !double.IsNaN(values[row] + values[frame.People!.FirstRowOf(row)])
        );
        double Moved(Func<int, double> value) => known.Sum(row => value(row) - value(frame.People!.FirstRowOf(row)));
        double pace = Moved(row => values[row]) / Moved(row => frame.Waves!.Times[(int)frame.Waves.Of[row]]);
        if (Math.Abs(pace - 1) > 0.1)
        {
            feedback.Warn(
                $"In the data {Text.Quote(column)} moves by {Text.Short(pace)} for each unit of "
                    + $"{Text.Quote(model.Spec.Time!)}, but -Advance moves it by 1. "
                    + "Give -Time a column in the same units."
            );
        }
    }

    private static bool LooksTerminal(CfModel model)
    {
        var (frame, events) = (model.Frame, model.OutcomeVariable.Coded.Over(model.Data));
        return frame.AllRows.Any(row => events[row] == 1 && frame.Waves!.Of[row] < frame.WaveCount - 1)
            && !frame
                .Waves!.Previous.Where((_, row) => !double.IsNaN(events[row]))
                .Any(row => row >= 0 && events[row] == 1);
    }

}
