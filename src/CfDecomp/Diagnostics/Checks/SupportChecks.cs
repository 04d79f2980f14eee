namespace CfDecomp;

/// <summary>
/// Whether the values that a scenario gives a group occur among its own similar people, and among how many.
/// </summary>
internal sealed class SupportChecks(CfModel model, TrialRun trial, Intervention world)
{
    private const int MostObserved = 50_000;
    private const int MostObservedInStrata = 5_000;
    private const int MostSimulated = 2_000;
    private const int MostStrata = 10;
    private const int RowsPerStratum = 100;
    private const int MostGridValues = 20;

    private ModelFrame Frame => model.Frame;

    public IEnumerable<CfDiagnostic> Run()
    {
        int[][] rows = Frame.ByGroup(Frame.AllRows);
        foreach (int group in Frame.Groups.All)
        {
            foreach (
                var rules in world
                    .For(group)
                    .SelectMany(branch => branch.Rules)
                    .GroupBy(rule => rule.Key, rule => rule.Value)
            )
            {
                var column = model.Data.Column(rules.Key);
                int[] targets = [.. rules.OfType<EqualizeRule>().Select(rule => rule.Target).Distinct()];
                foreach (var row in Check(column, group, Counted(column, rows[group]), targets))
                {
                    yield return row with
                    {
                        Variable = column.Name,
                        Group = Frame.Groups.Levels[group],
                        Scenario = world.Name,
                    };
                }
            }
        }
    }

    // A lifelong column is seen once in each person.
    private Excerpt Counted(CfColumn column, int[] rows)
    {
        bool isLifelong = model.Find(column.Name)?.IsPerPerson ?? Frame.IsFixedWithinPeople(column.Name);
        return Excerpt.OfData(model, isLifelong ? Rows.Where(rows, row => Frame.People!.FirstRowOf(row) == row) : rows);
    }

    private IEnumerable<CfDiagnostic> Check(CfColumn column, int group, Excerpt observed, int[] targets)
    {
        var seen = observed.Thinned(MostObserved).ValuesOf(column.Name);
        Excerpt[] waves =
        [
            .. new[] { 0, Frame.WaveCount / 2, Frame.WaveCount - 1 }
                .Distinct()
                .Select(wave => trial.Simulated(world, group, wave).CountedFor(column.Name).Thinned(MostSimulated))
                .Where(rows => rows.ValuesOf(column.Name).Count > 0),
        ];
        if (seen.Count == 0 || waves.Length == 0)
        {
            yield break;
        }
        double? step = Step(column);
        Overlap[] overall = Array.ConvertAll(waves, rows => Overlap.Of(seen, rows.ValuesOf(column.Name), step));
        (double Share, string? Covariate) worst = (overall.Max(overlap => overlap.Unsupported), null);
        var some = observed.Thinned(MostObservedInStrata);
        foreach (
            string covariate in model.OutcomeVariable.Traits.Except(world.Columns).Where(name => name != model.Group)
        )
        {
            double share = UnsupportedWithin(covariate, column, step, some, waves[^1]);

            // A covariate is named only if it shows clearly more than the column alone.
            worst = share > worst.Share + (worst.Covariate is null ? 0.05 : 0) ? (share, covariate) : worst;
        }
        yield return new CfDiagnostic
        {
            Verdict = CfDiagnostic.Judge(worst.Share, 0.1, 0.25),
            Check = "CommonSupport",
            Value = worst.Share,
            Finding =
                $"{Text.Percent(worst.Share, 0)} of counterfactual values lie where the group has almost no observed "
                + "ones"
                + (worst.Covariate is null ? "." : $" at similar {Text.Quote(worst.Covariate)}."),
        }.Advising("The result extrapolates there. " + Remedy(column, worst.Covariate, targets.Length > 0));

        // Thinning leaves a share of the people, and so of the effective number.
        double scale = Math.Max(1, (double)observed.Count / MostObserved);
        double own = scale * overall.Min(overlap => overlap.EffectiveCount);
        double givers = targets.Length == 0 ? own : targets.Sum(target => EffectiveGivers(column, group, target));
        yield return givers < own
            ? Handful(
                    givers,
                    scale * seen.Observations,
                    $"The values of {Text.Quote(column.Name)} that the group gets come from"
                )
                .Advising(GiversRemedy(column))
            : Handful(
                    own,
                    scale * seen.Observations,
                    $"The group's outcome at the counterfactual {Text.Quote(column.Name)} is learned from"
                )
                .Advising(Remedy(column, null, targets.Length > 0));
    }

    // A group that is small in itself is no finding: its intervals show that.
    private static CfDiagnostic Handful(double effective, double size, string what) =>
        new()
        {
            Verdict =
                effective < Math.Min(5, size / 20) ? CfDiagnostic.Fail
                : effective < Math.Min(10, size / 5) ? CfDiagnostic.Caution
                : CfDiagnostic.Pass,
            Check = "EffectiveSize",
            Value = effective,
            Finding = $"{what} the equivalent of {Text.Count(Math.Round(effective), "person", "people")}.",
        };

