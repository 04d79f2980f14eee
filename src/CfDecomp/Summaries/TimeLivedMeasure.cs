namespace CfDecomp;

/// <summary>
/// The expected time, over a panel's waves, that a person starts without the event and in some state.
/// </summary>
internal sealed class TimeLivedMeasure : Measure, IAdditive
{
    public TimeLivedMeasure(CfSummary summary, MeasureContext context)
        : base(summary, context, Needs.Totals)
    {
        var model = context.Model;
        if (model.Frame.Waves is not { Times: [_, _, ..] times } waves)
        {
            throw new CfException(
                "UnsupportedSummary",
                "TimeLived adds up waves, and needs a model with -Id and -Time and two or more of them. For "
                    + "person-time, use -LifeExpectancy."
            );
        }
        if (model.Frame.OutcomeWaves is var seen && seen[^1] >= seen.Length)
        {
            throw new CfException(
                "UnsupportedSummary",
                $"TimeLived needs {Text.Quote(model.Outcome)} at every wave from the first, and nobody has it at "
                    + $"{model.Spec.Time} = {Text.Exact(times[Enumerable.Range(0, seen[^1]).Except(seen).First()])}. "
                    + "Record each event in the wave during which it happens."
            );
        }

        // A wave lasts until the next, and the last as long as the one before it.
        double Length(double stored)
        {
            int wave = Math.Min(Array.IndexOf(waves.StoredTimes, stored), times.Length - 2);
            return times[wave + 1] - times[wave];
        }
        var length = Expression.Of(context.Data.Column(model.Spec.Time!)).Map(Length);

        // Those who are not in the state still count among the living, so the condition is no subgroup.
        var state = summary.Where is null ? Expression.Constant(1) : Compiler.Condition(summary.Where, context.Data);
        (Inputs, Where) = ([length, state, model.Ended], null);
    }

    public override bool PoolsWaves => true;

    [MethodImpl(Simd.Hot)]
    public override Tally Tally(Slice slice) =>
        slice.Count == 0
            ? new SumTally(0, [0, 0])
            : new SumTally(
                Simd.Sum(slice.Weights),
                [
                    slice.Inputs[0][0] * Simd.Dot(slice.Weights, slice.Inputs[1]),
                    Simd.Dot(slice.Weights, slice.Inputs[2]),
                ]
            );

    public Tally Add(Tally first, Tally second) => ((SumTally)first).Plus((SumTally)second);

    public override Tally Carry(Tally earlier, Tally tally) => ((SumTally)earlier).Followed((SumTally)tally);

    public override Reading Combine(Tally[] tallies, Tally[] natural) =>
        Concatenate(
            Array.ConvertAll(tallies, tally => ((SumTally)tally).Means()),
            "its condition cannot be decided for everyone. Fill the blanks."
        );
}
