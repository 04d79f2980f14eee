using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>
/// A design matrix X as Q R, by modified Gram-Schmidt under the full sample's weights. A column that earlier ones
/// explain is dropped. Fitting in Q keeps the normal equations well conditioned in every replicate.
/// </summary>
internal class OrthogonalDesign
{
    protected const double Collinear = 1e-9;

    private readonly List<double[]> _r = [];
    private readonly List<int> _kept = [];

    /// <param name="fill">Writes one column of X.</param>
    /// <param name="shared">Formulas that begin alike have the same first columns, which are then kept once.</param>
    public OrthogonalDesign(
        int columns,
        ReadOnlySpan<double> weights,
        Action<int, Span<double>> fill,
        CancellationToken cancellation,
        List<AlignedArray>? shared = null
    )
        : this(columns)
    {
        var q = new List<AlignedArray>();
        double total = Sum(weights);
        AlignedArray? unused = null;
        for (int j = 0; j < columns; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            var column = unused ??= new(weights.Length);
            var x = column.Span;
            fill(j, x);
            var (least, greatest) = Range(x);
            Extents[j] = Math.Max(-least, greatest);
            double before = Math.Sqrt(WeightedDot(weights, x, x) / total);
            double[] r = new double[q.Count + 1];
            for (int k = 0; k < q.Count; k++)
            {
                r[k] = WeightedDot(weights, q[k].Span, x) / total;
                AddScaled(x, -r[k], q[k].Span);
            }
            r[^1] = Math.Sqrt(WeightedDot(weights, x, x) / total);
            if (r[^1] > Collinear * before)
            {
                Affine(x, 1 / r[^1], 0, x);
                _r.Add(r);
                _kept.Add(j);
                if (shared?.FindIndex(other => other.Span.SequenceEqual(column.Span)) is >= 0 and int same)
                {
                    q.Add(shared[same]);
                    continue;
                }
                q.Add(column);
                shared?.Add(column);
                unused = null;
            }
        }
        Q = [.. q];
    }

    protected OrthogonalDesign(int columns) => Extents = new double[columns];

    public virtual int Rank => Q.Length;

    /// <summary>The largest absolute value in each column of X.</summary>
    public double[] Extents { get; }

    protected AlignedArray[] Q { get; init; } = [];

    public virtual bool IsDropped(int column) => !_kept.Contains(column);

    [MethodImpl(Inline)]
    public ReadOnlySpan<double> Column(int j, int start, int count) => Q[j].Slice(start, count);

    /// <summary>
    /// The coefficients of X for given coefficients of Q's columns from <paramref name="from"/> on; zero for dropped
    /// columns.
    /// </summary>
    [MethodImpl(Hot)]
    public virtual double[] ToCoefficients(ReadOnlySpan<double> gamma, int from)
    {
        Span<double> rest = stackalloc double[Rank];
        gamma.CopyTo(rest[from..]);
        double[] beta = new double[Extents.Length];
        for (int j = Rank - 1; j >= 0; j--)
        {
            double[] r = _r[j];
            double value = beta[_kept[j]] = rest[j] / r[j];
            for (int k = 0; k < j; k++)
            {
                rest[k] -= r[k] * value;
            }
        }
        return beta;
    }

    /// <summary>eta += Q gamma, over columns from <paramref name="from"/> on.</summary>
    [MethodImpl(Hot)]
    public virtual void AddPredictor(ReadOnlySpan<double> gamma, int from, int start, Span<double> eta)
    {
        int j = 0;
        for (; j + 4 <= gamma.Length; j += 4)
        {
            AddScaled(eta, gamma[j..], Four(from + j, from + j + 3, start, eta.Length));
        }
        for (; j < gamma.Length; j++)
        {
            AddScaled(eta, gamma[j], Column(from + j, start, eta.Length));
        }
    }

    /// <summary>
    /// sums += Q' v, over columns from <paramref name="from"/> on. Four at a time share each load of v.
    /// </summary>
    [MethodImpl(Hot)]
    public virtual void AddProducts(ReadOnlySpan<double> values, int from, int start, Span<double> sums)
    {
        var v = In(values);
        int j = 0;
        for (; j + 4 <= sums.Length; j += 4)
        {
            ReadOnlySpan<Lanes> a = Block(from + j, start, v.Length),
                b = Block(from + j + 1, start, v.Length);
            ReadOnlySpan<Lanes> c = Block(from + j + 2, start, v.Length),
                d = Block(from + j + 3, start, v.Length);
            Lanes sa = Lanes.Zero,
                sb = Lanes.Zero,
                sc = Lanes.Zero,
                sd = Lanes.Zero;
            for (int i = 0; i < v.Length; i++)
            {
                var x = v[i];
                (sa, sb, sc, sd) = (MulAdd(x, a[i], sa), MulAdd(x, b[i], sb), MulAdd(x, c[i], sc), MulAdd(x, d[i], sd));
            }
            sums[j] += Vector512.Sum(sa);
            sums[j + 1] += Vector512.Sum(sb);
            sums[j + 2] += Vector512.Sum(sc);
            sums[j + 3] += Vector512.Sum(sd);
        }
        for (; j < sums.Length; j++)
        {
            sums[j] += Dot(values, Column(from + j, start, values.Length));
        }
    }

    /// <summary>The same for two vectors at once. The first may have fewer sums.</summary>
    [MethodImpl(Hot)]
    public void AddProducts(
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second,
        int from,
        int start,
        Span<double> firstSums,
        Span<double> secondSums
    )
    {
        Span<double> products = stackalloc double[8];
        for (int j = 0; j < secondSums.Length; j += 4)
        {
            CrossProducts.Of(
                first,
                second,
                Four(from + j, from + secondSums.Length - 1, start, first.Length),
                products
            );
            for (int k = 0; k < 4 && j + k < secondSums.Length; k++)
            {
                secondSums[j + k] += products[4 + k];
                if (j + k < firstSums.Length)
                {
                    firstSums[j + k] += products[k];
                }
            }
        }
    }

    // The columns from j on, repeating the last where there are fewer than four.
    [MethodImpl(Inline)]
    private FourVectors Four(int j, int last, int start, int count) =>
        new(
            Column(j, start, count),
            Column(Math.Min(j + 1, last), start, count),
            Column(Math.Min(j + 2, last), start, count),
            Column(Math.Min(j + 3, last), start, count)
        );

    [MethodImpl(Inline)]
    private ReadOnlySpan<Lanes> Block(int j, int start, int vectors) =>
        In(Column(j, start, vectors * Width))[..vectors];

    [MethodImpl(Hot)]
    protected static double WeightedDot(ReadOnlySpan<double> weights, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ReadOnlySpan<Lanes> w = In(weights),
            left = In(x),
            right = In(y);
        var sum = Lanes.Zero;
        for (int i = 0; i < w.Length; i++)
        {
            sum = MulAdd(w[i] * left[i], right[i], sum);
        }
        return Vector512.Sum(sum);
    }
}
