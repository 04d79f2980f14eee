using System.Numerics;
using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>Four numbers with AVX2; two on ARM and on older x64 processors.</summary>
[method: MethodImpl(Inline)]
internal readonly struct NativePack(Vector<double> value) : IPack<NativePack>
{
    private readonly Vector<double> _value = value;

    public static int Count => Vector<double>.Count;

    [MethodImpl(Inline)]
    public static NativePack All(double value) => new(Vector.Create(value));

    [MethodImpl(Inline)]
    public static NativePack operator +(NativePack a, NativePack b) => new(a._value + b._value);

    [MethodImpl(Inline)]
    public static NativePack operator -(NativePack a, NativePack b) => new(a._value - b._value);

    [MethodImpl(Inline)]
    public static NativePack operator *(NativePack a, NativePack b) => new(a._value * b._value);

    [MethodImpl(Inline)]
    public static NativePack operator /(NativePack a, NativePack b) => new(a._value / b._value);

    [MethodImpl(Inline)]
    public static NativePack operator &(NativePack a, NativePack b) => new(a._value & b._value);

    [MethodImpl(Inline)]
    public static NativePack operator |(NativePack a, NativePack b) => new(a._value | b._value);

    [MethodImpl(Inline)]
    public static NativePack operator ^(NativePack a, NativePack b) => new(a._value ^ b._value);

    [MethodImpl(Inline)]
    public static NativePack MulAdd(NativePack a, NativePack b, NativePack c) =>
        new(Vector.MultiplyAddEstimate(a._value, b._value, c._value));

    [MethodImpl(Inline)]
    public static NativePack Sqrt(NativePack x) => new(Vector.SquareRoot(x._value));

    [MethodImpl(Inline)]
    public static NativePack Less(NativePack a, NativePack b) => new(Vector.LessThan<double>(a._value, b._value));

    [MethodImpl(Inline)]
    public static NativePack Select(NativePack a, NativePack b, NativePack less, NativePack otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan<double>(a._value, b._value), less._value, otherwise._value));

    [MethodImpl(Inline)]
    public static bool AnyLess(NativePack a, NativePack b) => Vector.LessThanAny(a._value, b._value);

    [MethodImpl(Inline)]
    public static NativePack AddBits(NativePack a, NativePack b) =>
        new(Vector.AsVectorDouble(Vector.AsVectorUInt64(a._value) + Vector.AsVectorUInt64(b._value)));

    [MethodImpl(Inline)]
    public static NativePack SubtractBits(NativePack a, NativePack b) =>
        new(Vector.AsVectorDouble(Vector.AsVectorUInt64(a._value) - Vector.AsVectorUInt64(b._value)));

    [MethodImpl(Inline)]
    public static NativePack operator <<(NativePack x, int bits) => new(x._value << bits);

    [MethodImpl(Inline)]
    public static NativePack operator >>>(NativePack x, int bits) => new(x._value >>> bits);
}
