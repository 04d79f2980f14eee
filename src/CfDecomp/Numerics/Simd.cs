using System.Runtime.InteropServices;

namespace CfDecomp;

/// <summary>
/// Element-wise kernels over spans whose length is a multiple of eight. They always work in eight lanes, which the
/// runtime splits on narrower hardware, so sums are formed in the same order on every machine.
/// </summary>
internal static class Simd
{
    public const int Width = 8;

    /// <summary>Rows handled at a time, so that a few arrays of them stay in the first-level cache.</summary>
    public const int Block = 512;

    /// <summary>
    /// For loops that must be fast from their first call: a whole run can end before tiered compilation notices them.
    /// Inlined into a small caller, such a loop would use up that caller's inlining budget and call its vector
    /// operations.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Chooses between <see cref="WidePack"/> and <see cref="NativePack"/>.</summary>
    public static bool IsWide => Vector512.IsHardwareAccelerated;

    public static int Pad(int count) => (count + Width - 1) / Width * Width;

    [MethodImpl(Inline)]
    public static Span<Lanes> Out(Span<double> values) => MemoryMarshal.Cast<double, Lanes>(values);

    [MethodImpl(Inline)]
    public static ReadOnlySpan<Lanes> In(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Lanes>(values);

    [MethodImpl(Inline)]
    public static Span<T> Out<T>(Span<double> values)
        where T : struct => MemoryMarshal.Cast<double, T>(values);

    [MethodImpl(Inline)]
    public static ReadOnlySpan<T> In<T>(ReadOnlySpan<double> values)
        where T : struct => MemoryMarshal.Cast<double, T>(values);

    /// <summary>The part that starts on a cache line, of stack memory with <see cref="Width"/> to spare.</summary>
    [MethodImpl(Inline)]
    public static unsafe Span<double> Aligned(Span<double> memory, int length) =>
        memory.Slice((int)(-(long)Unsafe.AsPointer(ref memory[0]) & 63) / sizeof(double), length);

    [MethodImpl(Inline)]
    public static Lanes All(double value) => Vector512.Create(value);

    /// <summary>a b + c.</summary>
    [MethodImpl(Inline)]
    public static Lanes MulAdd(Lanes a, Lanes b, Lanes c) => Vector512.MultiplyAddEstimate(a, b, c);

    /// <summary>1 where a comparison held, else 0.</summary>
    [MethodImpl(Inline)]
    public static Lanes Indicator(Lanes comparison) => comparison & Lanes.One;

    /// <summary>sum += factor x.</summary>
    [MethodImpl(Inline)]
    public static void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> x) =>
        AddScaled(sum, factor, x, sum);

