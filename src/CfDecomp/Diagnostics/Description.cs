namespace CfDecomp;

/// <summary>A paper's "Table 1".</summary>
internal static class Description
{
    /// <param name="id">With it, each person counts once, by the first row.</param>
    public static IEnumerable<CfDescriptive> Of(
        CfData data,
        string[] columns,
        string? group,
        string? weight,
        string? id,
        Feedback feedback
    )
    {
        weight = UsableRows.WeightOf(data, weight);
        data = UsableRows.Of(data, [group, id], new() { Weight = weight }, feedback);
        var groups = new Grouping(data, group);
        int[][] members = groups.Split(
            id is null ? Rows.All(data.RowCount) : new People(data.Column(id), null).FirstRows
        );
        var by = group is null ? null : data.Column(group);
        var chosen =
            columns.Length > 0
                ? columns.Select(data.Column)
                : data.Columns.Except(new[] { group, weight, id }.OfType<string>().Select(data.Column));
        return chosen.SelectMany(stored =>
        {
            // A description of every column must not leave them all unpacked.
            var column = stored.With(stored.Store.Lend());
            int[][] present = Array.ConvertAll(members, rows =>
                Rows.Where(rows, row => !double.IsNaN(column.Values[row]))
            );
            var values = Array.ConvertAll(present, rows => Values.Of(data.With(column), column.Name, weight, rows));
            CfDescriptive[] cells =
            [
                .. groups.All.Select(g => new CfDescriptive
                {
                    Variable = column.Name,
                    Group = groups.Levels[g],
                    Count = present[g].Length,
                    Missing = members[g].Length - present[g].Length,
                    VariableLabel = column.VariableLabel,
                    Sample = new(members[g].Length, by?.Name, by?.VariableLabel, weight)
                    {
                        CountsPeople = id is not null,
                    },
                }),
            ];
            return column.Kind == CfColumnKind.Numeric ? cells.Zip(values, (cell, own) => Numbers(cell, own))
                : column.LevelNames is not { Length: <= Limits.ResponseLevels } levels ? cells
                : levels.SelectMany(
                    (level, k) =>
                        groups.All.Select(g =>
                            cells[g] with
                            {
                                Level = level,
                                Count = present[g].Count(row => column.Values[row] == k),
                                Share = values[g].Count == 0 ? null : values[g].Shares(1, value => value - k)[0],
                            }
                        )
                );
        });
    }

    private static CfDescriptive Numbers(CfDescriptive cell, Values values) =>
        values.Count == 0
            ? cell
            : cell with
            {
                Mean = values.Moments.Mean,
                StandardDeviation = values.Count > 1 ? values.Moments.StandardDeviation : null,
                Minimum = values.Range.Least,
                Median = values.Quantile(0.5),
                Maximum = values.Range.Greatest,
            };
}
