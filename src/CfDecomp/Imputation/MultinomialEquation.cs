namespace CfDecomp;

/// <summary>A logit of each later level against the first. With two levels it is logistic regression.</summary>
internal sealed class MultinomialEquation : CategoryEquation
{
    // Keeps the odds finite.
    private const double LargestLogit = 200;

    private readonly double[][] _chances;
    private readonly double[][] _indicators;
    private readonly double[] _ones;
    private readonly double[] _terms;
    private readonly double[] _scratch;

    public MultinomialEquation(ChainVariable target, string place)
        : base(target, place)
    {
        _chances = [.. Enumerable.Range(1, LevelCount - 1).Select(_ => NewColumn())];
        _indicators = Array.ConvertAll(_chances, _ => NewColumn());
        foreach (int at in target.Donors.Where(at => Codes[at] > 0))
        {
            _indicators[Codes[at] - 1][at] = 1;
        }
        (_ones, _terms, _scratch) = (NewColumn(1), NewColumn(), NewColumn());
    }

    protected override double[] Start(int predictors) => new double[_chances.Length * (predictors + 1)];

    protected override int PredictorOf(int parameter, int predictors) => (parameter % (predictors + 1)) - 1;

    [MethodImpl(Simd.Hot)]
    protected override double Evaluate(
        double[][] predictors,
        double[] parameters,
        double[] gradient,
        double[] information
    )
    {
        double[][] columns = [_ones, .. predictors];
        int width = columns.Length;
        var weights = Simd.In(Target.Weights);
        var terms = Simd.Out(_terms);
        double logLikelihood = Predict(columns, parameters);
        for (int k = 0; k < _chances.Length; k++)
        {
            var own = Simd.In(_chances[k]);
            var observed = Simd.In(_indicators[k]);
            for (int i = 0; i < terms.Length; i++)
            {
                terms[i] = weights[i] * (observed[i] - own[i]);
            }
            for (int j = 0; j < width; j++)
            {
                gradient[(k * width) + j] = Simd.Dot(_terms, columns[j]);
            }
            for (int l = 0; l <= k; l++)
            {
                var other = Simd.In(_chances[l]);
                var same = Simd.All(k == l ? 1 : 0);
                for (int i = 0; i < terms.Length; i++)
                {
                    terms[i] = weights[i] * own[i] * (same - other[i]);
                }
                CrossProducts(columns, _terms, _scratch, information, parameters.Length, k * width, l * width);
            }
        }
        return logLikelihood;
    }

    [MethodImpl(Simd.Hot)]
    protected override void DrawLevels(double[][] predictors, double[] parameters, Random random, double[] drawn)
    {
        Predict([_ones, .. predictors], parameters);
        for (int i = 0; i < drawn.Length; i++)
        {
            var (rest, level) = (random.NextDouble(), _chances.Length);
            while (level > 0 && (rest -= _chances[level - 1][Target.Missing[i]]) >= 0)
            {
                level--;
            }
            drawn[i] = Target.Levels![level];
        }
    }

    /// <summary>Fills the chances of all cases, and gives the donors' log likelihood.</summary>
    [MethodImpl(Simd.Hot)]
    private double Predict(double[][] columns, double[] parameters)
    {
        var weights = Simd.In(Target.Weights);
        var totals = Simd.Out(_scratch);
        totals.Fill(Lanes.One);
        var sum = Lanes.Zero;
        for (int k = 0; k < _chances.Length; k++)
        {
            Combine(columns, parameters.AsSpan(k * columns.Length), _chances[k]);
            var own = Simd.Out(_chances[k]);
            var observed = Simd.In(_indicators[k]);
            for (int i = 0; i < own.Length; i++)
            {
                var logit = Vector512.ClampNative(own[i], Simd.All(-LargestLogit), Simd.All(LargestLogit));
                sum += weights[i] * observed[i] * logit;
                own[i] = logit;
            }
            Elementary.Map<Elementary.Exp>(_chances[k], _chances[k]);
            Simd.AddScaled(_scratch, 1, _chances[k]);
        }
        for (int i = 0; i < totals.Length; i++)
        {
            foreach (double[] level in _chances)
            {
                Simd.Out(level)[i] /= totals[i];
            }
        }
        Elementary.Map<Elementary.Log>(_scratch, _scratch);
        for (int i = 0; i < totals.Length; i++)
        {
            sum -= weights[i] * totals[i];
        }
        return Vector512.Sum(sum);
    }
}
