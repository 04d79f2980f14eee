namespace CfDecomp;

/// <summary>The waves of a panel, and each row's link to the same person's row at the wave before.</summary>
internal sealed class Waves
{
    private readonly Dictionary<(int Person, int Wave), int> _rowAt = [];
    private readonly People _people;

    /// <param name="given">The times before any row was left out, so that no wave is lost with its rows.</param>
    public Waves(CfColumn time, CfColumn given, People people)
    {
        double[] values = time.Numbers("-Time");
        double[] all = given.Numbers("-Time");
        Times = CfColumn.DistinctValues(all, Limits.Waves)
            ?? throw new CfException(
                "TooManyWaves",
                $"{Text.Quote(time.Name)} has more than {Text.Count(Limits.Waves)} distinct times. Round them to waves "
                    + "with Add-CfColumn."
            );
        StoredTimes = given.LevelNames is null
            ? Times
            : Array.ConvertAll(Times, own => given.Values[Array.IndexOf(all, own)]);
        Of = Array.ConvertAll(values, value => (double)Array.BinarySearch(Times, value));
        _people = people;
        for (int row = 0; row < values.Length; row++)
        {
            if (!_rowAt.TryAdd((people.Of(row), (int)Of[row]), row))
            {
                throw new CfException(
                    "DuplicatePersonWave",
                    $"The person with {people.Name(row)} has more than one row at {time.Name} = "
                        + $"{Text.Exact(values[row])}. Keep one row for each person and wave."
                );
            }
        }
        Previous = Before(1);
    }

    public double[] Times { get; }

    /// <summary>The times as their column stores them.</summary>
    public double[] StoredTimes { get; }

    /// <summary>Each row's position in <see cref="Times"/>.</summary>
    public double[] Of { get; }

    /// <summary>-1 where the person has no row at the previous wave.</summary>
    public int[] Previous { get; }

    /// <summary>A history's value in each row; missing where the person lacks a wave that it covers.</summary>
    public CfColumn Column(History history, CfData data)
    {
        double[] values = history.Value.Over(data);
        if (history.Accumulation == Accumulation.None)
        {
            return data.Column(history.Value.Columns[0]).With(Rows.Take(values, Before(history.Lag)), history.Name);
        }
        double[] sums = new double[values.Length];
        foreach (int row in Rows.All(values.Length).OrderBy(row => Of[row]))
        {
            sums[row] =
                values[row]
                + (
                    Of[row] == 0 ? 0
                    : Previous[row] < 0 ? double.NaN
                    : sums[Previous[row]]
                );
        }
        double[] totals =
            history.Accumulation == Accumulation.Sum ? sums : [.. sums.Zip(Of, (sum, wave) => sum / (wave + 1))];
        return new(history.Name, history.Lag == 0 ? totals : Rows.Take(totals, Before(history.Lag)));
    }

    // A lag that reaches past the first wave stops there, but the first wave itself has no past.
    private int[] Before(int lag) =>
        [
            .. Of.Select(
                (wave, row) =>
                    wave == 0 ? -1 : _rowAt.GetValueOrDefault((_people.Of(row), Math.Max(0, (int)wave - lag)), -1)
            ),
        ];
}
