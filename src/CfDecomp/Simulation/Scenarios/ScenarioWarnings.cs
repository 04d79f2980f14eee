namespace CfDecomp;

/// <summary>Points out scenarios that change more, or less, than the difference between the groups.</summary>
internal static class ScenarioWarnings
{
    // A dependence counts when it is beyond chance, and this strong as a correlation.
    private const double ByChance = 3;
    private const double Strong = 0.05;
    private const int MostRowsLookedAt = 100_000;

    /// <param name="onlyMeans">True when every summary is a mean of everybody.</param>
    public static void Give(CfModel model, Intervention intervention, bool onlyMeans, Feedback feedback)
    {
        Survivors.WarnIfIgnored(model, intervention.Columns, feedback);
        var branches = model.Frame.Groups.All.SelectMany(intervention.For).Where(branch => branch.Rules.Count > 0);
        foreach (
            var rules in branches.Select(branch => branch.Rules).DistinctBy(rules => string.Join('\0', rules.Keys))
        )
        {
            foreach (var (column, rule) in rules)
            {
                if (rule is not EqualizeRule equalize || model.Find(column) is not { } mediator)
                {
                    continue;
                }
                bool isHarmless = onlyMeans && IsAdditive(model, mediator);
                if (equalize.MatchMean && !isHarmless)
                {
                    feedback.Warn(
                        $"-MatchMean gives everyone the mean of {Text.Quote(column)}, and so also removes its spread, "
                            + "on which this outcome or summary depends: even identical groups would show a reduction. "
                            + "Leave -MatchMean out to equalize the whole distribution."
                    );
                }
                if (mediator.IsBare ? !isHarmless : FirstWave.UsesDonors(model, mediator, rules))
                {
                    WarnOfUnmatchedDonors(model, mediator, rules, feedback);
                }
            }
            WarnOfDelayedChains(model, rules, feedback);
        }
    }

    private static void WarnOfUnmatchedDonors(
        CfModel model,
        Variable mediator,
        IReadOnlyDictionary<string, Rule> rules,
        Feedback feedback
    )
    {
        bool IsFree(string column) =>
            column != model.Group
            && column != model.Spec.Time
            && column != model.Spec.PersonYears
            && column != model.Outcome
            && !model.Spec.Within.Contains(column)
            && !FirstWave.SharesDonor(model, column, rules)
            && model.Find(column)?.Formula.Predictors.Contains(mediator.Name) != true;

        // Exposure is cut short by the event, so it is no trait to match on.
        var traits = model
            .Variables.Where(variable => !variable.IsBare)
            .SelectMany(variable =>
                variable.Design.Columns.SelectMany(column => column.Parts).SelectMany(part => part.Value.Columns)
            )
            .Distinct()
            .Where(column => model.Data.Find(column) is not null && IsFree(column));
        string[] unmatched =
        [
            .. traits.Where(column =>
                mediator.Formula.Current.Contains(column)
                || AreRelated(model, mediator.Column, model.Data.Column(column))
            ),
        ];
        if (unmatched.Length == 0)
        {
            return;
        }
        string[] matchable =
        [
            .. unmatched.Where(column =>
                model.Find(column) is not { } own || (own.Role == Role.Covariate && model.Spec.Time is not null)
            ),
        ];
        feedback.Warn(
            $"{Text.Quote(mediator.Name)} comes from donors{(mediator.IsBare ? "" : " at the first wave")} who are not "
                + $"matched on {Text.Quoted(unmatched)}, so the scenario also cuts its tie to "
                + $"{(unmatched.Length > 1 ? "those" : "that")}, and even identical groups can show a reduction. "
                + (
                    matchable.Length > 0
                        ? $"To keep the tie, use {new CommandText().Texts("Within", [.. model.Spec.Within, .. matchable])}."
                    : mediator.IsBare
                        ? "To keep the tie, give the mediator a formula; -Within cannot hold a simulated column."
                    : "To keep the tie, equalize them together; -Within cannot hold a mediator."
                )
        );
    }

