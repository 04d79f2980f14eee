namespace CfDecomp.Tests;

public class ColumnStoreTests
{
    private const int Count = 300_000;

    [Theory]
    [InlineData(2, true)]
    [InlineData(254, true)]
    [InlineData(255, true)]
    [InlineData(5000, true)]
    [InlineData(100_000, false)]
    public void Packing_keeps_every_bit(int distinct, bool isPacked)
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, Count).Select(_ => random.Next(distinct) / 10.0), -0.0, double.NaN];
        var store = ColumnStore.Of(values).Packed();
        int[] rows = [Count + 1, 7, Count, 7];
        Assert.Equal(1, store.CountMissing());
        Assert.Equal(Bits(Rows.Take(values, rows)), Bits(store.Take(rows).Values));
        Assert.Equal([values[5], double.NaN], store.Take([5, -1]).Values);
        Assert.Equal(values[99], store[99]);
        Assert.Equal(isPacked, store.IsPacked);
        Assert.Equal(Bits(values), Bits(store.Values));
        Assert.Same(store.Values, store.Values);
    }

    [Fact]
    public void A_large_file_reads_as_written_and_unused_codes_stay_packed()
    {
        // The column 'late' has few values in its first chunks only.
        var written = Simulate("code late real", Count, row =>
                [row % 300, row < Count / 2 ? row % 3 : row, Math.Round(Math.Sin(row), 6)]
            )
            .Add("text", "ifelse(code > 99, 'high', 'low')");
        using var file = new MemoryStream();
        CsvExport.Write(written, file, ',', default);
        var read = Read(file.ToArray());
        var kept = read.Where("real > 0");
        Assert.Contains("0 to 299", CfDisplay.Data(read), StringComparison.Ordinal);
        Assert.Equal(149.5, Description.Of(read, ["code"], null, null, null, Feedback.None).Single().Mean!.Value, 1e-9);
        Assert.Equal([true, false, false, true], read.Columns.Select(column => column.Store.IsPacked));
        Assert.Equal([true, false, false, true], kept.Columns.Select(column => column.Store.IsPacked));
        Assert.All(written.Columns, column =>
        {
            Assert.True(column.Values.AsSpan().SequenceEqual(read.Column(column.Name).Values));
            Assert.Equal(column.Levels, read.Column(column.Name).Levels);
        });
        Assert.Equal(written.Where("real > 0").Column("code").Values, kept.Column("code").Values);
    }

    private static long[] Bits(double[] values) => Array.ConvertAll(values, BitConverter.DoubleToInt64Bits);
}
