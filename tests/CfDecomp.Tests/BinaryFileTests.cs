namespace CfDecomp.Tests;

public class BinaryFileTests
{
    [Theory]
    [InlineData("gss.xlsx")]
    [InlineData("gss-stata12.dta")]
    [InlineData("gss-stata13.dta")]
    [InlineData("gss-stata14.dta")]
    [InlineData("gss-stata15.dta")]
    public void Every_format_reads_as_the_CSV_does(string name) => AssertSame(Read("gss.csv"), Read(name));

    [Theory]
    [InlineData(114)]
    [InlineData(117)]
    [InlineData(118)]
    [InlineData(119)]
    public void Big_endian_Stata_files_give_their_types_labels_and_dates(int format)
    {
        var data = Read($"big-endian-{format}.dta");
        Assert.Equal([-127, 0, 100], data.Column("small").Values);
        Assert.Equal([0.5, double.NaN, -2.25], data.Column("ratio").Values);
        Assert.Equal(["small", "medium", "large"], data.Column("size").Levels);
        Assert.Equal(new DateTime?[] { new(1950, 3, 1), new(1969, 12, 31), new(2001, 7, 15) }, data["born"]);
    }

    [Theory]
    [InlineData(117)]
    [InlineData(118)]
    [InlineData(119)]
    public void Long_strings_are_found(int format) =>
        Assert.Equal(new[] { new string('é', 3000), null, "short" }, Read($"long-strings-{format}.dta")["note"]);

    [Fact]
    public void Extended_missing_values_are_missing_and_partial_labels_warn()
    {
        var warnings = new List<string>();
        byte[] file = File.ReadAllBytes(Fixture("labels-118.dta"));
        var data = Read(file, null, warnings);
        Assert.Equal([10, double.NaN, double.NaN, 98], data.Column("income").Values);
        Assert.Equal(new[] { "good", "poor", "fair", null }, data["health"]);
        Assert.Equal(new[] { new string('ü', 3000), null, "x", "x" }, data["note"]);
        Assert.Contains("98 = 'unknown'", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Equal(3, Read(file, new() { MissingValues = ["unknown"] }).Column("income").MissingCount);
    }

    [Theory]
    [InlineData("gss-stata12.dta", 600)]
    [InlineData("big-endian-114.dta", 1500)]
    [InlineData("long-strings-117.dta", 1500)]
    [InlineData("big-endian-119.dta", 1500)]
    [InlineData("labels-118.dta", 1500)]
    [InlineData("gss.xlsx", 150)]
    [InlineData("gss.csv", 300)]
    public void Mutated_files_end_in_a_table_or_a_clear_error(string name, int rounds)
    {
        var (random, original, refused) = (new Random(1), File.ReadAllBytes(Fixture(name)), 0);
        for (int round = 0; round < rounds; round++)
        {
            byte[] bytes = original[..(round % 5 == 0 ? random.Next(1, original.Length) : original.Length)];
            for (int edits = random.Next(1, 6); edits > 0; edits--)
            {
                // Lengths and types lie near the two ends.
                int near = random.Next(Math.Min(bytes.Length, 400));
                bytes[random.Pick(near, bytes.Length - 1 - near, random.Next(bytes.Length))] = (byte)
                    random.Pick(0, 255, 127, '"', random.Next(256));
            }
            var error = Record.Exception(() => CfDisplay.Data(Read(bytes)));
            Assert.True(error is null or CfException, $"Round {round}: {error}");
            refused += error is null ? 0 : 1;
        }
        Assert.InRange(refused, rounds / 10, rounds);
    }
}
