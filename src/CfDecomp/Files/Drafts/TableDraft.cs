namespace CfDecomp;

/// <summary>Gives raw columns their types. Conventions that one column leaves open are taken from the others.</summary>
internal sealed class TableDraft
{
    private readonly ColumnDraft[] _columns;
    private readonly bool? _decimalComma;
    private readonly bool? _dayFirst;
    private readonly bool _isStated;
    private readonly RawText? _assumedPoint;

    /// <param name="separator">It hints at the decimal mark; a comma for cells that came without one.</param>
    public TableDraft(
        IEnumerable<RawColumn> columns,
        IReadOnlyCollection<string> categorical,
        ImportOptions options,
        char separator = ','
    )
    {
        _columns =
        [
            .. columns.Select(column => new ColumnDraft(
                column,
                new(options.MarksOf(column.Name)),
                categorical.Contains(column.Name)
            )),
        ];
        if (options.Culture is { } culture)
        {
            string pattern = culture.DateTimeFormat.ShortDatePattern;
            (_isStated, _decimalComma) = (true, culture.NumberFormat.NumberDecimalSeparator == ",");
            _dayFirst = pattern.IndexOf('d', StringComparison.Ordinal) < pattern.IndexOf('M', StringComparison.Ordinal);
            return;
        }
        Spelling[] numbers = Array.ConvertAll(_columns, column => column.Numbers);
        RawText? Unclear(char mark) =>
            numbers
                .Where(own => own.IsAmbiguous)
                .Select(own => own.Witness)
                .FirstOrDefault(text => text!.Value.Contains(mark, StringComparison.Ordinal));
        _decimalComma = Spelling.Agreed(numbers);
        if (
            separator == ','
            && numbers.Any(own => own.Evidence == true)
            && (Unclear('.') is not null || numbers.Any(own => own.Evidence == false))
        )
        {
            // Between commas a point is a decimal mark, and "1,3" beside it is more likely a list than a number.
            (_isStated, _decimalComma) = (true, false);
        }
        else if (separator != ';' && numbers.All(own => own.Evidence is null) && Unclear(',') is null)
        {
            (_decimalComma, _assumedPoint) = (false, separator == ',' ? null : Unclear('.'));
        }
        _dayFirst = Spelling.Agreed(_columns.Select(column => column.Days));
    }

    /// <summary>The positions of columns that must be read again with their numbers kept as text.</summary>
    public int[] NeedTexts => Rows.Where(_columns.Length, i => _columns[i].NeedsTexts(_decimalComma));

    public CfColumn[] Finish(Feedback feedback)
    {
        string dates = _dayFirst is { } dayFirst
            ? $"; dates with slashes have the {(dayFirst ? "day" : "month")} first"
            : "";
        feedback.Verbose($"Decimal mark: {(_decimalComma == true ? "comma" : "point")}{dates} (-Culture).");
        if (_assumedPoint is not null)
        {
            feedback.Warn(
                $"The point in {Text.Quote(_assumedPoint.Value)} (line {_assumedPoint.Line}) is taken for a decimal "
                    + "mark. If it separates thousands, import with -Culture, such as de-DE."
            );
        }
        var columns = Array.ConvertAll(_columns, column => column.Finish(_decimalComma, _dayFirst, _isStated).Packed());

        // A wide table may have the same to say of every year.
        const int MostWarnings = 5;
        string[] warnings = [.. _columns.Select(column => column.Warning).OfType<string>()];
        Array.ForEach([.. warnings.Take(MostWarnings)], feedback.Warn);
        Array.ForEach([.. warnings.Skip(MostWarnings)], feedback.Verbose);
        if (warnings.Length > MostWarnings)
        {
            feedback.Warn(
                $"Withheld or flagged numbers are also in {Text.Count(warnings.Length - MostWarnings, "more column")}; "
                    + "-Verbose lists them."
            );
        }
        Report(columns, feedback);
        return columns;
    }

    public static void Report(IEnumerable<CfColumn> columns, Feedback feedback)
    {
        foreach (var column in columns)
        {
            string kind = column.LevelNames is { } levels
                ? $"categorical ({Text.Quoted(levels, 4)})"
                : column.Kind.ToString().ToLowerInvariant();
            feedback.Verbose(
                $"Column {Text.Quote(column.Name)}: {kind}, {Text.Count(column.MissingCount)} missing (-Categorical, "
                    + "-MissingValue)."
            );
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
