namespace CfDecomp.Tests;

public class PoolingTests
{
    private static readonly CfData[] Sets = [.. Enumerable.Range(1, 4).Select(Imputed)];
    private static readonly CfData Stacked = CfPopulation.Stack(Sets);

    [Theory]
    [InlineData(CfEstimator.GFormula)]
    [InlineData(CfEstimator.Weighting)]
    [InlineData(CfEstimator.DoublyRobust)]
    public void Gaps_are_averaged_and_the_contribution_is_formed_from_them(CfEstimator estimator)
    {
        var spec = Once with { Estimator = estimator, Contrasts = [Contrast.Named("Ratio")] };
        var alone = Array.ConvertAll(Sets, set => set.Fit(Studies.Plain).Run(spec));
        double Mean(string quantity) => alone.Average(result => result.Value(quantity));
        var pooled = Stacked.Fit(Studies.Plain).Run(spec);
        Assert.Equal(Mean("NaturalGap"), pooled.Value("NaturalGap"), 1e-12);
        Assert.Equal(Mean("Reduction") / (Mean("NaturalGap") - 1), pooled.Value("Contribution"), 1e-12);
    }

    [Fact]
    public void The_variance_of_a_mean_is_that_within_plus_that_between()
    {
        var means = Array.ConvertAll(Sets, set => Moments.Of(set.Where("g == 1").Column("y").Values));
        double between = 1.25 * Moments.Of(Array.ConvertAll(means, own => own.Mean)).Variance;
        double total = (means.Average(own => own.Variance) / 300) + between;
        var row = Stacked.Fit(Studies.Plain).Run(Once with { Bootstrap = 2000 }).Row("Observed", "1");
        Assert.InRange(between / total, 0.2, 0.9);
        Assert.Equal(1, row.StandardError!.Value / Math.Sqrt(total), 0.04);
        Assert.InRange(row.MissingInformation!.Value, between / total, 1);
    }

    [Fact]
    public void Rubins_rules_give_what_mice_does()
    {
        // mice::pool.scalar(c(1, 1.2, 1.5), rep(0.04, 3), n = 51, k = 1)
        var pooled = Rubin.Pool([1, 1.2, 1.5], 0.04, 50);
        Assert.Equal(0.352766841, pooled.StandardError, 1e-7);
        Assert.Equal(3.391073122, pooled.Freedom, 1e-6);
        Assert.Equal(0.779158158, pooled.MissingInformation, 1e-7);
    }

    [Fact]
    public void Shards_that_were_saved_merge_to_the_whole()
    {
        var (model, spec) = (Stacked.Fit(Studies.Plain), Once with { Bootstrap = 30 });
        CfResult Shard(int shard)
        {
            using var file = new TemporaryFile(Saved.Json(model.Run(spec with { Shard = shard, ShardCount = 2 })));
            return ResultFile.Read(file.Path);
        }
        Assert.Equal(model.Run(spec).Estimates, Shards.Merge([Shard(1), Shard(2)], Feedback.None).Estimates);
    }

    [Fact]
    public void A_result_compared_with_itself_differs_by_exactly_nothing()
    {
        var result = Stacked.Fit(Studies.Plain).Run(Once with { Bootstrap = 20 });
        Assert.All(ResultComparison.FromFirst([result, result], false, Feedback.None), row =>
            Assert.Equal(0, row.StandardError)
        );
    }

    [Fact]
    public void Copies_of_one_survey_domain_give_its_own_standard_errors()
    {
        var spec = Studies.Plain with { Cluster = "c" };
        var one = Sets[0].Add("c", "round(x * 8)");
        var copies = CfPopulation.Stack([one, one.Add(".imp", "2")]);
        Assert.All(
            one.Where("x > -1").Fit(spec).Coefficients.Zip(copies.Where("x > -1").Fit(spec).Coefficients),
            pair => Assert.Equal(pair.First.StandardError!.Value, pair.Second.StandardError!.Value, 1e-10)
        );
    }

    [Fact]
    public void Classic_components_are_averaged()
    {
        var spec = new ClassicSpec("g", "0");
        double Explained(CfData table) =>
            ClassicDecomposition
                .Run(
                    table,
                    spec,
                    (rows, feedback) => new OaxacaBlinder(rows, spec, new("y ~ m", rows), default, feedback),
                    Feedback.None
                )[0]
                .Estimate;
        Assert.Equal(Sets.Average(Explained), Explained(Stacked), 1e-12);
    }

    [Fact]
    public void Faulty_stacks_are_named()
    {
        Assert.Contains(
            "unequal size",
            Refuses("InvalidImputation", () => Stacked.Where("y > 4").Fit(Studies.Plain)),
            StringComparison.Ordinal
        );
        Refuses("InvalidImputation", () => Sets[0].Fit(Studies.Plain with { Imputation = ".imp" }));
        Refuses("InvalidBootstrap", () => Stacked.Fit(Studies.Plain).Run(Once with { Bootstrap = 7 }));
        AssertSaid(Stacked.Add("_mi_m", ".imp").Add(".imp", "1").Fit(Studies.Plain).Warnings, "counts many times");
    }

    [Fact]
    public void Imputed_counts_are_warned_of() =>
        AssertSaid(
            Stacked.Add("n", "3").Fit(Studies.Plain with { Frequency = "n" }).Warnings,
            "the same imputed value"
        );

    [Fact]
    public void Few_clusters_are_no_reason_to_impute_more()
    {
        var one = Sets[0].Add("c", "abs(round(x * 100)) %% 5");
        var model = CfPopulation.Stack([one, one.Add(".imp", "2")]).Fit(Studies.Plain with { Cluster = "c" });
        AssertUnsaid(model.Run(Once with { Bootstrap = 40 }).Warnings, "are few");
    }

    [Fact]
    public void Many_or_unequally_lost_rows_point_to_imputation()
    {
        IReadOnlyList<string> Without(string rows) =>
            Sets[0].Add("m", $"ifelse({rows}, NA, m)").Fit(Studies.Plain).Warnings;
        AssertSaid(Without("g == 1 & x > 1.2"), "unequal by group");
        AssertUnsaid(Without("x > 2.2"), "New-CfImputation");
    }

    // The same people, whose outcomes differ between the data sets.
    private static CfData Imputed(int number)
    {
        var (people, filled) = (new Random(1), new Random(number + 1));
        return Studies
            .CrossSection(
                people,
                600,
                (g, _) => people.Gauss(0.5 * g),
                (g, _, m) => people.Gauss(5 + g + m) + filled.Gauss(0.05 * number)
            )
            .Add(".imp", $"{number}");
    }

    [Fact]
    public void Estimates_that_differ_by_rounding_lack_no_information() =>
        Assert.Equal(0, Rubin.Pool([1, 1 + 1e-15, 1], 0.04, double.PositiveInfinity).MissingInformation);
}
