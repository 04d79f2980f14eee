namespace CfDecomp;

/// <summary>The sentences that the console and the report share.</summary>
internal static class Wording
{
    public static string Heading(CfResult result) =>
        result.Data.Settings.IsDecomposition
            ? $"{result} (reference: {result.Data.Model.Reference})"
            : $"{result}{(result.Data.Model.Group is { } group ? $" by {group}" : "")}";

    public static string Size(DataInfo data, ModelInfo model) =>
        Text.Count(data.Rows, data.IsSimulated ? "simulated row" : "row")
        + (
            data.People is not { } people ? ""
            : model.Time is null ? $" of {Text.Count(people, "person", "people")}"
            : $", following {Text.Count(people, "person", "people")} from the first wave"
        )
        + (model.Weight is null ? "" : $", weighted by {model.Weight}");

    /// <summary>What was changed, for whom, and on how many rows.</summary>
    public static string Change(ResultData data, ScenarioInfo scenario) =>
        (data.Settings.Scenarios.Length > 1 ? $"Scenario '{scenario.Name}': " : "Scenario: ")
        + scenario.Description
        + (data.Settings.IsDecomposition ? "" : $", against {data.Settings.Baseline.Description}")
        + $", on {Size(data.Data, data.Model)}";

    public static string Intervals(CfResult result)
    {
        string seed = $"seed {Text.Exact(result.Seed)}";
        return result.Shard is { } shard
                ? $"Shard {shard} of {result.ShardCount}, with {Text.Count(result.Data.Replicates.Length)} of "
                    + $"{Text.Count(result.Bootstrap, "replicate")}; {seed}. Merge-CfResult gives the intervals."
            : result.Bootstrap == 0 ? $"No bootstrap, so no intervals; {seed}."
            : $"{Text.Short(100 * result.Confidence)}% {result.Interval.ToString().ToLowerInvariant()} intervals from "
                + $"{Text.Count(result.Bootstrap, "bootstrap replicate")}"
                + (result.FailedReplicates > 0 ? $", of which {Text.Count(result.FailedReplicates)} failed" : "")
                + $"; {seed}.";
    }

    public static string Distribution(VariableInfo variable, string? time) =>
        (
            variable.Family is null
                ? "No model: observed values, drawn from donors when equalized"
                : $"{variable.Family}, {variable.Link!.ToLowerInvariant()} link"
        )
        + (variable.Event is null ? "" : $", event: {variable.Event}")
        + (
            variable.PerPerson
                ? $"; once for each of {Text.Count(variable.Rows, "person", "people")}"
                : $"; {Text.Count(variable.Rows, "row")}"
                    + (
                        variable.People is { } people && (time is not null || people < variable.Rows)
                            ? $" of {Text.Count(people, "person", "people")}"
                            : ""
                    )
        );
}
