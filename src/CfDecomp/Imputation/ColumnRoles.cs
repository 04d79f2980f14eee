using System.Text.RegularExpressions;

namespace CfDecomp;

/// <summary>Decides which columns are imputed, which predict and which are carried along, and says so.</summary>
internal sealed partial class ColumnRoles
{
    private const int MostLevels = 50;

    private readonly CfData _data;
    private readonly Feedback _feedback;
    private readonly Dictionary<string, string> _treatments = [];
    private readonly HashSet<string> _asked;

    public ColumnRoles(CfData data, ImputationSpec spec, Feedback feedback)
    {
        (_data, _feedback) = (data, feedback);
        _asked = [.. spec.Columns.Select(name => data.Use(name).Name)];
        Reserve([spec.Group], "Group");
        Reserve([spec.Id], "Id");
        Reserve([spec.Weight], "Weight");
        Reserve(spec.Design, "Design");
        Reserve(spec.Excluded, "Excluded");
        var unused = new List<(string Column, string Reason)>();
        foreach (var column in data.Columns.Where(column => !_treatments.ContainsKey(column.Name)))
        {
            if (FollowsImputed(column))
            {
                Derived.Add(column);
                _treatments[column.Name] = IsComputedAgain(column) ? "Computed again" : "Kept as it was";
            }
            else if (WhyUnused(column) is { } reason)
            {
                unused.Add((column.Name, reason));
                _treatments[column.Name] = "Not used";
            }
            else
            {
                Used.Add(data.Use(column.Name));
            }
        }
        foreach (var alike in unused.GroupBy(entry => entry.Reason, entry => entry.Column))
        {
            feedback.Warn($"Neither imputed nor used to predict: {Text.Quoted(alike)}. {alike.Key}");
        }
        WarnOfDerived();
        WarnOfOverwritten();
    }

    /// <summary>The columns that predict. Those with missing values are imputed.</summary>
    public List<CfColumn> Used { get; } = [];

    /// <summary>Columns that Add-CfColumn made from imputed ones, in the table's order.</summary>
    public List<CfColumn> Derived { get; } = [];

    public CfImputedColumn[] Describe(IReadOnlySet<string> lifelong) =>
        [
            .. _data.Columns.Select(column => new CfImputedColumn(
                column.Name,
                column.MissingCount,
                _treatments.GetValueOrDefault(column.Name)
                    ?? Method(column) + (lifelong.Contains(column.Name) ? ", once for each person" : "")
            )),
        ];

    /// <summary>True for a derived column that has blanks, or hides them.</summary>
    public static bool IsComputedAgain(CfColumn derived) => derived.MissingCount > 0 || HidesBlanks(derived);

    /// <summary>%in% takes a blank for no, which is an accident unless the expression asks is.na().</summary>
    public static bool HidesBlanks(CfColumn derived) =>
        derived.Definition!.Value.Text is var text
        && text.Contains("%in%", StringComparison.Ordinal)
        && !text.Contains("is.na", StringComparison.Ordinal);

    private static string Method(CfColumn column) =>
        column.MissingCount == 0 ? "Predictor"
        : column.LevelNames is null ? "Predictive mean matching"
        : column.LevelNames.Length <= 2 ? "Logistic"
        : column.IsOrdered ? "Ordinal"
        : "Multinomial";

    private void Reserve(string?[] names, string role)
    {
        foreach (string name in names.OfType<string>().Select(name => _data.Column(name).Name))
        {
            _treatments.TryAdd(name, role);
            if (_asked.Contains(name))
            {
                throw new CfException(
                    "InvalidParameter",
                    $"{Text.Quote(name)} is in -Column, and has the role {role}, which is never imputed. Name it once."
                );
            }
        }
    }

    private bool FollowsImputed(CfColumn column) =>
        column.Definition is { Inputs: var inputs }
        && !inputs.Contains(column.Name)
        && inputs.All(_data.ColumnNames.Contains)
        && Used.Concat(Derived).Any(input => input.MissingCount > 0 && inputs.Contains(input.Name));

