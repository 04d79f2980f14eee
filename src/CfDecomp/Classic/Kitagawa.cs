namespace CfDecomp;

/// <summary>
/// Kitagawa (1955): differences in composition at the average rates, and differences in rates at the average
/// composition.
/// </summary>
internal sealed class Kitagawa : ClassicDecomposition
{
    private readonly double[] _outcome;
    private readonly int[] _cellOf;

    /// <param name="width">Numeric factors are cut at its multiples.</param>
    public Kitagawa(CfData data, ClassicSpec spec, string outcome, string[] factors, double? width, Feedback feedback)
        : base(data, spec, [outcome, .. factors], feedback)
    {
        _outcome = OutcomeNumbers.Of(Data.Use(outcome), feedback);
        if (width is not null && factors.All(name => Data.Column(name).Kind != CfColumnKind.Numeric))
        {
            throw new CfException(
                "UnusedParameter",
                "-Width cuts a numeric -Factor into bins, and there is none. Leave -Width out."
            );
        }
        CfColumn[] binned = [.. factors.Select(name => Binned(Data.Use(name), width))];
        var bins = Patterns.Distinct(Rows.All(Data.RowCount), binned.Select(factor => factor.Values));
        if (bins.Count > Limits.FactorLevels)
        {
            throw new CfException(
                "TooManyLevels",
                $"-Factor gives more than {Limits.FactorLevels} bins. Give a larger -Width, or fewer factors."
            );
        }
        int[] order =
        [
            .. binned.Aggregate(Rows.All(bins.Count).OrderBy(_ => 0), (sorted, factor) =>
                sorted.ThenBy(bin => factor.Values[bins.Examples[bin]])
            ),
        ];
        Terms =
        [
            .. order.Select(bin =>
                string.Join(", ", binned.Select(factor => factor.Label(factor.Values[bins.Examples[bin]])))
            ),
        ];
        int[] ranks = [.. Rows.All(bins.Count).OrderBy(rank => order[rank])];
        _cellOf =
        [
            .. Enumerable
                .Range(0, Data.RowCount)
                .Select(row => ((int)Groups.Codes[row] * bins.Count) + ranks[bins.At(row)]),
        ];
        if (_cellOf.Distinct().Count() < Groups.Count * bins.Count)
        {
            feedback.Verbose("Some bins are empty in one group, which takes the other's rate there.");
        }
    }

    protected override string[] Components { get; } = ["Composition", "Rate"];

    protected override string[] Terms { get; }

    protected override Func<double[], IEnumerable<double[]>> OpenSplit(CancellationToken cancellation) => Split;

    // In each bin, composition = (c - c') (r + r') / 2 and rate = (r - r') (c + c') / 2, with c its share and r its
    // rate.
    [MethodImpl(Simd.Hot)]
    private List<double[]> Split(double[] weights)
    {
        int bins = Terms.Length;
        double[] sizes = new double[Groups.Count * bins];
        double[] sums = new double[sizes.Length];
        for (int row = 0; row < _cellOf.Length; row++)
        {
            sizes[_cellOf[row]] += weights[row];
            sums[_cellOf[row]] += weights[row] * _outcome[row];
        }
        double[] totals = [.. sizes.Chunk(bins).Select((own, group) => RequireWeight(own.Sum(), group))];
        double Rate(int cell, int fallback) =>
            sizes[cell] > 0 ? sums[cell] / sizes[cell]
            : sizes[fallback] > 0 ? sums[fallback] / sizes[fallback]
            : 0;

        var components = new List<double[]>();
        foreach (int group in Groups.Others)
        {
            double[] composition = new double[bins];
            double[] rate = new double[bins];
            for (int bin = 0; bin < bins; bin++)
            {
                int own = (group * bins) + bin;
                int other = (Groups.Reference * bins) + bin;
                double share = sizes[own] / totals[group];
                double referenceShare = sizes[other] / totals[Groups.Reference];
                composition[bin] = (share - referenceShare) * (Rate(own, other) + Rate(other, own)) / 2;
                rate[bin] = (Rate(own, other) - Rate(other, own)) * (share + referenceShare) / 2;
            }
            components.AddRange([composition, rate]);
        }
        return components;
    }

    private static CfColumn Binned(CfColumn factor, double? width)
    {
        if (width is not { } step || factor.Kind != CfColumnKind.Numeric)
        {
            return factor;
        }
        // 0.3 / 0.1 falls just short of 3.
        var bins = factor
            .With(Array.ConvertAll(factor.Values, value => Math.Floor((value / step) + 1e-9)))
            .AsCategorical(Limits.FactorLevels);
        string Edge(string bin, int shift) =>
            Text.Exact(Math.Round((double.Parse(bin, CultureInfo.InvariantCulture) + shift) * step, 10));
        return new(
            factor.Name,
            bins.Values,
            Array.ConvertAll(bins.LevelNames!, bin => $"[{Edge(bin, 0)},{Edge(bin, 1)})")
        );
    }
}
