namespace CfDecomp;

/// <summary>
/// Whether there were enough draws and replicates, judged on the estimates that measure the scenario's effect.
/// </summary>
internal static class PrecisionChecks
{
    // With fewer, the ends of a 95% interval rest on a handful of replicates each, whatever the halves show.
    private const int FewReplicates = 200;

    public static IEnumerable<CfDiagnostic> Of(ResultData data)
    {
        int replicates = data.Replicates.Length;
        var headline = data
            .Estimates.Index()
            .Where(row => row.Item.Quantity is Quantities.Reduction or Quantities.Effect && row.Item.StandardError > 0);
        foreach (var rows in headline.GroupBy(row => (row.Item.Summary, row.Item.Scenario)))
        {
            CfDiagnostic Worst(
                string check,
                Func<int, CfEstimate, double> measure,
                Func<double, string> verdict,
                Func<double, string> finding
            )
            {
                var (value, row) = rows.Select(own => (Value: measure(own.Index, own.Item), own.Item))
                    .MaxBy(own => own.Value);
                return new()
                {
                    Verdict = verdict(value),
                    Check = check,
                    Variable = row.Summary,
                    Group = row.Group,
                    Time = row.Time,
                    Scenario = row.Scenario,
                    Value = value,
                    Finding = finding(value),
                };
            }

            if (rows.Any(row => row.Item.MonteCarloError is not null))
            {
                yield return Worst(
                        "MonteCarloError",
                        (_, row) => (row.MonteCarloError ?? 0) / row.StandardError!.Value,
                        ratio => CfDiagnostic.Judge(ratio, 0.25, 0.75),
                        ratio => $"The Monte Carlo error is {Text.Percent(ratio, 0)} of the standard error."
                    )
                    .Advising("Raise -MonteCarlo; four times the draws halve the error.");
            }
            if (data.Settings.ReplicateScale is not null)
            {
                // A survey's own replicates are all that there can be.
                continue;
            }
            yield return Worst(
                    "IntervalStability",
                    (i, row) =>
                        Conclusions.Spread(data, i, replicates / 2) is { } half && row.Upper > row.Lower
                            ? Math.Max(Math.Abs(half.Lower - row.Lower!.Value), Math.Abs(half.Upper - row.Upper!.Value))
                                / (row.Upper.Value - row.Lower.Value)
                            : 0,
                    shift => replicates < FewReplicates ? CfDiagnostic.Caution : CfDiagnostic.Judge(shift, 0.1),
                    shift =>
                        replicates < FewReplicates
                            ? $"With {Text.Count(replicates)} replicates, each end of an interval rests on only a few."
                            : $"From {Text.Count(replicates / 2)} to {Text.Count(replicates)} replicates an end of the "
                                + $"interval moved by {Text.Percent(shift, 0)} of its width."
                )
                .Advising($"Raise -Bootstrap to {Text.Count(Math.Max(1000, 4 * replicates))} or more.");
        }
    }
}
