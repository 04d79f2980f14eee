using System.Text.RegularExpressions;
using static CfDecomp.Tests.DerivedData;

namespace CfDecomp.Tests;

public class DerivedColumnsTests
{
    private static readonly AnalysisSpec Drawn = Once with { MonteCarlo = 5 };

    public static TheoryData<string, string> OfTheMediator()
    {
        string[] curves = ["m^2", "(m - 20)^2", "m^3 / 1000", "log(m)", "sqrt(m)", "pmax(m - 21, 0)"],
            steps = ["m >= 22", "m > 18 & m < 21", "cut(m, c(0, 9, 18, 20, 22, 100))"],
            products = ["m * x", "m / x", "m * g", "m^2 * x", "(m >= 22) * g", "(m - 20) * (x - 40)"];
        var cases = new TheoryData<string, string>();
        foreach (string made in curves.Concat(steps).Concat(products))
        {
            Array.ForEach(["defined", "float", "G6", "G4"], storage => cases.Add(made, storage));
        }
        return cases;
    }

    [Theory]
    [MemberData(nameof(OfTheMediator))]
    public void The_advised_term_gives_what_the_true_term_does(string made, string storage)
    {
        var data = Stored(Add(Add(People(), "d", made), "y", "y + 3 * (m > 21) + m^2 / 10"), storage);
        CfModel With(string term) =>
            data.Fit(new($"y ~ g + x + m + {term}") { Group = "g", Mediators = ["m ~ g + x"] });
        string truth = $"I({made.Replace("* g", "* (g == 1)", StringComparison.Ordinal)})";

        var failure = Assert.Single(Check(With("d")));
        Assert.Equal(("Fail", "DerivedColumn", "d"), (failure.Verdict, failure.Check, failure.Variable));
        var mended = With(Term(failure));
        Assert.Empty(Check(mended));
        Assert.Equal(1, mended.Run(Drawn).Value("Reduction") / With(truth).Run(Drawn).Value("Reduction"), 0.002);
    }

    [Theory]
    [InlineData("g * x", "defined")]
    [InlineData("g * x", "float")]
    [InlineData("g * z", "defined")]
    [InlineData("g * z", "G4")]
    [InlineData("1 - g", "float")]
    public void A_function_of_the_group_matters_only_where_the_group_is_switched(string made, string storage)
    {
        var data = Stored(Add(People(), "d", made), storage);
        CfModel With(string mediator, string outcome) => data.Fit(new(outcome) { Group = "g", Mediators = [mediator] });
        Assert.Empty(Check(With("m ~ g + x", "y ~ g + m + d")));

        string term = Term(Assert.Single(Check(With("m ~ d + g + x", "y ~ g + m"))));
        string truth = $"I({made.Replace("g", "(g == 1)", StringComparison.Ordinal)})";
        Assert.Equal(
            With($"m ~ {truth} + g + x", "y ~ g + m").Run().Value("Reduction"),
            With($"m ~ {term} + g + x", "y ~ g + m").Run().Value("Reduction"),
            1e-3
        );
    }

    [Fact]
    public void A_covariate_in_which_the_groups_differ_is_not_derived_from_the_group()
    {
        var data = Add(Add(People(), "waist", "ifelse(g == 1, 110 + 5 * z, 100 + 4 * z)"), "bp", "0.35 * waist + m");
        Assert.Empty(Check(data.Fit(new("y ~ g + bp + waist") { Group = "g", Mediators = ["bp ~ g + waist"] })));
    }

    [Fact]
    public void A_ratio_that_the_model_does_not_use_casts_no_doubt_on_its_parts()
    {
        var data = Stored(Add(People(), "perHead", "x / m"), "float");
        Assert.Empty(Check(data.Fit(new("y ~ g + m + x") { Group = "g", Mediators = ["m ~ g + x"] })));
    }

    [Fact]
    public void Each_dummy_of_a_categorical_mediator_is_found()
    {
        var data = Add(People(), "level", "ifelse(m > 22, \"high\", ifelse(m > 19, \"middle\", \"low\"))");
        data = Stored(Add(Add(data, "high", "level == \"high\""), "middle", "level == \"middle\""), "float");
        var failures = Check(data.Fit(new("y ~ g + high + middle") { Group = "g", Mediators = ["level ~ g"] }));
        Assert.Equal(["I(level == \"high\")", "I(level == \"middle\")"], failures.Select(Term));
    }

