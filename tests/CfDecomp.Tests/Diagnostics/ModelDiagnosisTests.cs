namespace CfDecomp.Tests;

public class ModelDiagnosisTests
{
    private static readonly ModelSpec Right = new("y ~ g + m") { Group = "g", Mediators = ["m ~ g"] };

    [Fact]
    public void A_right_model_passes_every_check_and_gives_no_warning()
    {
        var result = Data(shift: 0.5, spread: 1)
            .Fit(Right)
            .Run(Once with { Bootstrap = 2000, Summaries = [new("Median")], MonteCarlo = 50 });
        Assert.Empty(result.Warnings);
        Assert.All(result.Diagnostics, check => Assert.Equal(("Pass", null), (check.Verdict, check.Remedy)));
        Assert.Equal(
            [
                "CommonSupport",
                "Convergence",
                "DroppedTerms",
                "EffectiveSize",
                "Gap",
                "Interaction",
                "IntervalStability",
                "Mean",
                "MonteCarloError",
                "Quantile",
                "Separation",
                "Spread",
                "Summary",
                "SummaryGap",
            ],
            result.Diagnostics.Select(check => check.Check).Distinct().Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void A_mediator_model_without_the_group_fails_on_the_mean() =>
        AssertFails("Mean", Data(shift: 2, spread: 1).Fit(Right with { Mediators = ["m ~ 1"] }).Run());

    [Fact]
    public void An_outcome_model_without_the_group_fails_on_the_gap() =>
        AssertFails("Gap", Data(shift: 0.2, spread: 1).Fit(Right with { Outcome = "y ~ m" }).Run());

    [Fact]
    public void A_borrowed_spread_fails_on_the_spread() =>
        AssertFails(
            "Spread",
            Data(shift: 0, spread: 3).Fit(Right with { ResidualSpread = CfResidualSpread.Reference }).Run()
        );

    [Fact]
    public void Groups_that_barely_overlap_fail_on_common_support() =>
        AssertFails("CommonSupport", Data(shift: 6, spread: 1).Fit(Right).Run());

    [Fact]
    public void Two_draws_are_too_few_for_a_median()
    {
        var result = Data(shift: 0.5, spread: 1)
            .Fit(Right)
            .Run(Once with { Bootstrap = 50, Summaries = [new("Median")], MonteCarlo = 2 });
        var stability = result.Diagnostics.Single(check => check.Check == "IntervalStability");
        Assert.Equal("Caution", stability.Verdict);
        Assert.StartsWith("With 50 replicates", stability.Finding, StringComparison.Ordinal);
        Assert.Equal(
            result.Row("Reduction").MonteCarloError / result.Row("Reduction").StandardError,
            result.Diagnostics.Single(check => check.Check == "MonteCarloError").Value
        );
    }

    private static void AssertFails(string name, CfResult result)
    {
        Assert.Contains(result.Diagnostics, check =>
            check.Check == name && check is { Verdict: "Fail", Remedy: not null }
        );
        Assert.Contains(result.Warnings, warning =>
            warning.StartsWith($"The check {name} failed", StringComparison.Ordinal)
        );
    }

    private static CfData Data(double shift, double spread)
    {
        var random = new Random(1);
        return Simulate("g m y", 1000, row =>
            (row % 2 == 0 ? random.Gauss() : random.Gauss(shift, spread)) is var m
                ? [row % 2, m, random.Gauss((row % 2) + m)]
                : []
        );
    }
}
