namespace CfDecomp;

/// <summary>Lists of row indices.</summary>
internal static class Rows
{
    public static int[] All(int count) => [.. Enumerable.Range(0, count)];

    [MethodImpl(Simd.Hot)]
    public static int[] Where(int[] rows, Func<int, bool> keep)
    {
        int[] kept = GC.AllocateUninitializedArray<int>(rows.Length);
        int count = 0;
        foreach (int row in rows)
        {
            kept[count] = row;
            count += keep(row) ? 1 : 0;
        }
        return count == rows.Length ? rows : kept[..count];
    }

    [MethodImpl(Simd.Hot)]
    public static int[] Where(int count, Func<int, bool> keep)
    {
        int[] kept = GC.AllocateUninitializedArray<int>(count);
        int found = 0;
        for (int row = 0; row < count; row++)
        {
            kept[found] = row;
            found += keep(row) ? 1 : 0;
        }
        return found == count ? kept : kept[..found];
    }

    /// <summary>The number of rows with each code from 0 to <paramref name="count"/> - 1.</summary>
    [MethodImpl(Simd.Hot)]
    public static int[] CountBy(int[] rows, double[] codes, int count)
    {
        int[] sizes = new int[count];
        foreach (int row in rows)
        {
            sizes[(int)codes[row]]++;
        }
        return sizes;
    }

    /// <summary>Sorts rows into one list for each code, keeping their order.</summary>
    [MethodImpl(Simd.Hot)]
    public static int[][] Split(int[] rows, double[] codes, int count)
    {
        int[] sizes = CountBy(rows, codes, count);
        int[][] parts = Array.ConvertAll(sizes, size => new int[size]);
        Array.Clear(sizes);
        foreach (int row in rows)
        {
            int code = (int)codes[row];
            parts[code][sizes[code]++] = row;
        }
        return parts;
    }

    /// <summary>The values at the rows; a negative row gives a missing value.</summary>
    [MethodImpl(Simd.Hot)]
    public static double[] Take(double[] values, ReadOnlySpan<int> rows)
    {
        double[] taken = GC.AllocateUninitializedArray<double>(rows.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            taken[i] = rows[i] < 0 ? double.NaN : values[rows[i]];
        }
        return taken;
    }
}
