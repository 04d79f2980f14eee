namespace CfDecomp;

/// <summary>Checks that a model's formulas make one ordered system that answers a question.</summary>
internal static class ModelChecks
{
    public static void Structure(Formula[] formulas, Func<int, Role> roleAt, ModelSpec spec)
    {
        string[] responses = [.. formulas.Select(formula => formula.Response)];
        foreach (var (index, formula) in formulas.Index())
        {
            string name = Text.Quote(formula.Response);
            if (formula.Terms is null && roleAt(index) != Role.Mediator)
            {
                throw formula.Source.Error(
                    formula.Source.Value.Length,
                    $"Only a mediator can be a bare column. Give {name} terms, as in '{formula.Response} ~ age'."
                );
            }
            if (
                formula.Failures is not null
                && (roleAt(index) != Role.Outcome || (spec.Time ?? spec.PersonYears) is not null)
            )
            {
                throw new CfException(
                    "UnsupportedModel",
                    $"cbind() is for the outcome, and not with -Time or -PersonYears. Model {name} as a count or a "
                        + "share."
                );
            }
            if (Array.IndexOf(responses, formula.Response) != index)
            {
                throw new CfException(
                    "DuplicateResponse",
                    $"{name} is the response of more than one formula. Keep one."
                );
            }
            if (
                new[]
                {
                    spec.Group,
                    spec.Id,
                    spec.Time,
                    spec.Weight,
                    spec.Cluster,
                    spec.Stratum,
                    spec.Frequency,
                    spec.PersonYears,
                }
                    .Concat(spec.Advance)
                    .Contains(formula.Response)
                || (spec.Within.Contains(formula.Response) && (spec.Time is null || roleAt(index) != Role.Covariate))
            )
            {
                throw new CfException(
                    "ConflictingRoles",
                    $"{name} is a response, and so cannot also be given to -Group, -Id, -Time, -Advance, -Within, "
                        + "-Weight, -Cluster, -Stratum, -Frequency or -PersonYears. Choose one role."
                );
            }
            if (formula.Current.FirstOrDefault(responses[index..].Contains) is { } later)
            {
                throw new CfException(
                    "ForwardReference",
                    later == formula.Response
                        ? $"{name} stands on both sides of its formula. Remove it from the right side."
                        : $"The formula for {name} uses {Text.Quote(later)}, which is simulated after it (the order is "
                            + $"{string.Join(", ", responses)}). Reorder the formulas, or remove the term if they form "
                            + "a cycle."
                );
            }
        }
        if (
            spec.Absorbing.FirstOrDefault(name =>
                !formulas.Any(own => own.Response == name && own.Terms is not null)
            ) is
            { } unmodelled
        )
        {
            throw new CfException(
                "UnknownResponse",
                $"-Absorbing names {Text.Quote(unmodelled)}, which has no formula. Give it one in -Covariate or "
                    + "-Mediator."
            );
        }
        if (
            spec.Survival
            && responses[^(spec.Competing is null ? 1 : 2)..].Intersect(spec.Absorbing).FirstOrDefault() is { } ending
        )
        {
            throw new CfException(
                "UnusedParameter",
                $"{Text.Quote(ending)} ends follow-up, so there is nothing for it to absorb. Leave it out of "
                    + "-Absorbing."
            );
        }
        if (spec.Within.Length > 0 && spec.Time is null && formulas.All(formula => formula.Terms is not null))
        {
            throw new CfException(
                "UnusedParameter",
                "-Within sorts donors into strata, but every mediator has a formula. "
                    + "Give a mediator as a bare column name, or put these columns in its formula."
            );
        }
    }

    public static void Propensities(Formula[] propensities, Formula[] formulas, ModelSpec spec)
    {
        string[] changeable =
        [
            .. formulas
                .SelectMany(own => own.Predictors.Append(own.Response))
                .Except([formulas[^1].Response, spec.Group ?? ""]),
        ];
        foreach (var formula in propensities)
        {
            string? problem =
                formula.Terms is null || formula.Failures is not null ? "needs the form 'column ~ terms'"
                : !changeable.Contains(formula.Response)
                    ? $"must be for a column that a scenario can change: {Text.Quoted(changeable)}"
                : propensities.Count(own => own.Response == formula.Response) > 1
                    ? "is not the only one for its column. Keep one"
                : null;
            if (problem is not null)
            {
                throw new CfException("InvalidPropensity", $"The -Propensity {Text.Quote($"{formula}")} {problem}.");
            }
        }
    }

    /// <summary>For each formula, the choice keyed by its response.</summary>
    public static string?[] ByResponse(Dictionary<string, string> choices, string parameter, Formula[] formulas)
    {
        string[] responses = [.. formulas.Select(formula => formula.Response)];
        string?[] chosen = new string?[formulas.Length];
        foreach (var (key, choice) in choices)
        {
            int at = Names.Require(
                responses,
                key,
                "UnknownResponse",
                $"The {parameter} key {Text.Quote(key)} is not the response of any formula."
            );
            chosen[at] = formulas[at].Terms is not null
                ? choice
                : throw new CfException(
                    "UnusedParameter",
                    $"{Text.Quote(key)} is a bare mediator, drawn from donors, and takes no {parameter}. Give it a "
                        + "formula, or remove the key."
                );
        }
        return chosen;
    }
}
