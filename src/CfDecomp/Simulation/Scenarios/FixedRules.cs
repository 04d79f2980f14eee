namespace CfDecomp;

/// <summary>
/// Turns a scenario's -Set, -Prevalence, -Shift, -Scale and -Assign into rules, after checking them against the data.
/// </summary>
internal static class FixedRules
{
    public static Dictionary<string, Rule> Of(
        CfScenario scenario,
        RuleExpression? when,
        CfModel model,
        Feedback feedback
    )
    {
        var rules = new Dictionary<string, Rule>();
        void Add(string name, Func<CfColumn, Rule> make)
        {
            var column = Changeable(name, model);
            var rule = make(column);
            rules[column.Name] = (rules.GetValueOrDefault(column.Name), rule) switch
            {
                (null, _) => rule,
                (AffineRule scale, AffineRule shift) => new AffineRule(
                    scale.Scale * shift.Scale,
                    scale.Shift + shift.Shift
                ),
                _ => throw Conflict(column.Name),
            };
        }

        Array.ForEach(scenario.Set, change => Add(change.Column, column => new SetRule(Value(column, change.Value))));
        Array.ForEach(scenario.Prevalence, change =>
            Add(change.Column, column => new PrevalenceRule(change.Value, TwoValues(column)))
        );
        Array.ForEach(scenario.Scale, change => Add(change.Column, _ => new AffineRule(change.Value, 0)));
        Array.ForEach(scenario.Shift, change => Add(change.Column, _ => new AffineRule(1, change.Value)));
        Array.ForEach(scenario.Assign, change =>
            Add(change.Column, column => DynamicRules.Assignment(column, change.Value, model, feedback))
        );
        rules = rules.ToDictionary(own => own.Key, own => own.Value with { When = when });
        foreach (var (name, rule) in rules)
        {
            if (rule is AssignRule assign)
            {
                DynamicRules.RequirePossible(name, assign, model);
                continue;
            }
            CheckRange(
                model.Data.Column(name),
                rule,
                model.Find(name) is { IsBare: false } variable ? variable : null,
                feedback
            );
        }
        return rules;
    }

    public static CfException Conflict(string column) =>
        new(
            "ConflictingScenario",
            $"The scenario changes {Text.Quote(column)} in two ways. Keep one; only -Scale and -Shift combine."
        );

    public static string Describe(CfColumn column, Rule rule) =>
        column.Name
        + rule switch
        {
            AssignRule assign => $" given the value of {assign.Value.Text}",
            SetRule set => $" set to {column.Label(set.Value)}",
            PrevalenceRule draw => $" = {column.Label(draw.Values[1])} with probability {Text.Exact(draw.Probability)}",
            AffineRule move => (move.Scale == 1 ? "" : $" multiplied by {Text.Exact(move.Scale)}")
                + (move.Scale != 1 && move.Shift == 0 ? "" : $" shifted by {Text.Exact(move.Shift)}"),
            _ => throw new ArgumentOutOfRangeException(nameof(rule)),
        };

    private static CfColumn Changeable(string name, CfModel model)
    {
        var column = model.Data.Column(name);
        string? problem =
            column.Name == model.Outcome ? "it is the outcome. Change one of its causes"
            : column.Name == model.Group ? "it is the group. To set it for everyone, fit the model without -Group"
            : column.Name == model.Spec.PersonYears ? "it is the time lived. Change another column"
            : column.Name == model.Spec.Time ? "it is the time. Change another column"
            : model.Find(column.Name) is null
            && !model.Variables.Any(variable => variable.Formula.Predictors.Contains(column.Name))
                ? "no formula uses it, so nothing would follow. Add it to the outcome's formula"
            : null;
        return problem is null
            ? column
            : throw new CfException(
                "InvalidScenario",
                $"A scenario cannot change {Text.Quote(column.Name)}: {problem}."
            );
    }

    private static double Value(CfColumn column, string typed) =>
        column.Kind == CfColumnKind.Categorical ? column.RequireLevel(typed)
        : CfColumn.LevelValues([typed]) is [var number] ? number
        : throw new CfException(
            "NotNumeric",
            $"The scenario sets {Text.Quote(column.Name)} to {Text.Quote(typed)}, but the column is numeric. Give a "
                + "number."
        );

    private static double[] TwoValues(CfColumn column) =>
        CfColumn.DistinctValues(column.Values, 2) is [_, _] values
            ? values
            : throw new CfException(
                "InvalidScenario",
                $"-Prevalence needs a column with two values, and {Text.Quote(column.Name)} is not one. Use -Set, "
                    + "-Shift or -Scale."
            );

    private static void CheckRange(CfColumn column, Rule rule, Variable? modelled, Feedback feedback)
    {
        if (rule is AffineRule && (column.Kind != CfColumnKind.Numeric || modelled?.Coding is not null))
        {
            throw new CfException(
                "InvalidScenario",
                $"{Text.Quote(column.Name)} has levels, which cannot be shifted or scaled. Use -Set or -Prevalence."
            );
        }
        if (rule is PrevalenceRule || column.Kind == CfColumnKind.Categorical)
        {
            return;
        }
        double least = column.Values.Where(double.IsFinite).Min(),
            greatest = column.Values.Max();
        double[] reached = rule is AffineRule move
            ? [(least * move.Scale) + move.Shift, (greatest * move.Scale) + move.Shift]
            : [((SetRule)rule).Value];

        // Scaled counts are fractions by intent, so only their sign is checked.
        bool IsPossible(double value) =>
            modelled is null
            || (
                modelled.Coding?.Values.Contains(value)
                ?? modelled.Family.Supports(rule is AffineRule && modelled.Family.IsCount ? Math.Floor(value) : value)
            );
        if (Array.FindAll(reached, own => !IsPossible(own)) is [var value, ..])
        {
            string support = modelled!.Coding is { } coding
                ? "the values " + Text.List(coding.Labels)
                : modelled.Family.Support;
            throw new CfException(
                "ScenarioOutOfRange",
                $"The scenario takes {Text.Quote(column.Name)} to {Text.Short(value)}, but its {modelled.Family.Name} "
                    + $"model has only {support}. Choose a value in that range."
            );
        }
        if (Array.FindAll(reached, own => own < least || own > greatest) is [var outside, ..])
        {
            feedback.Warn(
                $"The scenario takes {Text.Quote(column.Name)} to {Text.Short(outside)}, outside the observed range of "
                    + $"{Text.Short(least)} to {Text.Short(greatest)}; there the result rests on extrapolation."
            );
        }
    }
}
