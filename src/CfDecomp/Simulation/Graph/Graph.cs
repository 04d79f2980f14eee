namespace CfDecomp;

/// <summary>
/// The nodes of one group in all worlds. Asking twice for the same computation gives the same node, so whatever two
/// worlds have in common, random numbers included, is computed once; a group that a scenario leaves alone costs
/// nothing.
/// </summary>
/// <param name="isWalked">True when its random nodes are summed over and not drawn.</param>
internal sealed class Graph(CfData table, bool isWalked = false)
{
    private readonly Dictionary<object, Node> _nodes = [];

    public int Count => _nodes.Count;

    public bool IsWalked => isWalked;

    public static string Key(IEnumerable<Node?> nodes) => string.Join(',', nodes.Select(node => node?.Id));

    /// <summary>The nodes that the given ones are computed from, with themselves, in order of computation.</summary>
    public static Node[] Ancestry(IEnumerable<Node> outputs)
    {
        var found = new HashSet<Node>();
        var waiting = new Stack<Node>(outputs);
        while (waiting.TryPop(out var node))
        {
            if (found.Add(node))
            {
                Array.ForEach(node.Inputs, waiting.Push);
            }
        }
        return [.. found.OrderBy(node => node.Id)];
    }

    /// <param name="key">Equal for equal computations.</param>
    public Node Add(object key, Func<Node> create)
    {
        if (!_nodes.TryGetValue(key, out var node))
        {
            node = create();
            node.Id = _nodes.Count;
            _nodes[key] = node;
        }
        return node;
    }

    public Node Constant(double value) => Add(value, () => new ConstantNode(value));

    public Node Column(string name, People? atFirstRowOf = null) => Column(table.Column(name).Values, atFirstRowOf);

    public Node Column(double[] values, People? atFirstRowOf = null) =>
        Add((values, atFirstRowOf), () => new ColumnNode(values, atFirstRowOf));

    public Node Affine(Node input, double scale, double shift) =>
        (scale, shift) == (1, 0) ? input
        : input is ConstantNode constant ? Constant((constant.Value * scale) + shift)
        : Add(("affine", input, scale, shift), () => new AffineNode(input, scale, shift));

    /// <summary>Null for no factors.</summary>
    public Node? Product(IEnumerable<Node?> factors) =>
        factors
            .OfType<Node>()
            .OrderBy(factor => factor.Id)
            .Aggregate((Node?)null, (product, factor) =>
                product is null ? factor : Add(("product", product, factor), () => new ProductNode(product, factor))
            );

    public Node Sum(Node left, Node right) =>
        left is ConstantNode constant
            ? Affine(right, 1, constant.Value)
            : Add(("sum", left, right), () => new SumNode(left, right));

    /// <summary>One node where a condition is 1, else another.</summary>
    public Node Choose(Node condition, Node holds, Node otherwise) =>
        condition is ConstantNode constant ? (constant.Value == 1 ? holds : otherwise)
        : holds == otherwise ? holds
        : Add(("choose", condition, holds, otherwise), () => new ChooseNode(condition, holds, otherwise));

    /// <inheritdoc cref="BlendNode"/>
    public Node Blend(Node chance, Node holds, Node otherwise) =>
        holds == otherwise
            ? holds
            : Add(("blend", chance, holds, otherwise), () => new BlendNode(chance, holds, otherwise));

    public Node Lookup(Node position, double[] entries) =>
        Add(("lookup", position, entries), () =>
            new LookupNode(position, Pace.Fixed, _ => entries) { Entries = entries }
        );

    /// <param name="term">
    /// The model term that the expression belongs to, if any; equal terms of one variable are one node.
    /// </param>
    public Node Apply(Expression expression, Func<string, Node> column, string? term = null)
    {
        Node[] inputs = Array.ConvertAll(expression.Columns, name => column(name));
        if (expression.IsColumn)
        {
            return inputs[0];
        }
        if (!inputs.All(input => input is ConstantNode))
        {
            return Add((expression, Key(inputs)), () => new ExpressionNode(expression, inputs, term, table));
        }
        double Input(int i) => ((ConstantNode)inputs[i]).Value;
        double value = expression.At(name => Input(Array.IndexOf(expression.Columns, name)));
        return term is null || double.IsFinite(value)
            ? Constant(value)
            : throw ExpressionNode.Undefined(term, expression, table, Input);
    }
}
