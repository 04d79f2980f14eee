namespace CfDecomp.Tests;

public class ExpressionTests
{
    private static readonly CfData Table = Csv("x,sex,born,my var\n-3,f,1950-03-01,1\n4,m,2000-03-01,0\n,,,\"NA\"\n");

    // The expected values are R's.
    [Theory]
    [InlineData("-x^2 + 2^-1 * 3", "-7.5 -14.5 NA")]
    [InlineData("2^3^2 - x %% 2 - x %/% 2", "513 510 NA")]
    [InlineData("x > 0 | TRUE", "1 1 1")]
    [InlineData("x > 0 & FALSE", "0 0 0")]
    [InlineData("!x > 0 & sex == \"F\"", "1 0 NA")]
    [InlineData("sex %in% c('m')", "0 1 0")]
    [InlineData("is.na(x) + pmax(1, 2) * round(2.5)", "4 4 5")]
    [InlineData("ifelse(`my var`, 'b', toupper(sex))", "b M NA")]
    [InlineData("ifelse(x < 0, NA, sqrt(x))", "NA 2 NA")]
    [InlineData("cut(x, c(-3, 0, 4))", "NA (0,4] NA")]
    [InlineData("cut(x, c(-3, 0, 4), right = FALSE)", "[-3,0) NA NA")]
    [InlineData("as.Date('2000-03-02') - born + year(born)", "20214 2001 NA")]
    [InlineData("born + 31", "1950-04-01 2000-04-01 NA")]
    [InlineData("floor(years(born, '2010-06-01'))", "60 10 NA")]
    public void Expressions_follow_R(string expression, string expected)
    {
        var column = TableOperations.Add(Table, "new", expression, false, Feedback.None).Column("new");
        Assert.Equal(expected, string.Join(' ', column.Values.Select(column.Label)));
    }

    [Fact]
    public void Listed_levels_set_the_order() =>
        Assert.Equal(
            ["m", "f"],
            TableOperations.Add(Table, "sex", "factor(sex, levels = c('m', 'f'))", true, Feedback.None).Column("sex").Levels
        );

    [Fact]
    public void Levels_sort_by_value_or_alphabetically()
    {
        Assert.Equal(["-1", "2", "10"], CfColumn.SortLevels(["10", "2", "-1"]));
        Assert.Equal(["apple", "Banana", "Île", "zebra"], CfColumn.SortLevels(["zebra", "Île", "Banana", "apple"]));
    }

    [Fact]
    public void Mutated_formulas_end_in_a_model_or_a_clear_error()
    {
        string[] seeds =
        [
            "kids ~ age * city16 + log(siblings + 1) - 1",
            "city16 ~ (age + ethnicity)^2 + ns(year, 1) + offset(I(age / 9))",
            "age ~ poly(education, 2):factor(kids > 2) + ifelse(region == \"Zürich\", 1, 0)",
        ];
        string[] pieces =
        [
            "(",
            ")",
            "+",
            "-",
            "*",
            ":",
            "^",
            "~",
            ",",
            "`",
            "\"",
            "=",
            "==",
            "!",
            "%in%",
            "0",
            "1",
            "2",
            "1e999",
            "1e-320",
            ".",
            " ",
            "age",
            "region",
            "NA",
            "TRUE",
            "lag(",
            "c(",
            "cut(",
            "exp(",
            "factor(",
            "year(",
            "levels=",
            "\0",
            "\ud83d",
            "é",
        ];
        var (random, data, fitted) = (new Random(1), Read("gss.csv"), 0);
        for (int round = 0; round < 4000; round++)
        {
            string formula = random.Pick(seeds);
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(formula.Length);
                formula =
                    formula[..at]
                    + random.Pick(random.Pick(pieces), "")
                    + formula[Math.Min(formula.Length, at + random.Pick(0, 0, 1, 4))..];
            }
            var error = Record.Exception(() => data.Fit(new(formula)).Coefficients);
            Assert.True(error is null or CfException, $"{formula}: {error}");
            fitted += error is null ? 1 : 0;
        }
        Assert.InRange(fitted, 200, 3800);
    }

    [Fact]
    public void Formulas_past_the_limits_are_refused()
    {
        var wide = Simulate(string.Join(' ', Enumerable.Range(0, 40).Select(j => $"x{j}")), 600, row =>
            [.. Enumerable.Range(0, 40).Select(j => (double)(row % (600 - (14 * j))))]
        );
        Refuses("FormulaTooLarge", () => wide.Fit(new($"x0 ~ {new string('(', 100)}x1{new string(')', 100)}")));
        Refuses("FormulaTooLarge", () => wide.Fit(new("x0 ~ " + string.Join('*', wide.ColumnNames[1..]))));
        Refuses("FormulaTooLarge", () => wide.Fit(new($"x0 ~ I({string.Join('+', Enumerable.Repeat("x1", 50_000))})")));
        Refuses("TooManyLevels", () => wide.Fit(new("x0 ~ factor(x1)")));
        Refuses("TooManyColumns", () => wide.Fit(new("x0 ~ factor(x20) * factor(x30)")));
        Assert.Equal(2, wide.Fit(new($"x0 ~ I({string.Join('+', Enumerable.Repeat("x1", 1900))})")).Coefficients.Length);
    }
}
