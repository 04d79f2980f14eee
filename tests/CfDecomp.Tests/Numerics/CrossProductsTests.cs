namespace CfDecomp.Tests;

public class CrossProductsTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(504)]
    public void Each_is_the_sum_of_products(int length)
    {
        var random = new Random(1);
        double[][] v = [.. Enumerable.Range(0, 6).Select(_ => random.Numbers(length))];
        double[] products = new double[8];
        CrossProducts.Of(v[0], v[1], new(v[2], v[3], v[4], v[5]), products);
        Assert.All(products, (product, k) =>
            Assert.Equal(v[k / 4].Zip(v[2 + (k % 4)], (a, b) => a * b).Sum(), product, 1e-11)
        );
    }
}
