namespace CfDecomp;

/// <summary>A distribution that cannot be summed over, or only at more cost than drawing from it.</summary>
internal sealed class NotIntegrableException : Exception;

internal sealed class PatternFeed : Feed
{
    private readonly PatternPlan _plan;
    private readonly Patterns _patterns;
    private readonly Schedule _schedule;
    private readonly CancellationToken _cancellation;
    private readonly Pass _pass;
    private readonly double[] _weights;
    private readonly Integral[] _integrals;

    private readonly Integral?[] _integralOfSlice;

    // By id, the fixed nodes that the slices read, in the part that they hold.
    private readonly double[]?[] _fixed;

    // Under simulated survivorship only.
    private readonly SurvivalScan? _scan;
    private readonly Integral? _natural;

    // For each depth of the walk, the probability of the last choice and that of all choices so far.
    private readonly AlignedArray _probabilities;

    // The first pattern of the part.
    private int _from;

    /// <param name="size">How many patterns a part has, padded.</param>
    public PatternFeed(PatternPlan plan, Patterns patterns, Schedule schedule, int size, CancellationToken cancellation)
        : base(plan)
    {
        (_plan, _patterns, _schedule, _cancellation) = (plan, patterns, schedule, cancellation);
        _pass = new(schedule);
        _weights = new double[size];
        PartCount = size == patterns.Padded ? 1 : (patterns.Count + size - 1) / size;
        _fixed = PartCount == 1 ? schedule.Fixed : new double[plan.Graph.Count][];
        foreach (var node in plan.Outputs.Where(node => node.Pace == Pace.Fixed))
        {
            _fixed[node.Id] ??= new double[size];
        }
        _probabilities = new(2 * Simd.Block * (1 + schedule.PerDraw.Count(node => node is ChoiceNode)));
        var integrals = new Dictionary<string, Integral>();
        Integral Shared(Request request)
        {
            if (!integrals.TryGetValue(request.CoursesKey, out var integral))
            {
                Path[] paths = Array.ConvertAll(request.Courses, course => new Path(
                    course,
                    Array.FindAll(Graph.Ancestry(course.Expected), node =>
                        node.Pace == Pace.PerDraw && node is not NoiseNode
                    )
                ));
                double[][] sums = Array.ConvertAll(paths[0].Expected, _ => new double[size]);
                integral = integrals[request.CoursesKey] = new(
                    paths,
                    sums,
                    plan.Survivors is null ? null : new double[size]
                );
            }
            return integral;
        }

        if (plan.Survivors is var (people, family, naturalEvents))
        {
            _scan = new(Array.ConvertAll(patterns.Rows, row => people.RowsAbove[row] < 0), family);
            _natural = Shared(new(this, [], [], null) { Courses = [new(1, [naturalEvents])] });
        }
        _integralOfSlice = [.. plan.Requests.Select(request => request.Courses.Length > 0 ? Shared(request) : null)];
        foreach (var (integral, sample) in _integralOfSlice.Zip(Slices))
        {
            integral?.Sums.CopyTo(sample.Outcome, 0);
        }
        _integrals = [.. integrals.Values];
    }

    /// <summary>How many more outcomes may be evaluated before integration is given up.</summary>
    public double Budget { get; set; } = double.PositiveInfinity;

    public int IntegralCount => _integrals.Length;

    public int PartCount { get; }

    public override void Prepare(ModelFit? fit, Sample sample) => Prepare(fit, sample.RowWeights, part: 0);

    [MethodImpl(Simd.Hot)]
    public void Prepare(ModelFit? fit, double[] rowWeights, int part)
    {
        _from = part * _weights.Length;
        int count = Math.Min(_weights.Length, _patterns.Count - _from);
        TakePart(rowWeights, count);
        _scan?.Restart();
        for (int start = _from; fit is not null && start < _from + count; start += Simd.Block)
        {
            _pass.Fit = fit;
            _pass.MoveTo(_schedule.Fixed, start, _patterns.Count);
            _pass.Run(_schedule.PerSample);
            foreach (var integral in _integrals)
            {
                foreach (double[] sum in integral.Sums)
                {
                    sum.AsSpan(start - _from, _pass.Count).Clear();
                }
                integral.Survivors?.AsSpan(start, _pass.Count).Clear();
                foreach (var path in integral.Paths)
                {
                    var reach = _probabilities.Slice(0, _pass.Count);
                    reach.Fill(path.Probability);
                    Walk(path, 0, 0, 0, reach, integral);
                }
            }
        }
        if (_natural is not null)
        {
            foreach (
                var integral in _integrals.Where(integral => !ReferenceEquals(integral, _natural)).Append(_natural)
            )
            {
                WeighBySurvival(integral, _natural.Survivors!);
            }
        }
        for (int i = 0; i < Slices.Length; i++)
        {
            Slices[i].Bind(count, _integralOfSlice[i]?.Survivors ?? _weights, isUnweighted: false, _fixed);
        }
    }

