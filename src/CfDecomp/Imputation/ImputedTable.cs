namespace CfDecomp;

/// <summary>Puts the chains' values into copies of the table.</summary>
internal static class ImputedTable
{
    /// <summary>Rows that were left out earlier are kept once, and belong to no one data set.</summary>
    public static CfData Stack(CfData data, int count, ImputationGroup[] groups, Chain.Outcome[][] chains)
    {
        int rows = data.RowCount;
        double[] numbers = new double[rows * count];
        var values = data.Columns.ToDictionary(column => column, _ => new double[numbers.Length]);
        for (int set = 0; set < count; set++)
        {
            Array.Fill(numbers, set + 1, set * rows, rows);
            foreach (var (column, copies) in values)
            {
                column.Values.CopyTo(copies, set * rows);
            }
            foreach (var (group, own) in groups.Zip(chains))
            {
                foreach (var (target, drawn) in group.Targets.Zip(own[set].Values))
                {
                    Fill(values[target.Column].AsSpan(set * rows, rows), group, target, drawn);
                }
            }
        }
        var numbering = new CfColumn(ImputedSets.UsualColumn, numbers)
        {
            LeftOut = new(() => [.. Enumerable.Repeat(double.NaN, data.LeftOutCount)]),
        };
        return data.Derive([.. data.Columns.Select(column => column.With(values[column])), numbering]);
    }

    /// <summary>
    /// Makes a derived column again, provided that its expression still gives the values that it had.
    /// </summary>
    public static CfData Recompute(CfData stacked, CfData data, CfColumn original, Feedback feedback)
    {
        var table = TableOperations.Add(
            stacked,
            original.Name,
            original.Definition!.Value.Text,
            replace: true,
            feedback
        );
        var made = table.Column(original.Name);
        int[] rows = Rows.All(original.Values.Length);
        if (
            (ColumnRoles.HidesBlanks(original) ? data.RowsWith(original.Definition.Value.Inputs, rows) : rows).Any(
                row => original.Cell(row) is { } cell && !cell.Equals(made.Cell(row))
            )
        )
        {
            throw new CfException(
                "CannotImpute",
                $"{Text.Quote(original.Name)} was made from imputed columns, "
                    + $"but {Text.Quote(original.Definition!.Value.Text)} no longer gives its values. "
                    + "Add it after imputing."
            );
        }
        return table;
    }

    [MethodImpl(Simd.Hot)]
    private static void Fill(Span<double> column, ImputationGroup group, ChainVariable target, double[] drawn)
    {
        for (int index = 0, next = 0; index < target.Values.Length; index++)
        {
            double value = double.IsNaN(target.Values[index]) ? drawn[next++] : target.Values[index];
            foreach (int at in target.PositionsOf(in index))
            {
                column[group.TableRows[at]] = value;
            }
        }
    }
}
