namespace CfDecomp;

/// <summary>
/// Checks syntax against a table's columns and turns it into an <see cref="Expression"/>, with R's rules for missing
/// values.
/// </summary>
internal sealed class Compiler(SourceText source, CfData table)
{
    public CfData Table => table;

    public static Expression Condition(string text, CfData table)
    {
        var source = new SourceText(text);
        return new Compiler(source, table).Logical(Parser.Parse(source));
    }

    /// <summary>The name under which a model's table holds a value from so many waves before.</summary>
    public static string LagName(string column, int lag = 1) =>
        lag == 0 ? column : lag == 1 ? $"lag({column})" : $"lag({column}, {Text.Exact(lag)})";

    public CfException Error(Syntax at, string problem, string id = "ExpressionType") =>
        source.Error(at.Position, problem, id);

    public Expression Compile(Syntax syntax) =>
        syntax switch
        {
            NumberSyntax number => Expression.Constant(number.Value),
            TextSyntax text => Expression.Constant(0).As(ValueKind.Category, [Names.Compose(text.Value)]),
            NameSyntax name => Name(name),
            GroupSyntax group => Compile(group.Inner),
            UnarySyntax { Operator: "!" } not => Logical(not.Operand).Map(x => 1 - x).As(ValueKind.Logical),
            UnarySyntax sign => sign.Operator == "-"
                ? Number(sign.Operand).Map(x => -x, isSmooth: true)
                : Number(sign.Operand),
            BinarySyntax binary => Binary(binary),
            _ => Functions.Call(this, (CallSyntax)syntax),
        };

    public Expression Number(Syntax syntax) => ToNumber(Compile(syntax), syntax);

    public Expression Logical(Syntax syntax)
    {
        var value = Compile(syntax);
        if (value.Kind == ValueKind.Logical)
        {
            return value;
        }
        if (!IsFlag(value))
        {
            throw Error(
                syntax,
                $"{Text.Quote($"{syntax}")} is not a condition. "
                    + "Compare it with something, as in 'age >= 50' or 'sex == \"male\"'."
            );
        }
        return ToNumber(value, syntax).Map(x => x != 0 ? 1 : 0).As(ValueKind.Logical);
    }

    // A column of zeros and ones may stand for a condition.
    private bool IsFlag(Expression value)
    {
        if (!value.IsColumn || value.Kind == ValueKind.Date)
        {
            return false;
        }
        var seen = value.Levels is null
            ? CfColumn.DistinctValues(table.Find(value.Columns[0])?.Values, 2)
            : CfColumn.LevelValues(value.Levels);
        return seen is not null && seen.All(x => x is 0 or 1);
    }

    public Expression Date(Syntax syntax) => ToDate(Compile(syntax), syntax);

    /// <summary>The value of an argument that may not depend on the data.</summary>
    public double Constant(Syntax syntax)
    {
        if (Number(syntax) is { Columns: [] } constant && constant.At(_ => 0) is var value && double.IsFinite(value))
        {
            return value;
        }
        throw Error(syntax, $"{Text.Quote($"{syntax}")} must be a fixed number.");
    }

    /// <summary>A fixed number, Inf or -Inf.</summary>
    public double Bound(Syntax syntax) =>
        Number(syntax) is { Columns: [] } bound && bound.At(_ => 0) is var value && double.IsInfinity(value)
            ? value
            : Constant(syntax);

    /// <summary>The items of c(...), or the single value.</summary>
    public static Syntax[] Items(Syntax syntax) =>
        syntax is CallSyntax { Function: "c" } list ? [.. list.Arguments.Select(item => item.Value)] : [syntax];

    /// <summary>
    /// A call's arguments in the order of its parameters, by name or position; optional ones may be null.
    /// </summary>
    public Syntax?[] Arguments(CallSyntax call, int required, params string[] parameters)
    {
        var values = new Syntax?[parameters.Length];
        foreach (var argument in call.Arguments.OrderBy(argument => argument.Name is null))
        {
            int at = argument.Name is null ? Array.IndexOf(values, null) : Array.IndexOf(parameters, argument.Name);
            if (at < 0 || values[at] is not null)
            {
                throw Misuse();
            }
            values[at] = argument.Value;
        }
        return values.Take(required).Any(value => value is null) ? throw Misuse() : values;

        CfException Misuse() =>
            Error(
                call,
                "Write "
                    + $"{call.Function}({string.Join(", ", parameters.Select((name, i) => i < required ? name : $"[{name}]"))}).",
                "FormulaSyntax"
            );
    }

    private Expression Name(NameSyntax name)
    {
        if (table.Find(name.Name) is not null)
        {
            var column = table.Use(name.Name);
            return Expression.Of(column, LagName(column.Name, name.Lag ?? 0));
        }
        return name.Name switch
        {
            "TRUE" or "FALSE" => Expression.Constant(name.Name == "TRUE" ? 1 : 0).As(ValueKind.Logical),
            "Inf" => Expression.Constant(double.PositiveInfinity),
            "NA" => Expression.Constant(double.NaN),
            "." => throw Error(name, "'.' for all other columns is not supported. Name the columns.", "FormulaSyntax"),
            _ => throw Error(
                name,
                $"The data have no column {Text.Quote(name.Name)} (text needs quotes). "
                    + $"{Names.Suggest(table.ColumnNames, name.Name)}",
                "UnknownColumn"
            ),
        };
    }

