namespace CfDecomp;

/// <summary>
/// The middle of the sandwich for a <see cref="FactorDesign"/>: a sum of outer products of total scores, as in
/// <see cref="CoefficientVariance"/>, but without a table of levels by levels. Totals within one level are added up in
/// the shape of the information, and those that span levels are kept as they are.
/// </summary>
internal sealed class FactorScoreCovariance
{
    private readonly int _dense;
    private readonly double[] _corner;

    // By level, its products with the dense parameters and then with itself.
    private readonly double[] _border;
    private readonly List<(double Factor, double[] Dense, KeyValuePair<int, double>[] Levels)> _spanning = [];

    /// <param name="scores">By pattern, the score of one row of weight 1.</param>
    public FactorScoreCovariance(SamplingDesign sampling, Patterns patterns, FactorDesign design, double[] scores)
    {
        _dense = design.Dense;
        _corner = new double[_dense * _dense];
        _border = new double[design.Shares.Length * (_dense + 1)];
        var units = sampling.Units;
        var positions = Rows.All(patterns.Rows.Length).ToLookup(at => units.Of(patterns.Rows[at]));
        foreach (var stratum in ScoreStratum.Of(sampling))
        {
            var ofStratum = new Total(design);
            foreach (int unit in stratum.Members)
            {
                var ofUnit = new Total(design);
                foreach (int at in positions[unit])
                {
                    double score = scores[patterns.At(at)] * sampling.FullWeights[patterns.Rows[at]];
                    ofUnit.Add(patterns.At(at), score);
                    ofStratum.Add(patterns.At(at), score);
                }
                AddOuter(ofUnit, stratum.UnitFactor(unit));
            }
            AddOuter(ofStratum, stratum.TotalFactor);
        }
    }

    /// <summary>h' M h.</summary>
    [MethodImpl(Simd.Hot)]
    public double Along(double[] h)
    {
        double sum = 0;
        for (int i = 0; i < _dense; i++)
        {
            sum += h[i] * Inner(_corner.AsSpan(i * _dense, _dense), h);
        }
        for (int level = 0; level < h.Length - _dense; level++)
        {
            var row = _border.AsSpan(level * (_dense + 1), _dense + 1);
            double own = h[_dense + level];
            sum += own * ((2 * Inner(row[.._dense], h)) + (row[_dense] * own));
        }
        foreach (var (factor, dense, levels) in _spanning)
        {
            double along = Inner(dense, h);
            foreach (var (level, score) in levels)
            {
                along += score * h[_dense + level];
            }
            sum += factor * along * along;
        }
        return sum;
    }

    [MethodImpl(Simd.Inline)]
    private static double Inner(ReadOnlySpan<double> dense, double[] h)
    {
        double sum = 0;
        for (int i = 0; i < dense.Length; i++)
        {
            sum += dense[i] * h[i];
        }
        return sum;
    }

    private void AddOuter(Total total, double factor)
    {
        if (total.Levels.Count > 1)
        {
            _spanning.Add((factor, total.Dense, [.. total.Levels]));
            return;
        }
        foreach (var (level, score) in total.Levels)
        {
            var row = _border.AsSpan(level * (_dense + 1), _dense + 1);
            row[_dense] += factor * score * score;
            for (int i = 0; i < _dense; i++)
            {
                row[i] += factor * score * total.Dense[i];
                for (int j = 0; j < _dense; j++)
                {
                    _corner[(i * _dense) + j] += factor * total.Dense[i] * total.Dense[j];
                }
            }
        }
    }

    private sealed class Total(FactorDesign design)
    {
        public double[] Dense { get; } = new double[design.Dense];

        public Dictionary<int, double> Levels { get; } = [];

        public void Add(int pattern, double score)
        {
            for (int j = 0; j < Dense.Length; j++)
            {
                Dense[j] += score * design.Column(j, pattern, 1)[0];
            }
            int level = design.LevelOf(pattern);
            Levels[level] = Levels.GetValueOrDefault(level) + score;
        }
    }
}
