namespace CfDecomp;

public enum CfColumnKind
{
    Numeric,
    Categorical,
    Date,
}

/// <summary>One column of a table.</summary>
public sealed class CfColumn
{
    internal CfColumn(string name, double[] values, string[]? levels = null, bool isDate = false)
        : this(name, ColumnStore.Of(values), levels, isDate) { }

    internal CfColumn(string name, ColumnStore store, string[]? levels, bool isDate)
    {
        (Name, Store, LevelNames) = (name, store, levels);
        Kind =
            levels is not null ? CfColumnKind.Categorical
            : isDate ? CfColumnKind.Date
            : CfColumnKind.Numeric;
    }

    public string Name { get; }

    public CfColumnKind Kind { get; }

    /// <summary>A categorical column's levels in order; empty for other kinds.</summary>
    public IReadOnlyList<string> Levels => Array.AsReadOnly(LevelNames ?? []);

    /// <summary>What the file says that the column holds, for tables and plots; null if it says nothing.</summary>
    public string? VariableLabel { get; internal init; }

    public int MissingCount => Store.CountMissing();

    /// <summary>
    /// Numbers, positions in <see cref="LevelNames"/>, or days since 1970. NaN is a missing value of any kind.
    /// </summary>
    internal double[] Values
    {
        [MethodImpl(Simd.Inline)]
        get => Store.Values;
    }

    internal ColumnStore Store { get; }

    internal string[]? LevelNames { get; }

    /// <summary>
    /// Why the column could not be read with certainty. It may be looked at, but an analysis refuses it.
    /// </summary>
    internal string? Doubt { get; init; }

    /// <summary>True when the order of the levels was given, and is not just that of the alphabet.</summary>
    internal bool IsOrdered { get; init; }

    /// <summary>The expression that Add-CfColumn made it from, and the columns that it read.</summary>
    internal (string Text, string[] Inputs)? Definition { get; init; }

    /// <summary>
    /// The values in the table's <see cref="CfData.LeftOutCount"/> rows; negative codes are levels that only they have.
    /// </summary>
    internal Lazy<double[]>? LeftOut { get; init; }

    public override string ToString() => Name;

    /// <summary>
    /// A categorical column from codes into texts that are in any order, and may repeat or be null for missing.
    /// </summary>
    internal static CfColumn FromTexts(string name, double[] codes, IReadOnlyList<string?> texts, string? doubt = null)
    {
        string[] levels = SortLevels(texts.OfType<string>().Distinct());
        var positions = levels.Index().ToDictionary(level => level.Item, level => level.Index);
        return new(name, Recode(codes, [.. texts.Select(text => text is null ? double.NaN : positions[text])]), levels)
        {
            Doubt = doubt,
        };
    }

    internal static string[] SortLevels(IEnumerable<string> levels)
    {
        string[] all = [.. levels];
        var sorted = all.All(level => Text.TryNumber(level, out _))
            ? all.OrderBy(level => double.Parse(level, CultureInfo.InvariantCulture))
            : AgeLabels.Sort(all) ?? all.OrderBy(Names.SortKey, StringComparer.Ordinal);
        return [.. sorted.ThenBy(level => level, StringComparer.Ordinal)];
    }

    [MethodImpl(Simd.Hot)]
    internal static double[] Recode(double[] codes, double[] replacements)
    {
        double[] values = GC.AllocateUninitializedArray<double>(codes.Length);
        for (int i = 0; i < codes.Length; i++)
        {
            values[i] = double.IsNaN(codes[i]) ? double.NaN : replacements[(int)codes[i]];
        }
        return values;
    }

    /// <summary>
    /// The sorted distinct values that are not missing, or null when there are more than <paramref name="most"/>.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    internal static double[]? DistinctValues(ReadOnlySpan<double> values, int most = int.MaxValue)
    {
        var seen = new HashSet<double>();
        double last = double.NaN;
        foreach (double value in values)
        {
            if (value != last && !double.IsNaN(value) && seen.Add(value) && seen.Count > most)
            {
                return null;
            }
            last = value;
        }
        double[] distinct = [.. seen];
        Array.Sort(distinct);
        return distinct;
    }

    internal CfColumn With(double[] values, string? name = null, Lazy<double[]>? leftOut = null) =>
        With(ColumnStore.Of(values), name, leftOut);

    internal CfColumn With(ColumnStore store, string? name = null, Lazy<double[]>? leftOut = null) =>
        new(name ?? Name, store, LevelNames, Kind == CfColumnKind.Date)
        {
            VariableLabel = VariableLabel,
            Doubt = Doubt,
            IsOrdered = IsOrdered,
            Definition = Definition,
            LeftOut = leftOut ?? LeftOut,
        };

