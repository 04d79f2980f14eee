namespace CfDecomp;

/// <summary>Whose residuals give a Gaussian variable its noise.</summary>
public enum CfResidualSpread
{
    /// <summary>Those of the group whose distribution is being drawn.</summary>
    Group,
    Pooled,
    Reference,
}

/// <summary>A model as the user asked for it.</summary>
internal sealed record ModelSpec(string Outcome)
{
    public string? Group { get; init; }

    public string? Reference { get; init; }

    public string[] Mediators { get; init; } = [];

    public string[] Covariates { get; init; } = [];

    public Dictionary<string, string> Families { get; init; } = [];

    public Dictionary<string, string> Links { get; init; } = [];

    public bool PerGroup { get; init; }

    public string? Id { get; init; }

    public string? Weight { get; init; }

    public string? Cluster { get; init; }

    public string? Stratum { get; init; }

    public string[] Within { get; init; } = [];

    public int Bins { get; init; } = 5;

    public string? Time { get; init; }

    public string[] Advance { get; init; } = [];

    public bool Survival { get; init; }

    public CfResidualSpread ResidualSpread { get; init; }

    public bool SampleResidual { get; init; }

    /// <summary>Checks that the options fit together, and gives every column its exact name.</summary>
    public ModelSpec Resolve(CfData data)
    {
        (bool Given, string Option, bool Met, string Needed)[] dependencies =
        [
            (Reference is not null, "-Reference", Group is not null, "-Group"),
            (PerGroup, "-PerGroup", Group is not null, "-Group"),
            (Time is not null, "-Time", Id is not null, "-Id"),
            (Survival, "-Survival", Time is not null, "-Id and -Time"),
            (Advance.Length > 0, "-Advance", Time is not null, "-Id and -Time"),
        ];
        foreach (var (_, option, _, needed) in dependencies.Where(dependency => dependency.Given && !dependency.Met))
        {
            throw new CfException("MissingParameter", $"{option} needs {needed}. Add it, or leave {option} out.");
        }
        string? Exact(string? name) => name is null ? null : data.Use(name).Name;

        // Labels need no more than to be told apart, so a mixture of numbers and texts is no doubt here.
        string? Label(string? name) => name is null ? null : data.Column(name).Name;
        return this with
        {
            Group = Exact(Group),
            Id = Label(Id),
            Weight = Exact(Weight),
            Cluster = Label(Cluster),
            Stratum = Label(Stratum),
            Time = Exact(Time),
            Within = [.. Within.Select(name => Exact(name)!).Distinct()],
            Advance = [.. Advance.Select(name => Exact(name)!).Distinct()],
        };
    }
}
