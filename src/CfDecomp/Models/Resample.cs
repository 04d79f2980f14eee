namespace CfDecomp;

/// <summary>A sample as a count for each unit. No row is ever copied: a replicate is just other counts.</summary>
internal sealed class Resample
{
    private const int BootstrapBranch = -1;

    private readonly SamplingDesign _design;
    private readonly int[] _counts;
    private readonly double[]? _scales;

    /// <summary>The full sample, or that many clones of it.</summary>
    public Resample(SamplingDesign design, int copies = 1)
    {
        _design = design;
        _counts = new int[design.UnitCount];
        _scales = design.LeavesOneOut ? new double[design.UnitCount] : null;
        RowWeights = new double[Simd.Pad(design.RowCount)];
        Clone(copies);
    }

    /// <summary>Each row's survey weight times its count, padded with zeros.</summary>
    public double[] RowWeights { get; }

    /// <summary>True when every copy of every row weighs the same.</summary>
    public bool IsUnweighted => !_design.IsSurvey;

    [MethodImpl(Simd.Inline)]
    public int CopiesOf(int row) => _counts[_design.UnitOf(row)];

    /// <summary>Becomes that many clones of the full sample.</summary>
    public void Clone(int copies)
    {
        Array.Fill(_counts, copies);
        _scales?.AsSpan().Fill(1);
        Weigh();
    }

    /// <summary>Becomes the bootstrap sample that a replicate's stream names.</summary>
    [MethodImpl(Simd.Hot)]
    public void Draw(RandomStream replicate)
    {
        var stream = replicate.Branch(BootstrapBranch);
        int[] counts = _counts;
        Array.Clear(counts);
        if (_design.Strata is null)
        {
            int draws = counts.Length - (_design.LeavesOneOut ? 1 : 0);
            for (int i = 0; i < draws; i++)
            {
                counts[stream.Below(i, counts.Length)]++;
            }
            _scales?.AsSpan().Fill((double)counts.Length / draws);
        }
        long position = 0;
        foreach (int[] units in _design.Strata ?? [])
        {
            for (int i = 0; i < units.Length; i++)
            {
                counts[units[stream.Below(position++, units.Length)]] += i > 0 ? 1 : 0;
                _scales![units[i]] = units.Length / (units.Length - 1.0);
            }
        }
        Weigh();
    }

    [MethodImpl(Simd.Hot)]
    private void Weigh()
    {
        var (weights, design, counts) = (RowWeights, _design, _counts);
        for (int row = 0; row < design.RowCount; row++)
        {
            weights[row] = counts[design.UnitOf(row)];
        }
        for (int row = 0; design.IsSurvey && row < design.RowCount; row++)
        {
            weights[row] *= (_scales?[design.UnitOf(row)] ?? 1) * (design.Weights?[row] ?? 1);
        }
    }
}
