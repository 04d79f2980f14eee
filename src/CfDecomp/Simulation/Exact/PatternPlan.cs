namespace CfDecomp;

/// <summary>
/// Exact integration: rows that the graph cannot tell apart are one weighted pattern, whose expected outcome is a sum
/// over all draws.
/// </summary>
internal sealed class PatternPlan(CfData table, int[] rows) : FeedPlan(new(table, isWalked: true))
{
    private const int PartRows = 64 * Simd.Block;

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

    public override Feed Open(CancellationToken cancellation) =>
        OpenParts(cancellation) is var feed && feed.PartCount > 1 ? new StreamedPatternFeed(this, feed) : feed;

    /// <summary>A feed whose slices hold one part of the patterns at a time. There may be just one.</summary>
    public PatternFeed OpenParts(CancellationToken cancellation)
    {
        bool canBeSplit =
            _patterns!.IsSeparate && Survivors is null && Requests.TrueForAll(request => request.Adder is not null);
        return new(
            this,
            _patterns,
            _schedule!,
            Math.Min(_patterns.Padded, canBeSplit ? PartRows : int.MaxValue),
            cancellation
        );
    }
}