    [Fact]
    public void A_chain_of_definitions_is_followed_and_a_stale_one_is_not()
    {
        static CfDiagnostic[] Of(CfData data) =>
            Check(data.Fit(new("y ~ g + m + d") { Group = "g", Mediators = ["m ~ g"] }));
        var data = Add(Add(People(), "c", "m - 20"), "d", "abs(c) * x");
        Assert.Equal("I(abs((m - 20)) * x)", Term(Assert.Single(Of(data))));
        Assert.Empty(Of(Add(data, "m", "z + g")));
        Assert.Equal("I(100 * m^2)", Term(Assert.Single(Of(Add(Add(People(), "d", "m^2"), "m", "m / 10")))));
    }

    [Theory]
    [InlineData("m > 22", "m", "defined")]
    [InlineData("m > 22", "m", "G4")]
    [InlineData("m / x^2", "m + x", "defined")]
    public void A_column_that_the_mediator_is_made_from_is_found(string made, string terms, string storage)
    {
        var data = Stored(Add(People(), "made", made), storage);
        var failures = Check(data.Fit(new($"y ~ g + made + {terms}") { Group = "g", Mediators = ["made ~ g"] }));
        Assert.Contains(failures, failure =>
            failure.Finding.StartsWith("'made' is determined by 'm'", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_source_counts_when_it_is_modelled_or_a_scenario_changes_it()
    {
        var data = Stored(Add(People(), "d", "x^2"), "float");
        ModelSpec spec = new("y ~ g + m + x + d") { Group = "g", Mediators = ["m ~ g"] };
        Assert.Empty(Check(data.Fit(spec)));
        Assert.Single(Check(data.Fit(spec with { Covariates = ["x ~ g"] })));
        Assert.Single(Check(data.Fit(spec), new() { Shift = [("x", 1)] }));
        Assert.Empty(Check(data.Fit(spec), new() { Set = [("x", "40"), ("d", "1600")] }));
    }

    [Theory]
    [InlineData("m")]
    [InlineData("y")]
    public void A_lag_made_by_hand_is_found(string source)
    {
        var random = new Random(1);
        var data = Simulate("id t g m y", 1200, row => [row / 4, row % 4, row / 4 % 2, random.Gauss(), random.Gauss()]);
        double[] values = data.Column(source).Values;
        data = data.With(
            new("before", [.. values.Select((_, row) => row % 4 == 0 ? double.NaN : (float)values[row - 1])])
        );
        var model = data.Fit(
            new("y ~ g + m + before")
            {
                Group = "g",
                Id = "id",
                Time = "t",
                Mediators = ["m ~ g"],
            }
        );
        Assert.Equal($"lag({source})", Term(Assert.Single(Check(model))));
    }

    [Fact]
    public void Large_data_with_missing_partners_are_judged_on_a_sample()
    {
        var data = Stored(Add(Add(People(100_000), "d", "m * z"), "z", "ifelse(x > 45, NA, z)"), "float");
        Assert.Equal(
            "I(m * z)",
            Term(Assert.Single(Check(data.Fit(new("y ~ g + m + d") { Group = "g", Mediators = ["m ~ g"] }))))
        );
    }

    [Theory]
    [InlineData(30, 1)]
    [InlineData(400, 1)]
    [InlineData(25, 20)]
    public void Correlated_rare_and_repeated_columns_raise_no_alarm(int people, int rowsEach)
    {
        var random = new Random(1);
        for (int round = 0; round < 40; round++)
        {
            double[] Person(int person)
            {
                double m = random.Gauss(),
                    close = m + random.Gauss(0, 0.15);
                return
                [
                    person,
                    Parity(person),
                    m,
                    close,
                    person == 3 ? 1 : 0,
                    person % 3,
                    random.Next(12),
                    Math.Round(m + random.Gauss()),
                ];
            }
            double[][] own = [.. Enumerable.Range(0, people).Select(Person)];
            var data = Simulate("id g m close rare third count score y", people * rowsEach, row =>
                [.. own[row / rowsEach], random.Gauss()]
            );
            var model = data.Fit(
                new("y ~ g + m + score + close + rare + third + count")
                {
                    Group = "g",
                    Id = rowsEach > 1 ? "id" : null,
                    Mediators = ["m ~ g + count", "score ~ g + rare"],
                }
            );
            Assert.Empty(Check(model));
        }
    }

    private static CfDiagnostic[] Check(CfModel model, CfScenario? scenario = null) =>
        [.. DerivedColumns.Check(model, [new(scenario ?? new(), model, Feedback.None)], CancellationToken.None)];

    private static string Term(CfDiagnostic failure) =>
        Regex.Match(failure.Remedy!, "write (.*) in place of").Groups[1].Value;
}
