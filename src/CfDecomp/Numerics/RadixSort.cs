using System.Buffers;
using System.Runtime.InteropServices;

namespace CfDecomp;

/// <summary>
/// Sorts numbers by their bits, a digit at a time from the lowest. With no comparisons to mispredict it is several
/// times as fast as Array.Sort on thousands of values.
/// </summary>
internal static class RadixSort
{
    private const int DigitBits = 11;
    private const int Buckets = 1 << DigitBits;

    // Clearing the buckets outweighs sorting fewer, and more would not stay in the cache.
    private const int Fewest = 1000;
    private const int Most = 1 << 20;

    /// <summary>Each item moves with its value.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Sort(Span<double> values, Span<double> items)
    {
        int count = values.Length;
        if (count is < Fewest or > Most || values.Contains(double.NaN))
        {
            values.Sort(items);
            return;
        }
        var rented = ArrayPool<Entry>.Shared.Rent(2 * count);
        Span<Entry> entries = rented.AsSpan(0, count),
            spare = rented.AsSpan(count, count);
        var bits = MemoryMarshal.Cast<double, long>(values);
        ulong varying = 0;
        for (int i = 0; i < entries.Length; i++)
        {
            entries[i] = new((ulong)(Flip(bits[i]) ^ long.MinValue), items[i]);
            varying |= entries[i].Key ^ entries[0].Key;
        }
        for (int shift = 0; shift < 64; shift += DigitBits)
        {
            // Whole numbers and codes differ in few digits.
            if ((varying >> shift) % Buckets != 0)
            {
                Distribute(entries, spare, shift);
                var sorted = spare;
                spare = entries;
                entries = sorted;
            }
        }
        for (int i = 0; i < entries.Length; i++)
        {
            (bits[i], items[i]) = (Flip((long)entries[i].Key ^ long.MinValue), entries[i].Item);
        }
        ArrayPool<Entry>.Shared.Return(rented);
    }

    // Negative numbers' bits run the wrong way.
    [MethodImpl(Simd.Inline)]
    private static long Flip(long bits) => bits ^ ((bits >> 63) & long.MaxValue);

    [MethodImpl(Simd.Hot)]
    private static void Distribute(ReadOnlySpan<Entry> from, Span<Entry> to, int shift)
    {
        Span<int> next = stackalloc int[Buckets];
        foreach (var entry in from)
        {
            next[(int)((entry.Key >> shift) % Buckets)]++;
        }
        int start = 0;
        foreach (ref int place in next)
        {
            (place, start) = (start, start + place);
        }
        foreach (var entry in from)
        {
            to[next[(int)((entry.Key >> shift) % Buckets)]++] = entry;
        }
    }

    private readonly record struct Entry(ulong Key, double Item);
}
