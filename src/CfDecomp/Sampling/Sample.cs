namespace CfDecomp;

/// <summary>The full sample or a replicate of it. No row is ever copied: a replicate is just other weights.</summary>
internal sealed class Sample
{
    // A product of a count and a share that should be whole may exceed it by rounding.
    private const double JustUnder = 1 - 1e-12;

    private readonly SamplingDesign _design;
    private readonly double[]? _fullCopies;

    /// <summary>The full sample, or that many clones of it.</summary>
    /// <param name="everyone">Gives each person whom a counted row stands for a copy, however many they are.</param>
    public Sample(SamplingDesign design, int copies = 1, bool everyone = false)
    {
        _design = design;
        _fullCopies = everyone ? design.Frequencies : design.Copies;
        IsUnweighted = everyone ? !design.IsSurvey : !design.HasWeightedCopies;
        Counts = new int[design.Units.Count];
        Scales = design.Replicates is ClusterBootstrap or CountBootstrap ? new double[Counts.Length] : null;
        Shares = design.Replicates is CountBootstrap ? new double[Counts.Length] : null;
        RowWeights = new double[Simd.Pad(design.RowCount)];
        Events = design.Events?.ToArray();
        Clone(copies);
    }

    private Sample(Sample source)
    {
        (_design, _fullCopies) = (source._design, source._fullCopies);
        (Counts, Scales, Shares, Events) = (source.Counts, source.Scales, source.Shares, source.Events);
        RowWeights = new double[source.RowWeights.Length];
    }

    /// <summary>False for a replicate.</summary>
    public bool IsFull { get; private set; } = true;

    /// <summary>The numbers from which this sample is simulated.</summary>
    public RandomStream Stream { get; private set; }

    /// <summary>How many times each unit was drawn.</summary>
    public int[] Counts { get; }

    /// <summary>A factor on the weights of each unit's rows; null when there is none.</summary>
    public double[]? Scales { get; }

    /// <summary>For a unit that stands for many people, those drawn over those observed.</summary>
    public double[]? Shares { get; }

    /// <summary>What each row weighs in this sample, padded with zeros.</summary>
    public double[] RowWeights { get; }

    /// <summary>Each cell's events in this sample; null unless rows are cells.</summary>
    public double[]? Events { get; }

    /// <summary>True when every copy of every row weighs 1.</summary>
    public bool IsUnweighted { get; }

    /// <summary>True when the full sample has some row more than once.</summary>
    public bool RepeatsRows => _fullCopies is not null || Counts[0] > 1;

    /// <summary>How many times Monte Carlo draws the row. The copies share its weight.</summary>
    [MethodImpl(Simd.Inline)]
    public int CopiesOf(int row)
    {
        int unit = _design.Units.Of(row);
        return _fullCopies is null
            ? Counts[unit]
            : Counts[unit] * (int)Math.Ceiling(_fullCopies[row] * (Shares?[unit] ?? 1) * JustUnder);
    }

    /// <summary>The same sample with each row's weight times a factor. It holds until this one changes.</summary>
    /// <param name="earlier">A result of this method that is no longer needed, whose memory is used again.</param>
    [MethodImpl(Simd.Hot)]
    public Sample Times(double[] factors, Sample? earlier = null)
    {
        var view = earlier?.Counts == Counts ? earlier : new(this);
        (view.IsFull, view.Stream) = (IsFull, Stream);
        double[] weights = view.RowWeights;
        for (int row = 0; row < factors.Length; row++)
        {
            weights[row] = RowWeights[row] * factors[row];
        }
        return view;
    }

    /// <summary>
    /// Draws both halves of doubled data as a sample of the original did. The caller sets the weights.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void Mirror(Sample original)
    {
        (IsFull, Stream) = (original.IsFull, original.Stream);
        for (int row = 0; row < _design.RowCount; row++)
        {
            var (unit, source) = (_design.Units.Of(row), original._design.Units.Of(row % original._design.RowCount));
            Counts[unit] = original.Counts[source];
            Shares?[unit] = original.Shares?[source] ?? 1;
        }
    }

    /// <summary>Becomes that many clones of the full sample.</summary>
    public void Clone(int copies)
    {
        Array.Fill(Counts, copies);
        Scales?.AsSpan().Fill(1);
        Shares?.AsSpan().Fill(1);
        _design.Events?.CopyTo(Events!, 0);
        Weigh();
    }

    public void BecomeFull(RandomStream run)
    {
        Clone(1);
        (IsFull, Stream) = (true, run.OfFullSample());
    }

    /// <summary>Becomes one of a run's replicates.</summary>
    public void Become(int number, RandomStream run) =>
        (IsFull, Stream) = (false, _design.Replicates.Make(this, number, run));

    /// <summary>Sets the rows' weights from the units' counts.</summary>
    [MethodImpl(Simd.Hot)]
    public void Weigh()
    {
        var (weights, units, rows) = (RowWeights, _design.Units, _design.RowCount);
        units.Spread(Counts, weights.AsSpan(0, rows));
        if (!_design.IsSurvey && _design.Frequencies is null)
        {
            return;
        }
        for (int row = 0; row < rows; row++)
        {
            int unit = units.Of(row);
            weights[row] *= (Scales?[unit] ?? 1) * (Shares?[unit] ?? 1) * _design.FullWeights[row];
        }
    }
}
