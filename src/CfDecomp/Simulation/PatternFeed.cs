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

    // For each depth of the walk, the probability of the last choice and that of all choices so far.
    private readonly AlignedArray _probabilities;

    public PatternFeed(PatternPlan plan, Patterns patterns, Schedule schedule, CancellationToken cancellation)
        : base(plan)
    {
        (_plan, _patterns, _schedule, _cancellation) = (plan, patterns, schedule, cancellation);
        _pass = new(schedule);
        _weights = new double[patterns.Padded];
        _probabilities = new(2 * Simd.Block * (1 + schedule.PerDraw.Count(node => node is ChoiceNode)));
        var integrals = new Dictionary<string, Integral>();
        foreach (var (request, sample) in plan.Requests.Zip(Samples).Where(pair => pair.First.Courses.Length > 0))
        {
            if (!integrals.TryGetValue(request.CoursesKey, out var integral))
            {
                integral = integrals[request.CoursesKey] = new(
                    [
                        .. request.Courses.Select(course => new Path(
                            course.Probability,
                            Array.FindAll(Graph.Ancestry(course.Expected), node => node.Pace == Pace.PerDraw && node is not NoiseNode),
                            course.Expected
                        )),
                    ],
                    [.. sample.Outcome.Select(_ => new double[patterns.Padded])]
                );
            }
            integral.Sums.CopyTo(sample.Outcome, 0);
        }
        _integrals = [.. integrals.Values];
    }

    /// <summary>How many more outcomes may be evaluated before integration is given up.</summary>
    public double Budget { get; set; } = double.PositiveInfinity;

    public int IntegralCount => _integrals.Length;

    [MethodImpl(Simd.Hot)]
    public override void Prepare(ModelFit? fit, Resample sample)
    {
        _patterns.SumWeights(sample.RowWeights, _weights);
        for (int start = 0; fit is not null && start < _patterns.Count; start += Simd.Block)
        {
            _pass.Fit = fit;
            _pass.MoveTo(_schedule.Fixed, start, _patterns.Count);
            _pass.Run(_schedule.PerSample);
            foreach (var integral in _integrals)
            {
                foreach (double[] sum in integral.Sums)
                {
                    sum.AsSpan(start, _pass.Count).Clear();
                }
                foreach (var path in integral.Paths)
                {
                    Reach(0).Fill(path.Probability);
                    Walk(path, 0, 0, integral.Sums);
                }
            }
        }
        foreach (var own in Samples)
        {
            own.Bind(_patterns.Count, _weights, isUnweighted: false, _schedule.Fixed);
        }
    }

    private Span<double> Reach(int depth) => _probabilities.Slice(2 * depth * Simd.Block, _pass.Count);

    [MethodImpl(Simd.Hot)]
    private void Walk(Path path, int at, int depth, double[][] sums)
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
            for (int k = 0; k < sums.Length; k++)
            {
                Simd.AddProduct(sums[k].AsSpan(_pass.Start, _pass.Count), Reach(depth), _pass.Read(path.Expected[k]));
            }
            Budget = Budget > 0 ? Budget - _pass.Count : throw new NotIntegrableException();
            return;
        }
        var choice = (ChoiceNode)path.Nodes[next];
        var own = _probabilities.Slice(((2 * depth) + 1) * Simd.Block, _pass.Count);
        for (
            int k = 0;
            choice.Enumerate(_pass, _plan.Resolution, k, _pass.Buffer(choice), own) is not SupportPoint.PastEnd and var point;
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
            Simd.Multiply(own, Reach(depth), Reach(depth + 1));
            Walk(path, next + 1, depth + 1, sums);
        }
    }

    private sealed record Path(double Probability, Node[] Nodes, Node[] Expected);

    private sealed record Integral(Path[] Paths, double[][] Sums);
}
