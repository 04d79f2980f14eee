namespace CfDecomp;

/// <summary>Puts the shards of one run together.</summary>
internal static class Shards
{
    public static CfResult Merge(IReadOnlyList<CfResult> shards, Feedback feedback)
    {
        if (shards.Count == 0)
        {
            throw new CfException(
                "MissingShard",
                "There are no shards to merge. Check that the jobs wrote their files."
            );
        }
        if (shards.Any(shard => shard.Shard is null))
        {
            throw new CfException(
                "NotAShard",
                "One of the results is not a shard: it is complete already. Merge only results made with -Shard and "
                    + "-ShardCount."
            );
        }
        var first = shards.MinBy(shard => shard.Shard)!;
        ResultData Whole(CfResult shard) =>
            shard.Data with
            {
                Settings = shard.Data.Settings with { Shard = null, ShardCount = null },
            };
        foreach (var shard in shards)
        {
            if (
                (
                    shard.ShardCount != first.ShardCount
                        ? "-ShardCount"
                        : Sameness.Difference(Whole(first), Whole(shard))
                ) is
                { } difference
            )
            {
                throw new CfException(
                    "MismatchedShard",
                    $"Shard {shard.Shard} of {shard.ShardCount} differs from shard {first.Shard} of {first.ShardCount} "
                        + $"in its {difference}. Run all shards with the same command."
                );
            }
        }
        string Listed(IEnumerable<int> numbers) => Text.List(numbers.Select(number => Text.Exact(number)), 50);
        if (
            shards
                .CountBy(shard => shard.Shard!.Value)
                .Where(shard => shard.Value > 1)
                .Select(shard => shard.Key)
                .Order()
                .ToList()
            is [_, ..] repeated
        )
        {
            throw new CfException(
                "RepeatedShard",
                $"Shard {Listed(repeated)} of {first.ShardCount} is given more than once. Give each once."
            );
        }
        if (
            Enumerable.Range(1, first.ShardCount!.Value).Except(shards.Select(shard => shard.Shard!.Value)).ToList()
            is [_, ..] missing
        )
        {
            throw new CfException(
                "MissingShard",
                $"Shard {Listed(missing)} of {first.ShardCount} is missing. Run it, and merge again."
            );
        }
        // A later version knows more about the same estimates, such as their degrees of freedom.
        var newest = shards
            .OrderBy(shard => shard.Shard)
            .MaxBy(shard => Version.TryParse(shard.ModuleVersion, out var own) ? own : new())!;
        return Conclusions.Reach(Whole(newest), shards.SelectMany(shard => shard.Data.Replicates), feedback);
    }
}
