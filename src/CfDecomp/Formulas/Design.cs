namespace CfDecomp;

/// <summary>A column of the design matrix: the product of its parts. The intercept has none.</summary>
internal sealed record DesignColumn(string Term, BasisColumn[] Parts)
{
    public string Name => Parts.Length == 0 ? "(Intercept)" : string.Join(':', Parts.Select(part => part.Name));
}

/// <summary>The columns of a formula's design matrix, with treatment contrasts and R's names.</summary>
internal sealed class Design
{
    // Up to here a factor's columns cost little, and are formed like any others.
    private const int MostFormedLevels = 30;

    /// <param name="mayIndex">True when its user can work with a <see cref="Factor"/>.</param>
    /// <param name="rows">The rows that fix levels and knots.</param>
    /// <param name="rowsOfFactor">Other rows for the levels of some factors.</param>
    /// <param name="frequencies">The people that each row of the table stands for, or null.</param>
    public Design(
        Formula formula,
        CfData table,
        int[] rows,
        double[]? frequencies = null,
        Func<Expression, int[]>? rowsOfFactor = null,
        bool mayIndex = false
    )
    {
        var list = formula.Terms!;
        var compiler = new Compiler(formula.Source, table);
        var bases = list
            .Terms.SelectMany(term => term)
            .Distinct()
            .ToDictionary(
                at => at,
                at => Basis.Of(list.Variables[at], compiler, table, rows, frequencies, rowsOfFactor ?? (_ => rows))
            );
        int[]? indexed = list
            .Terms.Where(term =>
                mayIndex && term is [var at] && bases[at] is { IsFactor: true, Columns.Length: > MostFormedLevels }
            )
            .MaxBy(term => bases[term[0]].Columns.Length);
        var columns = new List<DesignColumn>();
        bool spansConstant = list.HasIntercept;
        if (list.HasIntercept)
        {
            columns.Add(new("(Intercept)", []));
        }
        foreach (var (position, term) in list.Terms.Index())
        {
            List<BasisColumn[]> products =
            [
                [],
            ];
            foreach (int at in term)
            {
                // A factor loses its first level when an earlier term already spans the term without it.
                int[] margin = [.. term.Where(other => other != at)];
                bool isSpanned =
                    margin.Length == 0
                        ? spansConstant
                        : list.Terms.Take(position).Any(earlier => margin.All(earlier.Contains));
                spansConstant |= bases[at].IsFactor && margin.Length == 0;
                var parts = bases[at].IsFactor && isSpanned ? bases[at].Columns[1..] : bases[at].Columns;
                if (term == indexed)
                {
                    Factor = new(
                        $"{list.Variables[at]}",
                        bases[at].Position!,
                        bases[at].Columns.Length,
                        columns.Count,
                        parts.Length
                    );
                }
                else if (bases[at].Columns.Length > Limits.FactorLevels)
                {
                    throw Basis.TooManyLevels(
                        $"{list.Variables[at]}",
                        Limits.FactorLevels,
                        $"One factor in a formula may have {Text.Count(Limits.IndexedLevels)}, but only as a main "
                            + "effect, in New-CfModel, and not under the Multinomial, Ordinal or Beta family. "
                            + "Merge levels. "
                    );
                }
                CheckSize(columns.Count + ((long)products.Count * parts.Length) - (Factor?.Count ?? 0), formula);
                products = [.. parts.SelectMany(_ => products, (part, product) => (BasisColumn[])[.. product, part])];
            }
            string name = string.Join(':', term.Select(at => list.Variables[at]));
            columns.AddRange(products.Select(parts => new DesignColumn(name, parts)));
        }
        Columns = [.. columns];
        Offsets = [.. list.Offsets.Select(offset => new BasisColumn($"offset({offset})", compiler.Number(offset)))];
    }

    public DesignColumn[] Columns { get; }

    /// <summary>The main effect with the most levels, if they are many; its columns are among the others.</summary>
    public IndexedFactor? Factor { get; }

    /// <summary>The columns that are not <see cref="Factor"/>'s, with their positions.</summary>
    public IEnumerable<(int Index, DesignColumn Item)> Formed =>
        Columns.Index().Where(column => Factor?.Owns(column.Index) != true);

    public int FormedCount => Columns.Length - (Factor?.Count ?? 0);

    public BasisColumn[] Offsets { get; }

    public IEnumerable<BasisColumn> Parts => Columns.SelectMany(column => column.Parts).Concat(Offsets);

    /// <summary>The table's columns that the design reads, lagged ones under their lagged names.</summary>
    public IEnumerable<string> Inputs => Parts.SelectMany(part => part.Value.Columns).Distinct();

    public static CfException Undefined(string term, Expression value, CfData table, int row) =>
        new(
            "UndefinedTerm",
            $"{Text.Quote(term)} is undefined or infinite where "
                + Text.List(
                    value
                        .Columns.Select(table.Column)
                        .Select(column => $"{column.Name} = {column.Label(column.Values[row])}")
                )
                + ". Change the term, or leave such rows out with Select-CfData."
        );

    /// <summary>The product of the parts in the given rows, padded.</summary>
    public static void Evaluate(IEnumerable<BasisColumn> parts, CfData table, int[] rows, Span<double> product)
    {
        const int Chunk = 8 * Simd.Block;
        product.Fill(1);
        foreach (var part in parts)
        {
            for (int start = 0; start < rows.Length; start += Chunk)
            {
                int[] some = rows[start..Math.Min(rows.Length, start + Chunk)];
                double[] values = part.Value.Over(table, some);
                if (!double.IsFinite(Simd.Sum(values)))
                {
                    throw Undefined(
                        part.Name,
                        part.Value,
                        table,
                        some[Math.Max(0, Array.FindIndex(values, value => !double.IsFinite(value)))]
                    );
                }
                Simd.Multiply(product[start..], values, product.Slice(start, values.Length));
            }
        }
    }

    public static void CheckSize(long parameters, Formula formula)
    {
        if (parameters > Limits.Parameters)
        {
            throw new CfException(
                "TooManyColumns",
                $"The model for {Text.Quote(formula.Response)} would have more than {Text.Count(Limits.Parameters)} "
                    + "coefficients. Use fewer levels or interactions."
            );
        }
    }
}
