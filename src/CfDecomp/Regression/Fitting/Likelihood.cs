namespace CfDecomp;

/// <summary>
/// One thread's view of a regression under given weights: passes over its rows for the loss and its derivatives.
/// </summary>
internal sealed class Likelihood
{
    private readonly Regression _problem;
    private readonly FitBlock _block;
    private readonly AlignedArray _weightedColumns = new(2 * Simd.Block);
    private readonly CancellationToken _cancellation;
    private readonly int[] _slopePredictors;
    private double[]? _sums;
    private double[]? _counts;

    public Likelihood(Regression problem, CancellationToken cancellation)
    {
        (_problem, _cancellation) = (problem, cancellation);
        _block = new(problem.Family, problem.Response, problem.Trials);
        _slopePredictors = problem.Family.SlopePredictors;
        Gradient = new double[problem.Size];
        Information = new double[problem.InformationLength];
    }

    /// <summary>Each pattern's weight; it may be the caller's own array, and must not be changed.</summary>
    public double[] Weights
    {
        get => _block.AllWeights;
        set => _block.AllWeights = value;
    }

    public double[] Gradient { get; }

    /// <summary>As <see cref="SchurCholesky"/> reads it, without the dispersion.</summary>
    public double[] Information { get; }

    public double Loss { get; private set; }

    public double Pearson => _block.Pearson;

    public double Shape
    {
        get => _block.Shape;
        set => _block.Shape = value;
    }

    public void Weigh(double[] rowWeights)
    {
        if (_problem.IsRowByRow && _problem.WeightScale == 1 && _problem.Family is GlmFamily)
        {
            Weights = rowWeights;
            return;
        }
        _problem.Patterns.SumWeights(rowWeights, Weights = _sums ??= new double[_problem.Patterns.Padded]);
        if (_problem.WeightScale != 1)
        {
            Simd.Affine(Weights, _problem.WeightScale, 0, Weights);
        }
        _problem.Family.Repair(_problem.Response, Weights);
    }

    /// <summary>
    /// Puts other counts in place of the responses of unweighted rows. Poisson's likelihood is linear in them, so each
    /// pattern takes its rows' mean.
    /// </summary>
    public void Recount(double[] rowCounts)
    {
        _block.AllResponses = _counts ??= new double[_problem.Patterns.Padded];
        _problem.Patterns.SumWeights(rowCounts, _counts);
        for (int pattern = 0; pattern < _problem.Patterns.Count; pattern++)
        {
            _counts[pattern] /= Weights[pattern];
        }
    }

    /// <summary>
    /// Sets the gradient and whatever else is asked for; false where the parameters give an impossible mean.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public bool Evaluate(double[] parameters, bool withInformation, bool withLoss)
    {
        Array.Clear(Gradient);
        if (withInformation)
        {
            Array.Clear(Information);
        }
        (Loss, _block.Pearson) = (0, 0);
        var layout = _problem.Layout;
        for (int start = 0; start < Weights.Length; start += Simd.Block)
        {
            if (Predict(parameters, start) is not { } block)
            {
                return false;
            }
            _problem.Family.Score(block);
            for (int k = 0; k < layout.Length; k++)
            {
                _problem.Matrix.AddProducts(
                    block.Score(k),
                    layout[k].FromColumn,
                    start,
                    Gradient.AsSpan(layout[k].First, layout[k].Count)
                );
            }
            Loss += withLoss ? _problem.Family.Loss(block) : 0;
            if (withInformation)
            {
                AddInformation();
            }
        }
        return double.IsFinite(Loss) && Array.TrueForAll(Gradient, double.IsFinite);
    }

    /// <summary>
    /// The block that starts at a pattern, with its linear predictors and means; null if a mean is impossible.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public FitBlock? Predict(double[] parameters, int start)
    {
        _cancellation.ThrowIfCancellationRequested();
        _block.MoveTo(start);
        if (_problem.Offset is { } offset)
        {
            _block.Etas.Clear();
            foreach (int k in _slopePredictors)
            {
                offset.AsSpan(start, _block.Count).CopyTo(_block.Eta(k));
            }
        }
        else
        {
            _block.Etas.Clear();
        }
        var layout = _problem.Layout;
        for (int k = 0; k < layout.Length; k++)
        {
            _problem.Matrix.AddPredictor(
                parameters.AsSpan(layout[k].First, layout[k].Count),
                layout[k].FromColumn,
                start,
                _block.Eta(k)
            );
        }
        return _problem.Family.Predict(_block.Etas, _block.Means) ? _block : null;
    }

    /// <summary>The blocks in turn, at parameters that a fit has ended on.</summary>
    public IEnumerable<FitBlock> Blocks(double[] parameters)
    {
        for (int start = 0; start < Weights.Length; start += Simd.Block)
        {
            yield return Predict(parameters, start)
                ?? throw new SampleException(
                    "FitFailed",
                    $"Its estimate lies where the link gives impossible means. {_problem.Family.LinkRemedy}"
                );
        }
    }

    [MethodImpl(Simd.Hot)]
    private void AddInformation()
    {
        var layout = _problem.Layout;
        var weighted = _weightedColumns.Slice(0, _block.Count);
        if (_problem.Matrix is FactorDesign design)
        {
            design.AddInformation(_problem.Family.Information(_block, 0, 0), _block.Start, weighted, Information);
            return;
        }
        for (int a = 0; a < layout.Length; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                var curvature = _problem.Family.Information(_block, a, b);
                if (!curvature.IsEmpty)
                {
                    AddInformation(curvature, layout[a], layout[b], isDiagonal: a == b);
                }
            }
        }
    }

    // Two rows at a time, after a single one if their number is odd.
    [MethodImpl(Simd.Hot)]
    private void AddInformation(
        ReadOnlySpan<double> curvature,
        Regression.Predictor rows,
        Regression.Predictor columns,
        bool isDiagonal
    )
    {
        var (matrix, start, count) = (_problem.Matrix, _block.Start, _block.Count);
        Span<double> first = _weightedColumns.Slice(0, count),
            second = _weightedColumns.Slice(Simd.Block, count);

        [MethodImpl(Simd.Inline)]
        Span<double> Row(int i) =>
            Information.AsSpan(((rows.First + i) * _problem.Size) + columns.First, isDiagonal ? i + 1 : columns.Count);

        if (rows.Count % 2 == 1)
        {
            Simd.Multiply(curvature, matrix.Column(rows.FromColumn, start, count), first);
            matrix.AddProducts(first, columns.FromColumn, start, Row(0));
        }
        for (int i = rows.Count % 2; i < rows.Count; i += 2)
        {
            Simd.Multiply(curvature, matrix.Column(rows.FromColumn + i, start, count), first);
            Simd.Multiply(curvature, matrix.Column(rows.FromColumn + i + 1, start, count), second);
            matrix.AddProducts(first, second, columns.FromColumn, start, Row(i), Row(i + 1));
        }
    }
}
