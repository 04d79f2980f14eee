namespace CfDecomp;

/// <summary>Applies an estimator to the full sample, and then to each replicate of it.</summary>
internal sealed class Bootstrap(IEstimator estimator, SamplingDesign design, long seed, Feedback feedback)
{
    private readonly RandomStream _run = RandomStream.FromSeed(seed);

    // The full sample's working memory goes on to serve the first thread.
    private Worker First => field ??= Open(feedback);

    public Estimates EstimateFullSample()
    {
        First.Sample.BecomeFull(_run);
        return First.Estimate(First.Sample);
    }

    /// <summary>Divides the replicates among the bootstraps of one or more imputed data sets.</summary>
    /// <param name="take">Gets finished replicates as they come, in any order, on the calling thread.</param>
    /// <param name="meanwhile">Runs once on the calling thread, beside the first replicates.</param>
    public static void Replicate(
        Bootstrap[] sets,
        int[] numbers,
        int threads,
        Action<List<Replicate>> take,
        Action? meanwhile = null
    )
    {
        int done = 0;
        foreach (var (index, set) in sets.Index())
        {
            int[] own = Array.FindAll(numbers, number => ImputedSeries.SetOf(number, sets.Length) == index);
            set.Replicate(own, threads, take, (done, numbers.Length), index == 0 ? meanwhile : null);
            done += own.Length;
        }
    }

    private void Replicate(
        int[] numbers,
        int threads,
        Action<List<Replicate>> take,
        (int Before, int Total) progress,
        Action? meanwhile
    )
    {
        Func<int, Estimates> OpenThread(int thread, CancellationToken cancellation)
        {
            var worker = thread == 0 ? First : Open(Feedback.None with { Cancellation = cancellation });
            return number =>
            {
                worker.Sample.Become(number, _run);
                return worker.Estimate(worker.Sample);
            };
        }

        static Replicate Finish(ReplicateRunner.Outcome<Estimates> outcome) =>
            outcome.Value is { } estimates
                ? new(outcome.Number, estimates.Values(), estimates.Problem, estimates.UndefinedDraws)
                : new(outcome.Number, null, outcome.Failure, 0);

        ReplicateRunner.Run<Estimates>(
            numbers,
            estimator.RunsUserCode ? 0 : threads,
            OpenThread,
            batch => take(batch.ConvertAll(Finish)),
            feedback with
            {
                Progress = (what, done, _) => feedback.Progress(what, progress.Before + done, progress.Total),
            },
            meanwhile
        );
    }

    private Worker Open(Feedback own) => new(new(design), estimator.Open(own));

    private sealed record Worker(Sample Sample, Func<Sample, Estimates> Estimate);
}
