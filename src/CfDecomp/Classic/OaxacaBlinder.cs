namespace CfDecomp;

/// <summary>Whose coefficients value the differences in characteristics.</summary>
public enum CfOaxacaCoefficient
{
    Reference,
    Group,

    /// <summary>One regression on both groups, with an indicator of the group.</summary>
    Pooled,
    Average,
}

/// <summary>
/// The twofold Oaxaca-Blinder decomposition: explained = (x[g] - x[r]) b*, and the rest is unexplained.
/// </summary>
internal sealed class OaxacaBlinder : ClassicDecomposition
{
    private readonly CfOaxacaCoefficient _choice;
    private readonly Regression[] _own;
    private readonly double[][][] _columns;
    private readonly (Regression Regression, int[] Positions)?[] _pooled;

    public OaxacaBlinder(CfData data, ClassicSpec spec, Formula formula, CfOaxacaCoefficient choice, Feedback feedback)
        : base(data, spec, formula.Predictors.Prepend(formula.Response), feedback)
    {
        _choice = choice;
        string group = Groups.Column!.Name;
        if (formula.Failures is not null)
        {
            throw new CfException(
                "UnsupportedModel",
                "The regression is linear, and takes no cbind(). Make a column of shares."
            );
        }
        if (formula.Terms is not { HasIntercept: true, Offsets: [] } || formula.Predictors.Contains(group))
        {
            throw new CfException(
                "UnsupportedModel",
                "The formula is fitted in each group, so it needs terms and its intercept, and takes no offset and not "
                    + $"the group {Text.Quote(group)}. Change it."
            );
        }
        double[] outcome = OutcomeNumbers.Of(Data.Use(formula.Response), feedback);
        int[] all = Rows.All(Data.RowCount);
        Regression Fit(Design design, int[] rows) =>
            new(
                design,
                new GaussianFamily(Link.Identity),
                Data,
                rows,
                outcome,
                Groups.Codes,
                FullWeights,
                Sampling.Expanded(rows),
                feedback.Cancellation
            );
        var design = new Design(formula, Data, all, Sampling.Frequencies);
        Terms = [.. design.Columns.Select(column => column.Name)];
        _own = Array.ConvertAll(Groups.Split(all), rows => Fit(design, rows));
        _columns = Array.ConvertAll(_own, regression => Array.ConvertAll(design.Columns, column =>
            {
                double[] values = new double[regression.Patterns.Padded];
                Design.Evaluate(column.Parts, Data, regression.Patterns.Examples, values);
                return values;
            }));
        var withGroup =
            choice == CfOaxacaCoefficient.Pooled
                ? new Design(new($"{formula} + `{group}`", Data), Data, all, Sampling.Frequencies)
                : null;
        _pooled =
        [
            .. Groups.All.Select(other =>
                withGroup is null || other == Groups.Reference
                    ? null
                    : ((Regression, int[])?)
                        (
                            Fit(
                                withGroup,
                                Rows.Where(all, row =>
                                    Groups.Codes[row] == other || Groups.Codes[row] == Groups.Reference
                                )
                            ),
                            Array.ConvertAll(Terms, term =>
                                Array.FindIndex(withGroup.Columns, column => column.Name == term)
                            )
                        )
            ),
        ];
        foreach (var (index, regression) in _own.Index().Where(own => own.Item.Matrix.Rank < Terms.Length))
        {
            feedback.Warn(
                $"Dropped {Text.Quoted(Terms.Where((_, j) => regression.Matrix.IsDropped(j)))}{Groups.In(index)} as "
                    + "collinear or never present. The coefficient counts as zero there, which affects the split. "
                    + "Remove the term, or merge levels."
            );
        }
    }

    protected override string[] Components { get; } = ["Explained", "Unexplained"];

    protected override string[] Terms { get; }

    protected override Func<double[], IEnumerable<double[]>> OpenSplit(CancellationToken cancellation)
    {
        Func<double[], (double[] Coefficients, double[] Weights)> Solver(Regression regression)
        {
            var fitter = new Fitter(regression, cancellation);
            var full = fitter.Solve(FullWeights, null);
            return weights => (fitter.Solve(weights, full).Coefficients[0], fitter.Likelihood.Weights);
        }

        var own = Array.ConvertAll(_own, regression => Solver(regression));
        var pooled = Array.ConvertAll(_pooled, both => both is null ? null : Solver(both.Value.Regression));
        return weights =>
        {
            var fits = Array.ConvertAll(own, solve => solve(weights));
            double[][] means =
            [
                .. fits.Select(
                    (fit, group) =>
                        Array.ConvertAll(_columns[group], column =>
                            Simd.Dot(column, fit.Weights) / Simd.Sum(fit.Weights)
                        )
                ),
            ];
            return
            [
                .. Groups.Others.SelectMany(group =>
                {
                    double[] xg = means[group],
                        xr = means[Groups.Reference],
                        bg = fits[group].Coefficients,
                        br = fits[Groups.Reference].Coefficients;
                    double[] standard = _choice switch
                    {
                        CfOaxacaCoefficient.Reference => br,
                        CfOaxacaCoefficient.Group => bg,
                        CfOaxacaCoefficient.Average => [.. bg.Zip(br, (a, b) => (a + b) / 2)],
                        _ => Rows.Take(pooled[group]!(weights).Coefficients, _pooled[group]!.Value.Positions),
                    };
                    return (double[][])
                        [
                            [.. standard.Select((b, j) => (xg[j] - xr[j]) * b)],
                            [.. standard.Select((b, j) => (xg[j] * (bg[j] - b)) + (xr[j] * (b - br[j])))],
                        ];
                }),
            ];
        };
    }
}
