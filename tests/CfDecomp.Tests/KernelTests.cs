using System.Runtime.Intrinsics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace CfDecomp.Tests;

/// <summary>Each vectorized kernel against a plain loop or a library.</summary>
public class KernelTests
{
    private readonly Random _random = new(1);

    [Theory]
    [InlineData(8)]
    [InlineData(24)]
    [InlineData(1040)]
    public void Arithmetic_matches_plain_loops(int length)
    {
        double[] x = Numbers(length),
            y = Numbers(length),
            z = Numbers(length),
            result = [.. z];
        void Matches(Func<int, double> plain) => Assert.All(result, (value, i) => Assert.Equal(plain(i), value, 1e-13));
        Assert.Equal(x.Zip(y, (a, b) => a * b).Sum(), Simd.Dot(x, y), 1e-11);
        Assert.Equal(x.Sum(), Simd.Sum(x), 1e-11);
        Assert.Equal((x.Min(), x.Max()), Simd.Range(x));
        Simd.AddScaled(result, 3, x);
        Simd.AddProduct(result, x, y);
        Matches(i => z[i] + (3 * x[i]) + (x[i] * y[i]));
        Simd.Multiply(x, y, result);
        Simd.Affine(result, 2, -1, result);
        Matches(i => (2 * x[i] * y[i]) - 1);
        x[3] = double.NaN;
        Assert.Equal((double.NaN, double.NaN), Simd.Range(x));
    }

    [Fact]
    public void Elementary_functions_match_System_Math()
    {
        for (int i = 0; i < 20_000; i++)
        {
            double u = _random.NextDouble(),
                x = (u - 0.5) * _random.Pick(1e-3, 2, 40, 1390),
                positive = Math.Exp(x);
            Assert.Equal(1, Elementary.Exp(Vector512.Create(x))[0] / positive, 1e-15);
            Assert.Equal(Math.Log(positive), Elementary.Log(Vector512.Create(positive))[7], 1e-15 * Math.Abs(x));
            var (sine, cosine) = Elementary.SinCosOfTurn(Vector512.Create(u));
            Assert.Equal(Math.Sin(2 * Math.PI * (u - 0.5)), sine[0], 1e-14);
            Assert.Equal(Math.Cos(2 * Math.PI * (u - 0.5)), cosine[0], 1e-14);
        }
        Assert.True(double.IsNaN(Elementary.Exp(Vector512.Create(double.NaN))[0]));
        Assert.Equal(1, Elementary.Logistic(Vector512.Create(1e9))[0]);
    }

    [Fact]
    public void The_stream_is_SplitMix64()
    {
        // The first outputs of the reference generator from state 1234567.
        Assert.Equal(
            [6457827717110365317, 3203168211198807973, 9817491932198370423],
            new long[] { 1, 2, 3 }.Select(new RandomStream(1234567).Bits)
        );
    }

