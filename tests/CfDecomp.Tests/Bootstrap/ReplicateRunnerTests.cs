namespace CfDecomp.Tests;

public class ReplicateRunnerTests
{
    [Theory]
    [InlineData(null)]
    [InlineData(7)]
    public void One_seed_gives_identical_numbers_on_any_number_of_threads(int? draws)
    {
        var model = Read("gss.csv")
            .Fit(
                new("kids ~ lowincome16 + education")
                {
                    Group = "lowincome16",
                    Mediators = ["education ~ lowincome16 + age"],
                    Families = { ["kids"] = "Poisson" },
                }
            );
        IReadOnlyList<CfEstimate> With(int threads, long seed) =>
            model
                .Run(
                    new()
                    {
                        Summaries = [new("Mean"), new("Variance")],
                        Bootstrap = 60,
                        MonteCarlo = draws,
                        Seed = seed,
                        Threads = threads,
                    }
                )
                .Estimates;
        Assert.Equal(With(1, 9), With(5, 9));
        Assert.NotEqual(With(1, 9), With(1, 10));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void The_callers_own_work_takes_the_place_of_one_thread(int threads)
    {
        using var opened = new SemaphoreSlim(0);
        using var gate = new ManualResetEventSlim();
        var taken = new List<int>();
        Func<int, string> Open(int thread, CancellationToken cancellation)
        {
            opened.Release();
            gate.Wait(cancellation);
            return number => $"{number}";
        }
        void Meanwhile()
        {
            for (int thread = 1; thread < threads; thread++)
            {
                opened.Wait();
            }
            Assert.False(opened.Wait(50));
            gate.Set();
        }
        ReplicateRunner.Run(
            Rows.All(9),
            threads,
            Open,
            batch => taken.AddRange(batch.Select(own => own.Number)),
            Feedback.None,
            Meanwhile
        );
        Assert.Equal(Rows.All(9), taken.Order());
    }

    [Fact]
    public void An_error_in_the_callers_own_work_stops_the_threads()
    {
        using var never = new ManualResetEventSlim();
        Func<int, string> Open(int thread, CancellationToken cancellation)
        {
            never.Wait(cancellation);
            return _ => "";
        }
        Assert.Throws<FormatException>(() =>
            ReplicateRunner.Run(Rows.All(9), 3, Open, _ => { }, Feedback.None, () => throw new FormatException())
        );
    }
}
