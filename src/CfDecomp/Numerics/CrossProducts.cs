using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>
/// The dot products of two vectors with four others. Eight sums at once keep the processor's multipliers busy, which
/// four cannot. Each is formed in eight lanes, whatever the width of the registers.
/// </summary>
internal static class CrossProducts
{
    /// <param name="products">Gets those of x, and then those of y.</param>
    [MethodImpl(Inline)]
    public static void Of(ReadOnlySpan<double> x, ReadOnlySpan<double> y, in FourVectors others, Span<double> products)
    {
        if (IsWide)
        {
            Of<WidePack>(x, y, others, products);
        }
        else
        {
            Of<NativePack>(x, y, others, products);
        }
    }

    [MethodImpl(Hot)]
    [SkipLocalsInit]
    private static void Of<T>(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        in FourVectors others,
        Span<double> products
    )
        where T : unmanaged, IPack<T>
    {
        var first = In<T>(x);
        var second = In<T>(y)[..first.Length];
        ReadOnlySpan<T> a = In<T>(others.A)[..first.Length],
            b = In<T>(others.B)[..first.Length],
            c = In<T>(others.C)[..first.Length],
            d = In<T>(others.D)[..first.Length];
        Span<double> lanes = stackalloc double[8 * Width];
        int parts = Width / T.Count;
        for (int part = 0; part < parts; part++)
        {
            T xa = default, xb = default, xc = default, xd = default;
            T ya = default, yb = default, yc = default, yd = default;
            for (int i = part; (uint)i < (uint)first.Length; i += parts)
            {
                T left = first[i], right = second[i], other = a[i];
                xa = T.MulAdd(left, other, xa);
                ya = T.MulAdd(right, other, ya);
                other = b[i];
                xb = T.MulAdd(left, other, xb);
                yb = T.MulAdd(right, other, yb);
                other = c[i];
                xc = T.MulAdd(left, other, xc);
                yc = T.MulAdd(right, other, yc);
                other = d[i];
                xd = T.MulAdd(left, other, xd);
                yd = T.MulAdd(right, other, yd);
            }
            var sums = Out<T>(lanes)[part..];
            (sums[0], sums[parts], sums[2 * parts], sums[3 * parts]) = (xa, xb, xc, xd);
            (sums[4 * parts], sums[5 * parts], sums[6 * parts], sums[7 * parts]) = (ya, yb, yc, yd);
        }
        for (int k = 0; k < products.Length; k++)
        {
            products[k] = Vector512.Sum(In(lanes)[k]);
        }
    }
}

/// <summary>Vectors that a kernel reads together.</summary>
[method: MethodImpl(Inline)]
internal readonly ref struct FourVectors(
    ReadOnlySpan<double> a,
    ReadOnlySpan<double> b,
    ReadOnlySpan<double> c,
    ReadOnlySpan<double> d
)
{
    public ReadOnlySpan<double> A { get; } = a;

    public ReadOnlySpan<double> B { get; } = b;

    public ReadOnlySpan<double> C { get; } = c;

    public ReadOnlySpan<double> D { get; } = d;
}
