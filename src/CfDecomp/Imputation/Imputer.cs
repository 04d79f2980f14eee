using System.Runtime.ExceptionServices;

namespace CfDecomp;

/// <summary>A whole imputation: roles, groups, chains, and the stacked table.</summary>
internal static class Imputer
{
    public static CfImputation Run(CfData data, ImputationSpec spec, Feedback feedback)
    {
        if (data.Find(ImputedSets.UsualColumn) is not null)
        {
            throw ImputedSets.Invalid(
                "The table has a column '.imp', so it is imputed already. Start from the original rows, without that "
                    + "column."
            );
        }
        feedback = feedback.Keeping([]);
        ImputedSets.WarnIfStacked(data, feedback);
        Limits.CheckGeneratedRows((double)data.RowCount * spec.Count, "Use a smaller -Count.");
        var roles = new ColumnRoles(data, spec, feedback);
        if (roles.Used.All(column => column.MissingCount == 0))
        {
            throw new CfException(
                "NothingToImpute",
                "No column that can be imputed has a missing value. Use the table as it is, or name the columns in "
                    + "-Column."
            );
        }
        var lifelong = LifelongColumns.Find(data, spec, roles.Used, feedback);
        double[] weights = Weights(data, spec, feedback);
        double[]? ids = spec.Id is null ? null : data.Use(spec.Id).Values;
        ImputationGroup[] groups =
        [
            .. Split(data, spec, feedback)
                .Select(part => new ImputationGroup(part.Name, part.Rows, roles.Used, weights, ids, lifelong)),
        ];
        groups.SelectMany(PerfectPrediction.Check).ToList().ForEach(feedback.Warn);
        var chains = RunChains(groups, spec, feedback);
        foreach (var own in chains)
        {
            own[0].Warnings.ForEach(feedback.Warn);
        }
        var stacked = ImputedTable.Stack(data, spec.Count, groups, chains);
        foreach (var column in roles.Derived.Where(ColumnRoles.IsComputedAgain))
        {
            stacked = ImputedTable.Recompute(stacked, data, column, feedback);
        }
        return new(stacked, data, spec)
        {
            Patterns = [.. groups.SelectMany(Patterns)],
            Treatments = roles.Describe(lifelong),
            Groups = groups,
            Chains = chains,
        };
    }

    private static double[] Weights(CfData data, ImputationSpec spec, Feedback feedback)
    {
        if (spec.Weight is null)
        {
            return [.. Enumerable.Repeat(1.0, data.RowCount)];
        }
        double[] weights = data.Use(spec.Weight).Numbers("-Weight");
        if (Rows.Where(weights.Length, row => weights[row] < 0) is [_, ..] negative)
        {
            throw new CfException(
                "InvalidWeight",
                $"The weight {Text.Quote(spec.Weight)} is negative in {Text.Rows(negative)}. Correct it."
            );
        }
        if (Rows.Where(weights.Length, row => double.IsNaN(weights[row])) is [_, ..] missing)
        {
            feedback.Warn(
                $"The weight {Text.Quote(spec.Weight)} is missing in {Text.Rows(missing)}. It stays so, and those rows "
                    + "inform no imputation."
            );
        }
        return Array.ConvertAll(weights, weight => double.IsNaN(weight) ? 0 : weight);
    }

    private static (string? Name, int[] Rows)[] Split(CfData data, ImputationSpec spec, Feedback feedback)
    {
        if (spec.Group is null)
        {
            feedback.Warn(
                "Without -Group, all groups are imputed with the same slopes, which hides differences between them. "
                    + "Give the -Group of the analysis."
            );
            return [(null, Rows.All(data.RowCount))];
        }
        var group = data.Use(spec.Group).AsCategorical(Limits.FactorLevels);
        int[] known = data.RowsWith([group.Name], Rows.All(data.RowCount));
        if (known.Length == 0)
        {
            throw new CfException(
                "NothingObserved",
                $"The group {Text.Quote(group.Name)} is missing in every row. Choose another."
            );
        }
        if (group.MissingCount > 0)
        {
            feedback.Warn(
                $"The group {Text.Quote(group.Name)} is missing in {Text.Count(group.MissingCount, "row")}, "
                    + "where nothing is imputed. To impute it too, leave out -Group."
            );
        }
        return
        [
            .. Rows.Split(known, group.Values, group.Levels.Count)
                .Select((rows, level) => ((string?)group.Levels[level], rows)),
        ];
    }

    // Every chain has a stream of its own, so the number of threads changes nothing.
    private static Chain.Outcome[][] RunChains(ImputationGroup[] groups, ImputationSpec spec, Feedback feedback)
    {
        var chains = Array.ConvertAll(groups, _ => new Chain.Outcome[spec.Count]);
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = spec.Threads,
            CancellationToken = feedback.Cancellation,
        };
        var streams = RandomStream.FromSeed(spec.Seed).OfImputation();
        int batch = 4 * spec.Threads;
        try
        {
            for (int first = 0; first < spec.Count; first += batch)
            {
                feedback.Progress("imputations", first, spec.Count);
                Parallel.For(first, Math.Min(spec.Count, first + batch), options, set =>
                {
                    foreach (var (index, group) in groups.Index())
                    {
                        chains[index][set] = Chain.Run(
                            group,
                            spec.Iterations,
                            streams.Branch(set).Branch(index),
                            feedback.Cancellation
                        );
                    }
                });
            }
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
        return chains;
    }

    private static IEnumerable<CfMissingPattern> Patterns(ImputationGroup group) =>
        group
            .TableRows.CountBy(row =>
                string.Join(
                    ", ",
                    group.Targets.Select(target => target.Column).Where(column => double.IsNaN(column.Values[row]))
                )
            )
            .OrderByDescending(pattern => pattern.Value)
            .Select(pattern => new CfMissingPattern(
                group.Name,
                pattern.Key == "" ? "(none)" : pattern.Key,
                pattern.Value,
                (double)pattern.Value / group.TableRows.Length
            ));
}
