namespace CfDecomp;

/// <summary>A stream read in sequence, for Math.NET's samplers.</summary>
internal sealed class SequentialRandom(RandomStream stream) : Random
{
    private RandomStream _stream = stream;
    private long _position;

    /// <summary>Starts again on the stream that one person's uniform number names.</summary>
    public SequentialRandom Restart(double uniform)
    {
        (_stream, _position) = (RandomStream.FromSeed(BitConverter.DoubleToInt64Bits(uniform)), 0);
        return this;
    }

    public override double NextDouble() => Sample();

    protected override double Sample() => _stream.Uniform(_position++);
}
