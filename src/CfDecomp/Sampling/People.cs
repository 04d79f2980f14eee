namespace CfDecomp;

/// <summary>Which rows belong to the same person.</summary>
internal sealed class People
{
    private readonly Patterns _patterns;

    /// <param name="time">With it, a person's first row is the earliest and not the uppermost.</param>
    public People(CfColumn id, double[]? time)
    {
        Id = id;
        _patterns = Patterns.Distinct(Rows.All(id.Values.Length), [id.Values]);
        FirstRows = [.. _patterns.Examples];
        for (int row = 0; time is not null && row < time.Length; row++)
        {
            FirstRows[Of(row)] = time[row] < time[FirstRowOf(row)] ? row : FirstRowOf(row);
        }
    }

    public CfColumn Id { get; }

    public int[] FirstRows { get; }

    /// <summary>For each row, the nearest one above it of the same person, or -1.</summary>
    public int[] RowsAbove => field ??= FindRowsAbove();

    public int Count => FirstRows.Length;

    [MethodImpl(Simd.Inline)]
    public int Of(int row) => _patterns.At(row);

    [MethodImpl(Simd.Inline)]
    public int FirstRowOf(int row) => FirstRows[Of(row)];

    /// <summary>For each row, the value in its person's first row.</summary>
    [MethodImpl(Simd.Hot)]
    public double[] AtFirstRows(double[] values)
    {
        double[] firsts = GC.AllocateUninitializedArray<double>(values.Length);
        for (int row = 0; row < firsts.Length; row++)
        {
            firsts[row] = values[FirstRowOf(row)];
        }
        return firsts;
    }

    public string Name(int row) => $"{Id.Name} = {Id.Label(Id.Values[row])}";

    public int CountIn(int[] rows) => rows.Select(Of).Distinct().Count();

    /// <summary>A row whose value differs from another of its person's, or -1. A blank differs from nothing.</summary>
    [MethodImpl(Simd.Hot)]
    public int FindChange(double[] values)
    {
        double[] known = Rows.Take(values, FirstRows);
        for (int row = 0; row < values.Length; row++)
        {
            ref double own = ref known[Of(row)];
            if (double.IsNaN(own))
            {
                own = values[row];
            }
            else if (values[row] != own && !double.IsNaN(values[row]))
            {
                return row;
            }
        }
        return -1;
    }

    private int[] FindRowsAbove()
    {
        int[] latest = [.. Enumerable.Repeat(-1, Count)];
        int[] above = new int[Id.Values.Length];
        for (int row = 0; row < above.Length; row++)
        {
            above[row] = latest[Of(row)];
            latest[Of(row)] = row;
        }
        return above;
    }
}
