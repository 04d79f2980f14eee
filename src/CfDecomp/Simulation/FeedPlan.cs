namespace CfDecomp;

/// <summary>
/// Collects the requests about one set of rows. Once sealed it is shared by all threads, each of which opens its own
/// feed.
/// </summary>
internal abstract class FeedPlan(Graph graph)
{
    private readonly Dictionary<(object, string), int> _positions = [];

    public Graph Graph => graph;

    public List<Request> Requests { get; } = [];

    /// <summary>The position of the request's sample in the feed.</summary>
    public int Add(Request request)
    {
        var key = (request.TallyKind, $"{Graph.Key(request.Nodes)}/{request.Mask?.Id}/{request.CoursesKey}");
        if (_positions.TryAdd(key, Requests.Count))
        {
            Requests.Add(request);
        }
        return _positions[key];
    }

    public abstract void Seal(CancellationToken cancellation);

    public abstract Feed Open(CancellationToken cancellation);
}

/// <summary>One thread's samples for a plan's requests.</summary>
internal abstract class Feed(FeedPlan plan)
{
    public Slice[] Slices { get; } = [.. plan.Requests.Select(request => new Slice(request))];

    /// <summary>Does the work that is the same in every draw. Observed values need no fit.</summary>
    public abstract void Prepare(ModelFit? fit, Sample sample);

    /// <summary>Makes one of a replicate's draws; they are asked for in order.</summary>
    public virtual void Draw(RandomStream replicate, int draw, int draws) { }
}
