namespace CfDecomp;

/// <summary>One factor of a design column: a number, the indicator of a level, or one function of a spline.</summary>
internal sealed record BasisColumn(string Name, Expression Value);

/// <summary>The columns that one variable of a formula gives. Levels and knots are fixed here, once.</summary>
internal sealed record Basis(BasisColumn[] Columns, bool IsFactor)
{
    /// <summary>For a factor, the position of a row's level among its columns.</summary>
    public Expression? Position { get; private init; }

    public static CfException TooManyLevels(string name, int limit, string remedy = "") =>
        new(
            "TooManyLevels",
            $"{Text.Quote(name)} has more than {Text.Count(limit)} levels, too many for a factor. {remedy}If it "
                + "identifies people, give it to -Id; if it is a measurement, make sure that it was read as numbers."
        );

    public static Basis Of(
        Syntax variable,
        Compiler compiler,
        CfData table,
        int[] rows,
        double[]? frequencies,
        Func<Expression, int[]> rowsOfFactor
    )
    {
        // In any order, and not to be changed: it may be the column itself.
        double[] Observed(Expression x, int[] among)
        {
            double[] values = among.Length == table.RowCount ? x.Over(table) : x.Over(table, among)[..among.Length];
            int bad = Array.FindIndex(values, value => !double.IsFinite(value));
            if (bad >= 0)
            {
                throw Design.Undefined($"{variable}", x, table, among.Length == table.RowCount ? bad : among[bad]);
            }
            return values;
        }

        if (variable is CallSyntax { Function: "poly" or "ns" } curve)
        {
            bool isPolynomial = curve.Function == "poly";
            var arguments = isPolynomial
                ? compiler.Arguments(curve, 2, "x", "degree", "raw")
                : compiler.Arguments(curve, 1, "x", "df", "knots", "Boundary.knots");
            if (!isPolynomial && (arguments[1] is null) == (arguments[2] is null))
            {
                throw compiler.Error(curve, "Write ns(x, df) or ns(x, knots = c(...)).", "FormulaSyntax");
            }
            var x = compiler.Number(arguments[0]!);
            double size = arguments[1] is { } given
                ? compiler.Constant(given)
                : Compiler.Items(arguments[2]!).Length + 1;
            double[] values = Observed(x, rows);
            double[]? counts =
                frequencies is null || rows.Length == table.RowCount ? frequencies : Rows.Take(frequencies, rows);
            if (
                !double.IsInteger(size)
                || size is < 1 or > Limits.BasisDegree
                || CfColumn.DistinctValues(values, (int)size) is not null
            )
            {
                throw compiler.Error(
                    arguments[1] ?? arguments[2]!,
                    $"{curve.Function}() needs a whole number from 1 to {Limits.BasisDegree} that is less than the "
                        + "number of distinct values.",
                    "BasisSize"
                );
            }
            var functions =
                !isPolynomial ? Spline(compiler, curve, arguments[2], arguments[3], values, counts, (int)size)
                : arguments[2] is { } raw && compiler.Constant(raw) != 0 ? Polynomial.Powers((int)size)
                : Polynomial.Orthogonal(values, counts, (int)size);
            return new(
                [
                    .. functions.Select(
                        (function, i) =>
                            new BasisColumn($"{variable}{(size > 1 ? i + 1 : "")}", x.Map(function, isSmooth: true))
                    ),
                ],
                IsFactor: false
            );
        }
        var (input, isForced) = Functions.WholeTerm(compiler, variable);
        return isForced || input.Kind is ValueKind.Category or ValueKind.Logical
            ? Factor($"{variable}", input, Observed(input, rowsOfFactor(input)))
            : new([new($"{variable}", compiler.Number(variable))], IsFactor: false);
    }

    private static Func<double, double>[] Spline(
        Compiler compiler,
        CallSyntax term,
        Syntax? knots,
        Syntax? boundary,
        double[] values,
        double[]? counts,
        int df
    )
    {
        double[] Sorted(Syntax list) => [.. Compiler.Items(list).Select(compiler.Constant).Order()];
        double[]? ends = boundary is null ? null : Sorted(boundary);
        if (ends is not null && (ends.Length != 2 || ends[0] == ends[1]))
        {
            throw compiler.Error(boundary!, "Boundary.knots needs two different numbers.", "BasisSize");
        }
        if (knots is null)
        {
            return NaturalSpline.Basis(values, counts, df, $"{term}", ends);
        }
        ends ??= [values.Min(), values.Max()];
        double[] breaks = [ends[0], .. Sorted(knots), ends[1]];
        return breaks.Zip(breaks.Skip(1)).All(pair => pair.First < pair.Second)
            ? NaturalSpline.Basis(breaks)
            : throw compiler.Error(
                knots,
                $"The knots must differ, and lie between the boundary knots {Text.Short(ends[0])} and "
                    + $"{Text.Short(ends[1])}.",
                "BasisSize"
            );
    }

    private static Basis Factor(string name, Expression input, double[] observed)
    {
        double[] levels = CfColumn.DistinctValues(observed, Limits.IndexedLevels)
            ?? throw TooManyLevels(name, Limits.IndexedLevels);
        var labeller = new CfColumn(
            name,
            [],
            input.Kind == ValueKind.Logical ? ["FALSE", "TRUE"] : input.Levels,
            input.Kind == ValueKind.Date
        );
        if (levels.Length == 1)
        {
            throw new CfException(
                "OneLevelFactor",
                $"{Text.Quote(name)} has only one level, {Text.Quote(labeller.Label(levels[0]))}, in the rows that "
                    + "are fitted. Remove it from the formula."
            );
        }
        // A simulated value that is none of the levels has no coefficient, and must not pass for the first level.
        var known =
            levels.Length == labeller.LevelNames?.Length
                ? input
                : input.Map(value => levels.AsSpan().BinarySearch(value) >= 0 ? value : double.NaN);
        return new(
            [.. levels.Select(level => new BasisColumn(name + labeller.Label(level), Indicator(known, level)))],
            IsFactor: true
        )
        {
            Position =
                levels.Length == labeller.LevelNames?.Length
                    ? input.Map(code => code)
                    : input.Map(value => levels.AsSpan().BinarySearch(value) is >= 0 and var at ? at : double.NaN),
        };
    }

    // Adding zero times the value keeps a missing one missing.
    private static Expression Indicator(Expression factor, double level) =>
        new(factor.Columns, [MethodImpl(Simd.Hot)] (source, result) =>
        {
            factor.Evaluate(source, result);
            foreach (ref var lanes in Simd.Out(result))
            {
                lanes = (lanes * 0) + Simd.Indicator(Vector512.Equals(lanes, Simd.All(level)));
            }
            foreach (ref double value in result[(result.Length / Simd.Width * Simd.Width)..])
            {
                value = (value * 0) + (value == level ? 1 : 0);
            }
        })
        { IsSmooth = false };
}
