namespace CfDecomp;

/// <summary>A scenario checked against a model: for each group, the rules that its people follow.</summary>
internal sealed record Intervention
{
    private static readonly Dictionary<string, Rule> NoRules = [];

    private readonly Dictionary<string, Rule> _fixed = NoRules;
    private readonly string[] _equalized = [];
    private readonly int[] _groups = [];
    private readonly int[] _targets = [];
    private readonly CfScenario _scenario = new();
    private readonly RuleExpression? _when;

    public Intervention(CfScenario scenario, CfModel model, Feedback feedback)
    {
        var groups = model.Frame.Groups;
        _when = scenario.When is null ? null : DynamicRules.Condition(scenario.When, model, feedback);
        (_scenario, _fixed) = (scenario, FixedRules.Of(scenario, _when, model, feedback));
        if (groups.Column is null && (scenario.Equalizes || scenario.Groups.Length > 0))
        {
            throw new CfException(
                "NoGroup",
                $"The scenario {Text.Quote(scenario.Name)} needs groups. "
                    + "Fit the model with -Group, or use New-CfScenario -Set, -Prevalence, -Shift or -Scale for "
                    + "everyone."
            );
        }
        _groups =
        [
            .. scenario.Groups.Length == 0
                ? groups.All
                : scenario.Groups.Select(groups.Column!.RequireLevel).Distinct().Order(),
        ];
        var said = new List<string>();
        if (scenario.Equalizes)
        {
            _equalized = Equalized(scenario, model);
            _targets = scenario.Pooled
                ? [.. groups.All]
                : [scenario.To is null ? groups.Reference : groups.Column!.RequireLevel(scenario.To)];
            string whom = scenario.Pooled
                ? $"an equal mixture of the {model.Group} groups"
                : $"{model.Group} = {groups.Levels[_targets[0]]}";
            said.Add(
                $"{string.Join(", ", _equalized)} {(scenario.MatchMean ? "set to the mean of" : "equalized to")} {whom}"
            );
            if (!scenario.Pooled && _fixed.Count == 0 && _groups.SequenceEqual(_targets))
            {
                throw new CfException(
                    "EmptyScenario",
                    $"The scenario {Text.Quote(scenario.Name)} gives a group its own distribution, "
                        + "which changes nothing. Name another group in -Group or -To."
                );
            }
        }
        if (_equalized.Length > 0 && model.Spec.Within.FirstOrDefault(_fixed.ContainsKey) is { } matched)
        {
            throw new CfException(
                "ConflictingScenario",
                $"Donors are matched on the observed {Text.Quote(matched)}, so a scenario cannot both equalize and "
                    + "change it. Give the mediator a formula in place of -Within."
            );
        }
        said.AddRange(_fixed.Select(rule => FixedRules.Describe(model.Data.Column(rule.Key), rule.Value)));
        Description =
            string.Join(", ", said)
            + (_when is null ? "" : $", when {_when.Text}")
            + (scenario.Fraction < 1 ? $", for {Text.Exact(Math.Round(100 * scenario.Fraction, 10))}% of people" : "")
            + (
                scenario.Groups.Length > 0
                    ? $", in {model.Group} = {string.Join(", ", _groups.Select(group => groups.Levels[group]))}"
                    : ""
            );
        Name = scenario.Name;
        Columns = [.. _equalized, .. _fixed.Keys];
    }

    private Intervention() => (Name, Description, Columns) = ("Natural course", "the natural course", []);

    public static Intervention Natural { get; } = new();

    public string Name { get; }

    public string Description { get; }

    /// <summary>The columns that are changed.</summary>
    public string[] Columns { get; private init; }

    /// <summary>The groups whose distributions others are given.</summary>
    public int[] Targets => _targets;

    /// <summary>
    /// True when a variable that the change does not reach keeps its observed values, and is not drawn.
    /// </summary>
    public bool KeepsObserved { get; init; }

    /// <summary>True when what happens to a person depends on the person's values.</summary>
    public bool IsDynamic => _when is not null || _fixed.Values.Any(rule => rule.IsDynamic);

