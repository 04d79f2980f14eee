namespace CfDecomp;

/// <summary>The commands that give a result again from the same data.</summary>
internal static class Recipe
{
    public static string Of(ResultData data)
    {
        var (model, settings) = (data.Model, data.Settings);
        var modelled = Array.FindAll(model.Variables, variable => variable.Family is not null);
        CommandText Formulas(Role role) =>
            new CommandText().Texts(
                role.ToString(),
                [.. model.Variables.Where(variable => variable.Role == role.ToString()).Select(variable => variable.Formula)]
            );
        string Command(params object[] lines) => string.Join(" `\n    ", lines.Select(line => line.ToString()).Where(line => line != ""));
        return Command(
                new CommandText("$model = $data | New-CfModel")
                    .Texts("Group", model.Group)
                    .Texts("Reference", model.Reference)
                    .Word(model.Options),
                Formulas(Role.Covariate),
                Formulas(Role.Mediator),
                Formulas(Role.Outcome),
                new CommandText().Table("Family", modelled.Select(variable => (variable.Name, variable.Family))),
                new CommandText().Table("Link", modelled.Select(variable => (variable.Name, variable.Link)))
            )
            + "\n"
            + Command(
                new CommandText($"$model | Invoke-Cf{settings.Analysis} -Seed {settings.Seed.ToString(CultureInfo.InvariantCulture)}")
                    .Number("Bootstrap", settings.Bootstrap)
                    .Number("MonteCarlo", settings.MonteCarlo)
                    .Number("Confidence", settings.Confidence)
                    .Word($"-Interval {settings.Interval}")
                    .Switch("ByMediator", settings.ByMediator)
                    .Number("Shard", settings.Shard)
                    .Number("ShardCount", settings.ShardCount),
                new CommandText().Code("Summary", settings.Summaries.Select(summary => $"({summary.Definition})")),
                new CommandText().Code(
                    "Contrast",
                    settings.Contrasts.Select(contrast => contrast.ScriptBlock is null ? contrast.Name : $"{{{contrast.ScriptBlock}}}")
                ),
                new CommandText().Code("Scenario", settings.Scenarios.Select(scenario => $"({scenario.Definition})")),
                settings.Baseline.Definition is null ? "" : $"-Baseline ({settings.Baseline.Definition})"
            );
    }
}
