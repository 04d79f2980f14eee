namespace CfDecomp;

/// <summary>The noise of a Gaussian variable, for each group whose distribution may be drawn.</summary>
internal sealed class Residuals
{
    private readonly double[] _deviations;
    private readonly (double[] Values, WeightedPool Pool, double MeanOfExp)[] _pools = [];

    public Residuals(GlmDistribution glm, Fitter[] fitters, Fit[] fits, Grouping groups, ModelSpec spec)
    {
        double[] groupSizes = glm.ObservationsByGroup;
        double[] moments = new double[3 * groups.Count];
        var kept = spec.SampleResidual ? new List<(double Residual, double Weight, int Group)>() : null;
        for (int k = 0; k < fits.Length; k++)
        {
            foreach (var block in fitters[k].Likelihood.Blocks(fits[k].Parameters))
            {
                Add(block, glm.Regressions[k], groups.Codes, moments, kept);
            }
        }
        double Mean(int group) => moments[(3 * group) + 1] / moments[3 * group];

        // A group's spread is R's sd() of its residuals; the pooled one is the regression's residual standard error.
        double Own(int group) =>
            Math.Sqrt(
                Math.Max(0, (moments[(3 * group) + 2] / moments[3 * group]) - (Mean(group) * Mean(group)))
                    * groupSizes[group]
                    / (groupSizes[group] - 1)
            );
        double Pooled() =>
            Math.Sqrt(
                groups.All.Sum(group => moments[(3 * group) + 2])
                    / groups.All.Sum(group => moments[3 * group])
                    * groupSizes.Sum()
                    / (groupSizes.Sum() - glm.Regressions.Sum(regression => regression.Size))
            );

        int[] sources =
        [
            .. groups.All.Select(group =>
                spec.ResidualSpread switch
                {
                    CfResidualSpread.Group => group,
                    CfResidualSpread.Reference => groups.Reference,
                    _ => -1,
                }
            ),
        ];
        _deviations = Array.ConvertAll(sources, source => source < 0 ? Pooled() : Own(source));
        if (Array.FindIndex(_deviations, deviation => !double.IsFinite(deviation)) is >= 0 and var thin)
        {
            throw new SampleException(
                "FitFailed",
                $"Too few rows{(sources[thin] < 0 ? "" : groups.In(sources[thin]))} are left to estimate the residual "
                    + "spread. Merge small groups, or use -ResidualSpread Pooled."
            );
        }
        if (kept is not null)
        {
            // Centred, so that draws keep the model's mean; sorted, so that a person has the same rank in every world.
            var pools = sources
                .Distinct()
                .ToDictionary(
                    source => source,
                    source =>
                    {
                        var own = kept.FindAll(item => source < 0 || item.Group == source);
                        double[] values = [.. own.Select(item => item.Residual - Mean(item.Group))],
                            weights = [.. own.Select(item => item.Weight)];
                        Array.Sort(values, weights);
                        return (
                            values,
                            new WeightedPool(weights),
                            Moments.Of(Array.ConvertAll(values, Math.Exp), weights).Mean
                        );
                    }
                );
            _pools = Array.ConvertAll(sources, source => pools[source]);
        }
    }

    public double StandardDeviation(int group) => _deviations[group];

    /// <summary>Of the residuals that are drawn.</summary>
    public double MeanOfExp(int group) => _pools[group].MeanOfExp;

    public double Draw(int group, double uniform) => _pools[group].Values[_pools[group].Pool.Draw(uniform)];

    [MethodImpl(Simd.Hot)]
    private static void Add(
        FitBlock block,
        Regression regression,
        double[] groupOf,
        double[] moments,
        List<(double, double, int)>? kept
    )
    {
        ReadOnlySpan<double> y = block.Response,
            mu = block.Mean(0),
            w = block.Weights;
        var rows = regression.Patterns.Examples.AsSpan(
            block.Start,
            Math.Min(block.Count, regression.Patterns.Count - block.Start)
        );
        ReadOnlySpan<double> groups = block.Spare(0);
        if (regression.IsRowByRow && rows.Length == block.Count)
        {
            groups = groupOf.AsSpan(block.Start, block.Count);
        }
        else
        {
            Simd.Gather(groupOf, rows, block.Spare(0));
        }
        double unscale = 1 / regression.WeightScale;
        for (int group = 0; group < moments.Length / 3; group++)
        {
            var (weight, sum, squares) = MomentsOf(block, groups, group);
            moments[3 * group] += weight * unscale;
            moments[(3 * group) + 1] += sum * unscale;
            moments[(3 * group) + 2] += squares * unscale;
        }
        for (int i = 0; kept is not null && i < rows.Length; i++)
        {
            if (w[i] > 0)
            {
                kept.Add((y[i] - mu[i], w[i] * unscale, (int)groups[i]));
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private static (double Weight, double Sum, double Squares) MomentsOf(
        FitBlock block,
        ReadOnlySpan<double> groupOfRow,
        int group
    )
    {
        var groups = Simd.In(groupOfRow);
        ReadOnlySpan<Lanes> y = Simd.In(block.Response)[..groups.Length],
            mu = Simd.In(block.Mean(0))[..groups.Length],
            w = Simd.In(block.Weights)[..groups.Length];
        Lanes total = Lanes.Zero,
            sum = Lanes.Zero,
            squares = Lanes.Zero,
            own = Simd.All(group);
        for (int i = 0; i < groups.Length; i++)
        {
            Lanes weight = w[i] & Vector512.Equals(groups[i], own),
                residual = y[i] - mu[i],
                weighted = weight * residual;
            total += weight;
            sum += weighted;
            squares = Simd.MulAdd(weighted, residual, squares);
        }
        return (Vector512.Sum(total), Vector512.Sum(sum), Vector512.Sum(squares));
    }
}
