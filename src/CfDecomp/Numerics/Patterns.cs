namespace CfDecomp;

/// <summary>
/// Rows that agree in every key column, collapsed so that work is done once for each distinct pattern.
/// </summary>
internal sealed class Patterns
{
    // When nearly all of this many first rows differ, the keys are continuous and hashing the rest would gain nothing.
    private const int Trial = 1 << 16;

    // Null when every row is its own pattern.
    private readonly int[]? _patternOf;

    private Patterns(int[] rows, int[]? patternOf, int[] examples) =>
        (Rows, _patternOf, Examples) = (rows, patternOf, examples);

    public int[] Rows { get; }

    /// <summary>The first row of each pattern.</summary>
    public int[] Examples { get; }

    public int Count => Examples.Length;

    public int Padded => Simd.Pad(Count);

    /// <summary>True when every row is its own pattern.</summary>
    public bool IsSeparate => _patternOf is null;

    /// <summary>The pattern of the row at this position in <see cref="Rows"/>.</summary>
    [MethodImpl(Simd.Inline)]
    public int At(int position) => _patternOf is null ? position : _patternOf[position];

    /// <summary>Numbers every distinct pattern, in order of first appearance.</summary>
    public static Patterns Distinct(int[] rows, IEnumerable<double[]> keys) => Find(rows, [.. keys], mayGiveUp: false);

    /// <summary>As <see cref="Distinct"/>, but leaves the rows as they are where that would gain nothing.</summary>
    public static Patterns Collapse(int[] rows, IEnumerable<double[]> keys) => Find(rows, [.. keys], mayGiveUp: true);

    /// <summary>Every row as a pattern of its own.</summary>
    public static Patterns Separate(int[] rows) => new(rows, null, rows);

    /// <summary>Adds up the weights of each pattern's rows. Padding gets none.</summary>
    [MethodImpl(Simd.Hot)]
    public void SumWeights(double[] rowWeights, Span<double> sums)
    {
        int[] rows = Rows;
        if (_patternOf is not { } patternOf)
        {
            Simd.Gather(rowWeights, rows, sums);
            sums[rows.Length..].Clear();
            return;
        }
        sums.Clear();
        for (int i = 0; i < rows.Length; i++)
        {
            sums[patternOf[i]] += rowWeights[rows[i]];
        }
    }

    [MethodImpl(Simd.Hot)]
    private static Patterns Find(int[] rows, double[][] keys, bool mayGiveUp)
    {
        int[] patternOf = GC.AllocateUninitializedArray<int>(rows.Length);
        var examples = new List<int>();
        int[] table = new int[1024];
        for (int i = 0; i < rows.Length; i++)
        {
            if (mayGiveUp && i == Trial && examples.Count > 0.99 * Trial)
            {
                return new(rows, null, rows);
            }
            if (2 * examples.Count > table.Length)
            {
                table = new int[4 * table.Length];
                for (int pattern = 0; pattern < examples.Count; pattern++)
                {
                    Bucket(table, examples, keys, examples[pattern]) = pattern + 1;
                }
            }
            ref int bucket = ref Bucket(table, examples, keys, rows[i]);
            if (bucket == 0)
            {
                examples.Add(rows[i]);
                bucket = examples.Count;
            }
            patternOf[i] = bucket - 1;
        }
        return examples.Count == rows.Length ? new(rows, null, rows) : new(rows, patternOf, [.. examples]);
    }

    // Open addressing. A bucket holds its pattern's number plus one, or zero when it is free.
    [MethodImpl(Simd.Hot)]
    private static ref int Bucket(int[] table, List<int> examples, double[][] keys, int row)
    {
        ulong hash = 0;
        foreach (double[] key in keys)
        {
            hash = (hash ^ (hash >> 32) ^ (uint)key[row].GetHashCode()) * 0x9E3779B97F4A7C15;
        }
        for (int at = (int)(hash >> 33); ; at++)
        {
            ref int bucket = ref table[at & (table.Length - 1)];
            int same = 0;
            while (bucket != 0 && same < keys.Length && keys[same][row].Equals(keys[same][examples[bucket - 1]]))
            {
                same++;
            }
            if (bucket == 0 || same == keys.Length)
            {
                return ref bucket;
            }
        }
    }
}
