namespace CfDecomp;

/// <summary>Turns a scenario's -Assign and -When into expressions, after checking them against the data.</summary>
internal static class DynamicRules
{
    public static RuleExpression Condition(string text, CfModel model, Feedback feedback) =>
        Compile(text, model, (compiler, syntax) => compiler.Logical(syntax), feedback);

    public static AssignRule Assignment(CfColumn column, string text, CfModel model, Feedback feedback)
    {
        var value = Compile(text, model, (compiler, syntax) => Stored(column, compiler, syntax), feedback);
        var modelled = model.Find(column.Name) is { IsBare: false } variable ? variable : null;
        return modelled?.Coding is { } coding
                ? new(value, own => coding.Values.AsSpan().Contains(own), "the values " + Text.List(coding.Labels))
            : modelled is null ? new(value, double.IsFinite, "finite numbers")
            : new(value, own => double.IsFinite(own) && modelled.Family.Supports(own), modelled.Family.Support);
    }

    /// <summary>Refuses a rule that gives an impossible value in an observed row to which it applies.</summary>
    public static void RequirePossible(string column, AssignRule rule, CfModel model)
    {
        var frame = model.Frame;
        double[] Observed(RuleExpression own, out int[] known)
        {
            var table = own.Histories.Aggregate(frame.Data, (data, history) =>
                data.With(frame.Waves!.Column(history, frame.Data))
            );
            known = table.RowsWith(own.Value.Columns, frame.AllRows);
            return own.Value.Over(table);
        }
        double[] assigned = Observed(rule.Value, out int[] rows);
        double[]? applies = rule.When is null ? null : Observed(rule.When, out _);
        if (
            Rows.Where(rows, row => (applies?[row] ?? 1) == 1 && !rule.IsPossible(assigned[row]))
            is [var first, ..] wrong
        )
        {
            throw new CfException(
                "ScenarioOutOfRange",
                $"{rule.Complaint(column, assigned[first])} That happens in {Text.Rows(wrong)} of those that the model "
                    + "uses."
            );
        }
    }

    private static RuleExpression Compile(
        string text,
        CfModel model,
        Func<Compiler, Syntax, Expression> compile,
        Feedback feedback
    )
    {
        var source = new SourceText(text);
        var compiler = new Compiler(source, model.Data);
        var reads = new WaveReads(compiler, model.Frame.Waves is not null);
        var syntax = reads.Resolve(Parser.Parse(source));
        reads.Collect(syntax);
        var expression = new RuleExpression(text.Trim(), compile(compiler, syntax), [.. reads.Histories]);
        int[] starts = model.Frame.StartRows;
        foreach (string column in expression.Columns.Where(name => model.Find(name)?.StartsAtFirstWave != true))
        {
            if (starts.Except(model.Data.RowsWith([column], starts)).ToArray() is [_, ..] blank)
            {
                throw new CfException(
                    "MissingValues",
                    $"The scenario's {Text.Quote(expression.Text)} reads {Text.Quote(column)}, "
                        + $"which is blank in {Text.Rows(blank)} of those that the model uses. "
                        + "Fill it, or leave those rows out with Select-CfData."
                );
            }
        }
        PanelChecks.WarnIfFrozen(model, expression.Columns, feedback);
        return expression;
    }

    // A text column stores the positions of its own levels.
    private static Expression Stored(CfColumn column, Compiler compiler, Syntax syntax)
    {
        if (column.LevelNames is null)
        {
            return compiler.Number(syntax);
        }
        var value = compiler.Compile(syntax);
        double[] positions = Array.ConvertAll(
            value.Levels
                ?? throw compiler.Error(
                    syntax,
                    $"{Text.Quote(column.Name)} has levels, so its rule must give one of them, as in 'ifelse(age > 50, \"{column.LevelNames[0]}\", {Formula.Spelled(column.Name)})'."
                ),
            level => (double)column.RequireLevel(level)
        );
        return value.Map(code => positions[(int)code]);
    }
}
