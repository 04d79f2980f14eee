namespace CfDecomp;

/// <summary>Which summaries are integrated exactly and which are drawn, with the graphs that do it.</summary>
internal sealed class SimulationPlan
{
    public SimulationPlan(Question question, Intervention[] worlds, Feedback feedback)
    {
        var (model, measures) = (question.Model, question.Measures);
        Standard = question.Standard;
        var context = question.Context;
        Draws = question.Spec.MonteCarlo ?? AnalysisSpec.DefaultDraws;
        if (question.Spec.Kind.ReportsObserved(model))
        {
            Observed = Evaluation.Observed(context, measures, [model.Frame.ObservedRows()], model.Frame.People);
        }

        bool IsSimulated(string column) =>
            model.Find(column) is not null || worlds.Any(world => world.Columns.Contains(column));
        var integrable = Array.FindAll(measures, measure =>
            measure.Needs <= Needs.Totals && !measure.PlacingColumns.Any(IsSimulated)
        );
        if (question.Spec.MonteCarlo is null && model.Frame.Waves is null && integrable.Length > 0)
        {
            Exact = Evaluation.Exact(context, integrable, worlds);

            // A state that cannot be integrated must not cost the other summaries their exactness.
            var stateless = Array.FindAll(integrable, measure => measure.States.Length == 0);
            if (Exact is null && stateless.Length > 0 && stateless.Length < integrable.Length)
            {
                Exact = Evaluation.Exact(context, stateless, worlds);
            }
        }
        if (!measures.All(IsExact))
        {
            Drawn = Evaluation.MonteCarlo(context, measures.Where(measure => !IsExact(measure)), worlds);
            WarnOfJackknife(model.Frame.Sampling.Replicates, feedback);
        }
    }

    public StandardWeights? Standard { get; }

    public Evaluation? Observed { get; }

    public Evaluation? Exact { get; }

    public Evaluation? Drawn { get; }

    public int Draws { get; }

    public bool IsExact(Measure measure) => Exact?.Measures.Contains(measure) ?? false;

    private void WarnOfJackknife(ReplicateSource source, Feedback feedback)
    {
        const int EnoughDraws = 500;
        if (source.MagnifiesNoise && Draws < EnoughDraws)
        {
            feedback.Warn(
                "The replicate weights look like a jackknife's, which magnifies Monte Carlo noise in the standard "
                    + $"errors. Use -MonteCarlo {EnoughDraws} or more."
            );
        }
    }
}
