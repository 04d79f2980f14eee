using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>
/// Standard normal numbers from pairs of uniform ones: sqrt(-2 log u) times the cosine, or the sine, of a turn by v.
/// </summary>
internal static class BoxMuller
{
    /// <summary>
    /// Each u becomes the number with the cosine, and each v that with the sine. Short loops, one after another, let
    /// the processor work on several vectors at once.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Transform(Span<double> u, Span<double> v)
    {
        Elementary.Map<Elementary.Log>(u, u);
        if (IsWide)
        {
            Turn<WidePack>(u, v);
        }
        else
        {
            Turn<NativePack>(u, v);
        }
    }

    [MethodImpl(Hot)]
    private static void Turn<T>(Span<double> logarithms, Span<double> turns)
        where T : unmanaged, IPack<T>
    {
        var first = Out<T>(logarithms);
        var second = Out<T>(turns)[..first.Length];
        for (int i = 0; i < first.Length; i++)
        {
            var radius = T.Sqrt(first[i] * T.All(-2));
            Elementary.SinCosOfTurn(second[i], out var sine, out var cosine);
            first[i] = radius * cosine;
            second[i] = radius * sine;
        }
    }
}
