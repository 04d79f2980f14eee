namespace CfDecomp;

/// <summary>
/// What each row stands for, the units in which rows were sampled, and so how replicates of the sample are made.
/// </summary>
internal sealed class SamplingDesign
{
    /// <summary>
    /// From here on Student's t is within about 1% of the normal distribution, and intervals are left as they are.
    /// </summary>
    public const int AmpleFreedom = 100;

    /// <summary>The column for the weights of simulated rows, where the data have none of their own.</summary>
    public const string DefaultWeight = ".weight";

    // Monte Carlo draws at most about this many copies of counted rows, and at least this many of cells.
    private const double MostCountedCopies = 100_000;
    private const double FewestCellCopies = 20_000;

    /// <param name="data">Usable rows.</param>
    /// <param name="events">With -PersonYears, the column that a replicate redraws.</param>
    public SamplingDesign(CfData data, SamplingSpec spec, Feedback feedback, string? events = null)
    {
        Spec = spec;
        RowCount = data.RowCount;
        double[]? Numbers(string? column, string parameter) =>
            column is null ? null : data.Use(column).Numbers(parameter);
        Frequencies = Numbers(spec.Frequency, "-Frequency");
        FullWeights = Padded(Numbers(spec.Weight, "-Weight"));
        if (Frequencies is not null)
        {
            Simd.Multiply(FullWeights, Padded(Frequencies), FullWeights);
            RequireOneFrequencyEach(data, spec);
            double thinning = Math.Min(1, MostCountedCopies / Frequencies.Sum());
            Copies = thinning == 1 ? Frequencies : Array.ConvertAll(Frequencies, people => people * thinning);
        }
        if (Numbers(spec.PersonYears, "-PersonYears") is { } personYears)
        {
            PersonYears = Padded(personYears);
            Events = Numbers(events, "With -PersonYears the outcome");
            Copies = [.. Enumerable.Repeat(Math.Ceiling(FewestCellCopies / RowCount), RowCount)];
        }
        IsSurvey = (spec.Weight ?? spec.Cluster ?? spec.Stratum) is not null;
        Units = new(data, spec, Frequencies, feedback);
        Replicates = spec switch
        {
            { PersonYears: not null } => new EventRedraws(Events!),
            { ReplicateWeights: [_, ..] } => new ReplicateWeights(data, spec, FullWeights),
            { Cluster: null, Frequency: not null } => new CountBootstrap(Units, spec),
            { Cluster: null, Stratum: null } => new SimpleBootstrap(Units),
            _ => new ClusterBootstrap(Units, spec),
        };
    }

    public SamplingSpec Spec { get; }

    public int RowCount { get; }

    public Units Units { get; }

    public ReplicateSource Replicates { get; }

    /// <summary>Each row's sampling weight times its frequency, padded with zeros.</summary>
    public double[] FullWeights { get; }

    /// <summary>The people that each row stands for; null when that is one.</summary>
    public double[]? Frequencies { get; }

    /// <summary>Each cell's time lived, padded; null unless rows are cells.</summary>
    public double[]? PersonYears { get; }

    /// <summary>
    /// How many observations the checks take a row for: its people or its person-years; null when that is one.
    /// </summary>
    public double[]? Observations => Frequencies ?? PersonYears;

    /// <summary>What a row weighs in the distribution of mediators and covariates.</summary>
    public double[] CompositionWeights => PersonYears ?? FullWeights;

    /// <summary>Each cell's events; null unless rows are cells.</summary>
    public double[]? Events { get; }

    /// <summary>How many times Monte Carlo draws each row, to be rounded up; null when that is once.</summary>
    public double[]? Copies { get; }

    /// <summary>True when standard errors must allow for weights, clusters or strata.</summary>
    public bool IsSurvey { get; }

    /// <summary>True when the copies that Monte Carlo draws differ in weight.</summary>
    public bool HasWeightedCopies => IsSurvey || Copies != Frequencies;

    /// <summary>How many rows these would be if each counted row were written out.</summary>
    public double Expanded(int[] rows) =>
        (Frequencies is { } counts ? rows.Sum(row => counts[row]) : rows.Length) / (Spec.IsDoubled ? 2 : 1);

    /// <summary>The degrees of freedom of an estimate that rests on these rows; null when they are ample.</summary>
    public int? DegreesOfFreedom(IEnumerable<int> rows)
    {
        double own = PersonYears is null ? Units.CountAmong(rows, AmpleFreedom + 1) - 1 : double.PositiveInfinity;
        double freedom = Math.Min(own, Replicates.DegreesOfFreedom);
        return freedom < AmpleFreedom ? (int)Math.Max(1, freedom) : null;
    }

    private double[] Padded(double[]? values)
    {
        double[] padded = new double[Simd.Pad(RowCount)];
        padded.AsSpan(0, RowCount).Fill(1);
        values?.CopyTo(padded, 0);
        return padded;
    }

    private void RequireOneFrequencyEach(CfData data, SamplingSpec spec)
    {
        if (
            spec.Id is not null
            && new People(data.Column(spec.Id), null) is var people
            && people.FindChange(Frequencies!) is >= 0 and var row
        )
        {
            throw new CfException(
                "ChangesWithinPerson",
                $"{Text.Quote(spec.Frequency!)} changes within {people.Name(row)}. With -Id, "
                    + "-Frequency counts the people who share a whole history, and must be the same in all its rows. "
                    + "If rows are separate counts, leave -Id out."
            );
        }
    }
}
