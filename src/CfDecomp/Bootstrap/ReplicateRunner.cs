using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace CfDecomp;

/// <summary>
/// Runs replicates on several threads, and hands the finished ones to the calling thread as they come.
/// </summary>
internal static class ReplicateRunner
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>What a replicate gave, or why it could not be fitted.</summary>
    public sealed record Outcome<T>(int Number, T? Value, string? Failure)
        where T : class;

    /// <param name="threads">
    /// Zero runs everything on the calling thread, the only one on which a user's script may run.
    /// </param>
    /// <param name="openWorker">Makes one thread's function from a replicate's number to its result.</param>
    /// <param name="meanwhile">
    /// Work for the calling thread, which takes the last worker's place until it is done.
    /// </param>
    public static void Run<T>(
        int[] numbers,
        int threads,
        Func<int, CancellationToken, Func<int, T>> openWorker,
        Action<List<Outcome<T>>> take,
        Feedback feedback,
        Action? meanwhile = null
    )
        where T : class
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(feedback.Cancellation);
        var finished = new ConcurrentQueue<Outcome<T>>();
        int next = -1,
            done = 0;
        void Drain()
        {
            var batch = new List<Outcome<T>>();
            for (int waiting = finished.Count; waiting > 0 && finished.TryDequeue(out var outcome); waiting--)
            {
                batch.Add(outcome);
            }
            take(batch);
            feedback.Progress("bootstrap replicates", done += batch.Count, numbers.Length);
        }

        void Work(int thread, Action? afterEach)
        {
            var worker = openWorker(thread, stop.Token);
            for (int at = Interlocked.Increment(ref next); at < numbers.Length; at = Interlocked.Increment(ref next))
            {
                stop.Token.ThrowIfCancellationRequested();
                try
                {
                    finished.Enqueue(new(numbers[at], worker(numbers[at]), null));
                }
                catch (SampleException error)
                {
                    finished.Enqueue(new(numbers[at], null, error.Message));
                }
                afterEach?.Invoke();
            }
        }

        if (threads == 0)
        {
            meanwhile?.Invoke();
            Work(0, Drain);
            return;
        }
        ExceptionDispatchInfo? fault = null;
        Thread[] workers =
        [
            .. Enumerable
                .Range(0, Math.Min(threads, numbers.Length))
                .Select(thread => new Thread(() =>
                {
                    try
                    {
                        Work(thread, null);
                    }
                    catch (Exception error)
                    {
                        Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(error), null);
                        stop.Cancel();
                    }
                })
                {
                    IsBackground = true,
                    Name = "CfDecomp bootstrap",
                }),
        ];
        int started = 0;
        void Start(int count)
        {
            for (; started < Math.Min(count, workers.Length); started++)
            {
                workers[started].Start();
            }
        }

        try
        {
            Start(threads - 1);
            meanwhile?.Invoke();
            Start(threads);
            while (!workers.All(worker => worker.Join(Pause)))
            {
                Drain();
            }
            Drain();
            fault?.Throw();
        }
        finally
        {
            // The first worker may watch the caller's token alone, and then ends with the replicate that it is in.
            stop.Cancel();
            Array.ForEach(workers[..started], worker => worker.Join());
        }
    }
}
