namespace CfDecomp;

/// <summary>
/// Adds to the full sample's estimates what the replicates say: intervals, and reasons to doubt them.
/// </summary>
internal static class Conclusions
{
    public static CfResult Reach(ResultData data, IEnumerable<Replicate> finished, Feedback feedback)
    {
        var settings = data.Settings;
        Replicate[] replicates = [.. finished.OrderBy(replicate => replicate.Number)];
        var failures = new Failures(settings.Bootstrap).Count(replicates);
        data = data with { Replicates = replicates };
        if (settings.Shard is not null)
        {
            // Intervals from a part of the replicates would look like the real ones.
            return new(data);
        }
        data = data with
        {
            Estimates =
            [
                .. data.Estimates.Select((row, i) => WithUncertainty(row, Spread(data, i, replicates.Length))),
            ],
        };
        data = data with { BootstrapDiagnostics = [.. PrecisionChecks.Of(data)] };
        string[] lost = failures.Warning is { } warning ? [warning] : [];
        data = data with
        {
            BootstrapWarnings =
            [
                .. lost,
                .. Undefined(data),
                .. Unstable(data),
                .. TooFewImputations(data),
                .. ModelDiagnosis.Warnings(data.BootstrapDiagnostics),
            ],
        };
        Array.ForEach(data.BootstrapWarnings, feedback.Warn);
        return new(data);
    }

    /// <summary>One estimate's uncertainty from the first so many replicates.</summary>
    public static Uncertainty? Spread(ResultData data, int row, int replicates) =>
        data.ByImputation is null
            ? data.Settings.IntervalRule.Of(
                data.Estimates[row].Estimate,
                data.Replicates.Take(replicates).Select(replicate => replicate.Values?[row]),
                data.Estimates[row].DegreesOfFreedom
            )
            : Series(data, row, replicates)
                .Pool(data.Estimates[row].Estimate, data.Settings.IntervalRule, data.Estimates[row].DegreesOfFreedom);

    /// <summary>
    /// One estimate from imputed data. A share c of a gap g is a ratio of averages, so by the delta method it varies as
    /// (c - pooled c) g / pooled g does.
    /// </summary>
    public static ImputedSeries Series(ResultData data, int row, int replicates)
    {
        ImputedSeries Plain(int at) =>
            new(
                Array.ConvertAll(data.ByImputation!, set => set[at]),
                [.. data.Replicates.Take(replicates).Select(replicate => (replicate.Number, replicate.Values?[at]))]
            );
        int gap = Pooling.GapOf(data.Estimates, row);
        if (gap < 0)
        {
            return Plain(row);
        }
        var (pooled, none) = (data.Estimates[row].Estimate, data.Nulls[gap]);
        return Plain(row)
            .Zip(Plain(gap), (share, own) =>
                pooled + ((share - pooled) * (own - none) / (data.Estimates[gap].Estimate - none))
            );
    }

    private static CfEstimate WithUncertainty(CfEstimate row, Uncertainty? spread) =>
        row with
        {
            StandardError = spread?.StandardError,
            Lower = spread?.Lower,
            Upper = spread?.Upper,
            BootstrapMean = spread?.Mean,
            MissingInformation = spread?.MissingInformation,
        };

    private static IEnumerable<string> Undefined(ResultData data)
    {
        Replicate[] fitted = Array.FindAll(data.Replicates, replicate => replicate.Values is not null);
        if (fitted.Sum(replicate => (long)replicate.UndefinedDraws) is > 0 and var draws)
        {
            Replicate[] affected = Array.FindAll(fitted, replicate => replicate.UndefinedDraws > 0);
            yield return $"A summary is undefined in {Text.Count(draws, "draw")} of "
                + $"{Text.Count(affected.Length, "replicate")}, whose averages leave them out. {affected[0].Problem}";
        }
        var gaps = data.Estimates.Select(
            (row, i) =>
                (
                    Row: row,
                    Lacking: row.Estimate is null
                        ? []
                        : Array.FindAll(fitted, replicate => replicate.Values![i] is null)
                )
        );
        foreach (
            var (row, lacking) in gaps.Where(gap => gap.Lacking.Length > 0)
                .OrderByDescending(gap => gap.Lacking.Length)
                .DistinctBy(gap => gap.Row.Summary)
        )
        {
            yield return $"The {row.Quantity} of {Text.Quote(row.Summary)} is undefined in "
                + $"{Text.Count(lacking.Length)} of {Text.Count(fitted.Length, "replicate")}, "
                + "which its interval leaves out. "
                + (lacking[0].Problem ?? "In those the contrast has no finite value, or there is no gap to share out.");
        }
    }

    // With fewer data sets than the percentage of missing information, another run would give visibly other results
    // (White, Royston and Wood 2011). Half of that is where this warns.
    private static IEnumerable<string> TooFewImputations(ResultData data)
    {
        // Few degrees of freedom add to the fraction, and more data sets would not help with that.
        double missing = data.Estimates.Where(row => row.Quantity is Quantities.Reduction or Quantities.Effect)
            .Max(row => row.MissingInformation - (2.0 / (row.DegreesOfFreedom + 1) ?? 0))
            ?? 0;
        if (data.ByImputation is { Length: var count } && count < 50 * missing)
        {
            yield return $"The missing values held {Text.Percent(missing, 0)} of the information, for which "
                + $"{count} imputed data sets are few. Impute {Text.Count((int)Math.Ceiling(10 * missing) * 10)} or "
                + "more.";
        }
    }

    private static IEnumerable<string> Unstable(ResultData data) =>
        data
            .Estimates.Where((row, i) => data.Nulls[i] is { } none && row.Lower <= none && none <= row.Upper)
            .GroupBy(row => row.Summary)
            .Select(rows =>
                $"The interval of the natural gap in {Text.Quote(rows.Key)} covers no difference for "
                + $"{Text.Quoted(rows.Select(row => row.Group!).Distinct())}"
                + (
                    rows.First().Time is null
                        ? ""
                        : $" {(data.Model.Survival ? "by the end of" : "at")} {data.Model.Time} {Text.List(rows.Select(row => Text.Exact(row.Time!.Value)).Distinct())}"
                )
                + ", so the contribution, which divides by it, is unstable. Report the Reduction instead."
            );
}
