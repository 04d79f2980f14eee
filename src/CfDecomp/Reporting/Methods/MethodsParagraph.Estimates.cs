namespace CfDecomp;

// The sentences on what was estimated, and its uncertainty.
internal sealed partial class MethodsParagraph
{
    private IEnumerable<string> Scenarios()
    {
        string baseline = Settings.Baseline.Definition is null
            ? "the natural course, in which nothing is changed,"
            : $"a baseline ({Settings.Baseline.Description})";
        yield return $"We compared {baseline} with "
            + (Settings.Scenarios.Length == 1 ? "a scenario: " : $"{Settings.Scenarios.Length} scenarios: ")
            + $"{string.Join("; ", Settings.Scenarios.Select(scenario => scenario.Description))}.";
    }

    private IEnumerable<string> Summaries() =>
        Settings
            .Summaries.GroupBy(summary => summary.Draws)
            .Select(alike =>
                $"We computed {Listed(alike.Select(Summary))} by "
                + (
                    IsWeighting ? "weighting the observed outcomes."
                    : alike.Key is { } draws
                        ? $"Monte Carlo integration, averaging over {Text.Count(draws, "simulated population")}."
                    : "exact integration over the fitted distributions, without simulation error."
                )
            );

    private string Summary(SummaryInfo summary)
    {
        string what = summary.Kind switch
        {
            "TimeLived" => "the time lived over the waves",
            "Mean" when Model.Competing is not null => "the cumulative incidence",
            "Mean" when Model.Survival => "the cumulative risk",
            "Mean" when Model.PersonYears is not null => "the crude rate",
            "Mean" when Model.Variables[^1].Family is "Multinomial" or "Ordinal" => "each level's share",
            "Mean" when Model.Variables[^1].Event is { } level => $"the share with {Model.Outcome} = {level}",
            "Mean" or "Median" or "Mode" or "Variance" or "Quantile" => $"the {summary.Kind.ToLowerInvariant()}",
            "StandardDeviation" => "the standard deviation",
            "Gini" => "the Gini coefficient",
            "LifeExpectancy" => $"life expectancy at age {Text.Short(summary.FirstAge ?? 0)}",
            "HealthyLifeExpectancy" => $"Sullivan's healthy life expectancy at age {Text.Short(summary.FirstAge ?? 0)}",
            "LifeDisparity" =>
                $"life disparity, the mean life expectancy lost at death, from age {Text.Short(summary.FirstAge ?? 0)}",
            "StandardizedRate" => "the age-standardized rate",
            "TotalFertilityRate" => "the total fertility rate",
            "AdjustedRiskRatio" => "the age-adjusted risk ratio",
            "AdjustedOddsRatio" => "the age-adjusted odds ratio",
            _ => $"the summary {Text.Quote(summary.Name)}",
        };
        string[] details =
        [
            .. from parameter in summary.Definition
            where parameter.Name is not ("" or "Name" or "ScriptBlock" or "LifeExpectancy")
            where parameter.Name != summary.Kind || parameter.Values.Length > 0
            select Detail(parameter),
        ];
        return details.Length == 0 ? what : $"{what} ({string.Join("; ", details)})";
    }

    private static string Detail(Parameter parameter)
    {
        string values = string.Join(", ", parameter.Values.Select(Plain));
        return parameter.Name switch
        {
            "Age" or "Exposure" => $"{parameter.Name.ToLowerInvariant()} in the column {Text.Quote(values)}",
            "Healthy" => $"healthy years from each band's share of exposure with {values}",
            "From" => $"bands from {values}",
            "To" => $"bands up to {values}",
            "By" => $"band width {values}",
            "Quantile" => $"at {values}",
            "WholePopulation" => "whole population",
            var name => $"{name.ToLowerInvariant()} {values}".Trim(),
        };
    }

    private IEnumerable<string> Contrasts()
    {
        // The rows say which were used: an adjusted ratio has its own, whatever was asked for.
        var used = _data.Estimates.Select(row => row.Contrast).OfType<string>().Distinct();
        string contrasts = Listed(
            used.Select(name => $"the {Wording.Contrast(name) ?? $"contrast {Text.Quote(name)}"}")
        );
        yield return IsDecomposition
            ? $"Groups were compared by {contrasts}. The reduction is the natural gap minus the counterfactual one, "
                + "and the contribution is the share of the natural gap's distance from equality that is removed."
            : $"Effects were measured by {contrasts}.";
        if (_data.Estimates.Any(row => row.Mediator is not null))
        {
            yield return "Each changed variable's share is its Shapley value, the average of what it adds over all "
                + "orders of changing them"
                + (
                    _data.Estimates.Select(row => row.Mediator).OfType<string>().Distinct().Count()
                    > ShapleyPlan.MostForAllOrders
                        ? $", or with more than {ShapleyPlan.MostForAllOrders} over {ShapleyPlan.SampledPairs} random orders and their reverses."
                        : "."
                );
        }
    }

    private IEnumerable<string> Replicates()
    {
        // These are read first, since without replicates they need no mention.
        var (id, cluster, stratum) = (Value("Id"), Value("Cluster"), Value("Stratum"));
        var (lonely, scale, hasWeights) = (Value("SingleCluster"), Value("ReplicateScale"), Has("ReplicateWeight"));
        if (Settings.Bootstrap == 0)
        {
            yield break;
        }
        string count = Text.Count(Settings.Bootstrap);
        string units =
            cluster is not null ? $"clusters of {Named(cluster)}"
            : id is not null || Has("Frequency") ? "people"
            : "rows";
        if (hasWeights)
        {
            yield return $"The analysis was repeated with each of {count} replicate weights, and the variance taken as "
                + $"{scale} times the sum of squared differences from the estimate.";
        }
        else if (Model.PersonYears is not null)
        {
            yield return $"In each of {count} parametric bootstrap replicates, the cells' events were redrawn from "
                + "Poisson distributions and the models refitted.";
        }
        else
        {
            bool isRescaled = (cluster ?? stratum) is not null;
            yield return $"In each of {count} {(isRescaled ? "rescaled " : "")}bootstrap replicates "
                + $"{Cite(isRescaled ? Citation.RaoWu : Citation.EfronTibshirani)}, {units} were resampled"
                + $"{(stratum is null ? "" : $" within strata of {Named(stratum)}")} and all models refitted.";
        }
        if (lonely is not null)
        {
            yield return "Any stratum with a single unit "
                + (
                    lonely == nameof(CfSingleCluster.Center) ? "was centred at the overall mean." : "added no variance."
                );
        }
        if (_data.Replicates.Count(replicate => replicate.Values is null) is > 0 and var failed)
        {
            yield return $"We left out {Text.Count(failed, "replicate")} that failed.";
        }
    }

    private IEnumerable<string> Intervals()
    {
        if (Settings.Shard is { } shard)
        {
            yield return $"This is shard {shard} of {Settings.ShardCount}, which holds only "
                + $"{Text.Count(_data.Replicates.Length)} of those replicates and gives no intervals until it is "
                + "merged.";
        }
        else if (Settings.Bootstrap == 0)
        {
            yield return "No intervals were computed.";
        }
        else
        {
            yield return $"Estimates are from the full sample, with {Text.Short(100 * Settings.Confidence)}% "
                + (
                    Settings.Interval == CfInterval.Normal
                        ? "intervals from their standard errors."
                        : "percentile intervals."
                );
            if (Wording.Freedom(_data) is { } freedom)
            {
                yield return $"Where an estimate rested on few units, its interval was widened by Student's t, with {freedom}.";
            }
        }
    }
}
