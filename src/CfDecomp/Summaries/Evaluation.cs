namespace CfDecomp;

/// <summary>
/// Some measures in some worlds: which sample of which feed stands for each measure, world, wave and group.
/// </summary>
internal sealed class Evaluation
{
    // By measure, and then in the order of Position.
    private readonly Dictionary<Measure, (FeedPlan Plan, int Slice)[]> _sources = [];
    private readonly int _times;
    private readonly int _groups;

    private Evaluation(
        IEnumerable<Measure> measures,
        int worlds,
        int waves,
        int groups,
        Func<Measure, int, int, int, (FeedPlan Plan, Request Request)> ask,
        CancellationToken cancellation
    )
    {
        (_times, _groups) = (waves, groups);
        foreach (var measure in measures)
        {
            var sources = _sources[measure] = new (FeedPlan, int)[worlds * waves * groups];
            for (int at = 0; at < sources.Length; at++)
            {
                var (plan, request) = ask(measure, at / groups / waves, at / groups % waves, at % groups);
                sources[at] = (plan, plan.Add(request));
            }
        }
        Plans = [.. _sources.Values.SelectMany(sources => sources).Select(source => source.Plan).Distinct()];
        Array.ForEach(Plans, plan => plan.Seal(cancellation));
    }

    public FeedPlan[] Plans { get; }

    public IEnumerable<Measure> Measures => _sources.Keys;

    /// <summary>The data as they are.</summary>
    /// <param name="worlds">One table's rows, or those of several pseudo-populations in one table.</param>
    public static Evaluation Observed(MeasureContext context, Measure[] measures, PlacedRows[] worlds, People? people)
    {
        var plans = new Dictionary<(int[], bool), FeedPlan>();
        int[] waves = context.Model.Frame.OutcomeWaves;
        bool redrawsEvents = context.Model.Spec.PersonYears is not null;
        return new(measures, worlds.Length, waves.Length, context.Groups.Count, Ask, context.Feedback.Cancellation);

        (FeedPlan, Request) Ask(Measure measure, int world, int time, int group)
        {
            var (own, collapses) = (
                worlds[world].At(waves[time], group),
                measure.Needs <= Needs.Totals && !redrawsEvents
            );
            if (!plans.TryGetValue((own, collapses), out var plan))
            {
                plan = plans[(own, collapses)] = collapses
                    ? new PatternPlan(context.Data, own)
                    : new SlotPlan(context.Data, own, people);
            }
            Node Column(string name) =>
                redrawsEvents && name == context.Model.Outcome
                    ? plan.Graph.Add("events", () => new EventsNode())
                    : plan.Graph.Column(name);
            var request = Request(
                measure,
                context,
                expression => plan.Graph.Apply(expression, Column),
                [],
                people,
                readsData: true
            );
            return (plan, request with { Adder = null });
        }
    }

