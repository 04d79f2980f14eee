namespace CfDecomp;

/// <summary>One fitting problem, built once. Replicates differ from it only in the weights of its rows.</summary>
internal sealed class Regression
{
    /// <param name="response">The coded response in every row of the table.</param>
    /// <param name="group">
    /// Rows of different groups are never collapsed, so that residuals can be told apart by group.
    /// </param>
    /// <param name="observations">How many the rows stand for.</param>
    /// <param name="shared">Other regressions' columns, to use in place of equal ones; it gets the new ones.</param>
    public Regression(
        Design design,
        Family family,
        CfData table,
        int[] rows,
        double[] response,
        double[] group,
        double[] rowWeights,
        double observations,
        CancellationToken cancellation,
        double[]? trials = null,
        List<AlignedArray>? shared = null
    )
    {
        (Family, Observations) = (family, observations);
        Patterns = Patterns.Collapse(
            rows,
            [.. design.Inputs.Select(name => table.Column(name).Values), group, response, trials ?? response]
        );
        if ((long)Patterns.Count * design.FormedCount > Limits.DesignCells)
        {
            throw new CfException(
                "TooManyColumns",
                $"{Text.Count(Patterns.Count)} distinct rows by {Text.Count(design.FormedCount)} design columns is "
                    + $"more than the limit of {Text.Count(Limits.DesignCells)} cells. "
                    + "Use fewer terms, or round continuous covariates."
            );
        }
        IsRowByRow = Patterns.Count == table.RowCount && rows.Index().All(row => row.Index == row.Item);
        Response =
            IsRowByRow && response.Length == Patterns.Padded ? response : Simd.Gather(response, Patterns.Examples);
        Trials = trials is null ? null : Simd.Gather(trials, Patterns.Examples);
        MeanSquare = Simd.Dot(Response, Response) / Response.Length;
        foreach (var offset in design.Offsets)
        {
            double[] values = new double[Patterns.Padded];
            Design.Evaluate([offset], table, Patterns.Examples, values);
            Simd.AddScaled(Offset ??= new double[values.Length], 1, values);
        }
        double[] weights = IsRowByRow ? rowWeights : new double[Patterns.Padded];
        if (!IsRowByRow)
        {
            Patterns.SumWeights(rowWeights, weights);
        }
        WeightScale = observations / Simd.Sum(weights);
        void Fill(int j, Span<double> x) => Design.Evaluate(design.Columns[j].Parts, table, Patterns.Examples, x);
        Matrix = design.Factor is { } factor
            ? new FactorDesign(
                design.Columns.Length,
                factor,
                factor.LevelsIn(table, Patterns.Examples),
                weights,
                Fill,
                cancellation
            )
            : new OrthogonalDesign(design.Columns.Length, weights, Fill, cancellation, shared);
        Layout = new Predictor[family.Predictors];
        for (int k = 0; k < Layout.Length; k++)
        {
            var (from, to) = family.ColumnsOf(k, Matrix.Rank);
            Layout[k] = new(from, Size, to - from);
            Size += to - from;
        }
    }

    public Family Family { get; }

    public Patterns Patterns { get; }

    /// <summary>
    /// True when the patterns are the table's rows as they stand, so that the rows' weights serve without a copy.
    /// </summary>
    public bool IsRowByRow { get; }

    public OrthogonalDesign Matrix { get; }

    public double[] Response { get; }

    /// <summary>For a response that is a share of several trials, their number.</summary>
    public double[]? Trials { get; }

    /// <summary>The size of the response, against which rounding is judged.</summary>
    public double MeanSquare { get; }

    public double[]? Offset { get; }

    /// <summary>
    /// Makes the full sample's weights average 1, so that tolerances mean the same under any survey weights.
    /// </summary>
    public double WeightScale { get; }

    public Predictor[] Layout { get; }

    /// <summary>The number of parameters.</summary>
    public int Size { get; }

    /// <summary>The number of rows, or of the people whom they stand for.</summary>
    public double Observations { get; }

    /// <summary>The length of <see cref="Likelihood.Information"/>.</summary>
    public int InformationLength => SchurCholesky.Length(Size - LevelShares.Length, LevelShares.Length);

    private double[] LevelShares => (Matrix as FactorDesign)?.Shares ?? [];

    /// <summary>A solver for <see cref="Likelihood.Information"/>.</summary>
    public SchurCholesky NewSolver() => new(Size - LevelShares.Length, LevelShares);

    public double[][] ToCoefficients(double[] parameters) =>
        Array.ConvertAll(Layout, predictor =>
            Matrix.ToCoefficients(parameters.AsSpan(predictor.First, predictor.Count), predictor.FromColumn)
        );

    /// <summary>Where one linear predictor's columns and parameters start, and how many it has.</summary>
    internal readonly record struct Predictor(int FromColumn, int First, int Count);
}
