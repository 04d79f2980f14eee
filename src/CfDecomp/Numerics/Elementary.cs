using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>A function of one number, which <see cref="Elementary.Map{TFunction}"/> applies to many.</summary>
internal interface IElementwise
{
    static abstract T Of<T>(T x)
        where T : unmanaged, IPack<T>;
}

/// <summary>
/// exp, log and sine by series. Unlike the runtime's they have no slow path for special arguments, so they inline into
/// the loops that call them. The tests hold them within a few units in the last place of System.Math.
/// </summary>
internal static class Elementary
{
    private const double Ln2High = 6.93147180369123816490e-01;
    private const double Ln2Low = 1.90821492927058770002e-10;

    // Adding this rounds to a whole number and leaves it in the low bits.
    private const double Rounder = 1.5 * (1L << 52);

    /// <summary>The result may take the place of the argument.</summary>
    [MethodImpl(Inline)]
    public static void Map<TFunction>(ReadOnlySpan<double> x, Span<double> result)
        where TFunction : struct, IElementwise
    {
        if (IsWide)
        {
            Map<TFunction, WidePack>(x, result);
        }
        else
        {
            Map<TFunction, NativePack>(x, result);
        }
    }

    /// <summary>
    /// The sine and cosine of 2 pi (u - 1/2) for u in (0, 1), from the series at a quarter of that angle, doubled
    /// twice.
    /// </summary>
    [MethodImpl(Inline)]
    public static void SinCosOfTurn<T>(T u, out T sine, out T cosine)
        where T : unmanaged, IPack<T>
    {
        var a = (u - T.All(0.5)) * T.All(Math.PI / 2);
        var z = a * a;
        var sineTail = Series(z, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, T.All(-1.0 / 1307674368000));
        var cosineTail = Series(z, 1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, T.All(-1.0 / 87178291200));
        var quarterSine = a * Series(z, 1, -1.0 / 6, Series(z, 1.0 / 120, -1.0 / 5040, sineTail));
        var quarterCosine = Series(z, 1, -1.0 / 2, Series(z, 1.0 / 24, -1.0 / 720, cosineTail));
        var halfSine = (quarterSine + quarterSine) * quarterCosine;
        var halfCosine = T.MulAdd(quarterSine * T.All(-2), quarterSine, T.All(1));
        sine = (halfSine + halfSine) * halfCosine;
        cosine = T.MulAdd(halfSine * T.All(-2), halfSine, T.All(1));
    }

    [MethodImpl(Hot)]
    private static void Map<TFunction, T>(ReadOnlySpan<double> x, Span<double> result)
        where TFunction : struct, IElementwise
        where T : unmanaged, IPack<T>
    {
        var target = Out<T>(result);
        var source = In<T>(x)[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = TFunction.Of(source[i]);
        }
    }

    // a + b x + rest x^2, by Horner's rule.
    [MethodImpl(Inline)]
    private static T Series<T>(T x, double a, double b, T rest)
        where T : unmanaged, IPack<T> => T.MulAdd(T.MulAdd(rest, x, T.All(b)), x, T.All(a));

    [MethodImpl(Inline)]
    private static T Series<T>(T x, double a, double b, double c, T rest)
        where T : unmanaged, IPack<T> => Series(x, a, b, T.MulAdd(rest, x, T.All(c)));

    /// <summary>
    /// exp(x), with x held within 700 of zero so that the result is finite and positive. NaN stays NaN.
    /// </summary>
    internal readonly struct Exp : IElementwise
    {
        [MethodImpl(Inline)]
        public static T Of<T>(T x)
            where T : unmanaged, IPack<T>
        {
            var sign = x & T.All(-0.0);
            var held = T.Select(T.All(700), x ^ sign, T.All(700) | sign, x);
            var shifted = T.MulAdd(held, T.All(1 / 0.6931471805599453), T.All(Rounder));
            var k = shifted - T.All(Rounder);
            var r = T.MulAdd(k, T.All(-Ln2Low), T.MulAdd(k, T.All(-Ln2High), held));
            var r2 = r * r;
            var evenTail = Series(r2, 1.0 / 720, 1.0 / 40320, 1.0 / 3628800, T.All(1.0 / 479001600));
            var oddTail = Series(r2, 1.0 / 5040, 1.0 / 362880, T.All(1.0 / 39916800));
            var even = Series(r2, 1, 1.0 / 2, 1.0 / 24, evenTail);
            var odd = Series(r2, 1, 1.0 / 6, 1.0 / 120, oddTail);
            return T.MulAdd(odd, r, even) * T.AddBits(shifted << 52, T.All(1));
        }
    }

    /// <summary>log(x) for positive, finite, normal x: x = 2^k m, and log m = 2 atanh((m - 1) / (m + 1)).</summary>
    internal readonly struct Log : IElementwise
    {
        [MethodImpl(Inline)]
        public static T Of<T>(T x)
            where T : unmanaged, IPack<T>
        {
            // The exponent's bits hold k + 1023 once the square root of a half is moved to 1.
            var one = T.All(1);
            var exponent = T.AddBits(x, T.SubtractBits(one, T.All(0.7071067811865476))) >>> 52;
            var m = T.SubtractBits(T.AddBits(x, one), exponent << 52);
            var k = (exponent | T.All(Rounder)) - T.All(Rounder + 1023);
            var s = (m - one) / (m + one);
            var z = s * s;
            var z2 = z * z;
            var even = Series(z2, 2, 2.0 / 5, Series(z2, 2.0 / 9, 2.0 / 13, T.All(2.0 / 17)));
            var odd = Series(z2, 2.0 / 3, 2.0 / 7, Series(z2, 2.0 / 11, 2.0 / 15, T.All(2.0 / 19)));
            return T.MulAdd(k, T.All(0.6931471805599453), s * T.MulAdd(odd, z, even));
        }
    }

    /// <summary>1 / (1 + exp(-x)).</summary>
    internal readonly struct Logistic : IElementwise
    {
        [MethodImpl(Inline)]
        public static T Of<T>(T x)
            where T : unmanaged, IPack<T> => T.All(1) / (T.All(1) + Exp.Of(x ^ T.All(-0.0)));
    }
}