    public static Evaluation MonteCarlo(
        MeasureContext context,
        IEnumerable<Measure> measures,
        Intervention[] interventions
    )
    {
        var frame = context.Model.Frame;
        SlotPlan[] Plans() => [.. frame.StartsByGroup.Select(rows => new SlotPlan(frame.Table, rows, frame.People))];
        SlotPlan[] streamed = Plans(),
            whole = Plans();
        var worlds = new Dictionary<(int, SlotPlan), World>();
        return new(
            measures,
            interventions.Length,
            frame.OutcomeWaves.Length,
            whole.Length,
            Ask,
            context.Feedback.Cancellation
        );

        (FeedPlan, Request) Ask(Measure measure, int index, int time, int group)
        {
            int wave = frame.OutcomeWaves[time];
            var plan = (measure is IAdditive ? streamed : whole)[group];
            var world = worlds[(index, plan)] = worlds.GetValueOrDefault((index, plan))
                ?? new(context.Model, plan.Graph, group, interventions[index]);

            // A subgroup that depends on the outcome needs the drawn outcome: the mean of those above a limit is not a
            // mean of means.
            Node[]? expected =
                measure.Needs == Needs.Means
                && !measure.Columns.Contains(context.Model.Outcome)
                && world.Courses[0].Course.Expected(wave) is { } means
                    ? [.. means.Select((_, k) => world.Mix(course => course.Expected(wave)![k]))]
                    : null;
            var simulated =
                measure.Needs == Needs.Rows
                    ? world.SimulatedColumns.ToDictionary(
                        column => column,
                        column => world.Mix(course => course.Value(column, wave))
                    )
                    : [];
            var request = Request(
                measure,
                context,
                expression => world.Mix(course => course.Evaluate(expression, wave)),
                simulated,
                frame.People,
                readsData: wave == 0 && !context.Outcome.StartsAtFirstWave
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
    public static Evaluation? Exact(MeasureContext context, Measure[] measures, Intervention[] interventions)
    {
        var (model, cancellation) = (context.Model, context.Feedback.Cancellation);
        int[][] rows = model.Frame.StartsByGroup;
        PatternPlan[] plans = [.. rows.Select(own => new PatternPlan(model.Frame.Table, own))];
        if (model.Survivorship == CfSurvivorship.Simulated)
        {
            foreach (var (group, plan) in plans.Index())
            {
                var natural = new World(model, plan.Graph, group, Intervention.Natural, isIntegrated: true)
                    .Courses[0]
                    .Course;
                plan.Survivors = (model.Frame.People!, context.Outcome.Family, natural.Expected(0)![0]);
            }
        }
        var sums = new Dictionary<(Measure, int), BinarySums>();
        var exact = new Evaluation(measures, interventions.Length, 1, plans.Length, Ask, cancellation);
        return plans
            .Zip(rows)
            .All(group =>
                Calibration.TrySettle(
                    group.First,
                    group.Second.Length,
                    model.FullFit(),
                    model.FullWeights,
                    cancellation
                )
            )
            ? exact
            : null;

        (FeedPlan, Request) Ask(Measure measure, int index, int wave, int group)
        {
            // A state need not be linear in a variable, so no mean may stand in for the variable's values.
            var world = new World(
                model,
                plans[group].Graph,
                group,
                interventions[index],
                isIntegrated: measure.States.Length == 0
            );
            Node[] Expected(Course course) =>
                [.. course.Expected(0)!, .. measure.States.Select(state => course.Evaluate(state, 0))];
            var own = sums[(measure, group)] = sums.GetValueOrDefault((measure, group)) ?? new(model, Expected);
            var request = Request(
                measure,
                context,
                expression => world.Courses[0].Course.Evaluate(expression, 0),
                [],
                null,
                readsData: false
            );
            return (
                plans[group],
                request with
                {
                    Outcome = [],
                    Courses = [.. world.Courses.Select(course => own.Of(course.Probability, course.Course))],
                }
            );
        }
    }

    public Reader Open(CancellationToken cancellation) => new(this, cancellation);

    private int Position(int world, int time, int group) => (((world * _times) + time) * _groups) + group;

    /// <param name="readsData">True when the outcome is the observed one, in which a panel may have blanks.</param>
    private static Request Request(
        Measure measure,
        MeasureContext context,
        Func<Expression, Node> evaluate,
        Dictionary<string, Node> simulated,
        People? people,
        bool readsData
    )
    {
        var (outcome, inputs, where) = (measure.Outcome, measure.Inputs, measure.Where);
        Expression[] read = [Expression.Of(context.Outcome.Column), .. inputs];
        if (
            readsData
            && context.Model.Frame.Waves is not null
            && read.SelectMany(own => own.Columns).Any(name => context.Data.Column(name).MissingCount > 0)
        )
        {
            // A row with a blank gets no weight, and a number that its weight can multiply.
            static Expression Filled(Expression own) =>
                own.Combine(Expression.Constant(0), (value, zero) => double.IsNaN(value) ? zero : value);
            where = read.Aggregate(where ?? Expression.Constant(1), (counts, own) =>
                counts.Combine(own, (holds, value) => double.IsNaN(value) ? 0 : holds)
            );
            (outcome, inputs) = (Array.ConvertAll(outcome, Filled), Array.ConvertAll(inputs, Filled));
        }
        return new(
            measure.TallyKind,
            [.. outcome.Concat(measure.States).Select(evaluate)],
            [.. inputs.Select(evaluate)],
            where is null ? null : evaluate(where)
        )
        {
            Adder = measure as IAdditive,
            Table =
                measure.Needs == Needs.Rows
                    ? new(context.Data, simulated, people?.Id.Name, context.WeightColumn, context.Model.Spec.Frequency)
                    : null,
        };
    }

    /// <summary>One thread's feeds for an evaluation.</summary>
    internal sealed class Reader
    {
        private readonly Feed[] _feeds;
        private readonly Evaluation _evaluation;
        private readonly Dictionary<Measure, Slice[]> _slices;

        public Reader(Evaluation evaluation, CancellationToken cancellation)
        {
            _feeds = Array.ConvertAll(evaluation.Plans, plan => plan.Open(cancellation));
            Slice Find((FeedPlan Plan, int Slice) source) =>
                _feeds[Array.IndexOf(evaluation.Plans, source.Plan)].Slices[source.Slice];
            _evaluation = evaluation;
            _slices = evaluation._sources.ToDictionary(own => own.Key, own => Array.ConvertAll(own.Value, Find));
        }

        public void Prepare(ModelFit? fit, Sample sample)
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
        public Tally[][] Tallies(Measure measure, int world)
        {
            var slices = _slices[measure];
            var tallies = new Tally[_evaluation._times][];
            for (int time = 0; time < tallies.Length; time++)
            {
                tallies[time] = new Tally[_evaluation._groups];
                for (int group = 0; group < tallies[time].Length; group++)
                {
                    var slice = slices[_evaluation.Position(world, time, group)];
                    slice.Tally ??= measure.Tally(slice);
                    tallies[time][group] =
                        time == 0 ? slice.Tally : measure.Carry(tallies[time - 1][group], slice.Tally);
                }
            }
            return measure.PoolsWaves ? [tallies[^1]] : tallies;
        }

        /// <summary>Values by time, then group, then label.</summary>
        [MethodImpl(Simd.Hot)]
        public Reading Read(Measure measure, int world)
        {
            var tallies = Tallies(measure, world);
            var natural = world == 0 ? tallies : Tallies(measure, 0);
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
