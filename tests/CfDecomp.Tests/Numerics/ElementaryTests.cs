namespace CfDecomp.Tests;

public class ElementaryTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void Elementary_functions_match_System_Math_at_every_width()
    {
        Check<WidePack>();
        Check<NativePack>();
    }

    [Fact]
    public void Every_width_gives_the_same_bits()
    {
        for (int i = 0; i < 2000; i++)
        {
            double x = 100 * (_random.NextDouble() - 0.5);
            Assert.Equal(Of<Elementary.Logistic, WidePack>(x), Of<Elementary.Logistic, NativePack>(x));
            Assert.Equal(Of<Elementary.Log, WidePack>(x * x), Of<Elementary.Log, NativePack>(x * x));
        }
    }

    private static double Of<TFunction, T>(double x)
        where TFunction : IElementwise
        where T : unmanaged, IPack<T> => Last(TFunction.Of(T.All(x)));

    private static double Last<T>(T pack)
        where T : unmanaged, IPack<T>
    {
        double[] values = new double[T.Count];
        Simd.Out<T>(values)[0] = pack;
        return values[^1];
    }

    private void Check<T>()
        where T : unmanaged, IPack<T>
    {
        for (int i = 0; i < 20_000; i++)
        {
            double u = _random.NextDouble(),
                x = (u - 0.5) * _random.Pick(1e-3, 2, 40, 1390),
                positive = Math.Exp(x);
            Assert.Equal(1, Of<Elementary.Exp, T>(x) / positive, 1e-15);
            Assert.Equal(Math.Log(positive), Of<Elementary.Log, T>(positive), 1e-15 * Math.Abs(x));
            Elementary.SinCosOfTurn(T.All(u), out var sine, out var cosine);
            Assert.Equal(Math.Sin(2 * Math.PI * (u - 0.5)), Last(sine), 1e-14);
            Assert.Equal(Math.Cos(2 * Math.PI * (u - 0.5)), Last(cosine), 1e-14);
        }
        Assert.True(double.IsNaN(Of<Elementary.Exp, T>(double.NaN)));
        Assert.Equal(1, Of<Elementary.Logistic, T>(1e9));
        Assert.Equal(1, Of<Elementary.Exp, T>(-1e9) / Math.Exp(-700), 1e-15);
    }
}