    private string? WhyUnused(CfColumn column)
    {
        string? unfit =
            column.Kind == CfColumnKind.Date ? "Dates take no part; make a number of years with Add-CfColumn."
            : column.LevelNames is not null && CfColumn.DistinctValues(column.Values, MostLevels) is null
                ? $"Text with more than {MostLevels} levels takes no part; combine levels with Add-CfColumn, or give -Id if it names people."
            : column.Doubt;
        if (_asked.Contains(column.Name))
        {
            return unfit is null
                ? null
                : throw new CfException("CannotImpute", $"{Text.Quote(column.Name)} cannot be imputed. {unfit}");
        }
        const string Otherwise = "If it is an ordinary variable, list it in -Column with all the columns to impute.";
        string words = WordBreak().Replace(column.Name, "_").ToLowerInvariant();
        if (IdName().IsMatch(words) || CountsRows(column))
        {
            return "That looks like an id. Give -Id, or a person with several rows may get several values of a "
                + $"lifelong variable. {Otherwise}";
        }
        if (DesignName().IsMatch(words))
        {
            return "That looks like a weight or part of a survey's design. Give -Weight, so that it is used, or "
                + $"-ReplicateWeight, -Cluster or -Stratum. {Otherwise}";
        }
        return unfit
            ?? (
                _asked.Count > 0 && column.MissingCount > 0
                    ? "Incomplete columns take part only if -Column lists them; list all that the analysis uses."
                    : null
            );
    }

    // Whole numbers that rise with every row.
    private static bool CountsRows(CfColumn column) =>
        column is { Kind: CfColumnKind.Numeric, Values.Length: >= 20 }
        && column.Values.All(double.IsInteger)
        && column.Values.Zip(column.Values.Skip(1)).All(pair => pair.First < pair.Second);

    // Overwriting a column loses what it was made from, but its blanks still tell.
    private void WarnOfOverwritten()
    {
        foreach (var column in Used.Where(own => own.Definition?.Inputs.Contains(own.Name) == true))
        {
            bool IsBlankWith(CfColumn other) =>
                other != column
                && other.MissingCount > 0
                && other.Values.Zip(column.Values).All(pair => !double.IsNaN(pair.First) || double.IsNaN(pair.Second));
            if (Used.Find(IsBlankWith) is { } source)
            {
                _feedback.Warn(
                    $"{Text.Quote(column.Name)} is blank wherever {Text.Quote(source.Name)} is, and is imputed apart "
                        + "from it. If it was made from that column, the two will disagree; add it after imputing."
                );
            }
        }
    }

    private void WarnOfDerived()
    {
        if (Derived.Count > 0)
        {
            _feedback.Warn(
                "Made from imputed columns, and so not used to predict: "
                    + $"{Text.Quoted(Derived.Select(column => column.Name))}. "
                    + "Missing values there are computed from the imputed ones, and other values are kept. "
                    + "A curve or interaction that they express is weakened in the imputed rows."
            );
        }
    }

    [GeneratedRegex(@"(?<=[a-z])(?=[A-Z])|[^\p{L}\d]+")]
    private static partial Regex WordBreak();

    [GeneratedRegex(@"(^|_)((p|hh|case|person|subject|household|resp)?id|seqn|serial|pidp|pnr)\d*$|^id_")]
    private static partial Regex IdName();

    [GeneratedRegex(
        @"(^|_)((p|f|samp|survey|rep)?weights?|(per|hh|rep|final|asec)?wg?t|wtss\w*|wt(mec|int)\w*|pwgtp|repwtp|(sdmv|v)?(psu|stra|strat|strata|stratum)|cluster|fpc)\d*($|_)|^rw_?\d+$|^w$"
    )]
    private static partial Regex DesignName();
}
