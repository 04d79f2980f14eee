namespace CfDecomp;

/// <summary>Points out what can be fitted but is probably not what was meant.</summary>
internal static class ModelWarnings
{
    public static void Give(CfModel model, Feedback feedback)
    {
        var (spec, frame) = (model.Spec, model.Frame);
        if (frame.Waves is null && model.Variables.Any(variable => variable.IsPerPerson))
        {
            frame.RequireFixed(spec.Group, "Give that column to -Cluster if it does not identify people.");
        }
        if (
            (spec.SampleResidual || spec.ResidualSpread != CfResidualSpread.Group)
            && !model.Variables.Any(variable => variable.IsGaussian)
        )
        {
            feedback.Warn("-SampleResidual and -ResidualSpread apply to Gaussian models, and there is none.");
        }
        var reaching = CausesOfOutcome(model);
        foreach (var mediator in model.MediatorVariables)
        {
            if (
                spec.Group is { } group
                && !mediator.IsBare
                && !spec.PerGroup
                && !mediator.Formula.Predictors.Contains(group)
            )
            {
                feedback.Warn(
                    $"The formula for {Text.Quote(mediator.Name)} lacks the group {Text.Quote(group)}, "
                        + "so the model gives all groups the same mean and there is no difference in it to equalize. "
                        + "Add the group, or use -PerGroup."
                );
            }
            if (!reaching.Contains(mediator.Name))
            {
                feedback.Warn(
                    $"The mediator {Text.Quote(mediator.Name)} has no path to the outcome, so its contribution is zero "
                        + $"by construction. Add it to the formula for {Text.Quote(model.Outcome)}."
                );
            }
        }
        if (
            (spec.Id ?? spec.Cluster ?? spec.PersonYears) is null
            && spec.ReplicateWeights is []
            && spec.Group is not null
            && Array.Find(frame.Data.ColumnNames, name => name.Equals("id", StringComparison.OrdinalIgnoreCase))
                is { } id
            && new People(frame.Data.Column(id), null) is var people
            && people.Count < model.RowCount
            && people.FindChange(frame.Groups.Codes) < 0
        )
        {
            feedback.Warn(
                $"Each row is taken for a different person, although the column {Text.Quote(id)} repeats. "
                    + "If it identifies people, give it to -Id; without that the intervals may be too narrow."
            );
        }
        WarnOfOffsets(model, feedback);
        WarnOfOrders(model, feedback);
        RowOrder.Warn(model, feedback);
        SamplingWarnings.Give(frame.Data, frame.Sampling, feedback);
        CellModel.WarnIfAggregated(model, feedback);
        WarnOfSpellings(model, feedback);
    }

    private static HashSet<string> CausesOfOutcome(CfModel model)
    {
        var causes = new HashSet<string>();
        var waiting = new Stack<string>([model.Outcome]);
        while (waiting.TryPop(out string? column))
        {
            if (causes.Add(column) && model.Find(column) is { } variable)
            {
                variable.Formula.Predictors.ToList().ForEach(waiting.Push);
            }
        }
        return causes;
    }

    // A 0/1 response is logistic by default, but an offset is nearly always the time at risk of a rate.
    private static void WarnOfOffsets(CfModel model, Feedback feedback)
    {
        string[] chosen = [.. model.Spec.Families.Keys, .. model.Spec.Links.Keys];
        foreach (var variable in model.Variables.Where(variable => !variable.IsBare && !model.Spec.IsDoubled))
        {
            if (
                variable.Family.IsBinary
                && variable.Design.Offsets is [var offset, ..]
                && Names.Find(chosen, variable.Name) < 0
            )
            {
                feedback.Warn(
                    $"The model for {Text.Quote(variable.Name)} is logistic, so {offset.Name} multiplies its odds and "
                        + "not a rate. For time at risk give it the Poisson -Family; to keep it, name the Binomial."
                );
            }
        }
    }

    // Orders of levels that the model relies on, and that nobody may have chosen.
    private static void WarnOfOrders(CfModel model, Feedback feedback)
    {
        foreach (var variable in model.Variables.Where(variable => !variable.IsBare))
        {
            if (
                variable is { Family.IsOrdered: true, Column: { IsOrdered: false, LevelNames: { } levels } }
                && CfColumn.LevelValues(levels) is null
            )
            {
                feedback.Warn(
                    $"The Ordinal model takes the levels of {Text.Quote(variable.Name)} in alphabetical order: "
                        + $"{string.Join(" < ", variable.Coding!.Labels)}. Set the order with Add-CfColumn -Force and "
                        + $"factor({variable.Name}, levels = c(\"first\", \"second\", ...))."
                );
            }
        }
    }

    private static void WarnOfSpellings(CfModel model, Feedback feedback)
    {
        var (spec, frame) = (model.Spec, model.Frame);
        foreach (
            string clash in model
                .Variables.SelectMany(variable => variable.Formula.Predictors.Prepend(variable.Name))
                .Select(name => frame.Data.Column(name).Lookalikes())
                .OfType<string>()
        )
        {
            feedback.Warn(clash);
        }
        foreach (
            var name in model
                .Variables.SelectMany(variable => variable.Formula.Terms?.Used ?? [])
                .OfType<NameSyntax>()
                .Where(name => name.Name != spec.Group)
        )
        {
            if (
                frame.Data.Find(name.Name)?.LevelNames is { } levels
                && levels.Any(NumberText.IsCode)
                && CfColumn.LevelValues(levels) is not null
            )
            {
                feedback.Warn(
                    $"{Text.Quote(name.Name)} holds codes such as "
                        + $"{Text.Quote(levels.First(NumberText.IsCode))} and enters as a factor. "
                        + $"Write factor({name}) to confirm that, or as.numeric({name}) for a number."
                );
            }
        }
    }
}
