namespace CfDecomp;

/// <summary>
/// A column's values. They may be packed until a calculation asks for them as an array, so that the many columns of
/// codes that an analysis never reads stay small. Copies of a column share its store.
/// </summary>
internal sealed class ColumnStore
{
    // A double[] or PackedValues. One field, so that threads never see a state between the two.
    private object _content;

    private ColumnStore(object content, int count) => (_content, Count) = (content, count);

    public int Count { get; }

    public bool IsPacked => _content is PackedValues;

    /// <summary>Always the same array.</summary>
    public double[] Values
    {
        [MethodImpl(Simd.Inline)]
        get => _content as double[] ?? Unpack();
    }

    public double this[int row] => _content is PackedValues packed ? packed[row] : Values[row];

    public static ColumnStore Of(double[] values) => new(values, values.Length);

    /// <summary>The same values, packed if that saves memory.</summary>
    public ColumnStore Packed() =>
        _content is double[] values && PackedValues.Of(values) is { } packed ? new(packed, Count) : this;

    /// <summary>The same values in a store that can be unpacked while this one stays packed.</summary>
    public ColumnStore Lend() => new(_content, Count);

    public int CountMissing() =>
        _content is PackedValues packed ? packed.CountMissing() : Values.AsSpan().Count(double.NaN);

    /// <inheritdoc cref="Rows.Take"/>
    public ColumnStore Take(ReadOnlySpan<int> rows) =>
        _content is PackedValues packed && !rows.ContainsAnyInRange(int.MinValue, -1)
            ? new(packed.Take(rows), rows.Length)
            : Of(Rows.Take(Lend().Values, rows));

    private double[] Unpack()
    {
        if (_content is PackedValues packed)
        {
            Interlocked.CompareExchange(ref _content, packed.Unpack(), packed);
        }
        return (double[])_content;
    }
}
