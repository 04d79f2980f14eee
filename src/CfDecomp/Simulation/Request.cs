namespace CfDecomp;

/// <summary>A course's probability, and the expected outcome that is to be summed over its draws.</summary>
internal readonly record struct CourseSum(double Probability, Node[] Expected)
{
    /// <summary>How many outcomes the nodes have summed over already.</summary>
    public int Terms { get; init; } = 1;
}

/// <summary>What a summary asks for about one group in one world.</summary>
/// <param name="TallyKind">Equal for summaries that reduce a sample in the same way, which then share the work.</param>
/// <param name="Mask">1 for the rows that count; null when all do.</param>
internal sealed record Request(object TallyKind, Node[] Outcome, Node[] Inputs, Node? Mask)
{
    /// <summary>For exact integration, in place of <see cref="Outcome"/>.</summary>
    public CourseSum[] Courses { get; init; } = [];

    /// <summary>For a summary whose tally can be made part by part.</summary>
    public IAdditive? Adder { get; init; }

    /// <summary>For a summary that wants whole rows.</summary>
    public SlotTable? Table { get; init; }

    public IEnumerable<Node> Nodes =>
        Outcome
            .Concat(Inputs)
            .Append(Mask)
            .OfType<Node>()
            .Concat(Courses.SelectMany(course => course.Expected))
            .Concat(Table?.Nodes ?? []);

    public string CoursesKey =>
        string.Join(';', Courses.Select(course => $"{Text.Exact(course.Probability)}:{Graph.Key(course.Expected)}"));
}
