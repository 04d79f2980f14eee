namespace CfDecomp;

/// <summary>A model formula, checked against a table's columns and expanded into terms.</summary>
internal sealed class Formula
{
    private readonly WaveReads _reads;

    public Formula(string text, CfData table, bool hasWaves = false)
    {
        Source = new(text);
        var compiler = new Compiler(Source, table);
        _reads = new(compiler, hasWaves);
        var (left, right) = Parser.Parse(Source) switch
        {
            BinarySyntax { Operator: "~", Left: BinarySyntax { Operator: "~" } } twice => throw compiler.Error(
                twice,
                "A formula has one '~'.",
                "FormulaSyntax"
            ),
            BinarySyntax { Operator: "~" } sides => (sides.Left, sides.Right),
            NameSyntax bare => ((Syntax)bare, (Syntax?)null),
            _ => throw Source.Error(0, "A formula needs a response, '~' and terms, as in 'kids ~ age + education'."),
        };
        if (left is CallSyntax { Function: "Surv" })
        {
            throw compiler.Error(
                left,
                "Surv() is not needed. Cut the follow-up into rows with ConvertTo-CfPersonTime, "
                    + "and put the event column on the left, as in 'died ~ age + smoker + offset(log(exposure))'.",
                "FormulaSyntax"
            );
        }
        if (left is CallSyntax { Function: "cbind" } counts)
        {
            var arguments = compiler.Arguments(counts, 2, "successes", "failures");
            left = arguments[0]!;
            Failures = _reads.Resolve(arguments[1]!);
            compiler.Number(Failures);
        }
        if (left is not NameSyntax || compiler.Compile(left).Columns is not [var response])
        {
            throw compiler.Error(
                left,
                "The left side of a formula must be a column. Make one with Add-CfColumn.",
                "FormulaSyntax"
            );
        }
        Response = response;
        if (Failures is not null)
        {
            _reads.Collect(Failures);
        }
        _reads.Current.Remove(response);
        Terms = right is null ? null : TermList.Expand(_reads.Resolve(right), compiler);
        foreach (var variable in Terms?.Used ?? [])
        {
            _reads.Collect(variable);
        }
    }

    public SourceText Source { get; }

    public string Response { get; }

    /// <summary>The second argument of cbind(successes, failures) on the left side; otherwise null.</summary>
    public Syntax? Failures { get; }

    /// <summary>Null for a bare column name, which stands for a mediator without a model.</summary>
    public TermList? Terms { get; }

    /// <summary>The columns that the right side and the failures read at the same wave.</summary>
    public IReadOnlyList<string> Current => _reads.Current;

    /// <summary>The columns that the right side reads inside lag().</summary>
    public IReadOnlyList<string> Lagged => _reads.Lagged;

    public IReadOnlyList<History> Histories => _reads.Histories;

    public IEnumerable<string> Predictors => Current.Union(Lagged);

    /// <summary>A column's name as a formula must write it.</summary>
    public static string Spelled(string column) => $"{new NameSyntax(0, column)}";

    public override string ToString() => Source.Value.Trim();

    /// <summary>Makes the response's previous value a cause of it, without a term.</summary>
    public void Remember(CfColumn response) => _reads.Add(History.Previous(response), [Response]);
}
