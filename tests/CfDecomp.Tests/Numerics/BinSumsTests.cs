namespace CfDecomp.Tests;

public class BinSumsTests
{
    private readonly Random _random = new(1);

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.25)]
    [InlineData(0.45)]
    [InlineData(1)]
    public void Bin_sums_match_a_plain_loop(double density)
    {
        double[] bins = [.. Enumerable.Range(0, 5003).Select(_ => (double)_random.Next(7))],
            weights = _random.Numbers(5008),
            amounts = [.. weights.Select(_ => _random.Flip(density) * _random.Gauss())];
        ushort[] packed = new ushort[bins.Length];
        BinSums.Pack(bins, packed);
        Assert.All(BinSums.Of(7, packed, amounts, weights), (sum, bin) =>
            Assert.Equal(bins.Select((own, i) => own == bin ? weights[i] * amounts[i] : 0).Sum(), sum, 1e-11)
        );
        Assert.All(BinSums.Of(7, packed, amounts, []), (sum, bin) =>
            Assert.Equal(bins.Select((own, i) => own == bin ? amounts[i] : 0).Sum(), sum, 1e-11)
        );
    }
}
