namespace CfDecomp;

// The sentences on what was fitted.
internal sealed partial class MethodsParagraph
{
    private IEnumerable<string> Models()
    {
        foreach (var variable in Model.Variables.Where(own => !IsWeighting || own.Role == nameof(Role.Mediator)))
        {
            string subject =
                $"The {(variable.Role == nameof(Role.Competing) ? "competing event" : variable.Role.ToLowerInvariant())} {Named(variable.Name)}";
            yield return variable.Family is null
                ? $"{subject} had no model; when equalized, it was drawn from {Donors()}."
                : $"{subject} was modelled by {Regression(variable)} ({variable.Formula})"
                    + (variable.PerPerson ? ", fitted on one row for each person." : ".");
        }
        if (Has("PerGroup"))
        {
            yield return "Each model was fitted in each group separately.";
        }
    }

    private IEnumerable<string> Propensities()
    {
        // The g-formula has no use for a model's propensities, and the others record those that they used.
        _described.Add("Propensity");
        if (Settings.Propensities is { } formulas)
        {
            yield return "Each row's weight was the density of its observed values under the scenario over that under "
                + $"the propensity {(formulas.Length == 1 ? "model" : "models")} ({string.Join("; ", formulas)}), "
                + "normalized within groups. "
                + $"Propensities of categories were kept at least {Value("Trim")} from 0 and 1.";
        }
    }

    private IEnumerable<string> Learners()
    {
        if (Settings.Learners is not { } learners)
        {
            yield break;
        }
        yield return $"Predictions cross-fitted in {Value("Fold")} folds of whole sampling units "
            + $"{Cite(Citation.Chernozhukov)} took the place of the fitted regressions, from the same columns, "
            + $"with the learner {string.Join(" and ", learners)}.";
        if (Value("Learner") == nameof(CfLearner.Auto))
        {
            yield return "Each had the least held-out loss among the regression itself (Glm), ridge regression, "
                + "boosted trees and a random forest.";
        }
        if (Settings.Bootstrap > 0)
        {
            yield return "These predictions were held fixed in the replicates.";
        }
    }

    private IEnumerable<string> Standardization()
    {
        if (Value("Standardize") is { } terms)
        {
            yield return $"All summaries were standardized to the covariates of {(Value("StandardizeTo") is { } level ? $"the group {Text.Quote(level)}" : "all groups together")}, "
                + $"with weights from a logit model of the group on {terms} {Cite(Citation.Jackson)}.";
        }
    }

    private string Donors() =>
        "the observed values of the target group"
        + (
            Values("Within") is [_, ..] within
                ? $", matched on {Listed(within.Select(Named))}"
                    + (
                        Value("Bin") is { } bins
                            ? $" (any numeric column of over 20 values in {bins} quantile bins)"
                            : ""
                    )
                : ""
        );

    private static string Regression(VariableInfo variable) =>
        (variable.Family, variable.Link) switch
        {
            ("Gaussian", "Identity") => "linear regression",
            ("Binomial", "Logit") => "logistic regression",
            ("LogNormal", "Identity") => "linear regression of its logarithm",
            ("TwoPartGamma", _) =>
                "two parts: logistic regression of being above zero, and gamma regression with the log link of the "
                    + "values above zero",
            ("TwoPartLogNormal", _) =>
                "two parts: logistic regression of being above zero, and linear regression of the logarithm of the "
                    + "values above zero",
            ("Multinomial", "Logit") => "multinomial logistic regression",
            ("Ordinal", "Logit") => "proportional odds regression",
            var (family, link) => $"{FamilyInWords(family!)} regression with the {link!.ToLowerInvariant()} link",
        };

    private static string FamilyInWords(string family) =>
        family switch
        {
            "NegativeBinomial" => "negative binomial",
            "InverseGaussian" => "inverse Gaussian",
            "LogNormal" => "log-normal",
            "Gaussian" or "Poisson" => family,
            _ => family.ToLowerInvariant(),
        };

    private IEnumerable<string> Noise()
    {
        string whose = Value("ResidualSpread") switch
        {
            nameof(CfResidualSpread.Pooled) => "all groups together",
            nameof(CfResidualSpread.Reference) => "the reference group",
            _ => Model.Group is null ? "the model" : "the group whose distribution was used",
        };
        string noise = Has("SampleResidual") ? "resampled from" : "normal, with the spread of";
        if (Model.Variables.Any(variable => variable.Family is "Gaussian" or "LogNormal" or "TwoPartLogNormal"))
        {
            yield return $"Errors of linear models were {noise} the residuals of {whose}.";
        }
    }

    private IEnumerable<string> Waves()
    {
        if (Value("Time") is not { } time)
        {
            yield break;
        }
        yield return $"People were simulated forward from the first wave of {Named(time)}"
            + (Values("Advance") is [_, ..] moving ? $", with {Listed(moving.Select(Named))} advancing in step." : ".");
        if (Model.Variables.Any(variable => variable is { Role: nameof(Role.Mediator), PerPerson: false }))
        {
            yield return $"At the first wave, an equalized time-varying mediator was drawn from {Donors()}.";
        }
        if (Values("Absorbing") is [_, ..] states)
        {
            yield return $"Once reached, {Listed(states.Select(Named))} could not be left, and {(states.Length == 1 ? "was" : "each was")} modelled among those still without it.";
        }
        if (Has("Survival"))
        {
            yield return Model.Competing is null
                ? "The event ended follow-up, and its cumulative risk was formed from the waves' hazards."
                : "Either event ended follow-up, the competing one coming first in each wave, and cumulative incidence was formed from the waves' hazards as in the Aalen-Johansen estimator.";
        }
    }

    private IEnumerable<string> Survivorship()
    {
        bool isPersonTime =
            Model.Time is null
            && _data.Data.People < _data.Data.Rows
            && Model.Variables[^1].Family is "Binomial" or "Poisson" or "NegativeBinomial";
        if (Value("Survivorship") == nameof(CfSurvivorship.Simulated))
        {
            yield return "Survivorship was simulated: each row of person-time was reweighted by the modelled "
                + "probability of living to it under the simulated values.";
        }
        else if (isPersonTime)
        {
            yield return "Each person's rows were kept as observed, so no scenario changed who remained at risk.";
        }
    }
}
