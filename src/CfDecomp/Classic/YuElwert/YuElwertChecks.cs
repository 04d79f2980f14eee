namespace CfDecomp;

/// <summary>
/// What Yu and Elwert's decomposition needs of a model: groups, one row a person, one binary mediator.
/// </summary>
internal static class YuElwertChecks
{
    /// <summary>The mediator, once the model has passed.</summary>
    public static Variable Mediator(CfModel model, Feedback feedback)
    {
        RequireCrossSection(model);
        if (model.MediatorVariables.ToArray() is not [var mediator])
        {
            throw Unsupported(
                $"takes one binary mediator, and the model has {Text.Count(model.Mediators.Count, "mediator")}. Give "
                    + "New-CfModel one -Mediator, or use Invoke-CfDecomposition -ByMediator."
            );
        }
        RequireBinary(mediator);
        if (model.Spec.Within.Length > 0)
        {
            throw Unsupported(
                "takes no -Within. For the conditional decomposition, put those columns in the mediator's formula."
            );
        }
        WarnOfUnusedFormulas(model, feedback);
        WarnOfDerivedColumns(model, mediator, feedback);
        return mediator;
    }

    private static void RequireCrossSection(CfModel model)
    {
        var spec = model.Spec;
        if (spec.Group is null)
        {
            throw Unsupported("splits a gap between groups. Give New-CfModel a -Group.");
        }
        if (spec.Time is not null)
        {
            throw Unsupported("takes no panel (-Time). Keep one row for each person, or use Invoke-CfDecomposition.");
        }
        if (!model.HasOneRowPerPerson)
        {
            throw Unsupported(
                "takes no person-time (-PersonYears, or several rows with one -Id). Keep one row for each person, or "
                    + "use Invoke-CfDecomposition."
            );
        }
        if (model.OutcomeVariable.Family is { Part: not null, Name: var family })
        {
            throw Unsupported(
                $"takes no {family} outcome. It needs only the mean, so give the outcome the Gaussian -Family."
            );
        }
        if (spec.Standardize is not null)
        {
            throw Unsupported(
                "splits the crude gap, and takes no -Standardize. Leave it out; with those columns in the mediator's "
                    + "formula, the decomposition is conditional on them."
            );
        }
    }

    private static void RequireBinary(Variable mediator)
    {
        string name = Text.Quote(mediator.Name);
        if (CfColumn.DistinctValues(mediator.Column.Values, 2) is not [_, _])
        {
            throw Unsupported(
                $"takes a binary mediator, and {name} has more than two values. Make a column of two with "
                    + "Add-CfColumn, or use Invoke-CfDecomposition."
            );
        }
        if (!mediator.IsBare && !mediator.Family.IsBinary)
        {
            throw NotBinomial(mediator);
        }
    }

    public static CfException NotBinomial(Variable mediator) =>
        Unsupported(
            $"needs a Binomial model of {Text.Quote(mediator.Name)}, not a {mediator.Family.Name} one. Give it a "
                + "formula and that -Family in New-CfModel."
        );

    private static void WarnOfUnusedFormulas(CfModel model, Feedback feedback)
    {
        string[] covariates = [.. model.Variables.Where(own => own.Role == Role.Covariate).Select(own => own.Name)];
        if (covariates.Length > 0)
        {
            feedback.Warn(
                $"Nothing is simulated here, so the -Covariate formulas for {Text.Quoted(covariates)} play no part. "
                    + "Their observed values count as confounders, which the mediator must not affect."
            );
        }
    }

    private static void WarnOfDerivedColumns(CfModel model, Variable mediator, Feedback feedback)
    {
        var derivations = new Derivations(model, feedback.Cancellation);
        foreach (string column in model.OutcomeVariable.Formula.Predictors.Except([mediator.Name, model.Group!]))
        {
            if (derivations.Find(column, [mediator.Name]) is not null)
            {
                feedback.Warn(
                    $"{Text.Quote(column)} and {Text.Quote(mediator.Name)} are tied by a calculation, yet it keeps its "
                        + "observed value when the mediator is switched, so the components are wrong. Write it in the "
                        + "outcome's formula as a term in the mediator, or leave it out."
                );
            }
        }
    }

    private static CfException Unsupported(string reason) =>
        new("UnsupportedModel", $"Yu and Elwert's decomposition {reason}");
}
