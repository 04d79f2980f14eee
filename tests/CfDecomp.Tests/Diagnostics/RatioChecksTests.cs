using static CfDecomp.Tests.Studies;

namespace CfDecomp.Tests;

public class RatioChecksTests
{
    private static readonly AnalysisSpec Weighted = Once with { Estimator = CfEstimator.Weighting };

    private static readonly AnalysisSpec ExposeAll = Weighted with
    {
        Kind = AnalysisKind.GComputation,
        Scenarios = [new() { Set = [("m", "1")] }],
    };

    private readonly Random _random = new(1);

    // The exposed have weights 1 and 3. As frequencies they are 20 people, and otherwise 20^2 / 50 = 8.
    [Theory]
    [InlineData(true, 20, 0.05)]
    [InlineData(false, 8, 0.15)]
    public void Sizes_and_shares_count_people(bool isFrequency, double size, double share)
    {
        var data = Simulate("m w y", 40, row => [row < 10 ? 1 : 0, 1 + (Parity(row) * 2), _random.Gauss()]);
        var spec = new ModelSpec("y ~ m") { Frequency = isFrequency ? "w" : null, Weight = isFrequency ? null : "w" };
        var result = data.Fit(spec).Run(ExposeAll);
        Assert.Equal(size, result.Worst("WeightEffectiveSize").Value!.Value, 6);
        Assert.Equal(share, result.Worst("WeightLargest").Value!.Value, 6);
    }

    [Fact]
    public void A_confounder_left_out_of_the_propensity_is_unbalanced()
    {
        var data = CrossSection(_random, 3000, (_, x) => _random.Flip(Logistic(x)), (_, x, m) => _random.Gauss(x + m));
        var spec = new ModelSpec("y ~ m + x");
        Assert.Equal("Pass", data.Fit(spec).Run(ExposeAll).Worst("CovariateBalance").Verdict);
        var result = data.Fit(spec with { Propensities = ["m ~ 1"] }).Run(ExposeAll);
        Assert.Equal("Fail", result.Worst("CovariateBalance", "x").Verdict);
        AssertSaid(result.Warnings, "CovariateBalance");
    }

    [Fact]
    public void A_slope_that_the_propensity_misses_shows_in_the_association()
    {
        var data = CrossSection(
            _random,
            4000,
            (g, x) => _random.Flip(Logistic(2 * g * x)),
            (_, x, m) => _random.Gauss(x + m)
        );
        var spec = Plain with { Mediators = ["m ~ g * x"] };
        Assert.Equal("Pass", data.Fit(spec).Run(Weighted).Worst("ScenarioBalance").Verdict);
        Assert.Equal(
            "Fail",
            data.Fit(spec with { Propensities = ["m ~ g"] }).Run(Weighted).Worst("ScenarioBalance").Verdict
        );
    }

    [Fact]
    public void Standardizing_by_a_line_leaves_unequal_spreads()
    {
        var data = Simulate("g x m y", 4000, row =>
            [row % 2, _random.Gauss(0, 1 + (row % 2)), _random.Gauss(), _random.Gauss()]
        );
        Assert.Equal("Fail", data.Fit(Plain with { Standardize = "x" }).Run().Worst("StandardBalance").Verdict);
    }

    [Fact]
    public void Sound_weights_raise_no_alarm()
    {
        for (int study = 0; study < 40; study++)
        {
            var data = Simulate("g x m y", study < 20 ? 200 : 1500, _ =>
            {
                double x = _random.Gauss();
                double g = _random.Flip(Logistic(0.5 * x));
                double m = study % 2 == 0 ? _random.Gauss(0.5 * (g + x)) : _random.Flip(Logistic(g + (0.5 * x)));
                return [g, x, m, _random.Gauss(g + x + m)];
            });
            var result = data.Fit(Plain with { Standardize = "x" }).Run(Weighted);
            Assert.DoesNotContain(result.Diagnostics, row => row.Verdict == "Fail");
            Assert.All(result.Data.Overlaps!, bins => Assert.Equal(1, bins.Shares.Sum(), 9));
            Assert.DoesNotContain(result.Data.Distributions, histogram => histogram.Variable == "y");
        }
    }
}
