namespace CfDecomp;

/// <summary>
/// Refuses gaps in a table of counts or rates. There a row is an age band, and leaving it out would stretch its
/// neighbour or move the first or the open band. Among people's rows a gap loses only that row.
/// </summary>
internal static class BlankCells
{
    /// <param name="amounts">The events or rates.</param>
    public static void Refuse(LifeTableQuery query, CfData data, double[] amounts)
    {
        double[] ages = AgeLabels.Ages(data.Use(query.Age!), "-Age");
        double[]? groups = query.Group is null ? null : data.Use(query.Group).Values;
        (double Group, double Age) Place(int row) => (groups?[row] ?? 0, ages[row]);

        // Counts of 0 and 1 look like people's rows, unless each stands alone at its whole age.
        bool isAggregated =
            query.Rate is not null
            || amounts.Any(amount => amount is not (0 or 1 or double.NaN))
            || (
                (query.Exposure ?? query.Weight) is not null
                && ages.All(age => double.IsNaN(age) || double.IsInteger(age))
                && AreDistinct(Enumerable.Range(0, data.RowCount).Select(row => (Place(row), amounts[row])))
            );
        if (!isAggregated)
        {
            return;
        }
        double first = query.Bands.From ?? query.Bands.Breaks?.FirstOrDefault() ?? 0;
        int[] rows = Rows.Where(data.RowCount, row => !(ages[row] < first));
        foreach (
            var column in new[] { query.Age, query.Group, query.Event, query.Rate, query.Exposure }
                .OfType<string>()
                .Select(data.Use)
        )
        {
            if (Rows.Where(rows, row => double.IsNaN(column.Values[row])) is { Length: > 0 } blank)
            {
                throw new CfException(
                    "MissingValue",
                    $"{Text.Quote(column.Name)} is blank in {Text.Rows(blank)}, "
                        + "and a life table from counts or rates needs every age band. Fill it "
                        + $"in{(column.Name == data.Find(query.Event ?? "")?.Name ? " (0 for no deaths)" : "")}, "
                        + "or start above that age with -From. "
                        + "If the row is a total or a note, leave it out with Select-CfData."
                );
            }
        }
        if (query.Weight is not null)
        {
            double[] weights = data.Use(query.Weight).Numbers("-Weight");
            var counted = rows.Where(row => weights[row] != 0).Select(Place).ToHashSet();
            if (Rows.Where(rows, row => !counted.Contains(Place(row))) is { Length: > 0 } lost)
            {
                throw new CfException(
                    "InvalidWeight",
                    $"The weight {Text.Quote(query.Weight)} is zero in {Text.Rows(lost)}, which leaves nothing at "
                        + "that age, and a life table from counts or rates needs every age band. "
                        + "Correct it, or start above that age with -From."
                );
            }
        }
    }

    // Stops at the first repeat, which in people's rows comes at once.
    private static bool AreDistinct<T>(IEnumerable<T> items) => items.All(new HashSet<T>().Add);
}
