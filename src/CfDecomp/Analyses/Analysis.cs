namespace CfDecomp;

/// <summary>
/// A whole run: the estimate from the full sample, its checks, and the same estimate in each replicate.
/// </summary>
internal static class Analysis
{
    public static CfResult Run(CfModel model, AnalysisSpec spec, Feedback feedback, IReplicateLog? log = null)
    {
        spec.Check(model);
        long seed = spec.Seed ?? log?.Seed ?? RandomStream.NewSeed();
        List<string> warnings = [.. model.Warnings];
        var noting = feedback.Keeping(warnings);

        // Ordinary data are one set.
        var sets = ImputedSets.Each(model.Sets, noting, (set, own) =>
        {
            var estimator = SummaryEstimator.For(new(set, spec with { Seed = seed }, own), own);
            var bootstrap = new Bootstrap(estimator, set.Frame.Sampling, seed, feedback);
            return (
                Estimator: estimator,
                Bootstrap: bootstrap,
                Point: estimator.Conclude(bootstrap.EstimateFullSample(), own)
            );
        });
        var first = sets[0];
        first.Estimator.Question.RequireSameBands(sets.Select(set => set.Estimator.Question));
        var point = Pooling.Of([.. sets.Select(set => set.Point)]);
        var record = new Lazy<ResultData>(() =>
        {
            var diagnosis = ModelDiagnosis.Of(first.Estimator, first.Point.Rows, noting);
            var result = Provenance.Record(first.Estimator, seed, point, diagnosis, [.. warnings]);
            Garbage.ReleaseAfter(model.RowCount);
            return WithAllSets(result, [.. sets.Select(set => set.Estimator)], feedback);
        });

        // The checks can run beside the replicates when they share no script or learner with them.
        bool overlaps =
            first.Estimator is GFormula && first.Estimator.Measures.All(measure => measure.Needs < Needs.Rows);
        var settings = overlaps ? Provenance.Of(first.Estimator, seed) : record.Value.Settings;
        var replicates = Replicate(
            [.. sets.Select(set => set.Bootstrap)],
            settings,
            record,
            spec.Threads,
            log,
            feedback
        );
        return Conclusions.Reach(record.Value, replicates, feedback);
    }

    private static ResultData WithAllSets(ResultData result, SummaryEstimator[] sets, Feedback feedback)
    {
        if (
            sets[0].Question.Spec.Grid is null
            && ChangedShares.Of([.. sets.Select(set => set.Question)], result.Settings.Seed, feedback.Cancellation)
                is [_, ..] shares
        )
        {
            result = result with { Changed = shares };
        }
        if (result.Settings.Learners is null)
        {
            return result;
        }

        // Auto may choose differently in each imputed set.
        var choices = sets.SelectMany(set => set.Weights!.Learners!.Choices).Distinct();
        return result with { Settings = result.Settings with { Learners = [.. choices] } };
    }

    /// <summary>The replicates that the log holds already, and the rest.</summary>
    private static List<Replicate> Replicate(
        Bootstrap[] sets,
        Settings settings,
        Lazy<ResultData> record,
        int threads,
        IReplicateLog? log,
        Feedback feedback
    )
    {
        foreach (var summary in settings.Summaries)
        {
            feedback.Verbose($"{summary.Name}: {settings.MethodOf(summary)}; seed {settings.Seed}.");
        }
        List<Replicate> replicates = [.. log?.Resume(record.Value) ?? []];
        if (replicates.Count > 0)
        {
            feedback.Verbose($"Resuming after {Text.Count(replicates.Count, "saved replicate")}.");
        }
        var failures = new Failures(settings.Bootstrap).Count(replicates);
        Bootstrap.Replicate(
            sets,
            [.. settings.Numbers.Except(replicates.Select(replicate => replicate.Number))],
            threads,
            finished =>
            {
                log?.Append(finished);
                replicates.AddRange(finished);
                failures.Count(finished);
            },
            meanwhile: () => _ = record.Value
        );
        return replicates;
    }
}
