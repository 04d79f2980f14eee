using System.Dynamic;

namespace CfDecomp;

/// <summary>An immutable table of numeric, categorical and date columns with missing values.</summary>
public class CfData : IDynamicMetaObjectProvider
{
    private readonly CfColumn[] _columns;

    internal CfData(IEnumerable<CfColumn> columns, string? source = null, bool isSimulated = false)
    {
        _columns = [.. columns];
        ColumnNames = Array.ConvertAll(_columns, column => column.Name);
        RowCount = _columns.Length == 0 ? 0 : _columns[0].Store.Count;
        (Source, IsSimulated) = (source, isSimulated);
    }

    public int RowCount { get; }

    public IReadOnlyList<CfColumn> Columns => Array.AsReadOnly(_columns);

    /// <summary>The file name or description of where the rows came from.</summary>
    public string? Source { get; }

    public bool IsSimulated { get; }

    /// <summary>Shows up where a table is taken for a row, as in the file that Export-Csv writes.</summary>
    public string HowToGetRows =>
        $"This is one table of {this}. Save it with Export-CfData, or get its rows with ConvertFrom-CfData.";

    internal string[] ColumnNames { get; }

    /// <summary>How many rows filters have removed. They still belong to a survey's design.</summary>
    internal int LeftOutCount { get; init; }

    /// <summary>
    /// PowerShell turns an indexer's exception into $null, so a summary's caller looks here for a mistyped name.
    /// </summary>
    internal CfException? FailedLookup { get; private set; }

    /// <summary>A copy of a column: numbers with NaN for missing values, or texts or dates with null.</summary>
    public Array this[string name]
    {
        get
        {
            try
            {
                var column = Column(name);
                return column.Kind switch
                {
                    CfColumnKind.Numeric => (double[])column.Values.Clone(),
                    CfColumnKind.Categorical => Array.ConvertAll(column.Values, code =>
                        double.IsNaN(code) ? null : column.LevelNames![(int)code]
                    ),
                    _ => Array.ConvertAll(column.Values, days =>
                        double.IsNaN(days) ? (DateTime?)null : Dates.ToDate(days)
                    ),
                };
            }
            catch (CfException error)
            {
                FailedLookup = error;
                throw;
            }
        }
    }

    public override string ToString() => $"{Text.Count(RowCount, "row")} x {Text.Count(_columns.Length, "column")}";

    DynamicMetaObject IDynamicMetaObjectProvider.GetMetaObject(System.Linq.Expressions.Expression parameter) =>
        new ColumnMembers(parameter, this);

    internal CfColumn? Find(string name) => Names.Find(ColumnNames, name) is >= 0 and var at ? _columns[at] : null;

    internal CfColumn Column(string name) =>
        _columns[Names.Require(ColumnNames, name, "UnknownColumn", $"The data have no column {Text.Quote(name)}.")];

    /// <summary>A column that is about to enter a calculation.</summary>
    internal CfColumn Use(string name)
    {
        var column = Column(name);
        return column.Doubt is null ? column : throw new CfException("DoubtfulColumn", column.Doubt);
    }

    internal CfData Derive(IEnumerable<CfColumn> columns) =>
        new(columns, Source, IsSimulated) { LeftOutCount = LeftOutCount };

    /// <summary>Some of the rows, given in ascending order, in a table that remembers the others.</summary>
    internal CfData Keep(int[] rows)
    {
        if (rows.Length == RowCount)
        {
            return this;
        }
        var (count, hasEarlier) = (RowCount, LeftOutCount > 0);
        var others = new Lazy<int[]>(() => Rows.Where(count, row => Array.BinarySearch(rows, row) < 0));
        CfColumn Kept(CfColumn column) =>
            column.With(
                column.Store.Take(rows),
                leftOut: new(() =>
                    [.. (hasEarlier ? column.LeftOut?.Value : null) ?? [], .. column.Store.Take(others.Value).Values]
                )
            );
        return new(_columns.Select(Kept), Source, IsSimulated) { LeftOutCount = LeftOutCount + count - rows.Length };
    }

    /// <summary>
    /// A column's values in the rows that were left out; null if it was made too late to have them all.
    /// </summary>
    internal double[]? LeftOutValues(string name) =>
        LeftOutCount == 0 ? []
        : Column(name).LeftOut?.Value is { } values && values.Length == LeftOutCount ? values
        : null;

    /// <summary>
    /// True if a column's values in the rows that were left out are known, with the names of their levels.
    /// </summary>
    internal bool KnowsLeftOut(string name) =>
        LeftOutValues(name) is { } values && (Column(name).LevelNames is null || !values.Any(code => code < 0));

    internal CfData Take(int[] rows) => Derive(_columns.Select(column => column.Take(rows)));

    /// <summary>The table with a column replaced or, if its name is new, appended.</summary>
    internal CfData With(CfColumn column) =>
        Derive(
            ColumnNames.Contains(column.Name)
                ? _columns.Select(old => old.Name == column.Name ? column : old)
                : [.. _columns, column]
        );

    /// <summary>Those of the rows that have a value in all the columns.</summary>
    internal int[] RowsWith(IEnumerable<string> columns, int[] rows) =>
        columns
            .Select(Column)
            .Where(column => column.MissingCount > 0)
            .Aggregate(rows, (kept, column) => Rows.Where(kept, row => !double.IsNaN(column.Values[row])));

    /// <summary>
    /// The rows that have a value in all the columns. The others are counted, by column, in a warning.
    /// </summary>
    internal int[] CompleteRows(IEnumerable<string> used, Feedback feedback)
    {
        CfColumn[] gaps = [.. used.Select(Column).Distinct().Where(column => column.MissingCount > 0)];
        int[] rows = RowsWith(gaps.Select(column => column.Name), Rows.All(RowCount));
        string counts = Text.List(gaps.Select(column => $"{column.Name}: {Text.Count(column.MissingCount)}"), 30);
        if (rows.Length == 0)
        {
            throw new CfException(
                "NoRows",
                RowCount == 0
                    ? "The data have no rows. Check the file and any Select-CfData before this step."
                    : $"No row has a value in every column used (missing values by column: {counts}). Leave out the emptiest columns."
            );
        }
        if (gaps.Length > 0)
        {
            feedback.Warn(
                $"Left out {Text.Count(RowCount - rows.Length)} of {Text.Count(RowCount, "row")} for missing values "
                    + $"({counts})."
            );
        }
        return rows;
    }
}
