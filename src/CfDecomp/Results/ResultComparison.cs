namespace CfDecomp;

/// <summary>Each quantity's difference between two results.</summary>
internal static class ResultComparison
{
    /// <param name="areIndependent">The user's word that the samples share nobody.</param>
    public static IEnumerable<CfEstimate> FromFirst(
        IReadOnlyList<CfResult> results,
        bool areIndependent,
        Feedback feedback
    )
    {
        if (results.Count < 2)
        {
            throw new CfException(
                "MissingParameter",
                "A comparison needs two or more results. Pipe them all to one Compare-CfResult."
            );
        }
        if (results.Any(result => result.Shard is not null))
        {
            throw new CfException(
                "NotAShard",
                "A shard has no intervals. Put the shards together with Merge-CfResult first."
            );
        }
        string[] names = Names(results);
        return
        [
            .. Enumerable
                .Range(1, results.Count - 1)
                .SelectMany(k =>
                    Compare(results[0].Data, results[k].Data, $"{names[k]} - {names[0]}", areIndependent, feedback)
                ),
        ];
    }

    private static string[] Names(IReadOnlyList<CfResult> results)
    {
        Func<CfResult, int, string?>[] choices =
        [
            (result, _) => result.Name,
            (result, _) => result.Data.Settings.Estimator,
            (_, position) => $"Result {position + 1}",
        ];
        return choices
            .Select(choice => results.Select(choice).OfType<string>().Distinct().ToArray())
            .First(names => names.Length == results.Count);
    }

    private static List<CfEstimate> Compare(
        ResultData first,
        ResultData second,
        string name,
        bool areIndependent,
        Feedback feedback
    )
    {
        var earlier = first
            .Estimates.Index()
            .DistinctBy(row => row.Item.Heading())
            .ToDictionary(row => row.Item.Heading(), row => row.Index);
        var pairs = second.Estimates.Index().Where(row => earlier.ContainsKey(row.Item.Heading())).ToList();
        if (pairs.Count == 0 || first.Model.Reference != second.Model.Reference)
        {
            throw new CfException(
                "DifferentResults",
                $"{Text.Quote(name)} cannot be formed: the results "
                    + (pairs.Count == 0 ? "have no estimate in common" : "have different reference groups")
                    + ". Run both with the same groups, -Reference, summaries and scenario names."
            );
        }
        if (Math.Max(first.Estimates.Length, second.Estimates.Length) - pairs.Count is > 0 and var lone)
        {
            feedback.Warn(
                $"{Text.Quote(name)} leaves out {Text.Count(lone, "estimate")} that only one of the results has."
            );
        }

        bool arePaired = ArePaired(first, second);
        bool haveReplicates = first.Replicates.Length > 0 && second.Replicates.Length > 0;
        bool haveIntervals = haveReplicates && (arePaired || areIndependent || AreDisjoint(first, second));
        if (haveReplicates && !haveIntervals)
        {
            feedback.Warn(
                $"{Text.Quote(name)} has no intervals, because the replicates are not of the same people. For the same "
                    + "data, use the same rows, -Seed and -Bootstrap; for samples that share nobody, add -Independent."
            );
        }
        return pairs.ConvertAll(pair =>
        {
            var (row, before) = (pair.Item, earlier[pair.Item.Heading()]);
            double? difference = row.Estimate - first.Estimates[before].Estimate;
            int? freedom = new[] { row.DegreesOfFreedom, first.Estimates[before].DegreesOfFreedom }.Min();
            var spread = haveIntervals
                ? Spread(first, before, second, pair.Index, difference, freedom, arePaired)
                : null;
            return row with
            {
                Name = name,
                Estimate = difference,
                StandardError = spread?.StandardError,
                Lower = spread?.Lower,
                Upper = spread?.Upper,
                BootstrapMean = spread?.Mean,
                MonteCarloError = null,
                MissingInformation = spread?.MissingInformation,
                DegreesOfFreedom = spread is null ? null : freedom,
            };
        });
    }

    // Differences replicate by replicate serve whether the two are of the same units or of independent ones.
    private static Uncertainty? Spread(
        ResultData first,
        int before,
        ResultData second,
        int after,
        double? difference,
        int? freedom,
        bool arePaired
    )
    {
        var rule = first.Settings.IntervalRule;
        if (arePaired && first.ByImputation is not null)
        {
            return Conclusions
                .Series(first, before, first.Replicates.Length)
                .Zip(Conclusions.Series(second, after, second.Replicates.Length), (a, b) => b - a)
                .Pool(difference, rule, freedom);
        }
        if (arePaired || (first.IsPlainBootstrap && second.IsPlainBootstrap))
        {
            return rule.Of(
                difference,
                first.Replicates.Zip(second.Replicates, (a, b) => b.Values?[after] - a.Values?[before]),
                freedom
            );
        }
        if (
            difference is not { } centre
            || first.Estimates[before].StandardError is not { } one
            || second.Estimates[after].StandardError is not { } other
        )
        {
            return null;
        }
        return rule.Around(centre, centre, double.Hypot(one, other), freedom);
    }

    private static bool ArePaired(ResultData first, ResultData second)
    {
        if (
            first.Settings.Bootstrap != second.Settings.Bootstrap
            || first.Settings.ReplicateScale != second.Settings.ReplicateScale
            || first.ByImputation?.Length != second.ByImputation?.Length
        )
        {
            return false;
        }
        bool haveSameUnits =
            first.Data.Fingerprint == second.Data.Fingerprint
            || (first.Data.Units is { } units && units == second.Data.Units);
        return first.Settings.ReplicateScale is not null
            ? haveSameUnits || first.Data.Source == second.Data.Source
            : haveSameUnits && first.Settings.Seed == second.Settings.Seed;
    }

    // Levels of one column share no row, and without -Id or -Cluster a row is a person.
    private static bool AreDisjoint(ResultData first, ResultData second) =>
        first.By is not null
        && first.By == second.By
        && first.Name != second.Name
        && !first.Model.Options.Concat(second.Model.Options).Any(option => option.Name is "Id" or "Cluster");
}