    // On a grid, such as 0 and 1, a value between two points is supported by both, and a point by itself alone.
    private static double? Step(CfColumn column)
    {
        if (column.Kind == CfColumnKind.Categorical)
        {
            return null;
        }
        double[] grid = Array.FindAll(CfColumn.DistinctValues(column.Values, MostGridValues) ?? [], double.IsFinite);
        return grid.Length < 2 ? 0 : 0.99 * grid.Zip(grid.Skip(1), (low, high) => high - low).Min();
    }

    /// <summary>The unsupported share within a covariate's levels, or within bins of equal size.</summary>
    private double UnsupportedWithin(
        string covariate,
        CfColumn column,
        double? step,
        Excerpt observed,
        Excerpt simulated
    )
    {
        var known = observed.ValuesOf(covariate);
        int bins = (int)Math.Min(MostStrata, known.Observations / RowsPerStratum);
        if (bins < 2)
        {
            return 0;
        }
        double[] tops = CfColumn.DistinctValues(observed.Column(covariate), MostGridValues)
            ?? [.. Enumerable.Range(1, bins).Select(bin => known.Quantile((double)bin / bins)).Distinct()];
        double StratumOf(double value) =>
            double.IsNaN(value)
                ? tops.Length
                : Math.Min(tops.Length - 1, Array.BinarySearch(tops, value) is var found && found < 0 ? ~found : found);
        Values[] Split(Excerpt rows) =>
            [
                .. Rows.Split(
                        Rows.All(rows.Count),
                        Array.ConvertAll(rows.Column(covariate), StratumOf),
                        tops.Length + 1
                    )
                    .Select(own => rows.Take(own).ValuesOf(column.Name)),
            ];
        var (seen, made) = (Split(observed), Split(simulated));
        double[] shares = simulated.ValuesOf(covariate).Shares(tops.Length, StratumOf);
        return Enumerable
            .Range(0, tops.Length)
            .Where(k => seen[k].Count > 0 && made[k].Count > 0)
            .Sum(k => shares[k] * Overlap.Of(seen[k], made[k], step).Unsupported);
    }

    /// <summary>
    /// The effective number of the target's people behind the values. Donors in strata count 1 / sum(s^2 / n), with s a
    /// stratum's share of the recipients and n its effective donors.
    /// </summary>
    private double EffectiveGivers(CfColumn column, int group, int target)
    {
        var donors = model.Find(column.Name)!.IsBare ? model.Donors : null;
        (double Sum, double Squares)[] Weights(int of)
        {
            var strata = new (double Sum, double Squares)[donors?.StratumCount ?? 1];
            foreach (int row in Counted(column, Frame.StartsByGroup[of]).Sources)
            {
                ref var stratum = ref strata[(int)(donors?.StratumOf[row] ?? 0)];
                double weight = Frame.Sampling.CompositionWeights[row];
                stratum.Sum += weight;
                stratum.Squares += weight * weight / (Frame.Sampling.Observations?[row] ?? 1);
            }
            return strata;
        }

        var (takers, givers) = (Weights(group), Weights(target));
        double total = takers.Sum(stratum => stratum.Sum);
        return 1
            / takers
                .Zip(givers)
                .Where(pair => pair.Second.Sum > 0)
                .Sum(pair => Math.Pow(pair.First.Sum / total / pair.Second.Sum, 2) * pair.Second.Squares);
    }

    private string GiversRemedy(CfColumn column) =>
        model.Find(column.Name)!.IsBare && model.Spec.Within.Length > 0
            ? $"Use fewer -Within columns or a smaller -Bin, or give {Text.Quote(column.Name)} a formula."
            : "Equalize to a larger group with New-CfScenario -To, or merge groups."
                + (model.Spec.Weight is { } weight ? $" Look for extreme values of {Text.Quote(weight)}." : "");

    private string Remedy(CfColumn column, string? covariate, bool isEqualized)
    {
        string name = Text.Quote(column.Name);
        if (!isEqualized)
        {
            return $"Give {name} values that are common in the group"
                + (
                    covariate is null
                        ? "."
                        : $", or keep the values of {Text.Quote(covariate)} at which they occur, with Select-CfData."
                );
        }
        var mediator = model.Find(column.Name)!;
        if (
            covariate is not null
            && !(mediator.IsBare ? model.Spec.Within : mediator.Formula.Predictors).Contains(covariate)
        )
        {
            return $"Equalize among people of the same {Text.Quote(covariate)}, by adding it to "
                + (mediator.IsBare ? "-Within" : $"the formula for {name}")
                + ", or keep the rows in which the groups overlap, with Select-CfData.";
        }
        return $"Keep the rows in which the groups overlap in {name}, with Select-CfData, or merge rare levels. "
            + "If this group's values cover the other's, equalize in the other direction with New-CfScenario -To.";
    }
}