    /// <summary>The columns that its conditions and expressions read.</summary>
    public IEnumerable<string> Reads =>
        _fixed
            .Values.OfType<AssignRule>()
            .Select(rule => rule.Value)
            .Append(_when)
            .SelectMany(own => own?.Columns ?? []);

    /// <summary>What gives the expected outcome in place of its regression; usually null.</summary>
    public IFrozenMeans? OutcomeMeans { get; init; }

    private Intervention? Rest { get; init; }

    public bool LeavesAlone(int group) => For(group).All(branch => branch.Rules.Count == 0);

    /// <summary>A world in which some columns follow this scenario, and all others the baseline.</summary>
    public Intervention Only(string[] columns, Intervention baseline) =>
        this with
        {
            Columns = [.. Columns.Intersect(columns), .. baseline.Columns.Except(columns)],
            Rest = baseline with { Columns = [.. baseline.Columns.Except(columns)] },
        };

    public Branch[] For(int group) =>
        Rest is null
            ? Own(group, Columns)
            :
            [
                .. Own(group, [.. Columns.Except(Rest.Columns)])
                    .SelectMany(
                        _ => Rest.For(group),
                        (own, other) =>
                            new Branch(
                                own.Probability * other.Probability,
                                own.Rules.Concat(other.Rules).ToDictionary()
                            )
                    ),
            ];

    private Branch[] Own(int group, string[] columns)
    {
        if (!_groups.Contains(group))
        {
            return [new(1, NoRules)];
        }
        Dictionary<string, Rule> Toward(int target) =>
            columns
                .Where(column => _fixed.ContainsKey(column) || target != group || _scenario.Pooled)
                .ToDictionary(
                    column => column,
                    column =>
                        _fixed.GetValueOrDefault(column)
                        ?? new EqualizeRule(target, _scenario.MatchMean) { When = _when }
                );
        Branch[] branches =
        [
            .. _targets
                .DefaultIfEmpty()
                .Select(target => new Branch(_scenario.Fraction / Math.Max(1, _targets.Length), Toward(target))),
            new(1 - _scenario.Fraction, NoRules),
        ];
        return branches[0].Rules.Count == 0
            ? [new(1, NoRules)]
            : Array.FindAll(branches, branch => branch.Probability > 0);
    }

    private string[] Equalized(CfScenario scenario, CfModel model)
    {
        string[] named =
        [
            .. scenario.Equalize.Select(name =>
                model.Mediators[
                    Names.Require(
                        model.Mediators,
                        name,
                        "UnknownMediator",
                        $"{Text.Quote(name)} is not a mediator of the model, and only mediators are equalized."
                    )
                ]
            ),
        ];
        if (named.FirstOrDefault(_fixed.ContainsKey) is { } twice)
        {
            throw FixedRules.Conflict(twice);
        }
        string[] equalized =
        [
            .. model.Mediators.Where(mediator =>
                named.Length > 0 ? named.Contains(mediator) : !_fixed.ContainsKey(mediator)
            ),
        ];
        if (
            scenario.MatchMean
            && equalized.FirstOrDefault(name => model.Data.Column(name).Kind != CfColumnKind.Numeric) is { } text
        )
        {
            throw new CfException(
                "NotNumeric",
                $"-MatchMean needs numeric mediators, but {Text.Quote(text)} has levels, which have no mean. "
                    + "Code it as 0 and 1, or leave -MatchMean out."
            );
        }
        if (scenario.MatchMean && equalized.FirstOrDefault(model.Spec.Absorbing.Contains) is { } state)
        {
            throw new CfException(
                "InvalidScenario",
                $"{Text.Quote(state)} is an absorbing state, which a person has or has not. Leave -MatchMean out."
            );
        }
        return equalized.Length > 0
            ? equalized
            : throw new CfException(
                "NoMediator",
                "The model has no mediator to equalize. Fit it with -Mediator, or give a scenario made with -Set, "
                    + "-Prevalence, -Shift or -Scale."
            );
    }
}
