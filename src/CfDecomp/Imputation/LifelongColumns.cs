namespace CfDecomp;

/// <summary>Finds the incomplete columns in which no person has two values.</summary>
internal static class LifelongColumns
{
    public static HashSet<string> Find(CfData data, ImputationSpec spec, IEnumerable<CfColumn> used, Feedback feedback)
    {
        if (spec.Id is null)
        {
            return [];
        }
        var id = data.Use(spec.Id);
        if (Rows.Where(data.RowCount, row => double.IsNaN(id.Values[row])) is [_, ..] unknown)
        {
            throw new CfException(
                "MissingId",
                $"{Text.Quote(id.Name)} is missing in {Text.Rows(unknown)}, and ids are never imputed. Fill it in, or "
                    + "leave those rows out."
            );
        }
        int[][] people =
        [
            .. Rows.All(data.RowCount)
                .GroupBy(row => id.Values[row], (_, own) => own.ToArray())
                .Where(own => own.Length > 1),
        ];
        if (people.Length == 0)
        {
            return [];
        }
        var isFixed = used.Where(column => column.MissingCount > 0)
            .ToLookup(
                column => people.All(own => CfColumn.DistinctValues(Rows.Take(column.Values, own), 1) is not null),
                column => column.Name
            );
        if (isFixed[true].Any())
        {
            if (
                spec.Group is not null
                && data.Use(spec.Group) is var group
                && Array.Find(people, own => own.Any(row => !group.Values[row].Equals(group.Values[own[0]])))
                    is { } mover
            )
            {
                throw new CfException(
                    "GroupChanges",
                    $"{Text.Quote(group.Name)} changes, or is partly missing, "
                        + $"for {id.Name} {id.Label(id.Values[mover[0]])}, who could get several values of "
                        + $"{Text.Quoted(isFixed[true])}. Give each person one group, or leave out -Group."
                );
            }
            feedback.Warn(
                $"Taken as lifelong, since no person has two values: {Text.Quoted(isFixed[true])}. "
                    + "Each person gets one value, their own if any row has it. "
                    + "If that is wrong, impute the table from ConvertTo-CfWide."
            );
        }
        if (isFixed[false].Any())
        {
            feedback.Warn(
                $"Imputed row by row, without the person's other rows: {Text.Quoted(isFixed[false])}. That weakens the "
                    + "ties between waves. For a model with lags, impute the table from ConvertTo-CfWide."
            );
        }
        return [.. isFixed[true]];
    }
}
