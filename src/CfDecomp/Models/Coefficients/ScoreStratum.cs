namespace CfDecomp;

/// <summary>
/// One stratum's part in the middle of the sandwich: n / (n - 1) times the centred cross-products of its units' total
/// scores, as in svyglm. That is a weighted sum of the outer products of each unit's total and of the stratum's.
/// </summary>
internal sealed class ScoreStratum
{
    private readonly double _size;
    private readonly double[]? _unitSizes;

    private ScoreStratum(Units all, int[] members) =>
        (Members, _size, _unitSizes) = (members, all.SizeOf(members), all.Sizes);

    public int[] Members { get; }

    /// <summary>The weight of the stratum's total, which centres the others.</summary>
    public double TotalFactor => _size == 1 ? 0 : -1 / (_size - 1);

    /// <summary>The strata that add variance. One of a single unit does so only with -SingleCluster Center.</summary>
    public static IEnumerable<ScoreStratum> Of(SamplingDesign sampling) =>
        sampling
            .Units.ByStratum.Select(members => new ScoreStratum(sampling.Units, members))
            .Where(stratum => stratum._size != 1 || sampling.Spec.SingleCluster == CfSingleCluster.Center);

    /// <summary>The total of a unit that stands for many is theirs together, and each of them counts apart.</summary>
    public double UnitFactor(int unit) => (_size == 1 ? 1 : _size / (_size - 1)) / (_unitSizes?[unit] ?? 1);
}
