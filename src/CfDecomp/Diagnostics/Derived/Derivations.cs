namespace CfDecomp;

/// <summary>
/// Traces a column to its source: by its Add-CfColumn definition where that still holds, else by its values.
/// </summary>
internal sealed class Derivations
{
    // An exact relation shows in any sample, so the work does not grow with the data.
    private const int MostRows = 20_000;

    private const int FewestPeople = 5;

    private readonly CfModel _model;
    private readonly CancellationToken _cancellation;
    private readonly int[] _rows;
    private readonly Dictionary<(string Column, string Source), Derivation?> _inValues = [];

    public Derivations(CfModel model, CancellationToken cancellation)
    {
        (_model, _cancellation) = (model, cancellation);

        // A row from a varying place in each stretch, so that a period in the rows' order cannot hide a level.
        var stream = RandomStream.FromSeed(0);
        int stride = 1 + ((model.RowCount - 1) / MostRows);
        _rows =
        [
            .. Enumerable
                .Range(0, model.RowCount / stride)
                .Select(step => (step * stride) + stream.Below(step, stride)),
        ];
        Sample = stride == 1 ? model.Data : model.Data.Take(_rows);
    }

    /// <summary>The rows that are looked at.</summary>
    public CfData Sample { get; }

    /// <summary>How the column is tied to one of the sources in the same row, or null.</summary>
    public Derivation? Find(string column, string[] sources) => Find(column, sources, []);

    /// <summary>How the column follows from one of the sources at the wave before, or null.</summary>
    public Derivation? FindLag(string column, string[] sources)
    {
        // What never changes within a person is a baseline value, even if with two waves it equals the lag.
        if (_model.Frame.Waves is not { } waves || _model.Frame.IsFixedWithinPeople(column))
        {
            return null;
        }
        int[] previous = Array.ConvertAll(_rows, row => waves.Previous[row]);
        foreach (string source in sources)
        {
            var (frozen, lagged) = (Sample.Column(column), _model.Data.Column(source).Take(previous));
            if (new Dependence(frozen, lagged) is { IsFunction: true } dependence)
            {
                return new(source, Express(frozen, lagged, $"lag({Derivation.Spell(source)})", dependence));
            }
        }
        return null;
    }

    /// <summary>
    /// A source that was made from this column and others, all of which are held fixed beside it; or null.
    /// </summary>
    public Derivation? FindAmongInputs(string column, IEnumerable<string> sources, IEnumerable<string> held) =>
        sources
            .Select(Sample.Column)
            .Where(source =>
                source.Definition is { Inputs: var inputs } && inputs.Contains(column) && inputs.All(held.Contains)
            )
            .Where(source => !source.Definition!.Value.Inputs.Contains(source.Name) && Definition(source) is not null)
            .Select(source => new Derivation(source.Name, null)
            {
                IsReversed = true,
                HasOtherInputs = source.Definition!.Value.Inputs.Length > 1,
            })
            .FirstOrDefault();

    private Derivation? Find(string name, string[] sources, string[] visited)
    {
        _cancellation.ThrowIfCancellationRequested();
        var column = Sample.Column(name);
        if (visited.Contains(name) || CfColumn.DistinctValues(column.Values, 1) is not null)
        {
            return null;
        }
        return ByDefinition(column, sources, [.. visited, name])
            ?? sources
                .Select(source => InValues(column, source))
                .OfType<Derivation>()
                .OrderBy(found => (found.Expression is null, found.HasOtherInputs))
                .FirstOrDefault();
    }

    private Derivation? ByDefinition(CfColumn column, string[] sources, string[] visited)
    {
        if (
            column.Definition is not { Inputs: var inputs }
            || inputs.Contains(column.Name)
            || Definition(column) is not { } syntax
        )
        {
            return null;
        }
        var links = inputs
            .Select(input => (Input: input, Link: Link(input, sources, visited)))
            .Where(pair => pair.Link is { IsReversed: false })
            .ToDictionary(pair => pair.Input, pair => pair.Link!);
        string[] others = [.. inputs.Except(links.Keys)];
        if (links.Count == 0 || (links.Values.All(link => link.Source == _model.Group) && IsCovariate(column, others)))
        {
            return null;
        }
        Syntax? Expand(Syntax node) =>
            node is NameSyntax name
            && Sample.Find(name.Name) is { } input
            && links.GetValueOrDefault(input.Name)?.Expression is { } made
                ? new GroupSyntax(0, Parser.Parse(new(made)))
                : null;
        bool isKnown = links.All(pair => sources.Contains(pair.Key) || pair.Value.Expression is not null);
        string expanded = syntax.Rewrite(Expand).ToString();
        return new(links.Values.First().Source, isKnown && Evaluate(expanded) is not null ? expanded : null)
        {
            HasOtherInputs = others.Length > 0 || links.Values.Any(link => link.HasOtherInputs),
        };
    }

    private Derivation? Link(string input, string[] sources, string[] visited)
    {
        if (sources.Contains(input))
        {
            return new(input, null);
        }
        var link = input == _model.Outcome ? null : Find(input, sources, visited);

        // A product that is seen only in the values may be the very definition being followed, solved for this input.
        return link is { HasOtherInputs: true } && Sample.Column(input).Definition is null ? null : link;
    }

