namespace CfDecomp;

/// <summary>How much of a simulation a summary needs.</summary>
internal enum Needs
{
    /// <summary>Expected outcomes, even in Monte Carlo.</summary>
    Means,

    /// <summary>Expected outcomes in exact integration, drawn ones in Monte Carlo.</summary>
    Totals,

    /// <summary>Every person's drawn outcome.</summary>
    Draws,

    /// <summary>Every person's whole row.</summary>
    Rows,
}

/// <summary>A summary's values, group by group. Where one is undefined it is NaN, and the problem says why.</summary>
internal readonly record struct Reading(double[] Values, string? Problem = null);

/// <summary>
/// A summary bound to a model. It reduces each group's slice to a tally, and the groups' tallies to values.
/// </summary>
internal abstract class Measure
{
    protected const string Overflow = "the simulated outcomes overflow. Check the model's link and terms.";

    protected Measure(CfSummary summary, MeasureContext context, Needs needs)
    {
        (Summary, Groups, Needs, Labels) = (summary, context.Groups, needs, [summary.Name]);
        if (needs > Needs.Totals && context.Model.Spec.PersonYears is not null)
        {
            throw new CfException(
                "UnsupportedSummary",
                $"{summary.Kind} needs people, and with -PersonYears the rows are cells. Use Mean, which is the crude "
                    + "rate, or an age-based summary."
            );
        }
        if (summary.Where is not null)
        {
            var condition = Compiler.Condition(summary.Where, context.Data);
            if (condition.Over(context.Data).AsSpan().Count(double.NaN) is > 0 and var unknown)
            {
                context.Feedback.Warn(
                    $"{Text.Count(unknown, "row")} in which {Text.Quote(summary.Where)} cannot be decided, "
                        + "for a missing value, stay out of that subgroup."
                );
            }
            Where = condition.Combine(Expression.Constant(0), (holds, _) => holds == 1 ? 1 : 0);
        }
    }

    public CfSummary Summary { get; }

    public Needs Needs { get; }

    /// <summary>A name for each value that a group gets.</summary>
    public string[] Labels { get; protected set; }

    public Expression? Where { get; protected init; }

    /// <summary>What the slice's outcome arrays hold, as expressions of the outcome column.</summary>
    public Expression[] Outcome { get; protected init; } = [];

    public Expression[] Inputs { get; protected init; } = [];

    /// <summary>
    /// Values that follow the outcome in the slice's arrays. They are only summed, so their expected values serve too.
    /// </summary>
    public Expression[] States { get; protected init; } = [];

    public IEnumerable<string> Columns => PlacingColumns.Union(States.SelectMany(state => state.Columns));

    /// <summary>The columns that decide where and how much a row counts, which exact integration needs fixed.</summary>
    public IEnumerable<string> PlacingColumns =>
        Inputs.Append(Where).SelectMany(input => input?.Columns ?? []).Distinct();

    /// <summary>Equal for measures whose tallies are.</summary>
    public virtual object TallyKind => this;

    /// <summary>The only contrast that makes sense, if there is one.</summary>
    public virtual Contrast? OwnContrast => null;

    public virtual bool PoolsWaves => false;

    protected Grouping Groups { get; }

    /// <summary>The times at which it has values; a single null when it has one for the whole study.</summary>
    public double?[] Times(ModelFrame frame) =>
        frame.Waves is { } waves && !PoolsWaves
            ? [.. frame.OutcomeWaves.Select(wave => (double?)waves.Times[wave])]
            : [null];

    public abstract Tally Tally(Slice slice);

    /// <summary>The tally that stands for a wave, given that for the wave before.</summary>
    public virtual Tally Carry(Tally earlier, Tally tally) => tally;

    /// <param name="natural">The same groups' tallies in the natural course.</param>
    public abstract Reading Combine(Tally[] tallies, Tally[] natural);

    /// <summary>Combines tallies that are each group's values already.</summary>
    protected Reading Concatenate(Tally[] tallies, string whenUndefined) =>
        Concatenate(Array.ConvertAll(tallies, tally => ((ValueTally)tally).Values), whenUndefined);

    protected Reading Concatenate(double[][] byGroup, string whenUndefined)
    {
        double[] values = new double[byGroup.Length * Labels.Length];
        string? problem = null;
        for (int group = 0; group < byGroup.Length; group++)
        {
            double[] own = byGroup[group];
            for (int k = 0; k < Labels.Length; k++)
            {
                bool isDefined = k < own.Length && double.IsFinite(own[k]);
                values[(group * Labels.Length) + k] = isDefined ? own[k] : double.NaN;
                problem ??=
                    isDefined ? null
                    : own.Length == 0
                        ? $"There are no rows{Groups.In(group)}{(Where is null ? "" : " that satisfy -Where")}."
                    : $"It is undefined{Groups.In(group)}: {whenUndefined}";
            }
        }
        return new(values, problem);
    }
}
