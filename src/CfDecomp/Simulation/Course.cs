namespace CfDecomp;

/// <summary>
/// The g-formula for one group under one set of rules: the node that holds each column's value at each wave. A model
/// without waves has just wave 0.
/// </summary>
/// <param name="isIntegrated">Lets a mean stand in for a draw wherever the expected outcome is the same.</param>
internal sealed class Course(
    CfModel model,
    Graph graph,
    int group,
    IReadOnlyDictionary<string, Rule> rules,
    bool isIntegrated
)
{
    private static readonly BinomialFamily Bernoulli = new(Link.Logit);

    private readonly Dictionary<(string, int, bool), Node> _values = [];
    private readonly HashSet<(string, int, bool)> _beingBuilt = [];
    private readonly List<Node?> _atRisk = [null];

    /// <inheritdoc cref="Intervention.KeepsObserved"/>
    public bool KeepsObserved { get; init; }

    /// <inheritdoc cref="Intervention.OutcomeMeans"/>
    public IFrozenMeans? OutcomeMeans { get; init; }

    public Graph Graph => graph;

    public IReadOnlyDictionary<string, Rule> Rules => rules;

    /// <summary>True when <see cref="Fixing"/> a drawn variable is the same as knowing its draw.</summary>
    public bool CanBeFixed =>
        !KeepsObserved
        && OutcomeMeans is null
        && model.Survivorship == CfSurvivorship.Observed
        && !rules.Values.Any(rule => rule.IsDynamic);

    private ModelFrame Frame => model.Frame;

    private Course NaturalCourse =>
        field ??=
            rules.Count == 0
                ? this
                : new(model, graph, group, new Dictionary<string, Rule>(), isIntegrated)
                {
                    KeepsObserved = KeepsObserved,
                };

    /// <summary>The same course with a column set to a value.</summary>
    public Course Fixing(string column, double value) =>
        new(model, graph, group, new Dictionary<string, Rule>(rules) { [column] = new SetRule(value) }, isIntegrated);

    /// <summary>A column's node at the first wave; null if nothing has asked for it.</summary>
    public Node? Built(string column) => _values.GetValueOrDefault((column, 0, false));

    public Node Evaluate(Expression expression, int wave) => graph.Apply(expression, name => Value(name, wave));

    /// <param name="atFirstRow">
    /// Asks for the value in the person's first row, which is what a per-person variable depends on.
    /// </param>
    public Node Value(string column, int wave, bool atFirstRow = false)
    {
        if (!_values.TryGetValue((column, wave, atFirstRow), out var node))
        {
            if (!_beingBuilt.Add((column, wave, atFirstRow)))
            {
                throw new CfException(
                    "ForwardReference",
                    $"The scenario makes {Text.Quote(column)} depend on something that follows from it in the same "
                        + "wave. Let -Assign and -When read earlier variables, or lag()."
                );
            }
            node = _values[(column, wave, atFirstRow)] = Build(column, wave, atFirstRow);
        }
        return node;
    }

    /// <summary>
    /// The outcome's conditional mean, or each level's probability; null at a first wave that keeps observed outcomes.
    /// </summary>
    public Node[]? Expected(int wave)
    {
        var outcome = model.OutcomeVariable;
        if (wave == 0 && !outcome.StartsAtFirstWave)
        {
            return null;
        }
        var parents = ParentsOf(outcome, group, wave);
        if (outcome.Coding is null)
        {
            return [OutcomeMeans?.Predict(parents) ?? outcome.At(wave).Mean(parents)];
        }
        var means = Settled(outcome, wave, OutcomeMeans?.Predict(parents) ?? outcome.Glm.Predict(parents), [0, 1]);
        Node Share(int level) =>
            graph.Add(("share", means, level), () =>
                new LevelSumNode(means, [.. Enumerable.Range(0, means.Width).Select(k => k == level ? 1.0 : 0)])
            );
        return means.Width == 1 ? [means] : [.. Enumerable.Range(0, means.Width).Select(Share)];
    }

    /// <summary>
    /// How much each row counts: in a panel 1 until a terminal event and then 0, and under simulated survivorship the
    /// chance of living to it beside the natural course's. Null when all count in full.
    /// </summary>
    public Node? AtRisk(int wave)
    {
        if (model.Survivorship == CfSurvivorship.Simulated)
        {
            Node own = Survival(),
                natural = NaturalCourse.Survival();
            return graph.Add(("survivors", own), () => new SurvivorWeightNode(own, natural));
        }
        Node NoEvent(Variable ending, int at) =>
            ending.Column.MissingCount > 0
                ? Evaluate(ending.NoEvent, at)
                : graph.Affine(Evaluate(ending.Coded, at), -1, 1);
        while (model.Spec.Survival && _atRisk.Count <= wave)
        {
            _atRisk.Add(
                graph.Product([_atRisk[^1], .. model.Endings.Select(ending => NoEvent(ending, _atRisk.Count - 1))])
            );
        }
        return model.Spec.Survival ? _atRisk[wave] : null;
    }

    /// <summary>
    /// 1 where a rule gives a column another value than it would have taken, given the person's past.
    /// </summary>
    public Node IsChanged(int wave) => rules.Keys.Aggregate(graph.Constant(0), (any, column) =>
        {
            var (own, natural) = (Value(column, wave), Untouched(column, wave));
            return graph.Add(("changed", any, own, natural), () =>
                new PointwiseNode((earlier, a, b) => Math.Abs(a - b) > 0 ? 1 : earlier, any, own, natural)
            );
        });

    /// <summary>The numbers behind one column, or a <see cref="NoiseId"/>'s other source, at one wave.</summary>
    public Node Noise(string name, int wave, bool isPerPerson, bool isNormal = false)
    {
        // In a panel each simulated row is a person already.
        bool isShared = isPerPerson && Frame.People is not null && Frame.Waves is null;
        var id = new NoiseId(Frame.StreamName(name), isPerPerson ? 0 : wave, isShared ? null : group, isNormal);
        return graph.Add(id, () => new NoiseNode(id.Branch, isNormal, isShared));
    }

    private Node Survival()
    {
        var events = Expected(0)![0];
        return graph.Add(("survival", events), () => new SurvivalNode(events, model.OutcomeVariable.Family));
    }

    private Node Build(string column, int wave, bool atFirstRow)
    {
        var variable = model.Find(column);
        var rule = rules.GetValueOrDefault(column);
        if (variable is { IsPerPerson: true } && wave > 0 && rule is not (PrevalenceRule or { IsDynamic: true }))
        {
            return Value(column, 0);
        }
        if (IsUnmeasured(variable, wave))
        {
            // It was not measured at this wave and nothing reads it, so its model may well be undefined here.
            return graph.Constant(double.NaN);
        }
        bool isPerPerson = variable?.IsPerPerson ?? (rule is PrevalenceRule && Frame.IsFixedWithinPeople(column));
        bool isDrawn = variable is { IsBare: false } || rule is PrevalenceRule or EqualizeRule or { IsDynamic: true };
        if (atFirstRow && isDrawn)
        {
            var own = Value(column, wave);
            return (isPerPerson && rule?.IsDynamic != true) || own is ConstantNode
                ? own
                : graph.Add(("first", own), () => new FirstRowNode(own));
        }
        // In a condition, whatever the scenario changes has the value that it would have taken.
        var applies = rule?.When is { } when ? Evaluate(when, wave, rules.Keys) : graph.Constant(1);
        int drawnAt = variable is { IsPerPerson: true } ? 0 : wave;
        var changed = rule switch
        {
            SetRule set => graph.Constant(set.Value),
            PrevalenceRule draw => Prevalence(draw, Noise(column, wave, isPerPerson)),
            AffineRule move => graph.Affine(Natural(column, variable, drawnAt, atFirstRow), move.Scale, move.Shift),
            AssignRule assign => Assigned(column, assign, Evaluate(assign.Value, wave, [column]), applies),
            EqualizeRule equalize
                when variable!.IsBare || (wave == 0 && FirstWave.UsesDonors(model, variable, rules)) => Donated(
                variable,
                equalize
            ),
            EqualizeRule equalize => Modelled(variable, equalize.Target, drawnAt, equalize.MatchMean),
            _ => Natural(column, variable, wave, atFirstRow),
        };
        return rule?.When is null ? changed : graph.Choose(applies, changed, Untouched(column, wave));
    }

    private bool IsUnmeasured(Variable? variable, int wave) =>
        variable is { IsBare: false, IsPerPerson: false }
        && (wave > 0 || variable.StartsAtFirstWave)
        && Frame.Needs?.Has(variable.Name, wave) == false;

    /// <summary>The value that a column would take without its rule, given whatever has been changed before.</summary>
    private Node Untouched(string column, int wave)
    {
        var variable = model.Find(column);
        return IsUnmeasured(variable, wave)
            ? graph.Constant(double.NaN)
            : Natural(column, variable, variable is { IsPerPerson: true } ? 0 : wave, atFirstRow: false);
    }

    /// <param name="untouched">The columns that it reads without their rules at this wave.</param>
    private Node Evaluate(RuleExpression expression, int wave, IEnumerable<string> untouched)
    {
        Node Read(string column, int at) =>
            IsUnmeasured(model.Find(column), at)
                ? throw new CfException(
                    "InvalidScenario",
                    $"The scenario's {Text.Quote(expression.Text)} reads {Text.Quote(column)} at {model.Spec.Time} = "
                        + $"{Text.Exact(Frame.Waves!.Times[at])}, where nobody has it. Use a column that is measured "
                        + "at every wave."
                )
            : at == wave && untouched.Contains(column) ? Untouched(column, at)
            : Value(column, at);
        return graph.Apply(expression.Value, name => graph.Read(name, expression.Histories, wave, Read));
    }

    private Node Assigned(string column, AssignRule rule, Node values, Node applies) =>
        graph.Add(("assigned", column, values, applies), () => new AssignedNode(column, rule, values, applies));

    /// <summary>A binary variable's value or chance, but for those in whom an earlier event has settled it.</summary>
    /// <param name="levels">What stands for no and for yes.</param>
    private Node Settled(Variable variable, int wave, Node open, double[] levels) =>
        variable.IsAbsorbing ? graph.Choose(Evaluate(variable.Coded, wave - 1), graph.Constant(levels[1]), open)
        : variable.Role == Role.Outcome && model.Competing is { } competing
            ? graph.Choose(Evaluate(competing.Coded, wave), graph.Constant(levels[0]), open)
        : open;

    private Node Natural(string column, Variable? variable, int wave, bool atFirstRow)
    {
        if (
            variable is { IsBare: false }
            && (wave > 0 || (variable.StartsAtFirstWave && !KeepsObserved) || Responds(variable))
        )
        {
            return Modelled(variable, group, wave, meanOnly: false);
        }
        if (column == model.Group)
        {
            return graph.Constant(group);
        }
        double[]? times = Frame.Waves?.Times;
        if (column == model.Spec.Time)
        {
            return graph.Constant(Frame.Waves!.StoredTimes[wave]);
        }
        var observed = graph.Column(column, atFirstRow ? Frame.People : null);
        return model.Spec.Advance.Contains(column) ? graph.Affine(observed, 1, times![wave] - times[0]) : observed;
    }

    // Where observed values are kept, as at a panel's first wave, a variable without lags is drawn anew if one of its
    // causes has changed.
    private bool Responds(Variable variable) =>
        rules.Count > 0
        && variable.Role != Role.Competing
        && variable.Formula.Lagged.Count == 0
        && (variable.IsPerPerson || Frame.Needs?.Has(variable.Name, 0) != false)
        && variable.Formula.Current.Any(cause => Value(cause, 0) != NaturalCourse.Value(cause, 0));

    private Node Prevalence(PrevalenceRule rule, Node noise)
    {
        var chance = graph.Constant(rule.Probability);
        return graph.Lookup(
            graph.Add(("bernoulli", chance, noise), () => new DrawNode(Bernoulli, chance, noise, _ => 1)),
            rule.Values
        );
    }

    // The group is switched in this variable's model only.
    private Parents ParentsOf(Variable variable, int asGroup, int wave)
    {
        Node At(string column, int at) =>
            column == model.Group
                ? graph.Constant(asGroup)
                : Value(column, at, variable.IsPerPerson && Frame.Waves is null);
        Node Column(string name) => graph.Read(name, variable.Formula.Histories, wave, At);

        return new(graph, group, asGroup, Column, isNormal =>
            Noise(variable.Name, wave, variable.IsPerPerson, isNormal)
        );
    }

    private Node Modelled(Variable variable, int asGroup, int wave, bool meanOnly)
    {
        var (distribution, parents) = (variable.At(wave), ParentsOf(variable, asGroup, wave));
        return meanOnly || MeanSuffices(variable)
            ? distribution.Mean(parents)
            : Settled(variable, wave, distribution.Draw(parents), variable.Coding?.Values ?? []);
    }

    private Node Donated(Variable mediator, EqualizeRule rule)
    {
        // Missing donors are an error of the data, which must not wait for a draw to come upon them.
        var donors = mediator.Donors!;
        model.FullFit().Of(donors).For(rule.Target, group);
        var parents = ParentsOf(mediator, rule.Target, 0) with
        {
            Noise = _ => Noise(NoiseId.Donor, 0, model.Donors!.IsPerPerson),
        };
        return rule.MatchMean || MeanSuffices(mediator) ? donors.Mean(parents) : donors.Draw(parents);
    }

    // True when only the outcome reads the variable and is linear in it. Bare mediators share a donor, so their
    // products are not.
    private bool MeanSuffices(Variable variable)
    {
        var outcome = model.OutcomeVariable;
        bool Reads(BasisColumn part) => part.Value.Columns.Contains(variable.Name);
        bool IsLinear(BasisColumn[] parts) =>
            parts.Count(Reads) switch
            {
                0 => true,
                1 => parts.First(Reads).Value.IsColumn
                    && !(
                        variable.IsBare
                        && parts.Any(part =>
                            !Reads(part) && part.Value.Columns.Any(name => model.Find(name) is not null)
                        )
                    ),
                _ => false,
            };
        return isIntegrated
            && !rules.Values.Any(rule => rule.IsDynamic)
            && OutcomeMeans is null
            && model.Survivorship == CfSurvivorship.Observed
            && variable != outcome
            && outcome.Family.IsLinear
            && variable.Column.Kind == CfColumnKind.Numeric
            && model.Variables.All(other => other == outcome || !other.Formula.Predictors.Contains(variable.Name))
            && outcome.Design.Columns.All(column => IsLinear(column.Parts))
            && outcome.Design.Offsets.All(offset => IsLinear([offset]));
    }
}
