namespace CfDecomp;

public enum CfJoinKind
{
    Left,
    Inner,
    Full,
}

/// <summary>Merges two tables by key, in the order of the left one's rows. A missing key matches nothing.</summary>
internal sealed class Join(CfData left, CfData right, string[] on, Feedback feedback)
{
    private readonly CfColumn[] _leftKeys = [.. on.Select(left.Use).Distinct()];
    private readonly CfColumn[] _rightKeys = [.. on.Select(right.Use).Distinct()];

    public CfData Run(CfJoinKind kind)
    {
        CfColumn[] added = [.. right.Columns.Except(_rightKeys)];
        Renaming.RequireDistinct(
            [.. left.Columns, .. added],
            "Add it to -On, or use Rename-CfColumn or Select-CfData -Column on one table."
        );
        var (leftRows, rightRows) = Match(_leftKeys, _rightKeys, firstOnly: false, feedback);
        int[] matched = Present(leftRows.Where((_, i) => rightRows[i] >= 0), left.RowCount, wanted: true);
        int[] rightOnly = Present(rightRows, right.RowCount, wanted: false);
        Report(_leftKeys, Present(matched, left.RowCount, wanted: false), "left", kind == CfJoinKind.Inner);
        Report(_rightKeys, rightOnly, "right", kind != CfJoinKind.Full);
        feedback.Cancellation.ThrowIfCancellationRequested();

        // Rows without a match are left out as by a filter, and so stay in a survey's design.
        var kept = kind == CfJoinKind.Inner ? left.Keep(matched) : left;
        if (kept != left)
        {
            (leftRows, rightRows) = Match(
                [.. _leftKeys.Select(key => kept.Column(key.Name))],
                _rightKeys,
                firstOnly: false,
                Feedback.None
            );
        }
        int[] extra = kind == CfJoinKind.Full ? rightOnly : [];
        CfColumn FromLeft(CfColumn column)
        {
            var taken = leftRows.Length == kept.RowCount ? column : column.Take(leftRows);
            if (extra.Length == 0)
            {
                return taken;
            }
            return Array.IndexOf(_leftKeys, column) is >= 0 and var key
                ? Stacking.Stack(
                    column.Name,
                    [new(taken, leftRows.Length, kept.LeftOutCount), new(_rightKeys[key].Take(extra), extra.Length)],
                    feedback
                )
                : taken.With([.. taken.Values, .. Enumerable.Repeat(double.NaN, extra.Length)]);
        }
        int[] sources = [.. rightRows, .. extra];
        var partners = new Lazy<int[]?>(() => PartnersOfLeftOut(kept));
        CfColumn FromRight(CfColumn column) =>
            column.With(
                column.Store.Take(sources).Packed(),
                leftOut: new(() =>
                    kept.LeftOutCount > 0
                    && partners.Value is { } rows
                    && right.LeftOutValues(column.Name) is { } others
                        ? Rows.Take([.. column.Values, .. others], rows)
                        : []
                )
            );
        return new(
            [.. kept.Columns.Select(FromLeft), .. added.Select(FromRight)],
            Stacking.Source([left, right]),
            left.IsSimulated || right.IsSimulated
        )
        {
            LeftOutCount = kept.LeftOutCount,
        };
    }

    /// <summary>The pairs of rows of a left join, with -1 for no partner.</summary>
    private static (int[] Left, int[] Right) Match(
        CfColumn[] first,
        CfColumn[] second,
        bool firstOnly,
        Feedback feedback
    )
    {
        var (leftCount, rightCount) = (first[0].Values.Length, second[0].Values.Length);

        // With the right rows on top, they come first among each key's rows.
        double[][] stacked = [.. second.Zip(first, Comparable)];
        var keys = new Keys(stacked, rightCount + leftCount);
        var (rows, starts) = keys.Sort();
        int[] partners = new int[keys.Count];
        foreach (int row in Rows.Where(rightCount, row => !HasMissing(stacked, row)))
        {
            partners[keys.Codes[row]]++;
        }
        if (!firstOnly)
        {
            int[] several = Rows.Where(keys.Count, key =>
                partners[key] > 1 && starts[key + 1] - starts[key] > partners[key]
            );
            int[] both = Rows.Where(several, key => starts[key + 1] - starts[key] > partners[key] + 1);
            string Named(int[] some) => Keys.Describe(second, Array.ConvertAll(some, key => rows[starts[key]]));
            if (both.Length > 0)
            {
                throw new CfException(
                    "ManyToMany",
                    $"Both tables have several rows for {Named(both)}, so the join would multiply rows. Add columns to "
                        + "-On, or make one table's keys unique with Group-CfData or Select-CfData -Distinct."
                );
            }
            if (several.Length > 0)
            {
                feedback.Warn(
                    $"The right table has several rows for {Named(several)}; the left row is repeated for each."
                );
            }
        }
        var (leftRows, rightRows) = (new List<int>(leftCount), new List<int>(leftCount));
        for (int row = 0; row < leftCount; row++)
        {
            int key = keys.Codes[rightCount + row];
            int count = firstOnly ? Math.Min(1, partners[key]) : partners[key];
            for (int i = 0; i < Math.Max(1, count); i++)
            {
                leftRows.Add(row);
                rightRows.Add(count == 0 ? -1 : rows[starts[key] + i]);
            }
        }
        return ([.. leftRows], [.. rightRows]);
    }

    // Text ids are matched by hashing, since sorting their levels together would take longer than the whole join.
    private static double[] Comparable(CfColumn upper, CfColumn lower)
    {
        if (upper.LevelNames is not { } known || lower.LevelNames is not { } others)
        {
            return Stacking
                .Stack(lower.Name, [new(upper, upper.Values.Length), new(lower, lower.Values.Length)], Feedback.None)
                .Values;
        }
        var codes = known.Index().ToDictionary(level => level.Item, level => (double)level.Index);
        return
        [
            .. upper.Values,
            .. CfColumn.Recode(
                lower.Values,
                Array.ConvertAll(others, level => codes.GetValueOrDefault(level, double.NaN))
            ),
        ];
    }

    private static bool HasMissing(double[][] columns, int row)
    {
        foreach (double[] column in columns)
        {
            if (double.IsNaN(column[row]))
            {
                return true;
            }
        }
        return false;
    }

    private static int[] Present(IEnumerable<int> rows, int count, bool wanted)
    {
        bool[] isListed = new bool[count];
        foreach (int row in rows.Where(row => row >= 0))
        {
            isListed[row] = true;
        }
        return Rows.Where(count, row => isListed[row] == wanted);
    }

    // The first partner of each row that was left out, among the right table's rows and then those left out of it.
    private int[]? PartnersOfLeftOut(CfData kept)
    {
        if (!_leftKeys.All(key => kept.KnowsLeftOut(key.Name)) || !_rightKeys.All(key => right.KnowsLeftOut(key.Name)))
        {
            return null;
        }
        return Match(
            [.. _leftKeys.Select(key => key.With(kept.LeftOutValues(key.Name)!))],
            [.. _rightKeys.Select(key => key.With([.. key.Values, .. right.LeftOutValues(key.Name)!]))],
            firstOnly: true,
            Feedback.None
        ).Right;
    }

    private void Report(CfColumn[] keys, int[] rows, string side, bool isDropped)
    {
        if (rows.Length > 0)
        {
            feedback.Warn(
                $"No match for {Text.Count(rows.Length, "row")} of the {side} table ({Keys.Describe(keys, rows)}): "
                    + (isDropped ? "left out." : "kept, with missing values in the other table's columns.")
            );
        }
    }
}