    private void TakePart(double[] rowWeights, int count)
    {
        if (PartCount == 1)
        {
            _patterns.SumWeights(rowWeights, _weights);
            return;
        }
        Simd.Gather(rowWeights, _patterns.Rows.AsSpan(_from, count), _weights);
        _weights.AsSpan(count).Clear();
        for (int id = 0; id < _fixed.Length; id++)
        {
            if (_fixed[id] is { } own)
            {
                _schedule.Fixed[id].AsSpan(_from, Simd.Pad(count)).CopyTo(own);
            }
        }
    }

    // From sums of p(m) S(m) h(m) and of p(m) S(m) to the survivors' expected events, and their weight beside the
    // natural course's.
    [MethodImpl(Simd.Hot)]
    private void WeighBySurvival(Integral integral, double[] natural)
    {
        double[] survivors = integral.Survivors!;
        for (int i = 0; i < _patterns.Count; i++)
        {
            foreach (double[] sum in integral.Sums)
            {
                sum[i] /= Math.Max(survivors[i], SurvivorWeightNode.LeastSurvival);
            }
            survivors[i] = _weights[i] * survivors[i] / Math.Max(natural[i], SurvivorWeightNode.LeastSurvival);
        }
    }

    /// <param name="choices">A number that tells the choices made so far from any others.</param>
    /// <param name="reach">Their probability.</param>
    [MethodImpl(Simd.Hot)]
    private void Walk(Path path, int at, int depth, long choices, ReadOnlySpan<double> reach, Integral integral)
    {
        int next = at;
        while (next < path.Nodes.Length && path.Nodes[next] is not ChoiceNode)
        {
            next++;
        }
        _pass.Run(path.Nodes.AsSpan(at..next));
        if (next == path.Nodes.Length)
        {
            _cancellation.ThrowIfCancellationRequested();
            AddLeaf(path, choices, reach, integral);
            Spend(path.Terms);
            return;
        }
        var choice = (ChoiceNode)path.Nodes[next];
        var own = _probabilities.Slice(((2 * depth) + 1) * Simd.Block, _pass.Count);
        bool isCertain = depth == 0 && path.Probability == 1;
        var further = isCertain ? own : _probabilities.Slice(((2 * depth) + 2) * Simd.Block, _pass.Count);
        for (
            int k = 0;
            choice.Enumerate(_pass, _plan.Resolution, k, _pass.Buffer(choice), own)
                is not SupportPoint.PastEnd
                    and var point;
            k++
        )
        {
            if (point == SupportPoint.Impossible)
            {
                throw new SampleException(
                    "NotIntegrable",
                    "A simulated variable has too many possible values to sum over. Use -MonteCarlo."
                );
            }
            if (!isCertain)
            {
                Simd.Multiply(own, reach, further);
            }
            Walk(path, next + 1, depth + 1, (choices * 1_000_003) + k + 1, further, integral);
        }
    }

    // Terms that the graph has summed count in full, since which summaries are exact is part of what a seed gives.
    [MethodImpl(Simd.Inline)]
    private void Spend(int terms)
    {
        Budget -= (terms - 1) * _pass.Count;
        Budget = Budget > 0 ? Budget - _pass.Count : throw new NotIntegrableException();
    }

    [MethodImpl(Simd.Inline)]
    private void AddLeaf(Path path, long choices, ReadOnlySpan<double> probability, Integral integral)
    {
        if (_scan is not null)
        {
            var alive = _scan.Add(
                (path, choices),
                _pass.Start,
                probability,
                _pass.Read(path.Expected[0]),
                integral.Survivors!,
                integral.Sums[0]
            );
            for (int k = 1; k < integral.Sums.Length; k++)
            {
                var state = _pass.Read(path.Expected[k]);
                for (int i = 0; i < alive.Length; i++)
                {
                    integral.Sums[k][_pass.Start + i] += alive[i] * state[i];
                }
            }
            return;
        }
        for (int k = 0; k < integral.Sums.Length; k++)
        {
            Simd.AddProduct(
                integral.Sums[k].AsSpan(_pass.Start - _from, _pass.Count),
                probability,
                _pass.Read(path.Expected[k])
            );
        }
    }

    private sealed class Path(CourseSum course, Node[] nodes)
    {
        public double Probability { get; } = course.Probability;

        public Node[] Nodes => nodes;

        public Node[] Expected { get; } = course.Expected;

        public int Terms { get; } = course.Terms;
    }

    private sealed record Integral(Path[] Paths, double[][] Sums, double[]? Survivors);
}
