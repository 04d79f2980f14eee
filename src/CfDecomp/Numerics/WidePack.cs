using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>Eight numbers, for processors with AVX-512.</summary>
[method: MethodImpl(Inline)]
internal readonly struct WidePack(Lanes value) : IPack<WidePack>
{
    private readonly Lanes _value = value;

    public static int Count => Lanes.Count;

    [MethodImpl(Inline)]
    public static WidePack All(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static WidePack operator +(WidePack a, WidePack b) => new(a._value + b._value);

    [MethodImpl(Inline)]
    public static WidePack operator -(WidePack a, WidePack b) => new(a._value - b._value);

    [MethodImpl(Inline)]
    public static WidePack operator *(WidePack a, WidePack b) => new(a._value * b._value);

    [MethodImpl(Inline)]
    public static WidePack operator /(WidePack a, WidePack b) => new(a._value / b._value);

    [MethodImpl(Inline)]
    public static WidePack operator &(WidePack a, WidePack b) => new(a._value & b._value);

    [MethodImpl(Inline)]
    public static WidePack operator |(WidePack a, WidePack b) => new(a._value | b._value);

    [MethodImpl(Inline)]
    public static WidePack operator ^(WidePack a, WidePack b) => new(a._value ^ b._value);

    [MethodImpl(Inline)]
    public static WidePack MulAdd(WidePack a, WidePack b, WidePack c) =>
        new(Vector512.MultiplyAddEstimate(a._value, b._value, c._value));

    [MethodImpl(Inline)]
    public static WidePack Sqrt(WidePack x) => new(Vector512.Sqrt(x._value));

    [MethodImpl(Inline)]
    public static WidePack Less(WidePack a, WidePack b) => new(Vector512.LessThan(a._value, b._value));

    [MethodImpl(Inline)]
    public static WidePack Select(WidePack a, WidePack b, WidePack less, WidePack otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._value, b._value), less._value, otherwise._value));

    [MethodImpl(Inline)]
    public static bool AnyLess(WidePack a, WidePack b) => Vector512.LessThanAny(a._value, b._value);

    [MethodImpl(Inline)]
    public static WidePack AddBits(WidePack a, WidePack b) =>
        new(Vector512.AsDouble(a._value.AsUInt64() + b._value.AsUInt64()));

    [MethodImpl(Inline)]
    public static WidePack SubtractBits(WidePack a, WidePack b) =>
        new(Vector512.AsDouble(a._value.AsUInt64() - b._value.AsUInt64()));

    [MethodImpl(Inline)]
    public static WidePack operator <<(WidePack x, int bits) => new(x._value << bits);

    [MethodImpl(Inline)]
    public static WidePack operator >>>(WidePack x, int bits) => new(x._value >>> bits);
}
