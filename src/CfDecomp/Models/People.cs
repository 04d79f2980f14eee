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

    public int Count => FirstRows.Length;

    public int Of(int row) => _patterns.At(row);

    public int FirstRowOf(int row) => FirstRows[Of(row)];

    public string Name(int row) => $"{Id.Name} = {Id.Label(Id.Values[row])}";

    public int CountIn(int[] rows) => rows.Select(Of).Distinct().Count();

    /// <summary>A row whose value differs from its person's first, or -1.</summary>
    [MethodImpl(Simd.Hot)]
    public int FindChange(double[] values)
    {
        for (int row = 0; row < values.Length; row++)
        {
            if (!values[row].Equals(values[FirstRowOf(row)]))
            {
                return row;
            }
        }
        return -1;
    }
}