    [Fact]
    public void Vector_draws_are_the_scalar_ones_wherever_a_block_starts()
    {
        var stream = RandomStream.FromSeed(5).Branch(2);
        double[] block = new double[40],
            scattered = new double[8],
            whole = new double[64];
        stream.FillUniform(512, block);
        Assert.All(block, (value, i) => Assert.Equal(stream.Uniform(512 + i), value));
        stream.FillUniform([9, 9, 0, 1e9, 3, 4, 5, 6], scattered);
        Assert.Equal([stream.Uniform(9), stream.Uniform(9), stream.Uniform(0), stream.Uniform(1_000_000_000)], scattered[..4]);
        stream.FillNormal(0, whole);
        stream.FillNormal(16, block);
        Assert.Equal(whole[16..56], block);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Normal_draws_pass_Kolmogorovs_test_and_are_uncorrelated(bool byPosition)
    {
        const int Count = 200_000;
        double[] z = new double[Count];
        if (byPosition)
        {
            RandomStream.FromSeed(1).FillNormal([.. Enumerable.Range(0, Count).Select(i => (double)i)], z);
        }
        else
        {
            RandomStream.FromSeed(1).FillNormal(0, z);
        }
        Assert.All(new[] { 1, 8, 16 }, lag => Assert.InRange(Correlation.Pearson(z[lag..], z[..^lag]) * Math.Sqrt(Count), -4, 4));
        Assert.InRange(
            z.Order().Select((value, i) => Math.Abs(Normal.CDF(0, 1, value) - ((i + 0.5) / Count))).Max() * Math.Sqrt(Count),
            0,
            1.95
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.03)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    [InlineData(1)]
    public void The_quantile_finder_is_exact_whatever_came_before(double p)
    {
        var finder = new QuantileFinder(p);
        for (int round = 0; round < 200; round++)
        {
            double shift = round % 7 == 0 ? _random.Gauss(0, 3) : 0,
                grain = round / 50 % 2 == 0 ? 1e9 : 1;
            double[] values =
            [
                .. Numbers(round % 20 == 0 ? _random.Next(1, 5) : 700 + round).Select(x => Math.Round((x + shift) * grain) / grain),
            ];
            Assert.Equal(values.QuantileCustom(p, QuantileDefinition.R7), finder.Find(values), 1e-12);
        }
    }

    [Fact]
    public void Weighted_quantiles_are_type_7_under_equal_weights_and_symmetric_under_any()
    {
        double[] sorted = [.. Numbers(31).Order()],
            weights = [.. Numbers(31).Select(Math.Exp)];
        Assert.All(new[] { 0, 0.1, 0.5, 0.77, 1 }, p =>
        {
            Assert.Equal(
                sorted.QuantileCustom(p, QuantileDefinition.R7),
                Quantiles.OfSorted(sorted, [.. sorted.Select(_ => 0.3)], p),
                1e-12
            );
            Assert.Equal(
                -Quantiles.OfSorted([.. sorted.Reverse().Select(x => -x)], [.. weights.Reverse()], 1 - p),
                Quantiles.OfSorted(sorted, weights, p),
                1e-12
            );
        });
        Assert.Equal(3, Quantiles.OfSorted([1, 2, 3], [1, 1, 100], 0.5));
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(1)]
    public void Bin_sums_match_a_plain_loop(double density)
    {
        double[] bins = [.. Enumerable.Range(0, 2003).Select(_ => (double)_random.Next(7))],
            weights = Numbers(2008),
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

    [Fact]
    public void Patterns_are_the_distinct_rows()
    {
        double[] a = [.. Enumerable.Range(0, 9000).Select(_ => (double)_random.Next(60))],
            b = [.. a.Select(_ => _random.Next(50) / 10.0)],
            weights = Numbers(9000);
        var patterns = Patterns.Collapse(Rows.All(9000), [a, b]);
        double[] sums = new double[patterns.Padded];
        patterns.SumWeights(weights, sums);
        Assert.Equal(Rows.All(9000).GroupBy(row => (a[row], b[row])).Select(rows => rows.Sum(row => weights[row])), sums[..patterns.Count]);
    }

    [Fact]
    public void Gradient_and_information_give_the_step_to_weighted_least_squares()
    {
        const int Count = 1203;
        var data = Simulate("y a b c d e f w", Count, _ => [.. Numbers(7), 0.1 + _random.NextDouble()]);
        var fit = data.Fit(new("y ~ a + b + c + d + e + f") { Weight = "w" });
        double[] w = data.Column("w").Values;
        var x = Matrix<double>.Build.Dense(Count, 7, (i, j) => Math.Sqrt(w[i]) * (j == 0 ? 1 : data.Columns[j].Values[i]));
        var expected = x.QR()
            .Solve(MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(Count, i => Math.Sqrt(w[i]) * data.Columns[0].Values[i]));
        Assert.All(fit.Coefficients, (row, j) => Assert.Equal(expected[j], row.Estimate!.Value, 1e-12));
    }

    private double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => _random.Gauss())];
}
