namespace CfDecomp;

/// <summary>The waves of a panel, and each row's link to the same person's row at the wave before.</summary>
internal sealed class Waves
{
    public Waves(CfColumn time, People people)
    {
        double[] values = time.Numbers("-Time");
        Times = CfColumn.DistinctValues(values, Limits.Waves)
            ?? throw new CfException(
                "TooManyWaves",
                $"{Text.Quote(time.Name)} has more than {Text.Count(Limits.Waves)} distinct times. Round them to waves with Add-CfColumn."
            );
        Of = Array.ConvertAll(values, value => (double)Array.BinarySearch(Times, value));
        var rowAt = new Dictionary<(int Person, int Wave), int>();
        for (int row = 0; row < values.Length; row++)
        {
            if (!rowAt.TryAdd((people.Of(row), (int)Of[row]), row))
            {
                throw new CfException(
                    "DuplicatePersonWave",
                    $"The person with {people.Name(row)} has more than one row at {time.Name} = {Text.Exact(values[row])}. "
                        + "Keep one row for each person and wave."
                );
            }
        }
        Previous = [.. Enumerable.Range(0, values.Length).Select(row => rowAt.GetValueOrDefault((people.Of(row), (int)Of[row] - 1), -1))];
    }

    public double[] Times { get; }

    /// <summary>Each row's position in <see cref="Times"/>.</summary>
    public double[] Of { get; }

    /// <summary>-1 where the person has no row at the previous wave.</summary>
    public int[] Previous { get; }
}
