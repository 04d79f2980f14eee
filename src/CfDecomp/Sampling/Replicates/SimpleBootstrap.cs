using System.Buffers;

namespace CfDecomp;

/// <summary>Efron's bootstrap: n of the n rows or people, with replacement.</summary>
internal sealed class SimpleBootstrap(Units units) : ReplicateSource
{
    public override double DegreesOfFreedom => units.DegreesOfFreedom;

    [MethodImpl(Simd.Hot)]
    protected override void Resample(Sample sample, RandomStream stream)
    {
        int[] counts = sample.Counts;
        // Bytes stay in the cache for four times as many units. The chance that any is drawn 256 times is under 1e-490.
        byte[] rented = ArrayPool<byte>.Shared.Rent(counts.Length);
        var drawn = rented.AsSpan(0, counts.Length);
        drawn.Clear();
        for (int i = 0; i < drawn.Length; i++)
        {
            drawn[stream.Below(i, drawn.Length)]++;
        }
        Simd.Widen(drawn, counts);
        ArrayPool<byte>.Shared.Return(rented);
        sample.Weigh();
    }
}
