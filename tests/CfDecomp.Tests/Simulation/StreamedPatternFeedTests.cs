namespace CfDecomp.Tests;

public class StreamedPatternFeedTests
{
    // In the larger, group 1 is so big that its columns are not copied either.
    [Theory]
    [InlineData(80_001)]
    [InlineData(560_001)]
    public void Many_distinct_rows_give_the_closed_form_of_a_Poisson_mediator(int rows)
    {
        var random = new Random(1);
        var data = Simulate("g x w m y", rows, row =>
        {
            int g = row % 20 == 0 ? 0 : 1;
            double x = random.NextDouble(),
                m = random.Next(2 + g) + random.Flip(x);
            return [g, x, 1 + (row % 3), m, random.Next(2) + random.Flip(0.2 * (m + x))];
        });
        var model = data.Fit(
            new("y ~ g + x + m")
            {
                Group = "g",
                Weight = "w",
                Mediators = ["m ~ g + x"],
                Families = { ["m"] = "Poisson", ["y"] = "Poisson" },
            }
        );
        double[] Of(string response) =>
            [.. model.Coefficients.Where(row => row.Response == response).Select(row => row.Estimate!.Value)];
        var (a, b, own) = (Of("m"), Of("y"), data.Where("g == 1 & x > 0.3"));
        double[] x = own.Column("x").Values,
            w = own.Column("w").Values;

        // E[exp(b m)] = exp(mu (exp(b) - 1)).
        double Mean(int drawnAs) =>
            x.Select(
                    (at, i) =>
                        w[i]
                        * Math.Exp(
                            b[0]
                                + b[1]
                                + (b[2] * at)
                                + (Math.Exp(a[0] + (a[1] * drawnAs) + (a[2] * at)) * (Math.Exp(b[3]) - 1))
                        )
                )
                .Sum() / w.Sum();
        var result = model.Run(Once with { Summaries = [new("Mean") { Where = "x > 0.3" }] });
        Assert.Equal("Exact", result.Methods.Values.Single());
        Assert.Equal(Mean(1), result.Value("NaturalCourse", "1"), 1e-8);
        Assert.Equal(Mean(0), result.Value("Counterfactual", "1"), 1e-8);
    }
}
