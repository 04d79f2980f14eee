namespace CfDecomp.Tests;

public class PeopleTests
{
    [Fact]
    public void People_are_resampled_whole()
    {
        var random = new Random(1);
        var people = Simulate("id g m y", 200, row => [row, Parity(row), random.Gauss(), random.Gauss()]);
        double? Error(CfData data) =>
            data.Fit(
                    new("y ~ g + m")
                    {
                        Group = "g",
                        Id = "id",
                        Mediators = ["m ~ g"],
                    }
                )
                .Run(Once with { Bootstrap = 50 })
                .Row("NaturalGap")
                .StandardError;
        Assert.Equal(
            Error(people)!.Value,
            Error(people.Take([.. Rows.All(200).SelectMany(row => new[] { row, row, row })]))!.Value,
            1e-9
        );
    }
}
