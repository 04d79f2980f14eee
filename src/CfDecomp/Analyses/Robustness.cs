namespace CfDecomp;

/// <summary>
/// Cinelli and Hazlett's (2020) robustness value, for a decomposition as in Park, Kang, Lee and Ma (2023). Under a
/// linear outcome the reduction is a contrast c'b of the outcome's coefficients, and a confounder with the partial
/// R-squared R with both sides shifts that by se(c'b) sqrt(df) R / sqrt(1 - R).
/// </summary>
internal static class Robustness
{
    // Needed only where the mediators cannot be integrated exactly. It is fixed, so that the values are too.
    private const long Seed = 0;

    public static CfRobustness[] Of(CfModel model, Feedback feedback)
    {
        AnalysisKind.Decomposition.Check(model);
        var outcome = model.OutcomeVariable;
        if (outcome.Family is not { Name: "Gaussian", Link.Name: "Identity" } || !model.HasOneRowPerPerson)
        {
            throw new CfException(
                "UnsupportedModel",
                "A robustness value needs a Gaussian outcome with the identity link, and one row for each person. "
                    + $"For this model of {Text.Quote(outcome.Name)}, use Invoke-CfSensitivity."
            );
        }
        var sets = ImputedSets.Each(model.Sets, feedback, InOneSet);
        return
        [
            .. sets[0]
                .Select(
                    (own, i) =>
                    {
                        double estimate = sets.Average(set => set[i].Estimate);
                        double f = Math.Abs(estimate) / sets.Average(set => set[i].Reach);
                        return new CfRobustness
                        {
                            Group = own.Group,
                            Quantity = own.Quantity,
                            Estimate = estimate,

                            // The root in [0, 1] of R^2 = f^2 (1 - R), written so that a large f loses no digits.
                            RobustnessValue = double.IsFinite(f) ? 2 * f / (f + Math.Sqrt((f * f) + 4)) : null,
                            Name = model.Name,
                        };
                    }
                ),
        ];
    }

    private static Exposed[] InOneSet(CfModel model, Feedback feedback)
    {
        var question = new Question(model, new() { Bootstrap = 0 }, feedback);
        var plan = new SimulationPlan(question, question.Worlds.All, feedback);
        var (simulator, summarizer) = (
            new Simulator(plan, feedback.Cancellation),
            new Summarizer(question, plan, feedback)
        );
        var sample = new Sample(model.Frame.Sampling);
        sample.BecomeFull(RandomStream.FromSeed(Seed));
        CfEstimate[] Under(ModelFit fit) =>
            question.Comparison.Rows(summarizer.Summarize(simulator.Simulate(fit, sample)));

        var (glm, full) = (model.OutcomeVariable.Glm, model.FullFit());
        var estimates = Under(full);
        var rows = new List<Exposed>();
        foreach (var served in model.Frame.Groups.Others.GroupBy(glm.RegressionFor))
        {
            var regression = glm.Regressions[served.Key];
            CfEstimate[][] nudged =
            [
                .. Enumerable.Range(0, regression.Size).Select(i => Under(Nudged(full, glm, served.Key, i))),
            ];
            var varianceOf = CoefficientVariance.FromInformation(model, glm, served.Key, isSandwich: false);
            foreach (string group in served.Select(group => model.Groups[group]))
            {
                double Value(CfEstimate[] all, string quantity) =>
                    Array.Find(all, row => row.Group == group && row.Quantity == quantity)!.Estimate!.Value;
                double reduction = Value(estimates, Quantities.Reduction);
                double[] contrast = Array.ConvertAll(nudged, own => Value(own, Quantities.Reduction) - reduction);

                // The parameters are of unit columns, so a contrast this small is rounding.
                double reach = contrast.All(part => Math.Abs(part) < 1e-10)
                    ? 0
                    : Math.Sqrt(varianceOf(contrast) * (regression.Observations - regression.Size));
                rows.Add(new(group, Quantities.Reduction, reduction, reach));
                rows.Add(
                    new(group, Quantities.CounterfactualGap, Value(estimates, Quantities.CounterfactualGap), reach)
                );
            }
        }
        return [.. rows];
    }

    /// <summary>The fit with 1 added to one parameter of one of the outcome's regressions.</summary>
    private static ModelFit Nudged(ModelFit full, GlmDistribution glm, int k, int parameter)
    {
        Fit[] fits = [.. full.Of(glm).Fits];
        double[] parameters = [.. fits[k].Parameters];
        parameters[parameter]++;
        fits[k] = fits[k] with { Coefficients = glm.Regressions[k].ToCoefficients(parameters) };
        return full.Replacing(glm, new GlmFit(fits, full.Of(glm).Residuals));
    }

    /// <param name="Reach">The reduction's standard error times the root of the residual degrees of freedom.</param>
    private sealed record Exposed(string Group, string Quantity, double Estimate, double Reach);
}
