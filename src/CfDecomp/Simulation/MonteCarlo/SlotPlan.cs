namespace CfDecomp;

/// <summary>Monte Carlo: every copy of every person is drawn.</summary>
internal sealed class SlotPlan(CfData table, int[] rows, People? people) : FeedPlan(new(table))
{
    private Schedule? _schedule;

    public override void Seal(CancellationToken cancellation) =>
        _schedule = new(Graph, [.. Requests.SelectMany(request => request.Nodes)], rows, cancellation);

    public override Feed Open(CancellationToken cancellation) =>
        Requests.TrueForAll(request => request.Adder is not null)
            ? new StreamedFeed(this, OpenWhole(cancellation), cancellation)
            : OpenWhole(cancellation);

    /// <summary>A feed that keeps every person's values.</summary>
    public SlotFeed OpenWhole(CancellationToken cancellation) => new(this, _schedule!, people, cancellation);
}
