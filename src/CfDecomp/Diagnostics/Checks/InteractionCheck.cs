namespace CfDecomp;

/// <summary>
/// Looks for a mediator whose effect differs between the groups although a formula gives them one slope. The natural
/// course cannot show that, since each group's mean is still met.
/// </summary>
internal static class InteractionCheck
{
    public static IEnumerable<Evidence> Run(CfModel model, CancellationToken cancellation)
    {
        if (model.Group is null || model.Spec.PerGroup)
        {
            yield break;
        }
        foreach (var variable in model.Variables.Where(variable => !variable.IsBare))
        {
            var terms = Tested(model, variable)
                .Where(column => IsMediatorsOwn(model, variable, column.Item))
                .ToLookup(column => column.Item.Term, column => column.Index);
            if (terms.Count == 0 || FittedScores.Of(model, variable.Glm, 0, cancellation) is not { } scores)
            {
                continue;
            }
            var sampling = model.Frame.Sampling;
            var units = new UnitTotals(sampling, scores.FittedRows);
            double[] sizes =
            [
                .. model.Frame.ByGroup(scores.FittedRows).Select(rows => new UnitTotals(sampling, rows).Count),
            ];
            foreach (var term in terms)
            {
                if (
                    Evidence.Strongest([.. term.SelectMany(j => Looks(model, variable, j, scores, units, sizes))]) is
                    { } found
                )
                {
                    yield return found;
                }
            }
        }
    }

    // Each column costs a pass over the rows, so of a mediator with very many levels only the commonest are tested.
    private static IEnumerable<(int Index, DesignColumn Item)> Tested(CfModel model, Variable variable)
    {
        var design = variable.Design;
        if (
            design.Factor is not { Levels: > Limits.ResponseLevels } factor
            || !IsMediatorsOwn(model, variable, design.Columns[factor.First])
        )
        {
            return design.Columns.Index();
        }
        var commonest = factor
            .LevelsIn(model.Frame.Table, variable.Glm.FittedRows)
            .Take(variable.Glm.FittedRows.Length)
            .CountBy(factor.ColumnOf)
            .OrderByDescending(column => column.Value)
            .Take(Limits.ResponseLevels)
            .Select(column => column.Key)
            .ToHashSet();
        return design.Columns.Index().Where(column => !factor.Owns(column.Index) || commonest.Contains(column.Index));
    }

    // A column that reads one other mediator, at this wave or the last, and nothing else.
    private static bool IsMediatorsOwn(CfModel model, Variable variable, DesignColumn column) =>
        column.Parts is [{ Value.Columns: [var read] }]
        && model.Mediators.Any(name => name != variable.Name && (name == read || Compiler.LagName(name) == read));

    /// <param name="sizes">Each group's number of sampling units.</param>
    private static IEnumerable<Evidence> Looks(
        CfModel model,
        Variable variable,
        int j,
        FittedScores scores,
        UnitTotals units,
        double[] sizes
    )
    {
        var (groups, column, family) = (model.Frame.Groups, variable.Design.Columns[j], variable.Family);
        double[] values = new double[Simd.Pad(scores.Examples.Length)];
        Design.Evaluate(column.Parts, model.Frame.Table, scores.Examples, values);
        bool hasGroup = variable.Design.Columns.Any(own =>
            own.Parts is [{ Value.Columns: [var read] }] && read == model.Group
        );
        string term = $"{Formula.Spelled(model.Group!)}{(hasGroup ? ":" : " * ")}{column.Term}";
        foreach (int group in groups.Count == 2 ? groups.Others : groups.All)
        {
            double[] product = CentredInGroup(values, scores.Examples, groups.Codes, group);
            double freedom = Math.Min(sizes[group], sizes.Sum() - sizes[group]) - 2;

            foreach (int k in family.SlopePredictors)
            {
                if (scores.Add(product, k, units) is not { } added)
                {
                    continue;
                }
                double slope = scores.Fit.Coefficients[k][j];
                double size = Math.Abs(added.Coefficient) / Math.Max(Math.Abs(slope), Math.Abs(added.Coefficient));
                var row = new CfDiagnostic
                {
                    Verdict = CfDiagnostic.Judge(size, 0.2, 0.5),
                    Check = "Interaction",
                    Variable = variable.Name,
                    Group = groups.Levels[group],
                    Value = double.IsFinite(size) ? size : 0,
                    Finding =
                        $"The formula gives {Text.Quote(column.Name)} the slope {Text.Short(slope)} in every group, "
                            + "but in this one "
                        + $"it differs from the rest by about {Text.Short(added.Coefficient)} (standard error "
                        + $"{Text.Short(added.Error)}).",
                };
                yield return new(
                    row.Advising(
                        $"Add the interaction {term} to the formula for {Text.Quote(variable.Name)}, or use -PerGroup."
                    ),
                    Evidence.ChanceOf(added.Coefficient, added.Error, freedom)
                );
            }
        }
    }

    // Centred, so that a difference in level cannot pass for one in slope where the formula lacks the group.
    private static double[] CentredInGroup(double[] values, int[] examples, double[] codes, int group)
    {
        int[] own = Rows.Where(examples.Length, at => codes[examples[at]] == group);
        double mean = Moments.Of(Rows.Take(values, own)).Mean;
        double[] product = new double[values.Length];
        foreach (int at in own)
        {
            product[at] = values[at] - mean;
        }
        return product;
    }
}
