namespace CfDecomp;

internal sealed class SlotFeed : Feed
{
    private readonly Schedule _schedule;
    private readonly CancellationToken _cancellation;
    private readonly Pass _pass;
    private readonly Node[] _kept;
    private readonly Node[] _spread;
    private readonly double[]?[] _stored;

    public SlotFeed(SlotPlan plan, Schedule schedule, People? people, CancellationToken cancellation)
        : base(plan)
    {
        (_schedule, _cancellation) = (schedule, cancellation);
        Node[] firsts = [.. schedule.PerDraw.OfType<FirstRowNode>().Select(node => node.Inputs[0])];
        _kept =
        [
            .. plan
                .Requests.SelectMany(request => request.Nodes)
                .Concat(firsts)
                .Concat(schedule.PerDraw.SelectMany(node => node.Inputs).Where(input => input.Pace != Pace.PerDraw))
                .Distinct(),
        ];
        _spread = Array.FindAll(_kept, node => node.Pace != Pace.PerDraw);
        _stored = new double[plan.Graph.Count][];
        CanBeSplit = firsts.Length == 0;
        Slots = new(schedule.Rows, people, findsFirsts: !CanBeSplit);
        _pass = new(schedule) { Slots = Slots };
        foreach (var (request, sample) in plan.Requests.Zip(Samples))
        {
            sample.Rows = request.Table is { } table ? () => table.Build(Slots, _stored, Counted(sample)) : null;
        }
    }

    public Slots Slots { get; }

    public int RowCount => _schedule.Rows.Length;

    /// <summary>False when some rows read what was drawn in others.</summary>
    public bool CanBeSplit { get; }

    /// <summary>The slots that a sample's mask leaves in.</summary>
    public static int[] Counted(Sample sample) => Rows.Where(sample.Count, slot => sample.Weights[slot] > 0);

    public override void Prepare(ModelFit? fit, Resample sample) => Prepare(fit, sample, 0, RowCount);

    /// <summary>Prepares a range of the rows, which starts at a block.</summary>
    [MethodImpl(Simd.Hot)]
    public void Prepare(ModelFit? fit, Resample sample, int from, int to)
    {
        Slots.Lay(sample, from, to);
        foreach (var node in _kept)
        {
            _stored[node.Id] = _stored[node.Id] is { } old && old.Length == Slots.Weights.Length ? old : new double[Slots.Weights.Length];
        }
        if (fit is not null)
        {
            _pass.Fit = fit;
        }
        for (int start = from; start < to; start += Simd.Block)
        {
            _cancellation.ThrowIfCancellationRequested();
            _pass.MoveTo(_schedule.Fixed, start, to);
            _pass.Run(_schedule.PerSample);
            int first = Slots.FirstOf(start),
                end = Slots.FirstOf(Math.Min(to, start + Simd.Block));
            foreach (var node in _spread)
            {
                Spread(_pass.Read(node), Slots.Positions.AsSpan(first..end), start, _stored[node.Id].AsSpan(first..end));
            }
        }
        foreach (var node in _spread)
        {
            _stored[node.Id].AsSpan(Slots.Count..Simd.Pad(Slots.Count)).Fill(_stored[node.Id]![Math.Max(0, Slots.Count - 1)]);
        }
        foreach (var own in Samples)
        {
            own.Bind(Slots.Count, Slots.Weights, sample.IsUnweighted, _stored);
        }
    }

    [MethodImpl(Simd.Hot)]
    public override void Draw(RandomStream replicate, int draw, int draws)
    {
        _pass.Stream = replicate.Branch(draw);
        for (int start = 0; start < Slots.Count; start += Simd.Block)
        {
            _cancellation.ThrowIfCancellationRequested();
            _pass.MoveTo(_stored, start, Slots.Count);
            _pass.Run(_schedule.PerDraw);
        }
        foreach (var sample in Samples)
        {
            sample.Redrawn();
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void Spread(ReadOnlySpan<double> block, ReadOnlySpan<int> positions, int start, Span<double> slots)
    {
        for (int i = 0; i < slots.Length; i++)
        {
            slots[i] = block[positions[i] - start];
        }
    }
}