    /// <summary>sum = start + factor x.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(ReadOnlySpan<double> start, double factor, ReadOnlySpan<double> x, Span<double> sum)
    {
        var target = Out(sum);
        var first = In(start)[..target.Length];
        var source = In(x)[..target.Length];
        var scale = All(factor);
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = MulAdd(scale, source[i], first[i]);
        }
    }

    /// <summary>sum += each of four vectors times its factor, with one load and store of the sum.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(Span<double> sum, ReadOnlySpan<double> factors, in FourVectors x)
    {
        var target = Out(sum);
        ReadOnlySpan<Lanes> a = In(x.A)[..target.Length],
            b = In(x.B)[..target.Length],
            c = In(x.C)[..target.Length],
            d = In(x.D)[..target.Length];
        Lanes fa = All(factors[0]),
            fb = All(factors[1]),
            fc = All(factors[2]),
            fd = All(factors[3]);
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = MulAdd(fd, d[i], MulAdd(fc, c[i], MulAdd(fb, b[i], MulAdd(fa, a[i], target[i]))));
        }
    }

    /// <summary>sum = start + x y.</summary>
    [MethodImpl(Hot)]
    public static void AddProduct(
        ReadOnlySpan<double> start,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        Span<double> sum
    )
    {
        var target = Out(sum);
        var first = In(start)[..target.Length];
        var left = In(x)[..target.Length];
        var right = In(y)[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = MulAdd(left[i], right[i], first[i]);
        }
    }

    /// <summary>sum += x y.</summary>
    [MethodImpl(Inline)]
    public static void AddProduct(Span<double> sum, ReadOnlySpan<double> x, ReadOnlySpan<double> y) =>
        AddProduct(sum, x, y, sum);

    [MethodImpl(Hot)]
    public static void Multiply(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> product)
    {
        var target = Out(product);
        var left = In(x)[..target.Length];
        var right = In(y)[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = left[i] * right[i];
        }
    }

    /// <summary>result = slope x + intercept.</summary>
    [MethodImpl(Hot)]
    public static void Affine(ReadOnlySpan<double> x, double slope, double intercept, Span<double> result)
    {
        var target = Out(result);
        var source = In(x)[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = MulAdd(All(slope), source[i], All(intercept));
        }
    }

    [MethodImpl(Hot)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var left = In(x);
        var right = In(y)[..left.Length];
        Lanes even = Lanes.Zero;
        Lanes odd = Lanes.Zero;
        int i = 0;
        for (; i < left.Length - 1; i += 2)
        {
            even = MulAdd(left[i], right[i], even);
            odd = MulAdd(left[i + 1], right[i + 1], odd);
        }
        if (i < left.Length)
        {
            even = MulAdd(left[i], right[i], even);
        }
        return Vector512.Sum(even + odd);
    }

    [MethodImpl(Hot)]
    public static double Sum(ReadOnlySpan<double> x)
    {
        var sum = Lanes.Zero;
        foreach (var lanes in In(x))
        {
            sum += lanes;
        }
        return Vector512.Sum(sum);
    }

    [MethodImpl(Hot)]
    public static bool IsConstant(ReadOnlySpan<double> x)
    {
        var first = All(x[0]);
        var differences = Lanes.Zero;
        foreach (var lanes in In(x))
        {
            differences |= lanes ^ first;
        }
        return differences.AsInt64() == Vector512<long>.Zero;
    }

    [MethodImpl(Hot)]
    public static bool AnyAbove(ReadOnlySpan<double> x, double limit)
    {
        var limits = All(limit);
        foreach (var lanes in In(x))
        {
            if (Vector512.GreaterThanAny(lanes, limits))
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>The least and the greatest value; both are NaN if any value is.</summary>
    [MethodImpl(Hot)]
    public static (double Least, double Greatest) Range(ReadOnlySpan<double> x)
    {
        Lanes least = All(double.PositiveInfinity);
        Lanes greatest = All(double.NegativeInfinity);
        Lanes undefined = Lanes.Zero;
        foreach (var lanes in In(x))
        {
            least = Vector512.MinNative(least, lanes);
            greatest = Vector512.MaxNative(greatest, lanes);
            undefined |= Vector512.IsNaN(lanes);
        }
        if (undefined.AsInt64() != Vector512<long>.Zero)
        {
            return (double.NaN, double.NaN);
        }
        (double Least, double Greatest) range = (least[0], greatest[0]);
        for (int lane = 1; lane < Width; lane++)
        {
            range = (Math.Min(range.Least, least[lane]), Math.Max(range.Greatest, greatest[lane]));
        }
        return range;
    }

    /// <summary>
    /// Takes the values at the indices, and fills the rest of the result with the last so that padding stays valid
    /// input.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Gather(ReadOnlySpan<double> values, ReadOnlySpan<int> indices, Span<double> result)
    {
        for (int i = 0; i < indices.Length; i++)
        {
            result[i] = values[indices[i]];
        }
        if (indices.Length > 0)
        {
            result[indices.Length..].Fill(result[indices.Length - 1]);
        }
    }

    /// <summary>Of any length.</summary>
    [MethodImpl(Hot)]
    public static void Widen(ReadOnlySpan<byte> small, Span<int> result)
    {
        var source = MemoryMarshal.Cast<byte, Vector128<byte>>(small);
        var target = MemoryMarshal.Cast<int, Vector128<uint>>(result);
        for (int i = 0; i < source.Length; i++)
        {
            var (low, high) = Vector128.Widen(source[i]);
            (target[4 * i], target[(4 * i) + 1]) = Vector128.Widen(low);
            (target[(4 * i) + 2], target[(4 * i) + 3]) = Vector128.Widen(high);
        }
        for (int i = source.Length * Vector128<byte>.Count; i < small.Length; i++)
        {
            result[i] = small[i];
        }
    }

    /// <summary>The values at the indices, padded.</summary>
    public static double[] Gather(double[] values, ReadOnlySpan<int> indices)
    {
        double[] result = GC.AllocateUninitializedArray<double>(Pad(indices.Length));
        Gather(values, indices, result);
        return result;
    }
}