    private static void WarnOfDelayedChains(CfModel model, IReadOnlyDictionary<string, Rule> rules, Feedback feedback)
    {
        var changed = rules.Keys.ToHashSet();
        foreach (
            var variable in model.Variables.Where(variable =>
                !variable.IsBare && variable.Role != Role.Outcome && !rules.ContainsKey(variable.Name)
            )
        )
        {
            if (variable.Formula.Current.FirstOrDefault(changed.Contains) is not { } cause)
            {
                continue;
            }
            if (variable.Formula.Lagged.Count == 0)
            {
                changed.Add(variable.Name);
            }
            else if (
                model.OutcomeVariable.StartsAtFirstWave
                && model.Frame.OutcomeWaves[0] == 0
                && model.Frame.Needs!.Has(variable.Name, 0)
            )
            {
                feedback.Warn(
                    $"{Text.Quote(variable.Name)} has lag() in its formula, "
                        + $"so at the first wave it keeps its observed value although {Text.Quote(cause)} changes. "
                        + "The first wave's estimates lack the path through it; read the later ones."
                );
            }
        }
    }

    // True when the mean outcome depends on the mediator's mean alone.
    private static bool IsAdditive(CfModel model, Variable mediator)
    {
        var outcome = model.OutcomeVariable;
        bool Reads(BasisColumn part) => part.Value.Columns.Contains(mediator.Name);
        bool IsPlain(BasisColumn part) =>
            Reads(part)
                ? part.Value.IsColumn || (part.Value.Columns.Length == 1 && mediator.Column.LevelNames is not null)
                : part.Value.Columns.All(column => column == model.Group);
        return outcome.Family.IsLinear
            && !model.Spec.Survival
            && model.Variables.All(other => other == outcome || !other.Formula.Predictors.Contains(mediator.Name))
            && outcome.Design.Columns.Where(column => column.Parts.Any(Reads)).All(column => column.Parts.All(IsPlain));
    }

    // Among donors of the same group and stratum. A column with levels is looked at level by level.
    private static bool AreRelated(CfModel model, CfColumn mediator, CfColumn trait)
    {
        var (frame, donors) = (model.Frame, model.Donors!);
        int step = 1 + (donors.Candidates.Length / MostRowsLookedAt);
        int[] rows = frame.Data.RowsWith(
            [mediator.Name, trait.Name],
            [.. donors.Candidates.Where((_, i) => i % step == 0)]
        );
        double[] weights = Rows.Take(frame.Sampling.CompositionWeights, rows);
        var cells = Patterns.Distinct(rows, [frame.Groups.Codes, donors.StratumOf]);
        double[] Centred(double[] values)
        {
            double[] sums = new double[cells.Count];
            double[] totals = new double[cells.Count];
            for (int i = 0; i < values.Length; i++)
            {
                sums[cells.At(i)] += weights[i] * values[i];
                totals[cells.At(i)] += weights[i];
            }
            return
            [
                .. values.Select(
                    (value, i) => (value - (sums[cells.At(i)] / totals[cells.At(i)])) * Math.Sqrt(weights[i])
                ),
            ];
        }
        IEnumerable<double[]> Features(CfColumn column)
        {
            const int MostLevels = 12;
            double[] values = Rows.Take(column.Values, rows);
            return column.LevelNames is null
                ? [Centred(values)]
                : values
                    .CountBy(value => value)
                    .OrderByDescending(level => level.Value)
                    .Take(MostLevels)
                    .Select(level => Centred(Array.ConvertAll(values, value => value == level.Key ? 1.0 : 0)));
        }

        double people = frame.Sampling.PersonYears is null ? frame.Sampling.Expanded(rows) : double.PositiveInfinity;
        double limit = Math.Max(Strong, ByChance / Math.Sqrt(people));
        var own = Features(mediator).ToList();
        return Features(trait)
            .Any(x => own.Any(m => Math.Abs(Inner(x, m)) > (limit * Math.Sqrt(Inner(x, x) * Inner(m, m))) + 1e-9));
    }

    private static double Inner(double[] left, double[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }
        return sum;
    }
}