    private Expression Binary(BinarySyntax binary)
    {
        switch (binary.Operator)
        {
            case "&":
                return Logical(binary.Left)
                    .Combine(Logical(binary.Right), (a, b) => a == 0 || b == 0 ? 0 : a * b)
                    .As(ValueKind.Logical);
            case "|":
                return Logical(binary.Left).Combine(Logical(binary.Right), Or).As(ValueKind.Logical);
            case "%in%":
                // As in R, a missing value is in no list.
                var tested = Compile(binary.Left);
                return Items(binary.Right)
                    .Select(item => Compare(binary with { Operator = "==", Right = item }, tested, Compile(item)))
                    .Aggregate(Expression.Constant(0), (any, next) =>
                        any.Combine(next, (a, b) => a == 1 || b == 1 ? 1 : 0)
                    )
                    .As(ValueKind.Logical);
            case "~" or ":":
                throw Error(
                    binary,
                    $"'{binary.Operator}' has no meaning inside an expression. To multiply, write *; "
                        + "for a list, c(1, 2, 3).",
                    "FormulaSyntax"
                );
        }
        Expression left = Compile(binary.Left);
        Expression right = Compile(binary.Right);
        return binary.Operator is "==" or "!=" or "<" or "<=" or ">" or ">="
            ? Compare(binary, left, right)
            : Arithmetic(binary, left, right);
    }

    private static double Or(double a, double b) => a == 1 || b == 1 ? 1 : a + b;

    private Expression Arithmetic(BinarySyntax binary, Expression left, Expression right)
    {
        if (left.Kind == ValueKind.Date && binary.Operator is "+" or "-")
        {
            return right.Kind is ValueKind.Date or ValueKind.Category && binary.Operator == "-"
                ? left.Combine(ToDate(right, binary.Right), (a, b) => a - b)
                : left.Combine(
                        ToNumber(right, binary.Right),
                        binary.Operator == "+" ? (a, b) => a + b : (a, b) => a - b
                    )
                    .Map(days => Dates.InRange(days) ? days : double.NaN)
                    .As(ValueKind.Date);
        }
        (left, right) = (ToNumber(left, binary.Left), ToNumber(right, binary.Right));
        return binary.Operator switch
        {
            "+" => left.Combine(right, (a, b) => a + b, isSmooth: true),
            "-" => left.Combine(right, (a, b) => a - b, isSmooth: true),
            "*" => left.Combine(right, (a, b) => a * b, isSmooth: true),
            "/" => left.Combine(right, (a, b) => a / b, isSmooth: true),
            "^" when binary.Right is NumberSyntax { Value: 2 } => left.Map(a => a * a, isSmooth: true),
            "^" => left.Combine(right, (a, b) => double.IsNaN(a + b) ? double.NaN : Math.Pow(a, b), isSmooth: true),
            "%/%" => left.Combine(right, (a, b) => Math.Floor(a / b)),
            _ => left.Combine(right, (a, b) => a - (b * Math.Floor(a / b))),
        };
    }

    private Expression Compare(BinarySyntax binary, Expression left, Expression right)
    {
        if (left.Kind == ValueKind.Date || right.Kind == ValueKind.Date)
        {
            (left, right) = (ToDate(left, binary.Left), ToDate(right, binary.Right));
        }
        else if (left.Levels is null || right.Levels is null || binary.Operator is not ("==" or "!="))
        {
            (left, right) = (ToNumber(left, binary.Left), ToNumber(right, binary.Right));
        }
        else if (left.Columns is [])
        {
            left = InLevelsOf(right, left, binary.Left);
        }
        else
        {
            right = InLevelsOf(left, right, binary.Right);
        }
        Func<double, double, bool> holds = binary.Operator switch
        {
            "==" => (a, b) => a == b,
            "!=" => (a, b) => a != b,
            "<" => (a, b) => a < b,
            "<=" => (a, b) => a <= b,
            ">" => (a, b) => a > b,
            _ => (a, b) => a >= b,
        };
        return left.Combine(right, (a, b) => double.IsNaN(a) || double.IsNaN(b) ? double.NaN
                : holds(a, b) ? 1
                : 0)
            .As(ValueKind.Logical);
    }

    // A typed level that does not exist is a mistake; another column's level that does not exist is just unequal.
    private Expression InLevelsOf(Expression model, Expression value, Syntax at)
    {
        int[] codes = Array.ConvertAll(value.Levels!, level =>
            at is TextSyntax ? Names.Find(model.Levels!, level) : Array.IndexOf(model.Levels!, level)
        );
        return at is TextSyntax typed && codes[0] < 0
            ? throw Error(
                at,
                $"There is no level {Text.Quote(typed.Value)}. {Names.Suggest(model.Levels!, typed.Value)}",
                "UnknownLevel"
            )
            : value.Map(code => codes[(int)code]);
    }

    private Expression ToNumber(Expression value, Syntax at) =>
        value.Kind switch
        {
            ValueKind.Date => throw Error(
                at,
                $"{Text.Quote($"{at}")} is a date. Subtract two dates for days, or use years(from, to) or year(date)."
            ),
            ValueKind.Category => CfColumn.LevelValues(value.Levels!) is { } numbers
                ? value.Map(code => numbers[(int)code])
                : throw Error(
                    at,
                    $"{Text.Quote($"{at}")} is text ({Text.Quoted(value.Levels!, 4)}), but a number is needed. "
                        + "Text can be compared with text, by ==, != or %in%."
                ),
            _ => value.As(ValueKind.Number),
        };

    private Expression ToDate(Expression value, Syntax at)
    {
        if (value.Kind == ValueKind.Date)
        {
            return value;
        }
        if (at is TextSyntax text && Dates.TryIso(text.Value, out double days))
        {
            return Expression.Constant(days).As(ValueKind.Date);
        }
        throw Error(at, $"{Text.Quote($"{at}")} is not a date. Write one in quotes, as in \"2020-12-31\".");
    }
}
