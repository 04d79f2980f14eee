namespace CfDecomp;

/// <summary>
/// Writes the sum over a course's binary variables into the graph: E[y] = p E[y | m = 1] + (1 - p) E[y | m = 0], for
/// one variable after another. Worlds that differ only in such chances then share their predictions and partial sums,
/// so that k mediators' 2^k worlds cost k 2^k steps and not 4^k.
/// </summary>
/// <param name="expected">What is wanted of a course.</param>
internal sealed class BinarySums(CfModel model, Func<Course, Node[]> expected)
{
    // Each further variable doubles the graph.
    private const int MostVariables = 8;

    private readonly Dictionary<Rule, int> _ruleNumbers = [];
    private readonly Dictionary<string, Node[]> _sums = [];

    /// <summary>The course as it is, unless all that it draws is binary.</summary>
    public CourseSum Of(double probability, Course course)
    {
        var nodes = expected(course);
        var ancestry = Graph.Ancestry(nodes);
        var choices = ancestry.OfType<ChoiceNode>().ToHashSet<Node>();
        if (
            choices.Count is < 2 or > MostVariables
            || !course.CanBeFixed
            || !ancestry.All(node => node.CanBeIntegrated)
        )
        {
            return new(probability, nodes);
        }
        Variable[] drawn =
        [
            .. model.Variables.Where(variable =>
                variable != model.OutcomeVariable
                && BinaryDraw.Of(course.Built(variable.Name)) is { } binary
                && choices.Contains(binary.Draw)
            ),
        ];
        return drawn.Length < choices.Count
            ? new(probability, nodes)
            : new(probability, Sum(course, drawn)) { Terms = 1 << drawn.Length };
    }

    private Node[] Sum(Course course, Variable[] drawn)
    {
        string key = Key(course, drawn);
        if (_sums.TryGetValue(key, out var known))
        {
            return known;
        }
        if (drawn is not [var first, .. var rest])
        {
            return _sums[key] = expected(course);
        }
        // Variables come in causal order, so this one's chance depends on none that is still drawn.
        var binary = BinaryDraw.Of(course.Value(first.Name, 0))!;
        Node[] yes = Sum(course.Fixing(first.Name, binary.Yes), rest),
            no = Sum(course.Fixing(first.Name, binary.No), rest);
        return _sums[key] = [.. yes.Zip(no, (high, low) => course.Graph.Blend(binary.Chance, high, low))];
    }

    private string Key(Course course, Variable[] drawn)
    {
        int Number(Rule rule) =>
            _ruleNumbers.TryAdd(rule, _ruleNumbers.Count) ? _ruleNumbers.Count - 1 : _ruleNumbers[rule];
        var rules = course.Rules.Select(rule => $"{rule.Key}\0{Number(rule.Value)}").Order(StringComparer.Ordinal);
        return string.Join('\0', [$"{drawn.Length}", .. drawn.Select(variable => variable.Name), .. rules]);
    }
}
