namespace CfDecomp.Tests;

public class ModelWarningsTests
{
    [Theory]
    [InlineData(null, true)]
    [InlineData("Poisson", false)]
    [InlineData("Binomial", false)]
    public void An_offset_under_the_default_logit_is_pointed_out(string? family, bool warns)
    {
        var (random, warnings) = (new Random(1), new List<string>());
        Simulate("m t y", 200, _ => [random.Gauss(), 0.1 + random.NextDouble(), random.Flip(0.3)])
            .Fit(new("y ~ m + offset(log(t))") { Families = family is null ? [] : new() { ["Y"] = family } }, warnings);
        Assert.Equal(
            warns,
            warnings.Exists(warning => warning.Contains("multiplies its odds", StringComparison.Ordinal))
        );
    }
}
