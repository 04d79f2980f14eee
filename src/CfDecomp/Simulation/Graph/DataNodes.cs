namespace CfDecomp;

/// <summary>A column's observed value, in the row itself or in its person's first row.</summary>
internal sealed class ColumnNode(double[] values, People? atFirstRowOf) : Node(Pace.Fixed)
{
    /// <summary>The value for every row of the table.</summary>
    public double[] Values => atFirstRowOf is null ? values : atFirstRowOf.AtFirstRows(values);

    [MethodImpl(Simd.Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        if (atFirstRowOf is null)
        {
            Simd.Gather(values, pass.Rows, result);
            return;
        }
        var rows = pass.Rows;
        Span<int> firsts = stackalloc int[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            firsts[i] = atFirstRowOf.FirstRowOf(rows[i]);
        }
        Simd.Gather(values, firsts, result);
    }
}

/// <summary>A cell's events, which each replicate draws anew.</summary>
internal sealed class EventsNode() : Node(Pace.PerSample)
{
    public override void Evaluate(Pass pass, Span<double> result) => Simd.Gather(pass.Events, pass.Rows, result);
}

internal sealed class ConstantNode(double value) : Node(Pace.Fixed)
{
    public double Value => value;

    public override void Evaluate(Pass pass, Span<double> result) => result.Fill(value);
}

internal sealed class ProductNode(Node left, Node right) : Node(Pace.Fixed, left, right)
{
    [MethodImpl(Simd.Hot)]
    public override void Evaluate(Pass pass, Span<double> result) =>
        Simd.Multiply(pass.Read(left), pass.Read(right), result);
}

internal sealed class AffineNode(Node input, double scale, double shift) : Node(Pace.Fixed, input)
{
    [MethodImpl(Simd.Hot)]
    public override void Evaluate(Pass pass, Span<double> result) =>
        Simd.Affine(pass.Read(input), scale, shift, result);
}

/// <summary>The entry of a table at each person's position in it.</summary>
internal sealed class LookupNode(Node position, Pace pace, Func<Pass, double[]> table) : Node(pace, position)
{
    /// <summary>The table, if it is the same in every sample.</summary>
    public double[]? Entries { get; init; }
    [MethodImpl(Simd.Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        double[] entries = table(pass);
        var positions = pass.Read(position);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = entries[double.ConvertToIntegerNative<int>(positions[i])];
        }
    }
}

/// <summary>An expression over other nodes.</summary>
/// <param name="term">
/// The model term that it is part of, which must be defined for everyone; null for other expressions.
/// </param>
internal sealed class ExpressionNode(Expression expression, Node[] inputs, string? term, CfData table)
    : Node(Pace.Fixed, inputs)
{
    public override bool CanBeIntegrated => expression.IsSmooth || !FollowsQuadrature;

    [MethodImpl(Simd.Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        pass.Evaluate(expression, Inputs, result);
        if (term is not null && !double.IsFinite(Simd.Sum(result)))
        {
            int at = Math.Max(0, Array.FindIndex(result.ToArray(), value => !double.IsFinite(value)));
            throw Undefined(term, expression, table, i => pass.Read(Inputs[i])[at]);
        }
    }

    public static SampleException Undefined(string term, Expression expression, CfData table, Func<int, double> input)
    {
        string values = Text.List(
            expression.Columns.Select(
                (name, i) =>
                    $"{name} = {(table.Column(name) is { LevelNames: not null } text ? text.Label(input(i)) : Text.Short(input(i)))}"
            )
        );
        return new(
            "UndefinedTerm",
            $"The simulation reached {values}, where the term {Text.Quote(term)} is undefined or has no coefficient. "
                + "Change the term, or keep that variable within its observed values: another -Family, donors, or "
                + "another scenario."
        );
    }
}
