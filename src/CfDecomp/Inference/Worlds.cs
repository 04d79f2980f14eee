namespace CfDecomp;

/// <summary>One scenario of an analysis and where its worlds are.</summary>
/// <param name="BySubset">The world in which just some of its columns are changed, at the bits of those columns; empty unless shares are wanted.</param>
internal sealed record ScenarioWorlds(string Name, int World, string[] Columns, int[] BySubset);

/// <summary>The worlds that an analysis simulates. The first is the natural course or the baseline.</summary>
internal sealed class Worlds
{
    public Worlds(CfModel model, AnalysisSpec spec, Feedback feedback)
    {
        Asked = [.. spec.Scenarios.Select(scenario => new Intervention(scenario, model, feedback))];
        AnalysisSpec.RequireDistinct(Asked.Select(world => world.Name), "scenarios", "Give each its own New-CfScenario -Name.");
        List<Intervention> all = [spec.Baseline is null ? Intervention.Natural : new(spec.Baseline, model, feedback), .. Asked];
        int[] Subsets(Intervention world)
        {
            int count = world.Columns.Length;
            if (count > Limits.SharedMediators)
            {
                throw new CfException("TooManyMediators", $"-ByMediator simulates every subset of the mediators, and takes at most {Limits.SharedMediators}; the scenario {Text.Quote(world.Name)} changes {count}. Name fewer in New-CfScenario -Equalize.");
            }
            int first = all.Count;
            all.AddRange(Enumerable.Range(1, (1 << count) - 2).Select(subset => world with { Columns = [.. world.Columns.Where((_, k) => ((subset >> k) & 1) == 1)] }));
            return [0, .. Enumerable.Range(first, all.Count - first), all.IndexOf(world)];
        }

        Scenarios = [.. Asked.Select((world, i) => new ScenarioWorlds(world.Name, i + 1, world.Columns, spec.ByMediator ? Subsets(world) : []))];
        All = [.. all];
    }

    public Intervention[] All { get; }

    /// <summary>The scenarios themselves, without the first world and the subsets.</summary>
    public Intervention[] Asked { get; }

    public ScenarioWorlds[] Scenarios { get; }
}
