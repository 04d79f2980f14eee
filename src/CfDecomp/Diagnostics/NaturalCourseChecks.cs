namespace CfDecomp;

/// <summary>
/// Holds the natural course against the observed data. A difference counts only when it is both larger than chance
/// would make it and large enough to matter; docs/diagnostics.md gives the limits.
/// </summary>
internal sealed class NaturalCourseChecks(CfModel model, TrialRun trial, bool usesOutcomeShape)
{
    private const double ByChance = 3;

    private Grouping Groups => model.Frame.Groups;

    public IEnumerable<CfDiagnostic> Run()
    {
        int last = model.Frame.WaveCount - 1;
        foreach (var variable in model.Variables.Where(variable => !variable.IsBare))
        {
            for (int wave = variable.StartsAtFirstWave ? 0 : 1; wave <= last; wave++)
            {
                var (at, means) = (wave, new Difference?[Groups.Count]);
                foreach (int group in Groups.All)
                {
                    Values observed = trial.Observed(variable.Name, group, wave),
                        simulated = trial.Simulated(Intervention.Natural, variable.Name, group, wave);
                    if (observed.Count < 2 || simulated.Count < 2)
                    {
                        continue;
                    }
                    double noise = Math.Sqrt((1 + (1.0 / trial.Copies)) / trial.Information(variable, observed, group, wave));
                    foreach (var row in Compare(variable, observed, simulated, noise, withShape: wave == last, mean => means[group] = mean))
                    {
                        yield return Place(row, variable, group, at);
                    }
                }
                foreach (int group in variable.Role == Role.Outcome && variable.Family.Means == 1 ? Groups.Others : [])
                {
                    if (means[group] is { } own && means[Groups.Reference] is { } reference)
                    {
                        yield return Place(Gap(own, reference), variable, group, at);
                    }
                }
            }
        }
    }

    private IEnumerable<CfDiagnostic> Compare(
        Variable variable,
        Values observed,
        Values simulated,
        double noise,
        bool withShape,
        Action<Difference> keepMean
    )
    {
        string remedy =
            $"Add terms to the formula for {Text.Quote(variable.Name)}, such as interactions with the group or ns(), or use -PerGroup."
            + (model.Frame.Waves is null ? "" : " Selective drop-out also makes the two differ.");
        var levels = variable.Coding?.Values.Zip(variable.Coding.Labels).Skip(variable.Family is BinomialFamily ? 1 : 0);
        var features = levels?.Select(level =>
            (
                $"share with {level.Second}",
                observed.Map(value => value == level.First ? 1 : 0),
                simulated.Map(value => value == level.First ? 1 : 0)
            )
        );
        foreach (var (name, seen, made) in features ?? [("mean", observed, simulated)])
        {
            Moments a = seen.Moments,
                b = made.Moments;
            double deviation = Math.Sqrt((a.Variance + b.Variance) / 2);
            var mean = new Difference(a.Mean, b.Mean, noise * deviation);
            keepMean(mean);
            yield return Row("Mean", name, mean, deviation > 0 ? mean.Size / deviation : 0, 0.05, 0.25).Advising(remedy);
        }
        if (levels is not null || !withShape)
        {
            yield break;
        }

        // The shape of the outcome's own noise does not enter a mean.
        remedy =
            "Try another -Family for "
            + $"{Text.Quote(variable.Name)}{(variable.IsGaussian ? ", or -SampleResidual" : "")}{(variable.Role == Role.Mediator ? ", or donors" : "")}."
            + (variable.Role == Role.Outcome ? " Means and rates do not depend on this." : "");
        double sd = observed.Moments.StandardDeviation,
            drawn = simulated.Moments.StandardDeviation,
            scale = Math.Max(sd, drawn);
        double fail = variable.Role != Role.Outcome || usesOutcomeShape ? 0.5 : double.PositiveInfinity;
        yield return Row(
                "Spread",
                "standard deviation",
                new(sd, drawn, noise * scale),
                scale > 0 ? 1 - (Math.Min(sd, drawn) / scale) : 0,
                0.1,
                fail
            )
            .Advising(remedy);
        foreach (double p in new[] { 0.1, 0.5, 0.9 })
        {
            var quantile = new Difference(observed.Quantile(p), simulated.Quantile(p), 1.7 * noise * scale);
            double beyondRounding = Math.Max(0, quantile.Size - (variable.Family is CountFamily ? 1 : 0));
            yield return Row(
                    "Quantile",
                    $"{Text.Short(100 * p)}th percentile",
                    quantile,
                    scale > 0 ? beyondRounding / scale : 0,
                    0.25,
                    2 * fail
                )
                .Advising(remedy);
        }
    }

    private CfDiagnostic Gap(Difference own, Difference reference)
    {
        var gap = new Difference(
            own.Observed - reference.Observed,
            own.Simulated - reference.Simulated,
            double.Hypot(own.Error, reference.Error)
        );
        return Row(
                "Gap",
                "gap in means",
                gap,
                gap.Size == 0 ? 0 : gap.Size / Math.Max(Math.Abs(gap.Observed), Math.Abs(gap.Simulated)),
                0.1,
                0.25
            )
            .Advising(
                $"Put the group in the formula for {Text.Quote(model.Outcome)}, with its interactions, and check the mediators' models."
            );
    }

    private static CfDiagnostic Row(string check, string name, Difference difference, double size, double caution, double fail) =>
        new()
        {
            Verdict = difference.Size > ByChance * difference.Error ? CfDiagnostic.Judge(size, caution, fail) : CfDiagnostic.Pass,
            Check = check,
            Observed = difference.Observed,
            Simulated = difference.Simulated,
            Value = size,
            Finding =
                $"The {name} is {Text.Short(difference.Simulated)} in the natural course and {Text.Short(difference.Observed)} in the data.",
        };

    private CfDiagnostic Place(CfDiagnostic row, Variable variable, int group, int wave) =>
        row with
        {
            Variable = variable.Name,
            Group = Groups.Levels[group],
            Time = model.Frame.Waves?.Times[wave],
        };

    private sealed record Difference(double Observed, double Simulated, double Error)
    {
        public double Size => Math.Abs(Simulated - Observed);
    }
}
