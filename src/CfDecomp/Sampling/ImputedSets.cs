using System.Text.RegularExpressions;

namespace CfDecomp;

/// <summary>Takes apart a table in which imputed data sets are stacked.</summary>
internal static partial class ImputedSets
{
    /// <summary>The column that New-CfImputation and mice write.</summary>
    public const string UsualColumn = ".imp";

    // Those of mice, Stata's mi and ice, SPSS and SAS.
    private static readonly string[] KnownColumns = [UsualColumn, "_mi_m", "_mj", "Imputation_", "_Imputation_"];

    /// <summary>The column that numbers the data sets; null for an ordinary table.</summary>
    public static string? ColumnOf(CfData data, string? given, Feedback feedback)
    {
        if (given is not null)
        {
            return data.Use(given).Name;
        }
        if (Numbering(data) is not UsualColumn)
        {
            return null;
        }
        if (data.Find(".id") is not null)
        {
            feedback.Warn(
                "The table looks stacked by mice, and would count each person many times. "
                    + $"It is taken as if -Imputation {UsualColumn} had been given; give that to confirm it."
            );
        }
        return UsualColumn;
    }

    /// <summary>For whatever takes every row as a person of its own.</summary>
    public static void WarnIfStacked(CfData data, Feedback feedback)
    {
        if (Numbering(data) is { } column)
        {
            feedback.Warn(
                $"{Text.Quote(column)} seems to number stacked imputations, so each person counts many times. Give "
                    + $"-Imputation {column} to New-CfModel, or keep one data set with Select-CfData."
            );
        }
    }

    /// <summary>The data sets in order, without the original rows, which are numbered 0.</summary>
    public static CfData[] Split(CfData data, string column)
    {
        double[] numbers = data.Use(column).Numbers("-Imputation");
        if (Rows.Where(numbers.Length, row => !(numbers[row] >= 0 && double.IsInteger(numbers[row]))) is [_, ..] bad)
        {
            throw Invalid(
                $"{Text.Quote(column)} must number the data sets 1, 2 and so on, and does not in {Text.Rows(bad)}. "
                    + "Correct it."
            );
        }
        (double Number, int[] Rows)[] sets =
        [
            .. Rows.Where(numbers.Length, row => numbers[row] > 0)
                .GroupBy(row => numbers[row], (number, rows) => (number, rows.ToArray()))
                .OrderBy(set => set.number),
        ];
        if (sets.Length < 2)
        {
            throw Invalid(
                $"Pooling needs two or more imputed data sets, and {Text.Quote(column)} has {sets.Length}. Impute "
                    + "more; 20 is usual."
            );
        }
        if (Array.FindIndex(sets, set => set.Rows.Length != sets[0].Rows.Length) is >= 0 and var odd)
        {
            throw Invalid(
                $"The imputed data sets are of unequal size: {column} = {Text.Exact(sets[0].Number)} has "
                    + $"{Text.Count(sets[0].Rows.Length, "row")}, and {Text.Exact(sets[odd].Number)} has "
                    + $"{Text.Count(sets[odd].Rows.Length)}. For a subgroup that depends on imputed values, use "
                    + "New-CfSummary -Where in place of a filter."
            );
        }
        if (numbers.Count(number => number == 0) > sets[0].Rows.Length)
        {
            throw Invalid(
                "The imputed data sets have fewer rows than the original, perhaps only the incomplete ones. In Stata, "
                    + "run 'mi convert flong' and save again."
            );
        }
        return Array.ConvertAll(sets, set => Part(data, column, set.Number, set.Rows));
    }

    /// <summary>
    /// Works on each data set. A warning that differs from an earlier one only in its figures is passed over.
    /// </summary>
    public static TResult[] Each<TSet, TResult>(TSet[] sets, Feedback feedback, Func<TSet, Feedback, TResult> work)
    {
        if (sets.Length == 1)
        {
            return [work(sets[0], feedback)];
        }
        var said = new HashSet<string>();
        TResult One(TSet set, int index)
        {
            string place = $"In imputed data set {index + 1}: ";
            void Warn(string warning)
            {
                if (said.Add(Figures().Replace(warning, "")) || index == 0)
                {
                    feedback.Warn(index == 0 ? warning : place + warning);
                }
            }
            try
            {
                feedback.Progress("imputed data sets", index + 1, sets.Length);
                return work(
                    set,
                    (index == 0 ? feedback : Feedback.None with { Cancellation = feedback.Cancellation }) with
                    {
                        Warn = Warn,
                    }
                );
            }
            catch (CfException error) when (index > 0)
            {
                throw new CfException(error.Id, place + error.Message, error);
            }
        }
        return [.. sets.Select(One)];
    }

    public static CfException Invalid(string message) => new("InvalidImputation", message);

    private static string? Numbering(CfData data) =>
        Array.Find(KnownColumns, name =>
            data.ColumnNames.Contains(name) && CfColumn.DistinctValues(data.Column(name).Values, 1) is null
        );

    // The other data sets are no part of a survey's design. Rows that were left out before stacking belong to every
    // set.
    private static CfData Part(CfData data, string column, double number, int[] rows)
    {
        double[] owners = data.LeftOutValues(column) ?? [.. Enumerable.Repeat(double.NaN, data.LeftOutCount)];
        int[] leftOut = Rows.Where(owners.Length, at => double.IsNaN(owners[at]) || owners[at] == number);
        CfColumn Own(CfColumn whole) =>
            whole.With(
                Rows.Take(whole.Values, rows),
                leftOut: new(() => data.LeftOutValues(whole.Name) is { } values ? Rows.Take(values, leftOut) : [])
            );
        return new(data.Columns.Select(Own), data.Source, data.IsSimulated) { LeftOutCount = leftOut.Length };
    }

    [GeneratedRegex(@"-?\d[\d.,]*")]
    private static partial Regex Figures();
}
