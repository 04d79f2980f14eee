using System.Text;
using MathNet.Numerics.Distributions;

namespace CfDecomp.Tests;

/// <summary>Short ways to make tables, models and results.</summary>
internal static class Build
{
    public static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Files", name);

    public static CfData Read(string name) => DataFile.Read(Fixture(name), new(), Feedback.None);

    public static CfData Read(byte[] content, ImportOptions? options = null, List<string>? warnings = null)
    {
        using var file = new TemporaryFile(content);
        return DataFile.Read(file.Path, options ?? new(), Keeping(warnings));
    }

    public static CfData Csv(string text, ImportOptions? options = null, List<string>? warnings = null) =>
        Read(Encoding.UTF8.GetBytes(text), options, warnings);

    /// <summary>A numeric table from the space-separated names and a function that gives each row.</summary>
    public static CfData Simulate(string names, int rows, Func<int, double[]> row) =>
        Tabulate(names, [.. Enumerable.Range(0, rows).Select(row)]);

    public static CfData Tabulate(string names, IReadOnlyList<double[]> rows) =>
        new(names.Split(' ').Select((name, j) => new CfColumn(name, [.. rows.Select(row => row[j])])));

    public static CfData Where(this CfData data, string condition) =>
        TableOperations.Select(data, condition, Feedback.None);

    public static CfData Add(this CfData data, string name, string expression) =>
        TableOperations.Add(data, name, expression, replace: true, Feedback.None);

    public static CfData Shuffled(this CfData data, Random random)
    {
        int[] order = Rows.All(data.RowCount);
        random.Shuffle(order);
        return data.Take(order);
    }

    public static void AssertSaid(IEnumerable<string> warnings, string words) =>
        Assert.Contains(warnings, warning => warning.Contains(words, StringComparison.Ordinal));

    public static void AssertUnsaid(IEnumerable<string> warnings, string words) =>
        Assert.DoesNotContain(warnings, warning => warning.Contains(words, StringComparison.Ordinal));

    public static CfModel Fit(this CfData data, ModelSpec spec, List<string>? warnings = null) =>
        CfModel.Fit(data, spec, Keeping(warnings));

    public static CfResult Run(this CfModel model, AnalysisSpec? spec = null) =>
        Analysis.Run(model, spec ?? Once, Feedback.None);

    public static AnalysisSpec Once => new() { Bootstrap = 0, Seed = 1 };

    public static CfEstimate Row(this CfResult result, string quantity, string? group = null, double? time = null) =>
        result.Estimates.Single(row =>
            row.Quantity == quantity && (group is null || row.Group == group) && row.Time == time
        );

    public static double Value(this CfResult result, string quantity, string? group = null, double? time = null) =>
        result.Row(quantity, group, time).Estimate!.Value;

    public static Feedback Keeping(List<string>? warnings) => Feedback.None.Keeping(warnings ?? []);

    /// <summary>
    /// 0 or 1. On ARM64, .NET 10.0.12 can optimize <c>[n, n % 2]</c>, as doubles, so that an odd n gives -1: it pairs the
    /// two stores and tests the sign of n too late.
    /// </summary>
    public static int Parity(int number) => number & 1;

    public static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    public static double Gauss(this Random random, double mean = 0, double deviation = 1) =>
        Normal.Sample(random, mean, deviation);

    public static double[] Numbers(this Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Gauss())];

    public static double Flip(this Random random, double chance) => random.NextDouble() < chance ? 1 : 0;

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static string Refuses(string id, Func<object?> action)
    {
        var error = Assert.ThrowsAny<CfException>(action);
        Assert.Equal(id, error.Id);
        return error.Message;
    }

    public static void AssertSame(CfData expected, CfData actual)
    {
        Assert.Equal(expected.ColumnNames, actual.ColumnNames);
        Assert.All(expected.ColumnNames, name => Assert.Equal(expected[name], actual[name]));
    }
}
