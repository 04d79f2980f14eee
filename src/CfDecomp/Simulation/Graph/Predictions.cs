namespace CfDecomp;

/// <summary>
/// Builds a variable's conditional mean, split into the part that simulation leaves alone and the parts that it
/// changes.
/// </summary>
internal static class Predictions
{
    // A shorter sum is quicker to repeat than to share.
    private const int FewestShared = 4;

    /// <param name="column">The node for each column that the formula reads.</param>
    public static Node Build(Graph graph, GlmDistribution glm, int regression, Func<string, Node> column)
    {
        var design = glm.Design;
        var inputs = design.Inputs.ToDictionary(name => name, column);
        if (SoleSimulatedInput(glm, inputs) is { } sole && BinaryDraw.Of(inputs[sole]) is { } binary)
        {
            // Both of its means are worked out once for a sample, and each draw only chooses between them.
            Node Given(double value) =>
                Build(graph, glm, regression, name => name == sole ? graph.Constant(value) : inputs[name]);
            return graph.Choose(binary.Draw, Given(binary.Yes), Given(binary.No));
        }
        return graph.Add((glm, regression, Graph.Key(inputs.Values)), () =>
        {
            var products = design
                .Formed.Select(own => (Column: own.Index, own.Item.Term, own.Item.Parts))
                .Concat(design.Offsets.Select(offset => (Column: -1, Term: offset.Name, Parts: new[] { offset })));
            var terms = new List<(Node? Simulated, Summand Slope)>();
            foreach (var (j, term, parts) in products)
            {
                Node[] factors = [.. parts.Select(part => graph.Apply(part.Value, name => inputs[name], term))];
                double constant = factors
                    .OfType<ConstantNode>()
                    .Aggregate(1.0, (product, factor) => product * factor.Value);
                if (constant != 0)
                {
                    var simulated = graph.Product(factors.Where(factor => factor.Pace == Pace.PerDraw));
                    terms.Add(
                        (
                            simulated,
                            new(
                                j,
                                constant,
                                graph.Product(
                                    factors.Where(factor => factor is not ConstantNode && factor.Pace != Pace.PerDraw)
                                )
                            )
                        )
                    );
                }
            }
            if (design.Factor is { } indexed)
            {
                // The level's effect enters as an offset does.
                var level = graph.Apply(indexed.Position, name => inputs[name], indexed.Term);
                var effect = graph.Add(("effect", glm, regression, level), () =>
                    new LevelEffectNode(new(glm, regression, 0), indexed, level)
                );
                terms.Add(effect.Pace == Pace.PerDraw ? (effect, new(-1, 1, null)) : (null, new(-1, 1, effect)));
            }
            var slopes = terms.ToLookup(term => term.Simulated, term => term.Slope);
            LinearPredictor[] predictors =
            [
                .. Enumerable
                    .Range(0, glm.Family.MeanPredictors)
                    .Select(k =>
                        Predictor(graph, new(glm, regression, k), slopes, glm.Family.SlopePredictors.Contains(k))
                    ),
            ];
            return new PredictionNode(glm, predictors, BaseMean(graph, glm, predictors));
        });
    }

    // A sum over a count gives everyone the same value at a time, which under the log link only scales the means.
    private static Node? BaseMean(Graph graph, GlmDistribution glm, LinearPredictor[] predictors) =>
        graph.IsWalked
        && glm.Family is GlmFamily and not BinomialFamily
        && glm.Family.Link == Link.Log
        && predictors is [{ Terms: [_, ..] terms } predictor]
        && terms.All(term => term.Slope is null && !term.Values.FollowsQuadrature)
            ? graph.Add(("base", glm, predictor.Rest), () => new PredictionNode(glm, [predictor with { Terms = [] }]))
            : null;

    // Null unless there is just one, the link is dear, and no value that it took can be impossible for anyone.
    private static string? SoleSimulatedInput(GlmDistribution glm, Dictionary<string, Node> inputs) =>
        glm.Family is GlmFamily family
        && family.Link != Link.Identity
        && family.Link == family.SafeLink
        && inputs.Keys.Where(input => inputs[input].Pace == Pace.PerDraw).ToArray() is [var name]
        && glm.Design.Factor?.Position.Columns.Contains(name) != true
        && glm.Design.Columns.SelectMany(column => column.Parts)
            .Concat(glm.Design.Offsets)
            .All(part => part.Value.Columns.Length == 1 || !part.Value.Columns.Contains(name))
            ? name
            : null;

    private static LinearPredictor Predictor(
        Graph graph,
        CoefficientSet coefficients,
        ILookup<Node?, Summand> slopes,
        bool takesOffsets
    )
    {
        Node Combination(Summand[] summands) =>
            graph.Add(
                (
                    coefficients,
                    string.Join(
                        ';',
                        summands.Select(summand =>
                            $"{summand.Column} {Text.Exact(summand.Constant)} {summand.Values?.Id}"
                        )
                    )
                ),
                () => new CombinationNode(coefficients, summands)
            );

        SimulatedTerm Term(Node values, Summand[] slope) =>
            slope.All(summand => summand.Values is null)
                ? new(values, null, slope)
                : new(values, Combination(slope), []);
        // Predictions that differ only in their intercepts share the rest.
        Summand[] rest = [.. slopes[null].Where(summand => summand.Column >= 0 || takesOffsets)];
        var varying = Array.FindAll(rest, summand => summand.Values is not null);
        if (varying.Length >= FewestShared)
        {
            rest = [.. rest.Where(summand => summand.Values is null), new(-1, 1, Combination(varying))];
        }
        return new(
            coefficients,
            Combination(rest),
            [.. slopes.Where(slope => slope.Key is not null).Select(slope => Term(slope.Key!, [.. slope]))]
        );
    }
}
