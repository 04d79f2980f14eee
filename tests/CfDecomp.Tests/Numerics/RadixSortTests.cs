namespace CfDecomp.Tests;

public class RadixSortTests
{
    [Theory]
    [InlineData(50, 1e6)]
    [InlineData(5000, 1e6)]
    [InlineData(5000, 1)]
    [InlineData(5000, 0)]
    public void Values_come_in_order_with_their_items(int count, double fineness)
    {
        var random = new Random(1);
        double[] values =
        [
            .. random.Numbers(count).Select(x => Math.Round(3 * x * fineness) / 8),
            .. fineness > 1
                ? [double.NegativeInfinity, double.PositiveInfinity, 1e-310, -1e300]
                : Array.Empty<double>(),
        ];
        double[] sorted = [.. values],
            items = [.. values.Select((_, i) => (double)i)];
        RadixSort.Sort(sorted, items);
        Assert.Equal(values.Order(), sorted);
        Assert.Equal(sorted, items.Select(i => values[(int)i]));
        Assert.Equal(values.Length, items.Distinct().Count());
    }
}
