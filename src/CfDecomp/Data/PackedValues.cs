namespace CfDecomp;

/// <summary>
/// Numbers with few distinct values, as positions in a list of those: one byte each for up to 256 values, else two.
/// Every bit of a value is kept.
/// </summary>
internal sealed class PackedValues
{
    /// <summary>Fewer values are not worth packing.</summary>
    public const int Fewest = 1 << 16;

    private const int SlotBits = 14;
    private const int MostDistinct = 1 << (SlotBits - 1);

    private readonly double[] _distinct;
    private readonly byte[] _low;

    // Null when one byte is enough.
    private readonly byte[]? _high;

    private PackedValues(double[] distinct, byte[] low, byte[]? high) =>
        (_distinct, _low, _high) = (distinct, low, high);

    public int Count => _low.Length;

    public double this[int row]
    {
        [MethodImpl(Simd.Inline)]
        get => _distinct[_high is null ? _low[row] : (_high[row] << 8) | _low[row]];
    }

    /// <summary>Null when the values are few, or too varied.</summary>
    [MethodImpl(Simd.Hot)]
    public static PackedValues? Of(ReadOnlySpan<double> values)
    {
        if (values.Length < Fewest)
        {
            return null;
        }

        // Open addressing. A slot holds its value's position plus one, or zero when it is free.
        Span<ushort> slots = stackalloc ushort[1 << SlotBits];
        long[] distinct = new long[MostDistinct];
        int count = 0;
        byte[] low = GC.AllocateUninitializedArray<byte>(values.Length);
        byte[]? high = null;
        for (int row = 0; row < values.Length; row++)
        {
            long bits = BitConverter.DoubleToInt64Bits(values[row]);
            int at = (int)(((ulong)(bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15) >> (64 - SlotBits));
            while (slots[at] != 0 && distinct[slots[at] - 1] != bits)
            {
                at = (at + 1) % slots.Length;
            }
            if (slots[at] == 0)
            {
                if (count == MostDistinct)
                {
                    return null;
                }
                distinct[count++] = bits;
                slots[at] = (ushort)count;
                high ??= count > 256 ? new byte[values.Length] : null;
            }
            low[row] = (byte)(slots[at] - 1);
            high?[row] = (byte)((slots[at] - 1) >> 8);
        }
        return new(Array.ConvertAll(distinct[..count], BitConverter.Int64BitsToDouble), low, high);
    }

    [MethodImpl(Simd.Hot)]
    public void CopyTo(Span<double> values)
    {
        for (int row = 0; row < Count; row++)
        {
            values[row] = this[row];
        }
    }

    public double[] Unpack()
    {
        double[] values = GC.AllocateUninitializedArray<double>(Count);
        CopyTo(values);
        return values;
    }

    [MethodImpl(Simd.Hot)]
    public int CountMissing()
    {
        int missing = 0;
        for (int row = Array.Exists(_distinct, double.IsNaN) ? 0 : Count; row < Count; row++)
        {
            missing += double.IsNaN(this[row]) ? 1 : 0;
        }
        return missing;
    }

    /// <param name="rows">None is negative.</param>
    public PackedValues Take(ReadOnlySpan<int> rows) =>
        new(_distinct, Take(_low, rows), _high is null ? null : Take(_high, rows));

    [MethodImpl(Simd.Hot)]
    private static byte[] Take(byte[] codes, ReadOnlySpan<int> rows)
    {
        byte[] taken = GC.AllocateUninitializedArray<byte>(rows.Length);
        for (int i = 0; i < taken.Length; i++)
        {
            taken[i] = codes[rows[i]];
        }
        return taken;
    }
}
