namespace CfDecomp;

/// <summary>Gives raw columns their types. Conventions that one column leaves open are taken from the others.</summary>
internal sealed class TableDraft
{
    private readonly ColumnDraft[] _columns;
    private readonly bool? _decimalComma;
    private readonly bool? _dayFirst;
    private readonly bool _isStated;

    /// <param name="pointIsUsual">True where 1.234 is a decimal unless the file shows otherwise: everywhere but between semicolons.</param>
    public TableDraft(IEnumerable<RawColumn> columns, IReadOnlyCollection<string> categorical, ImportOptions options, bool pointIsUsual)
    {
        var marks = new MissingMarks(options.MissingValues);
        _columns = [.. columns.Select(column => new ColumnDraft(column, marks, categorical.Contains(column.Name)))];
        if (options.Culture is { } culture)
        {
            string pattern = culture.DateTimeFormat.ShortDatePattern;
            (_isStated, _decimalComma) = (true, culture.NumberFormat.NumberDecimalSeparator == ",");
            _dayFirst = pattern.IndexOf('d', StringComparison.Ordinal) < pattern.IndexOf('M', StringComparison.Ordinal);
            return;
        }
        bool onlyPoints = _columns.All(column => column.Numbers.Evidence != true && !(column.Numbers.IsAmbiguous && column.Numbers.Witness!.Value.Contains(',', StringComparison.Ordinal)));
        _decimalComma = Spelling.Agreed(_columns.Select(column => column.Numbers)) ?? (pointIsUsual && onlyPoints ? false : null);
        _dayFirst = Spelling.Agreed(_columns.Select(column => column.Days));
    }

    /// <summary>The positions of columns that must be read again with their numbers kept as text.</summary>
    public int[] NeedTexts => Rows.Where(_columns.Length, i => _columns[i].NeedsTexts(_decimalComma));

    public CfColumn[] Finish(Feedback feedback)
    {
        feedback.Verbose($"Decimal mark: {(_decimalComma == true ? "comma" : "point")}{(_dayFirst is { } dayFirst ? $"; dates with slashes have the {(dayFirst ? "day" : "month")} first" : "")} (-Culture).");
        var columns = Array.ConvertAll(_columns, column => column.Finish(_decimalComma, _dayFirst, _isStated));
        Report(columns, feedback);
        return columns;
    }

    public static void Report(IEnumerable<CfColumn> columns, Feedback feedback)
    {
        foreach (var column in columns)
        {
            string kind = column.LevelNames is { } levels ? $"categorical ({Text.Quoted(levels, 4)})" : column.Kind.ToString().ToLowerInvariant();
            feedback.Verbose($"Column {Text.Quote(column.Name)}: {kind}, {Text.Count(column.MissingCount)} missing (-Categorical, -MissingValue).");
            if (column.Doubt is not null)
            {
                feedback.Warn($"{column.Doubt} Until then it cannot be used.");
            }
            else if (column.Lookalikes() is { } clash)
            {
                feedback.Warn(clash);
            }
        }
    }
}
