using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>
/// Standard normal numbers from pairs of uniform ones: sqrt(-2 log u) times the cosine, or the sine, of a turn by v.
/// </summary>
internal static class BoxMuller
{
    /// <summary>
    /// Of every 16 numbers, the first eight are u and get the cosines, and the last eight are v and get the sines.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Interleaved(Span<double> values)
    {
        if (!values.IsEmpty)
        {
            Transform(values, values[Width..], 2 * Width);
        }
    }

    /// <summary>Each u gets the cosine, and each v the sine.</summary>
    [MethodImpl(Inline)]
    public static void Separate(Span<double> u, Span<double> v) => Transform(u, v, Width);

    [MethodImpl(Inline)]
    private static void Transform(Span<double> u, Span<double> v, int step)
    {
        if (IsWide)
        {
            Transform<WidePack>(u, v, step);
        }
        else
        {
            Transform<NativePack>(u, v, step);
        }
    }

    // In runs of eight, whose starts are a step apart.
    [MethodImpl(Hot)]
    private static void Transform<T>(Span<double> u, Span<double> v, int step)
        where T : unmanaged, IPack<T>
    {
        var first = Out<T>(u);
        var second = Out<T>(v);
        for (int run = 0; run < first.Length; run += step / T.Count)
        {
            for (int i = run; i < run + (Width / T.Count); i++)
            {
                var radius = T.Sqrt(Elementary.Log.Of(first[i]) * T.All(-2));
                Elementary.SinCosOfTurn(second[i], out var sine, out var cosine);
                first[i] = radius * cosine;
                second[i] = radius * sine;
            }
        }
    }
}
