using MathNet.Numerics.Distributions;

namespace CfDecomp;

/// <summary>
/// The successes in a row's observed number of trials, for an outcome written as cbind(successes, failures).
/// </summary>
internal sealed class TrialsDistribution(GlmDistribution ofShare, double[] trials) : CompoundDistribution(ofShare)
{
    /// <summary>The regression of the share of successes, from that of the successes.</summary>
    public static GlmSpec OfShare(GlmSpec spec, ModelFrame frame)
    {
        var formula = spec.Formula;
        double[] successes = frame.Table.Column(spec.Name).Numbers("cbind()");
        double[] failures = new Compiler(formula.Source, frame.Table).Number(formula.Failures!).Over(frame.Table);
        static bool IsCount(double value) => value >= 0 && double.IsInteger(value);
        if (Rows.Where(spec.Rows, row => !IsCount(successes[row]) || !IsCount(failures[row])) is [var bad, ..])
        {
            throw new CfException(
                "ResponseOutOfRange",
                "cbind() needs whole numbers from 0 up, "
                    + $"but a row has {Text.Short(successes[bad])} successes ({Text.Quote(spec.Name)}) and "
                    + $"{Text.Short(failures[bad])} failures ({Text.Quote($"{formula.Failures}")}). "
                    + "Correct the data; the second argument is the trials minus the successes."
            );
        }
        double[] trials = [.. successes.Zip(failures, (one, other) => one + other)];
        double[] shares = [.. successes.Zip(trials, (own, all) => all > 0 ? own / all : 0)];
        return spec with { Response = shares, Trials = trials };
    }

    public override Node Mean(Parents parents) =>
        parents.Graph.Product([ofShare.Predict(parents), parents.Graph.Column(trials)])!;

    public override Node Draw(Parents parents)
    {
        var (chance, noise) = (ofShare.Predict(parents), parents.Noise(false));
        return parents.Graph.Add(("successes", chance, noise), () =>
            new PointwiseNode(Successes, parents.Graph.Column(trials), chance, noise) { IsIntegrable = false }
        );
    }

    public override Node Density(Parents parents, Node value)
    {
        var chance = ofShare.Predict(parents);
        return parents.Graph.Add(("density of successes", chance, value), () =>
            new PointwiseNode((n, p, k) => Binomial.PMF(p, (int)n, (int)k), parents.Graph.Column(trials), chance, value)
        );
    }

    // By inversion, so that worlds that share a uniform number get draws that are alike.
    private static double Successes(double trials, double chance, double uniform)
    {
        const double MostWalked = 500;
        if (chance > 0.5)
        {
            return trials - Successes(trials, 1 - chance, 1 - uniform);
        }
        if (trials * chance > MostWalked)
        {
            return CountDraws.Binomial(new SequentialRandom(default).Restart(uniform), trials, chance);
        }
        double probability = Math.Pow(1 - chance, trials);
        double rest = uniform - probability;
        double successes = 0;
        while (rest > 0 && successes < trials && probability > 0)
        {
            probability *= (trials - successes) / (successes + 1) * chance / (1 - chance);
            rest -= probability;
            successes++;
        }
        return successes;
    }
}
