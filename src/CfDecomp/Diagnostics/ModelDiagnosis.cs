namespace CfDecomp;

/// <summary>The checks that need no bootstrap, and the distributions that they looked at.</summary>
internal sealed record ModelDiagnosis(CfDiagnostic[] Checks, Histogram[] Distributions)
{
    /// <param name="sample">Working memory, whose counts are overwritten.</param>
    /// <param name="usesOutcomeShape">True when a summary depends on more than the outcome's mean.</param>
    public static ModelDiagnosis Of(
        CfModel model,
        Resample sample,
        Intervention[] interventions,
        bool usesOutcomeShape,
        CancellationToken cancellation
    )
    {
        var fits = FitFindings
            .Of(model)
            .Select(finding =>
                new CfDiagnostic
                {
                    Verdict =
                        finding.Problem is null ? CfDiagnostic.Pass
                        : finding.Check == "Convergence" ? CfDiagnostic.Fail
                        : CfDiagnostic.Caution,
                    Check = finding.Check,
                    Variable = finding.Variable.Name,
                    Group = finding.Group,
                    Finding = finding.Problem is null ? "Nothing found." : char.ToUpperInvariant(finding.Problem[0]) + finding.Problem[1..],
                }.Advising(finding.Remedy)
            );
        try
        {
            var trial = new TrialRun(model, sample, interventions, cancellation);
            var checks = fits.Concat(new NaturalCourseChecks(model, trial, usesOutcomeShape).Run())
                .Concat(interventions.SelectMany(world => Support(model, trial, world)));
            return new(
                [.. checks.GroupBy(check => check.Variable).SelectMany(own => own)],
                [
                    .. model
                        .Variables.Where(variable => variable.Role != Role.Covariate)
                        .SelectMany(variable => Histogram.Of(model, trial, variable, interventions)),
                ]
            );
        }
        catch (SampleException error)
        {
            return new(
                [
                    .. fits,
                    new()
                    {
                        Verdict = CfDiagnostic.Fail,
                        Check = "Simulation",
                        Finding = "A pseudo-population could not be drawn.",
                        Remedy = error.Message,
                    },
                ],
                []
            );
        }
    }

    /// <summary>One warning for each kind of check that failed.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<CfDiagnostic> checks) =>
        checks
            .Where(check => check.Verdict == CfDiagnostic.Fail && check.Check != "Convergence")
            .DistinctBy(check => (check.Check, check.Variable))
            .Select(check =>
                $"The check {check.Check} failed"
                + (check.Variable is null ? "" : $" for {Text.Quote(check.Variable)}")
                + (check.Group is null ? "" : $" in group {Text.Quote(check.Group)}")
                + $". {check.Finding} {check.Remedy} Test-CfModel shows all checks."
            );

    private static IEnumerable<CfDiagnostic> Support(CfModel model, TrialRun trial, Intervention world)
    {
        var frame = model.Frame;
        int[][] rows = frame.Waves is null ? frame.StartsByGroup : frame.Groups.Split(frame.AllRows);
        foreach (int group in frame.Groups.All)
        {
            foreach (var column in world.For(group).SelectMany(branch => branch.Rules.Keys).Distinct().Select(model.Data.Column))
            {
                var (least, greatest) = (rows[group].Min(row => column.Values[row]), rows[group].Max(row => column.Values[row]));
                var levels = column.Kind == CfColumnKind.Categorical ? rows[group].Select(row => column.Values[row]).ToHashSet() : null;
                double outside = Enumerable
                    .Range(0, frame.WaveCount)
                    .Max(wave =>
                        trial
                            .Simulated(world, column.Name, group, wave)
                            .Shares(1, value => (levels?.Contains(value) ?? (value >= least && value <= greatest)) ? 1 : 0)[0]
                    );
                yield return new CfDiagnostic
                {
                    Verdict = CfDiagnostic.Judge(outside, 0.05, 0.25),
                    Check = "CommonSupport",
                    Variable = column.Name,
                    Group = frame.Groups.Levels[group],
                    Scenario = world.Name,
                    Value = outside,
                    Finding =
                        $"{Text.Percent(outside)} of counterfactual values lie outside "
                        + $"{(levels is null ? $"the observed range, {Text.Short(least)} to {Text.Short(greatest)}" : "the observed levels")}.",
                }.Advising(
                    "The result extrapolates there. Equalize in the other direction (-To), use -Pooled, or restrict the data to where "
                        + "the groups overlap."
                );
            }
        }
    }
}
