using MathNet.Numerics.Distributions;

namespace CfDecomp.Tests;

public class CountWalkTests
{
    [Theory]
    [InlineData("Poisson", 1)]
    [InlineData("NegativeBinomial", 0.4)]
    [InlineData("NegativeBinomial", 30)]
    public void A_draw_is_the_quantile_of_its_uniform_number(string name, double theta)
    {
        // A few large means among small ones are left to walk alone.
        var random = new Random(1);
        double[] means = [.. Enumerable.Range(0, 504).Select(i => (i % 60 == 0 ? 199 : 15) * random.NextDouble())],
            noise = [.. means.Select(_ => random.NextDouble())],
            counts = new double[means.Length];
        Families.Create(name, null, []).Draw(means, theta, noise, counts);
        double Cumulative(double mean, double count) =>
            count < 0 ? 0
            : name == "Poisson" ? Poisson.CDF(mean, count)
            : NegativeBinomial.CDF(theta, theta / (theta + mean), count);
        Assert.All(counts, (count, i) =>
            Assert.InRange(noise[i], Cumulative(means[i], count - 1), Cumulative(means[i], count))
        );
    }

    [Fact]
    public void The_walk_ends_for_the_largest_uniform_number_and_for_undefined_means()
    {
        double[] means = [0.1, 3, 12, 150, double.NaN, -double.NaN, 1e-300, 1],
            counts = new double[8];
        Families.Create("Poisson", null, []).Draw(means, 1, [.. means.Select(_ => Math.BitDecrement(1.0))], counts);
        Assert.All(counts[..4], (count, i) => Assert.InRange(count, means[i] + 5, (3 * means[i]) + 60));
        Assert.Equal([0, 0, 0], counts[4..7]);
    }
}
