namespace CfDecomp;

/// <summary>Draws one of several items in proportion to its weight, by inverting the cumulative weights.</summary>
internal sealed class WeightedPool
{
    private readonly double[] _cumulative;

    [MethodImpl(Simd.Hot)]
    public WeightedPool(ReadOnlySpan<double> weights)
    {
        _cumulative = new double[weights.Length];
        double total = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            _cumulative[i] = total += weights[i];
        }
        Total = total;
    }

    public double Total { get; }

    [MethodImpl(Simd.Hot)]
    public int Draw(double uniform)
    {
        double target = uniform * Total;
        int first = 0;
        for (int length = _cumulative.Length; length > 1; length -= length / 2)
        {
            first += length / 2 * (_cumulative[first + (length / 2) - 1] < target ? 1 : 0);
        }
        return first;
    }
}
