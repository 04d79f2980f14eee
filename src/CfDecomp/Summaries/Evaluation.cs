namespace CfDecomp;

/// <summary>Some measures in some worlds: which sample of which feed stands for each measure, world, wave and group.</summary>
internal sealed class Evaluation
{
    private readonly Dictionary<Measure, (FeedPlan Plan, int Sample)[][][]> _sources = [];

    private Evaluation(
        IEnumerable<Measure> measures,
        int worlds,
        int waves,
        int groups,
        Func<Measure, int, int, int, (FeedPlan Plan, Request Request)> ask,
        CancellationToken cancellation
    )
    {
        static T[] Each<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];
        foreach (var measure in measures)
        {
            _sources[measure] = Each(worlds, world => Each(waves, wave => Each(groups, group =>
                    {
                        var (plan, request) = ask(measure, world, wave, group);
                        return (plan, plan.Add(request));
                    })));
        }
        Plans =
        [
            .. _sources
                .Values.SelectMany(own => own.SelectMany(world => world.SelectMany(wave => wave)))
                .Select(source => source.Plan)
                .Distinct(),
        ];
        Array.ForEach(Plans, plan => plan.Seal(cancellation));
    }

    public FeedPlan[] Plans { get; }

    public IEnumerable<Measure> Measures => _sources.Keys;

    /// <summary>The data as they are.</summary>
    /// <param name="rows">By world, wave and group.</param>
    public static Evaluation Observed(MeasureContext context, Measure[] measures, int[][][][] rows, People? people)
    {
        var plans = new Dictionary<(int[], bool), FeedPlan>();
        return new(measures, rows.Length, rows[0].Length, context.Groups.Count, Ask, context.Feedback.Cancellation);

        (FeedPlan, Request) Ask(Measure measure, int world, int wave, int group)
        {
            var (own, collapses) = (rows[world][wave][group], measure.Needs <= Needs.Totals);
            if (!plans.TryGetValue((own, collapses), out var plan))
            {
                plan = plans[(own, collapses)] = collapses ? new PatternPlan(context.Data, own) : new SlotPlan(context.Data, own, people);
            }
            return (
                plan,
                Request(measure, context, expression => plan.Graph.Apply(expression, name => plan.Graph.Column(name)), [], people)
            );
        }
    }

    public static Evaluation MonteCarlo(MeasureContext context, IEnumerable<Measure> measures, Intervention[] interventions)
    {
        var frame = context.Model.Frame;
        SlotPlan[] Plans() => [.. frame.StartsByGroup.Select(rows => new SlotPlan(frame.Table, rows, frame.People))];
        SlotPlan[] streamed = Plans(),
            whole = Plans();
        var worlds = new Dictionary<(int, SlotPlan), World>();
        return new(measures, interventions.Length, frame.WaveCount, whole.Length, Ask, context.Feedback.Cancellation);

        (FeedPlan, Request) Ask(Measure measure, int index, int wave, int group)
        {
            var plan = (measure is IAdditive ? streamed : whole)[group];
            var world = worlds[(index, plan)] = worlds.GetValueOrDefault((index, plan))
                ?? new(context.Model, plan.Graph, group, interventions[index]);

            // A subgroup that depends on the outcome needs the drawn outcome: the mean of those above a limit is not a mean of means.
            Node[]? expected =
                measure.Needs == Needs.Means
                && !measure.Columns.Contains(context.Model.Outcome)
                && world.Courses[0].Course.Expected(wave) is { } means
                    ? [.. means.Select((_, k) => world.Mix(course => course.Expected(wave)![k]))]
                    : null;
            var simulated =
                measure.Needs == Needs.Rows
                    ? world.SimulatedColumns.ToDictionary(column => column, column => world.Mix(course => course.Value(column, wave)))
                    : [];
            var request = Request(
                measure,
                context,
                expression => world.Mix(course => course.Evaluate(expression, wave)),
                simulated,
                frame.People
            );
            return (
                plan,
                request with
                {
                    Outcome = expected ?? request.Outcome,
                    Mask = plan.Graph.Product([request.Mask, world.AtRisk(wave)]),
                }
            );
        }
    }

    /// <summary>Null when exact integration is impossible or dearer than Monte Carlo.</summary>
    public static Evaluation? Exact(MeasureContext context, Measure[] measures, Intervention[] interventions, Resample full)
    {
        var (model, cancellation) = (context.Model, context.Feedback.Cancellation);
        int[][] rows = model.Frame.StartsByGroup;
        PatternPlan[] plans = [.. rows.Select(own => new PatternPlan(model.Frame.Table, own))];
        var exact = new Evaluation(measures, interventions.Length, 1, plans.Length, Ask, cancellation);
        return plans.Zip(rows).All(group => Calibration.TrySettle(group.First, group.Second.Length, model.FullFit(), full, cancellation))
            ? exact
            : null;

        (FeedPlan, Request) Ask(Measure measure, int index, int wave, int group)
        {
            var world = new World(model, plans[group].Graph, group, interventions[index], isIntegrated: true);
            var request = Request(measure, context, expression => world.Courses[0].Course.Evaluate(expression, 0), [], null);
            return (
                plans[group],
                request with
                {
                    Outcome = [],
                    Courses = [.. world.Courses.Select(course => (course.Probability, course.Course.Expected(0)!))],
                }
            );
        }
    }

    public Reader Open(CancellationToken cancellation) => new(this, cancellation);

    private static Request Request(
        Measure measure,
        MeasureContext context,
        Func<Expression, Node> evaluate,
        Dictionary<string, Node> simulated,
        People? people
    ) =>
        new(
            measure.TallyKind,
            [.. measure.Outcome.Select(evaluate)],
            [.. measure.Inputs.Select(evaluate)],
            measure.Where is null ? null : evaluate(measure.Where)
        )
        {
            Adder = measure as IAdditive,
            Table = measure.Needs == Needs.Rows ? new(context.Data, simulated, people?.Id.Name, context.WeightColumn) : null,
        };

    /// <summary>One thread's feeds for an evaluation.</summary>
    internal sealed class Reader
    {
        private readonly Feed[] _feeds;
        private readonly Dictionary<Measure, Sample[][][]> _samples;

        public Reader(Evaluation evaluation, CancellationToken cancellation)
        {
            _feeds = Array.ConvertAll(evaluation.Plans, plan => plan.Open(cancellation));
            Sample Find((FeedPlan Plan, int Sample) source) => _feeds[Array.IndexOf(evaluation.Plans, source.Plan)].Samples[source.Sample];
            _samples = evaluation._sources.ToDictionary(
                own => own.Key,
                own => Array.ConvertAll(own.Value, world => Array.ConvertAll(world, wave => Array.ConvertAll(wave, Find)))
            );
        }

        public void Prepare(ModelFit? fit, Resample sample)
        {
            foreach (var feed in _feeds)
            {
                feed.Prepare(fit, sample);
            }
        }

        public void Draw(RandomStream replicate, int draw, int draws)
        {
            foreach (var feed in _feeds)
            {
                feed.Draw(replicate, draw, draws);
            }
        }

        /// <summary>The groups' tallies at each time: every wave, or once for a measure that pools them.</summary>
        [MethodImpl(Simd.Hot)]
        public object[][] Tallies(Measure measure, int world)
        {
            var samples = _samples[measure][world];
            object[][] tallies = new object[samples.Length][];
            for (int wave = 0; wave < tallies.Length; wave++)
            {
                tallies[wave] = new object[samples[wave].Length];
                for (int group = 0; group < tallies[wave].Length; group++)
                {
                    object own = samples[wave][group].Tally ??= measure.Tally(samples[wave][group]);
                    tallies[wave][group] = wave == 0 ? own : measure.Carry(tallies[wave - 1][group], own);
                }
            }
            return measure.PoolsWaves ? [tallies[^1]] : tallies;
        }

        /// <summary>Values by time, then group, then label.</summary>
        [MethodImpl(Simd.Hot)]
        public Reading Read(Measure measure, int world)
        {
            object[][] tallies = Tallies(measure, world);
            object[][] natural = world == 0 ? tallies : Tallies(measure, 0);
            if (tallies.Length == 1)
            {
                return measure.Combine(tallies[0], natural[0]);
            }
            Reading[] times = [.. tallies.Zip(natural, measure.Combine)];
            return new(
                [.. times.SelectMany(time => time.Values)],
                times.Select(time => time.Problem).FirstOrDefault(problem => problem is not null)
            );
        }
    }
}
