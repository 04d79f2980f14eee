namespace CfDecomp.Tests;

public class BinarySumsTests
{
    private static readonly string[] Mediators = ["a", "b", "c"];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Three_mediators_and_their_shares_match_a_sum_by_hand(double lowCode)
    {
        var random = new Random(1);
        var data = Simulate("g x a b c y", 1500, row =>
        {
            double g = row % 2,
                x = random.Gauss(),
                a = random.Flip(Logistic(g + x - 0.5)),
                b = random.Flip(Logistic((0.7 * g) + a - 1)),
                c = random.Flip(Logistic(a - b + (0.5 * x) - g));
            return [g, x, a + lowCode, b, c + lowCode, random.Flip(Logistic(a + b - c + (a * b) + x - 1))];
        });
        var model = data.Fit(
            new("y ~ g + x + a * b + c")
            {
                Group = "g",
                Mediators = ["a ~ g + x", "b ~ g + a", "c ~ g + x + a + b"],
                Families = { ["a"] = "Binomial", ["c"] = "Binomial" },
            }
        );
        double Chance(string response, Dictionary<string, double> values) =>
            Logistic(
                model
                    .Coefficients.Where(row => row.Response == response)
                    .Sum(row =>
                        row.Term.Split(':').Aggregate(row.Estimate!.Value, (product, part) => product * values[part])
                    )
            );

        // The mean in group 1, when the mediators in a subset are drawn as in group 0.
        double Mean(int subset) =>
            data.Where("g == 1")
                .Column("x")
                .Values.Average(x =>
                    Enumerable
                        .Range(0, 8)
                        .Sum(drawn =>
                        {
                            var values = new Dictionary<string, double> { ["(Intercept)"] = 1, ["x"] = x };
                            double probability = 1;
                            foreach (var (k, name) in Mediators.Index())
                            {
                                values["g1"] = 1 - ((subset >> k) & 1);
                                int value = (drawn >> k) & 1;
                                probability *= value == 1 ? Chance(name, values) : 1 - Chance(name, values);
                                values[name] = value + (name == "b" ? 0 : lowCode);
                            }
                            values["g1"] = 1;
                            return probability * Chance("y", values);
                        })
                );
        double[] means = [.. Enumerable.Range(0, 8).Select(Mean)];
        var result = model.Run(Once with { ByMediator = true });
        Assert.Equal("Exact", result.Methods.Values.Single());
        Assert.Equal(means[0], result.Value("NaturalCourse", "1"), 1e-12);
        Assert.Equal(means[7], result.Value("Counterfactual", "1"), 1e-12);
        Assert.All(Mediators, (name, k) =>
        {
            double shapley = Enumerable
                .Range(0, 8)
                .Where(subset => ((subset >> k) & 1) == 0)
                .Sum(subset => (means[subset] - means[subset | (1 << k)]) / (int.PopCount(subset) == 1 ? 6 : 3));
            var row = result.Estimates.Single(own => own.Mediator == name && own.Quantity == "MediatorContribution");
            Assert.Equal(shapley / result.Value("NaturalGap"), row.Estimate!.Value, 1e-10);
        });
    }

    [Theory]
    [InlineData(7, "Exact")]
    [InlineData(8, "MonteCarlo")]
    public void Sums_in_the_graph_count_against_the_limit_of_200_values_a_row(int count, string method)
    {
        var random = new Random(1);
        string[] names = [.. Enumerable.Range(1, count).Select(k => $"m{k}")];
        var model = Simulate($"g x y {string.Join(' ', names)}", 2400, row =>
                [row % 2, random.Gauss(), random.Flip(0.5), .. names.Select(_ => random.Flip(0.5))]
            )
            .Fit(
                new($"y ~ g + x + {string.Join(" + ", names)}")
                {
                    Group = "g",
                    Mediators = [.. names.Select(name => $"{name} ~ g")],
                }
            );
        Assert.StartsWith(method[..5], model.Run().Methods.Values.Single(), StringComparison.Ordinal);
    }
}
