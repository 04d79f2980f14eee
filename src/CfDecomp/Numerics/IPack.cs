namespace CfDecomp;

/// <summary>
/// As many numbers as one of the processor's registers holds. Long element-wise kernels are written once against this,
/// because the runtime's splitting of <c>Lanes</c> makes them several times slower on narrow processors. No element
/// affects another, so the results are the same at every width.
/// </summary>
internal interface IPack<T>
    where T : unmanaged, IPack<T>
{
    static abstract int Count { get; }

    static abstract T All(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ^(T a, T b);

    /// <summary>a b + c.</summary>
    static abstract T MulAdd(T a, T b, T c);

    static abstract T Sqrt(T x);

    /// <summary>All bits set where a is less than b, and none elsewhere.</summary>
    static abstract T Less(T a, T b);

    /// <summary>One value where a is less than b, and another elsewhere.</summary>
    static abstract T Select(T a, T b, T less, T otherwise);

    static abstract bool AnyLess(T a, T b);

    /// <summary>Adds them as 64-bit integers.</summary>
    static abstract T AddBits(T a, T b);

    static abstract T SubtractBits(T a, T b);

    static abstract T operator <<(T x, int bits);

    static abstract T operator >>>(T x, int bits);
}