    // A column made from the group and from something outside the model is a covariate in which the groups differ, and
    // is meant to stay. A product with the group's dummy is told from it by being constant in some group.
    private bool IsCovariate(CfColumn column, string[] otherInputs) =>
        !otherInputs.All(_model.Frame.Used.Contains)
        && Rows.Split(Rows.All(Sample.RowCount), Sample.Column(_model.Group!).Values, _model.Frame.Groups.Count)
            .All(rows => CfColumn.DistinctValues(Rows.Take(column.Values, rows), 1) is not [_]);

    /// <summary>
    /// The column's definition; null if it no longer gives the values, as when -Force has replaced an input.
    /// </summary>
    private Syntax? Definition(CfColumn column)
    {
        var syntax = Parser.Parse(new(column.Definition!.Value.Text));

        // A group that was a number in the definition is a factor in the model.
        var asNumber = syntax.Rewrite(node =>
            node is NameSyntax name && _model.Group is { } group && Sample.Find(name.Name)?.Name == group
                ? new CallSyntax(0, "as.numeric", [new(null, node)])
                : null
        );
        bool Agrees(CfColumn made) =>
            Enumerable
                .Range(0, Sample.RowCount)
                .All(row =>
                    double.IsNaN(column.Values[row])
                    || (
                        made.Kind == column.Kind && made.LevelNames is null
                            ? made.Values[row] == column.Values[row]
                            : made.Label(made.Values[row]) == column.Label(column.Values[row])
                    )
                );
        return Array.Find([syntax, asNumber], candidate => Evaluate(candidate.ToString()) is { } made && Agrees(made));
    }

    private CfColumn? Evaluate(string text)
    {
        try
        {
            var source = new SourceText(text);
            var (expression, _) = Functions.WholeTerm(new(source, Sample), Parser.Parse(source));
            return new(text, expression.Over(Sample), expression.Levels, expression.Kind == ValueKind.Date);
        }
        catch (CfException)
        {
            // An input is gone, or has changed its kind or levels.
            return null;
        }
    }

    private Derivation? InValues(CfColumn column, string source)
    {
        if (!_inValues.TryGetValue((column.Name, source), out var found))
        {
            found = _inValues[(column.Name, source)] = Compare(column, Sample.Column(source));
        }
        return found;
    }

    private Derivation? Compare(CfColumn column, CfColumn source)
    {
        if (MarksFewPeople(column) || MarksFewPeople(source))
        {
            return null;
        }
        if (new Dependence(column, source) is { IsFunction: true } dependence)
        {
            return new(source.Name, Express(column, source, Derivation.Spell(source.Name), dependence));
        }
        CfColumn[] partners = [.. Sample.Columns.Where(other => other != source && other.Name != _model.Outcome)];
        if (new ClosedForms(column).Product(source, partners, _model.Frame.Used) is { } product)
        {
            return new(source.Name, product) { HasOtherInputs = true };
        }
        return new Dependence(source, column).IsFunction
            ? new(source.Name, null) { IsReversed = true }
            : WithinLevel(column, source, partners);
    }

    // A function of the source times a dummy, as college * female: zero but at one level of the partner.
    private static Derivation? WithinLevel(CfColumn column, CfColumn source, CfColumn[] partners)
    {
        int[] nonzero = Rows.Where(column.Values.Length, row => Math.Abs(column.Values[row]) > 0);
        if (column.Kind != CfColumnKind.Numeric || nonzero.Length is 0 || !column.Values.Contains(0))
        {
            return null;
        }
        foreach (var partner in partners.Where(partner => partner != column))
        {
            double level = partner.Values[nonzero[0]];
            if (!Array.TrueForAll(nonzero, row => partner.Values[row] == level))
            {
                continue;
            }
            int[] rows = Rows.Where(column.Values.Length, row => partner.Values[row] == level);
            var (part, own) = (column.Take(rows), source.Take(rows));
            if (new Dependence(part, own) is { IsFunction: true } dependence)
            {
                string? inner = Express(part, own, Derivation.Spell(source.Name), dependence);
                string dummy = $"{Derivation.Spell(partner.Name)} == {Derivation.Spell(partner, level)}";
                return new(source.Name, inner is null ? null : $"({inner}) * ({dummy})") { HasOtherInputs = true };
            }
        }
        return null;
    }

    // A person's many rows are one observation, and what sets a few people apart may agree with anything by chance.
    private bool MarksFewPeople(CfColumn column) =>
        _model.Frame.People is { } people
        && CfColumn.DistinctValues(column.Values, 2) is { } values
        && values.Any(value =>
            _rows.Where((_, i) => column.Values[i] == value).DistinctBy(people.Of).Take(FewestPeople).Count()
            < FewestPeople
        );

    private static string? Express(CfColumn column, CfColumn source, string spelled, Dependence dependence) =>
        new ClosedForms(column).Curve(source, spelled) ?? StepTerms.Of(column, source, spelled, dependence.Points);
}
