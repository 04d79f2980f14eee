namespace CfDecomp;

/// <summary>
/// Decides on the full sample whether exact integration is possible and cheaper than Monte Carlo, and how fine it must
/// be.
/// </summary>
internal static class Calibration
{
    public static readonly Resolution[] Ladder =
    [
        new(8, 1e-10),
        new(12, 1e-13),
        new(20, 1e-16),
        new(32, 1e-19),
        new(48, 1e-22),
        new(72, 1e-25),
    ];

    // Two successive resolutions must agree this closely, relative to the size of the outcome.
    private const double Tolerance = 1e-7;

    // A draw costs a few evaluations of the outcome, and the alternative is 50 draws. Small problems are always
    // affordable.
    private const double EvaluationsPerRow = 200;
    private const double FreeEvaluations = 2e5;

    /// <summary>Sets the plan's resolution, or returns false.</summary>
    public static bool TrySettle(
        PatternPlan plan,
        int rows,
        ModelFit fit,
        double[] weights,
        CancellationToken cancellation
    )
    {
        var nodes = Graph.Ancestry(plan.Outputs);
        // Survival depends on earlier rows' draws, which a sum can follow only if they are the same in all of a
        // person's rows.
        if (
            !nodes.All(node => node.CanBeIntegrated)
            || (plan.Survivors is not null && nodes.Any(node => node is NoiseNode { IsPerPerson: false }))
        )
        {
            return false;
        }
        bool isSummed = plan.Requests.Any(request => request.Courses.Any(course => course.Terms > 1));
        if (!isSummed && !nodes.Any(node => node is ChoiceNode))
        {
            return true;
        }
        var feed = plan.OpenParts(cancellation);
        (double Total, double Size)[] Totals(int step, double allowance)
        {
            plan.Resolution = Ladder[step];
            feed.Budget = allowance * feed.IntegralCount * Math.Max(FreeEvaluations, EvaluationsPerRow * rows);
            var parts = Enumerable
                .Range(0, feed.PartCount)
                .Select(part =>
                {
                    feed.Prepare(fit, weights, part);
                    return Measure(feed.Slices);
                });
            return parts.Aggregate((sum, part) => [.. sum.Zip(part, (a, b) => (a.Total + b.Total, a.Size + b.Size))]);
        }

        try
        {
            for (int step = 0; step + 1 < Ladder.Length; step++)
            {
                // The finer pass is only a check, so it may cost more.
                var coarse = Totals(step, allowance: 1);
                if (
                    coarse
                        .Zip(Totals(step + 1, allowance: 20))
                        .All(pair => Math.Abs(pair.First.Total - pair.Second.Total) <= Tolerance * pair.Second.Size)
                )
                {
                    plan.Resolution = Ladder[step];
                    return true;
                }
            }
            return false;
        }
        catch (Exception error) when (error is NotIntegrableException or SampleException)
        {
            // Quadrature visits values so unlikely that no draw would; if the trouble is real, Monte Carlo meets and
            // reports it.
            return false;
        }
    }

    // Each outcome's weighted total, and its root mean square times the total weight.
    private static (double Total, double Size)[] Measure(Slice[] slices) =>
        [
            .. from slice in slices
            from outcome in slice.Outcome
            let values = outcome.AsMemory(0, slice.Weights.Length)
            select (
                Simd.Dot(slice.Weights, values.Span),
                Math.Sqrt(Simd.Dot(values.Span, values.Span) / values.Length) * Simd.Sum(slice.Weights)
            ),
        ];
}
