namespace CfDecomp;

/// <summary>Decides whether the chance of living to each row of person-time follows the simulated values.</summary>
internal static class Survivors
{
    // With more deaths than this, who dies shapes the later person-years enough to matter.
    private const double ManyDeaths = 0.25;

    public static CfSurvivorship Decide(CfModel model, Feedback feedback)
    {
        var (frame, outcome, asked) = (model.Frame, model.OutcomeVariable, model.Spec.Survivorship);
        if (frame.People is not { } people || frame.Waves is not null)
        {
            return CfSurvivorship.Observed;
        }
        if (!outcome.Family.CountsEvents)
        {
            return asked is null
                ? CfSurvivorship.Observed
                : throw new CfException(
                    "UnsupportedModel",
                    $"-Survivorship needs an event, but {Text.Quote(outcome.Name)} is {outcome.Family.Name}. "
                        + "Give it the Binomial or Poisson -Family, or leave -Survivorship out."
                );
        }
        double[] events = outcome.Coded.Over(frame.Data);
        int[] withEvent = Rows.Where(frame.AllRows, row => events[row] > 0);
        int afterEvent = Array.FindIndex(people.RowsAbove, above => above >= 0 && events[above] > 0);
        if (asked == CfSurvivorship.Simulated)
        {
            RequireLifelongFollowUp(model, afterEvent);
            return CfSurvivorship.Simulated;
        }
        if (!model.MediatorVariables.Any(mediator => mediator.IsPerPerson))
        {
            return CfSurvivorship.Observed;
        }
        bool hasDonors = model.MediatorVariables.Any(mediator => mediator is { IsBare: true, IsPerPerson: true });
        if (afterEvent >= 0)
        {
            if (people.CountIn(withEvent) == withEvent.Length)
            {
                feedback.Warn(
                    $"Nobody has the event {Text.Quote(outcome.Name)} twice, "
                        + $"yet {people.Name(afterEvent)} has a row below it. If the event ends follow-up, "
                        + "sort the rows by time: a person's uppermost row counts as the first."
                );
            }
            return CfSurvivorship.Observed;
        }
        if (asked is null && hasDonors)
        {
            return CfSurvivorship.Simulated;
        }
        double dying =
            withEvent.Sum(row => model.FullWeights[row]) / people.FirstRows.Sum(row => model.FullWeights[row]);
        if (hasDonors)
        {
            feedback.Warn(
                "With -Survivorship Observed, donors from the start of follow-up are set against those who survived, "
                    + "so even identical groups show a reduction. Use -Survivorship Simulated."
            );
        }
        else if (asked is null && dying > ManyDeaths)
        {
            feedback.Warn(
                $"{Text.Percent(dying, 0)} of the people have the event, "
                    + "yet their person-years stay as observed whatever mediator they are given. "
                    + "Use -Survivorship Simulated to let it decide who survives, or Observed for the papers' method."
            );
        }
        return CfSurvivorship.Observed;
    }

    /// <summary>
    /// A lifelong column without a model has the same trouble as a bare mediator once a scenario changes it.
    /// </summary>
    public static void WarnIfIgnored(CfModel model, IEnumerable<string> changed, Feedback feedback)
    {
        var (frame, outcome) = (model.Frame, model.OutcomeVariable);
        if (
            frame.Waves is not null
            || model.Spec.Survivorship is not null
            || model.Survivorship == CfSurvivorship.Simulated
            || !outcome.Family.CountsEvents
            || changed.FirstOrDefault(column => model.Find(column) is null && frame.IsFixedWithinPeople(column))
                is not { } lifelong
        )
        {
            return;
        }
        double[] events = outcome.Coded.Over(frame.Data);
        if (!frame.People!.RowsAbove.Any(above => above >= 0 && events[above] > 0))
        {
            feedback.Warn(
                $"The scenario changes {Text.Quote(lifelong)}, which is fixed for life, "
                    + "but the person-years stay those of the people who survived with their own values. "
                    + "Fit with -Survivorship Simulated, or Observed to keep them."
            );
        }
    }

    private static void RequireLifelongFollowUp(CfModel model, int afterEvent)
    {
        if (afterEvent >= 0)
        {
            throw new CfException(
                "RowAfterEvent",
                $"The person with {model.Frame.People!.Name(afterEvent)} has a row below the event. With -Survivorship "
                    + "Simulated the event ends follow-up; sort the rows by time, and remove the later ones."
            );
        }
        var read = model
            .Variables.SelectMany(variable => variable.Formula.Predictors)
            .Where(column => column != model.Group);
        if (!read.Any(model.Frame.IsFixedWithinPeople))
        {
            throw new CfException(
                "UnsupportedModel",
                "-Survivorship Simulated needs several rows a person and a cause that is fixed for life, "
                    + "and the formulas have none. For a mediator that changes, use -Time and -Survival."
            );
        }
    }
}
