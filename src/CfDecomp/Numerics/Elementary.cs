using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>
/// exp, log and sine in eight lanes, by series. Unlike the runtime's they have no slow path for special arguments,
/// so they inline into the loops that call them. The tests hold them within a few units in the last place of System.Math.
/// </summary>
internal static class Elementary
{
    private const double Ln2High = 6.93147180369123816490e-01;
    private const double Ln2Low = 1.90821492927058770002e-10;

    // Adding this rounds to a whole number and leaves it in the low bits.
    private const double Rounder = 1.5 * (1L << 52);

    /// <summary>exp(x), with x held within 700 of zero so that the result is finite and positive. NaN stays NaN.</summary>
    [MethodImpl(Inline)]
    public static Lanes Exp(Lanes x)
    {
        x = Vector512.ConditionalSelect(Vector512.GreaterThan(Vector512.Abs(x), All(700)), Vector512.CopySign(All(700), x), x);
        var shifted = MulAdd(x, All(1 / 0.6931471805599453), All(Rounder));
        var k = shifted - All(Rounder);
        var r = MulAdd(k, All(-Ln2Low), MulAdd(k, All(-Ln2High), x));
        var r2 = r * r;
        var even = MulAdd(MulAdd(MulAdd(MulAdd(MulAdd(MulAdd(All(1.0 / 479001600), r2, All(1.0 / 3628800)), r2, All(1.0 / 40320)), r2, All(1.0 / 720)), r2, All(1.0 / 24)), r2, All(0.5)), r2, Lanes.One);
        var odd = MulAdd(MulAdd(MulAdd(MulAdd(MulAdd(All(1.0 / 39916800), r2, All(1.0 / 362880)), r2, All(1.0 / 5040)), r2, All(1.0 / 120)), r2, All(1.0 / 6)), r2, Lanes.One);
        var powerOfTwo = ((shifted.AsInt64() << 52) + Lanes.One.AsInt64()).AsDouble();
        return MulAdd(odd, r, even) * powerOfTwo;
    }

    /// <summary>log(x) for positive, finite, normal x: x = 2^k m, and log m = 2 atanh((m - 1) / (m + 1)).</summary>
    [MethodImpl(Inline)]
    public static Lanes Log(Lanes x)
    {
        var exponent = (x.AsInt64() - All(0.7071067811865476).AsInt64()) >> 52;
        var m = (x.AsInt64() - (exponent << 52)).AsDouble();
        var k = (exponent + All(Rounder).AsInt64()).AsDouble() - All(Rounder);
        var s = (m - Lanes.One) / (m + Lanes.One);
        var z = s * s;
        var z2 = z * z;
        var even = MulAdd(MulAdd(MulAdd(MulAdd(All(2.0 / 17), z2, All(2.0 / 13)), z2, All(2.0 / 9)), z2, All(2.0 / 5)), z2, All(2));
        var odd = MulAdd(MulAdd(MulAdd(MulAdd(All(2.0 / 19), z2, All(2.0 / 15)), z2, All(2.0 / 11)), z2, All(2.0 / 7)), z2, All(2.0 / 3));
        return MulAdd(k, All(0.6931471805599453), s * MulAdd(odd, z, even));
    }

    /// <summary>The sine and cosine of 2 pi (u - 1/2) for u in (0, 1), from the series at a quarter of that angle, doubled twice.</summary>
    [MethodImpl(Inline)]
    public static (Lanes Sine, Lanes Cosine) SinCosOfTurn(Lanes u)
    {
        var a = (u - All(0.5)) * (Math.PI / 2);
        var z = a * a;
        var sine = a * MulAdd(MulAdd(MulAdd(MulAdd(MulAdd(MulAdd(MulAdd(All(-1.0 / 1307674368000), z, All(1.0 / 6227020800)), z, All(-1.0 / 39916800)), z, All(1.0 / 362880)), z, All(-1.0 / 5040)), z, All(1.0 / 120)), z, All(-1.0 / 6)), z, Lanes.One);
        var cosine = MulAdd(MulAdd(MulAdd(MulAdd(MulAdd(MulAdd(MulAdd(All(-1.0 / 87178291200), z, All(1.0 / 479001600)), z, All(-1.0 / 3628800)), z, All(1.0 / 40320)), z, All(-1.0 / 720)), z, All(1.0 / 24)), z, All(-0.5)), z, Lanes.One);
        (sine, cosine) = ((sine + sine) * cosine, MulAdd(sine * -2, sine, Lanes.One));
        return ((sine + sine) * cosine, MulAdd(sine * -2, sine, Lanes.One));
    }

    [MethodImpl(Inline)]
    public static Lanes Logistic(Lanes x) => Lanes.One / (Lanes.One + Exp(-x));
}
