namespace CfDecomp;

/// <summary>
/// Which effect a scenario has beside a competing event (Young and others 2020, doi:10.1002/sim.8471).
/// </summary>
internal static class CompetingEffects
{
    private const string Direct = "controlled direct effect";
    private const string Total = "total effect";

    /// <summary>The effect in a few words, from a stored description that ends in <see cref="Of"/>.</summary>
    public static string KindIn(string description) =>
        Array.Find([Direct, Total], kind => description.Contains($" (a {kind}: ", StringComparison.Ordinal))
        ?? "competing event changed";

    /// <summary>Words that follow the scenario's description; none without a competing event.</summary>
    public static string Of(CfModel model, Intervention baseline, Intervention scenario) =>
        model.Competing?.Name is not { } name
            ? ""
            : (Removes(model, baseline), Removes(model, scenario)) switch
            {
                (true, true) => $" (a {Direct}: {name} is removed on both sides)",
                _ when !baseline.Columns.Concat(scenario.Columns).Contains(name) =>
                    $" (a {Total}: {name} competes on both sides)",
                _ => $" (includes the effect of changing the competing {name})",
            };

    public static void Warn(CfModel model, Worlds worlds, Measure[] measures, Feedback feedback)
    {
        if (model.Competing?.Name is not { } name)
        {
            return;
        }
        foreach (
            var world in worlds.Asked.Where(own =>
                own.Columns.Length > 1 && Removes(model, own) != Removes(model, worlds.All[0])
            )
        )
        {
            feedback.Warn(
                $"Only one side of {Text.Quote(world.Name)} removes {Text.Quote(name)}, "
                    + "so it is neither a total nor a direct effect. For the direct one, give Invoke-CfGComputation a "
                    + $"-Baseline that also sets {name} to {model.Competing.Coding!.Labels[0]}."
            );
        }
        if (!model.OutcomeVariable.StartsAtFirstWave && worlds.Changed.Any(own => own.Columns.Contains(name)))
        {
            feedback.Warn(
                $"{Text.Quote(model.Outcome)} has lag() in its formula and keeps its observed values at the first "
                    + $"wave, so those who had {Text.Quote(name)} there run no risk in that wave, even with it removed."
            );
        }
        if (Array.Find(measures, measure => measure is LifeExpectancyMeasure) is { } expectancy)
        {
            feedback.Warn(
                $"{expectancy.Summary.Name} counts only {Text.Quote(model.Outcome)} as death, as if {Text.Quote(name)} "
                    + "did not occur. For the time lived before either, use New-CfSummary -TimeLived."
            );
        }
    }

    private static bool Removes(CfModel model, Intervention world) =>
        model
            .Frame.Groups.All.SelectMany(world.For)
            .All(branch =>
                branch.Rules.GetValueOrDefault(model.Competing!.Name) == new SetRule(model.Competing.Coding!.Values[0])
            );
}
