namespace CfDecomp;

/// <summary>
/// Exact integration: rows that the graph cannot tell apart are one weighted pattern, whose expected outcome is a sum
/// over all draws.
/// </summary>
internal sealed class PatternPlan(CfData table, int[] rows) : FeedPlan(new(table, isWalked: true))
{
    private Patterns? _patterns;
    private Schedule? _schedule;

    public Resolution Resolution { get; set; } = Calibration.Ladder[0];

    /// <summary>Under simulated survivorship, what the rows' weights are worked out from.</summary>
    public (People People, Family Family, Node NaturalEvents)? Survivors { get; set; }

    public Node[] Outputs =>
        [
            .. Requests.SelectMany(request => request.Nodes),
            .. Survivors is { } own ? [own.NaturalEvents] : Array.Empty<Node>(),
        ];

    public override void Seal(CancellationToken cancellation)
    {
        // Survival runs down a person's rows, which must then stay apart and in order.
        _patterns = Survivors is { People: var people }
            ? Patterns.Separate([.. rows.OrderBy(people.Of)])
            : Patterns.Collapse(rows, Graph.Ancestry(Outputs).OfType<ColumnNode>().Select(column => column.Values));
        _schedule = new(Graph, Outputs, _patterns.Examples, cancellation);
    }

    public override PatternFeed Open(CancellationToken cancellation) => new(this, _patterns!, _schedule!, cancellation);
}
