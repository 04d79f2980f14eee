namespace CfDecomp;

/// <summary>An array that starts on a cache line, so that no load of eight lanes straddles two.</summary>
internal readonly struct AlignedArray
{
    private readonly double[] _storage;
    private readonly int _offset;

    public unsafe AlignedArray(int length)
    {
        _storage = GC.AllocateArray<double>(length + Simd.Width, pinned: true);
        long address = (long)Unsafe.AsPointer(ref _storage[0]);
        _offset = (int)(-address & 63) / sizeof(double);
        Length = length;
    }

    public int Length { get; }

    public Span<double> Span => Slice(0, Length);

    [MethodImpl(Simd.Inline)]
    public Span<double> Slice(int start, int length) => _storage.AsSpan(_offset + start, length);
}
