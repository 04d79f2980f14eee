namespace CfDecomp;

/// <summary>
/// A counter-based stream: number i is SplitMix64's mix of key + i gamma (Steele, Lea and Flood 2014). No number
/// depends on which were drawn before it, so threads, shards and vector width cannot change a draw.
/// </summary>
internal readonly struct RandomStream(ulong key)
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;
    private const ulong FirstMultiplier = 0xBF58476D1CE4E5B9;
    private const ulong SecondMultiplier = 0x94D049BB133111EB;
    private const ulong BitsOfOne = 0x3FF0000000000000;

    // Subtracting this from a number in [1, 2) centres it in its interval, so that 0 and 1 never occur.
    private const double OneLessHalfStep = 1 - (1.0 / (1L << 53));

    // 128-bit vectors cannot multiply 64-bit integers, and imitating that is slower than taking them one by one.
    private static bool HashesInVectors => Vector256.IsHardwareAccelerated;

    public static RandomStream FromSeed(long seed) => new(Mix((ulong)seed + Gamma));

    public static long NewSeed() => Random.Shared.Next(1, int.MaxValue);

    /// <summary>An independent stream for one replicate, draw or variable.</summary>
    [MethodImpl(Simd.Inline)]
    public RandomStream Branch(long index) => new(Mix(Bits(index) ^ FirstMultiplier));

    [MethodImpl(Simd.Inline)]
    public ulong Bits(long index) => Mix(key + ((ulong)index * Gamma));

    [MethodImpl(Simd.Inline)]
    public double Uniform(long index) => ToUniform(Bits(index));

    /// <summary>A whole number from 0 to <paramref name="count"/> - 1.</summary>
    [MethodImpl(Simd.Inline)]
    public int Below(long index, int count) => (int)Math.BigMul(Bits(index), (ulong)count, out _);

    /// <summary>Uniform numbers <paramref name="start"/>, start + 1 and so on.</summary>
    [MethodImpl(Simd.Hot)]
    public void FillUniform(long start, Span<double> result)
    {
        ulong state = key + ((ulong)start * Gamma);
        if (HashesInVectors)
        {
            var states = Vector512.Create(state) + (Vector512<ulong>.Indices * Gamma);
            foreach (ref var lanes in Simd.Out(result))
            {
                lanes = Uniform(states);
                states += Vector512.Create(unchecked(Simd.Width * Gamma));
            }
            return;
        }
        foreach (ref double value in result)
        {
            value = ToUniform(Mix(state));
            state += Gamma;
        }
    }

    /// <summary>The uniform numbers at the given whole-number positions.</summary>
    [MethodImpl(Simd.Inline)]
    public void FillUniform(ReadOnlySpan<double> positions, Span<double> result) => FillAt(positions, 1, 0, result);

    /// <summary>Standard normal numbers; <paramref name="start"/> is a multiple of 16.</summary>
    [MethodImpl(Simd.Hot)]
    public void FillNormal(long start, Span<double> result)
    {
        const int Pair = 2 * Simd.Width;
        int paired = result.Length / Pair * Pair;
        FillUniform(start, result[..paired]);
        BoxMuller.Interleaved(result[..paired]);
        if (paired < result.Length)
        {
            Span<double> last = stackalloc double[Pair];
            FillNormal(start + paired, last);
            last[..Simd.Width].CopyTo(result[paired..]);
        }
    }

    /// <summary>One standard normal number for each whole-number position; equal positions get equal numbers.</summary>
    [MethodImpl(Simd.Hot)]
    [SkipLocalsInit]
    public void FillNormal(ReadOnlySpan<double> positions, Span<double> result)
    {
        var turns = Simd.Aligned(stackalloc double[Simd.Block + Simd.Width], Simd.Block);
        for (int done = 0; done < result.Length; done += Simd.Block)
        {
            var target = result.Slice(done, Math.Min(Simd.Block, result.Length - done));
            FillAt(positions[done..], 2, 0, target);
            FillAt(positions[done..], 2, 1, turns[..target.Length]);
            BoxMuller.Separate(target, turns[..target.Length]);
        }
    }

    // The uniform numbers at scale position + shift.
    [MethodImpl(Simd.Hot)]
    private void FillAt(ReadOnlySpan<double> positions, ulong scale, ulong shift, Span<double> result)
    {
        ulong first = key + (shift * Gamma),
            step = scale * Gamma;
        if (HashesInVectors)
        {
            var target = Simd.Out(result);
            var source = Simd.In(positions)[..target.Length];
            for (int i = 0; i < target.Length; i++)
            {
                target[i] = Uniform(Vector512.Create(first) + (Whole(source[i]) * step));
            }
            return;
        }
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = ToUniform(Mix(first + ((ulong)double.ConvertToIntegerNative<long>(positions[i]) * step)));
        }
    }

    // Adding 2^52 leaves a smaller whole number in the low bits. Only AVX-512 has an instruction for the conversion.
    [MethodImpl(Simd.Inline)]
    private static Vector512<ulong> Whole(Lanes x) =>
        (x + Simd.All(1L << 52)).AsUInt64() - Simd.All(1L << 52).AsUInt64();

    [MethodImpl(Simd.Inline)]
    private static double ToUniform(ulong bits) =>
        BitConverter.UInt64BitsToDouble((bits >> 12) | BitsOfOne) - OneLessHalfStep;

    [MethodImpl(Simd.Inline)]
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * FirstMultiplier;
        z = (z ^ (z >> 27)) * SecondMultiplier;
        return z ^ (z >> 31);
    }

    [MethodImpl(Simd.Inline)]
    private static Lanes Uniform(Vector512<ulong> z)
    {
        z = (z ^ (z >> 30)) * FirstMultiplier;
        z = (z ^ (z >> 27)) * SecondMultiplier;
        z ^= z >> 31;
        return ((z >> 12) | Vector512.Create(BitsOfOne)).AsDouble() - Simd.All(OneLessHalfStep);
    }
}
