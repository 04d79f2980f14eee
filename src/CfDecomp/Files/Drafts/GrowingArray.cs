namespace CfDecomp;

/// <summary>
/// Collects numbers in chunks, so that a column of unknown length is copied once and never over-allocated by much.
/// Large chunks of few distinct values are packed.
/// </summary>
internal sealed class GrowingArray
{
    private const int LargestChunk = 1 << 17;

    private readonly List<(double[] Plain, PackedValues? Packed)> _full = [];
    private bool _isVaried;
    private double[] _chunk = [];
    private int _used;

    public int Count { get; private set; }

    [MethodImpl(Simd.Inline)]
    public void Add(double value)
    {
        if (_used == _chunk.Length)
        {
            Grow();
        }
        _chunk[_used++] = value;
        Count++;
    }

    /// <summary>Gives up the numbers as one array.</summary>
    public double[] Release()
    {
        double[] all = GC.AllocateUninitializedArray<double>(Count);
        int at = 0;
        foreach (var (plain, packed) in _full)
        {
            plain.CopyTo(all, at);
            packed?.CopyTo(all.AsSpan(at));
            at += packed?.Count ?? plain.Length;
        }
        _chunk.AsSpan(0, _used).CopyTo(all.AsSpan(at));
        _full.Clear();
        (_chunk, _used, Count) = ([], 0, 0);
        return all;
    }

    private void Grow()
    {
        var packed = _isVaried ? null : PackedValues.Of(_chunk);
        _isVaried = packed is null && _chunk.Length >= PackedValues.Fewest;
        _full.Add((packed is null ? _chunk : [], packed));
        int length = Math.Clamp(Count, 16, LargestChunk);
        _chunk = packed?.Count == length ? _chunk : GC.AllocateUninitializedArray<double>(length);
        _used = 0;
    }
}