    internal CfColumn Take(ReadOnlySpan<int> rows) => With(Store.Take(rows));

    /// <inheritdoc cref="ColumnStore.Packed"/>
    internal CfColumn Packed() => With(Store.Packed());

    /// <summary>This column as a categorical one whose levels are just the values that occur.</summary>
    [MethodImpl(Simd.Hot)]
    internal CfColumn AsCategorical(int mostLevels = int.MaxValue)
    {
        double[] distinct = DistinctValues(Values, mostLevels)
            ?? throw new CfException(
                "TooManyLevels",
                $"Column {Text.Quote(Name)} has more than {mostLevels} distinct values, too many to use as categories "
                    + "here. Combine them with Add-CfColumn, or choose another column."
            );
        if (distinct.Length == LevelNames?.Length)
        {
            return this;
        }
        double[] codes = new double[Values.Length];
        for (int i = 0; i < codes.Length; i++)
        {
            codes[i] = double.IsNaN(Values[i]) ? double.NaN : distinct.AsSpan().BinarySearch(Values[i]);
        }
        return new(Name, codes, Array.ConvertAll(distinct, Label))
        {
            IsOrdered = IsOrdered,
            VariableLabel = VariableLabel,
            Definition = Definition,
            LeftOut = LeftOut is { } leftOut ? new(() => Positions(leftOut.Value, distinct)) : null,
        };
    }

    // Values that are not known get negative codes, which keep them apart.
    private static double[] Positions(double[] values, double[] known)
    {
        double[] all = DistinctValues(values)!;
        return Array.ConvertAll(values, value => double.IsNaN(value) ? value
            : Array.BinarySearch(known, value) is >= 0 and var position ? position
            : -1 - Array.BinarySearch(all, value));
    }

    /// <summary>A stored value as the user would write it.</summary>
    internal string Label(double value) =>
        double.IsNaN(value)
            ? "NA"
            : Kind switch
            {
                CfColumnKind.Categorical => LevelNames![(int)value],
                CfColumnKind.Date => Dates.Format(value),
                _ => Text.Exact(value),
            };

    /// <summary>A cell as a number, text or date; null when it is missing.</summary>
    internal object? Cell(int row) =>
        double.IsNaN(Store[row])
            ? null
            : Kind switch
            {
                CfColumnKind.Categorical => LevelNames![(int)Store[row]],
                CfColumnKind.Date => Dates.ToDate(Store[row]),
                _ => Store[row],
            };

    internal int RequireLevel(string typed) =>
        Names.Require(
            LevelNames!,
            typed,
            "UnknownLevel",
            $"Column {Text.Quote(Name)} has no level {Text.Quote(typed)}."
        );

    /// <summary>
    /// The values as numbers, for the parameter that named this column. A logical column counts as 0 and 1.
    /// </summary>
    internal double[] Numbers(string parameter) =>
        Kind switch
        {
            CfColumnKind.Numeric => Values,
            CfColumnKind.Categorical when LevelValues(LevelNames!) is { } numbers => Recode(Values, numbers),
            _ => throw new CfException(
                "NotNumeric",
                $"{parameter} needs numbers, but column {Text.Quote(Name)} holds "
                    + (
                        Kind == CfColumnKind.Date
                            ? "dates. Make a column of years with Add-CfColumn, for example 'years(born, seen)'."
                            : $"the levels {Text.Quoted(LevelNames!, 4)}. Make a numeric column with Add-CfColumn; "
                                + $"a comparison such as '{Name} == \"level\"' gives 0 and 1."
                    )
            ),
        };

    /// <summary>The number that each level spells, or null unless all do.</summary>
    internal static double[]? LevelValues(string[] levels)
    {
        double[] values = Array.ConvertAll(levels, level => Text.TryNumber(level, out double value) ? value
            : level.Equals("TRUE", StringComparison.OrdinalIgnoreCase) ? 1
            : level.Equals("FALSE", StringComparison.OrdinalIgnoreCase) ? 0
            : double.NaN);
        return values.Contains(double.NaN) ? null : values;
    }

    /// <summary>
    /// A warning about levels that look like spellings of one, or null. A column of ids has too many to be worth the
    /// look.
    /// </summary>
    internal string? Lookalikes() =>
        LevelNames is { Length: <= Limits.IndexedLevels } levels
        && levels.GroupBy(Names.Gist).FirstOrDefault(alike => alike.Count() > 1) is { } clash
            ? $"Column {Text.Quote(Name)} has levels that differ only by case, spacing, "
                + $"a full stop or Unicode form ({Text.Quoted(clash)}), and they count as different. "
                + "If they mean the same, merge them with Add-CfColumn -Force and tolower() or ifelse()."
            : null;
}
