using MathNet.Numerics;

namespace CfDecomp;

/// <summary>
/// Whether one column is a function of another, beyond chance. Any column is a function of one whose values are all
/// different, so the function must also be simple: it may turn twice, as a cubic or a band's dummy does.
/// </summary>
internal sealed class Dependence
{
    private const int MostTurns = 2;

    // A number with so few values is a code, as are consecutive whole numbers, and any recoding of a code counts.
    private const int FewValues = 6;

    // With more values than this, equal ones may be different numbers that were rounded.
    private const int ManyValues = 50;

    // Minus the log of the chance that unrelated columns pass: about one in ten million.
    private const double Convincing = 16;

    public Dependence(CfColumn column, CfColumn source)
    {
        int[] rows = Rows.Where(column.Values.Length, row => !double.IsNaN(column.Values[row] + source.Values[row]));
        double[] x = Rows.Take(source.Values, rows),
            y = Rows.Take(column.Values, rows);
        RadixSort.Sort(x, y);
        for (int i = 0; i < x.Length; i++)
        {
            if (i > 0 && x[i] == x[i - 1])
            {
                var last = Points[^1];
                Points[^1] = new(x[i], Math.Min(last.Least, y[i]), Math.Max(last.Greatest, y[i]), last.Count + 1);
            }
            else
            {
                Points.Add(new(x[i], y[i], y[i], 1));
            }
        }
        IsFunction =
            Points.Count > 1 && Judge(source.Kind == CfColumnKind.Categorical, column.Kind == CfColumnKind.Categorical);
    }

    public bool IsFunction { get; }

    /// <summary>The source's distinct values in order.</summary>
    public List<Point> Points { get; } = [];

    private bool HasRepeats => Points.Sum(point => point.Count) > 2 * Points.Count;

    private bool Judge(bool isSourceCategorical, bool isCategorical)
    {
        bool isExact = Points.TrueForAll(point => point.Least == point.Greatest);
        bool isWhole = Points.TrueForAll(point => double.IsInteger(point.At));
        double range = Points[^1].At - Points[0].At;
        if (
            isSourceCategorical
            || Points.Count <= FewValues
            || (isExact && isWhole && range < Points.Count && HasRepeats)
        )
        {
            return isExact && EvidenceOfRepeats() > Convincing;
        }
        if (!isExact && Points.Count <= ManyValues)
        {
            return false;
        }

        // The labels of bands are in the alphabet's order, so they are numbered as they come.
        var points = isCategorical ? Renumbered() : Points;
        int turns = Math.Min(Turns(points, isRising: true), Turns(points, isRising: false));

        // Repeats of other numbers prove nothing: they may be one person's years, or one district's people.
        bool isCount = isWhole && range < 2 * Points.Count;
        return turns <= MostTurns
            && (EvidenceOfShape(turns) > Convincing || (isCount && isExact && EvidenceOfRepeats() > Convincing));
    }

    private List<Point> Renumbered()
    {
        var order = new Dictionary<double, int>();
        Points.ForEach(point => order.TryAdd(point.Least, order.Count));
        Points.ForEach(point => order.TryAdd(point.Greatest, order.Count));
        return Points.ConvertAll(point =>
            point with
            {
                Least = Math.Min(order[point.Least], order[point.Greatest]),
                Greatest = Math.Max(order[point.Least], order[point.Greatest]),
            }
        );
    }

    // Rounding never reverses an order, so this needs no tolerance.
    private static int Turns(List<Point> points, bool isRising)
    {
        int turns = 0;
        for (int i = 1; i < points.Count; i++)
        {
            if (isRising ? points[i].Least < points[i - 1].Greatest : points[i].Greatest > points[i - 1].Least)
            {
                turns++;
                isRising = !isRising;
            }
        }
        return turns;
    }

    // By chance, a row that repeats a value of the source agrees with the first as often as the column has that value.
    private double EvidenceOfRepeats()
    {
        double total = Points.Sum(point => point.Count);
        return Points
            .GroupBy(point => point.Least)
            .Sum(same => same.Sum(point => point.Count - 1) * Math.Log(total / same.Sum(point => point.Count)));
    }

    // k points, of which c share each value, have k! / prod(c!) orders. At most 2 prod(choose(c + t, t)) turn t times.
    private double EvidenceOfShape(int turns) =>
        SpecialFunctions.FactorialLn(Points.Count)
        - Math.Log(2)
        - Points
            .CountBy(point => point.Least)
            .Sum(same =>
                SpecialFunctions.FactorialLn(same.Value) + SpecialFunctions.BinomialLn(same.Value + turns, turns)
            );

    /// <summary>A value of the source, and the range of the column in the rows that have it.</summary>
    internal readonly record struct Point(double At, double Least, double Greatest, int Count);
}
