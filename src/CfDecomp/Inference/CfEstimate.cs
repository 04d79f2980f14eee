namespace CfDecomp;

/// <summary>One estimate with its uncertainty. What does not apply is null.</summary>
public sealed record CfEstimate
{
    public required string Summary { get; init; }

    public string? Scenario { get; init; }

    public string? Contrast { get; init; }

    public string? Group { get; init; }

    public double? Time { get; init; }

    public string? Mediator { get; init; }

    public required string Quantity { get; init; }

    public double? Estimate { get; init; }

    public double? StandardError { get; init; }

    public double? Lower { get; init; }

    public double? Upper { get; init; }

    public double? BootstrapMean { get; init; }

    public double? MonteCarloError { get; init; }
}

/// <summary>One estimate's value in one bootstrap replicate; null when the replicate failed or the value was undefined.</summary>
public sealed record CfReplicate
{
    public int Replicate { get; init; }

    public required string Summary { get; init; }

    public string? Scenario { get; init; }

    public string? Contrast { get; init; }

    public string? Group { get; init; }

    public double? Time { get; init; }

    public string? Mediator { get; init; }

    public required string Quantity { get; init; }

    public double? Estimate { get; init; }

    /// <summary>Why the replicate could not be fitted.</summary>
    public string? Failure { get; init; }
}

/// <summary>The values of <see cref="CfEstimate.Quantity"/>. They are texts so that they compare the same after remoting or a CSV file.</summary>
internal static class Quantities
{
    public const string Observed = nameof(Observed);
    public const string NaturalCourse = nameof(NaturalCourse);
    public const string Counterfactual = nameof(Counterfactual);
    public const string NaturalGap = nameof(NaturalGap);
    public const string CounterfactualGap = nameof(CounterfactualGap);
    public const string Reduction = nameof(Reduction);
    public const string Contribution = nameof(Contribution);
    public const string MediatorContribution = nameof(MediatorContribution);
    public const string Baseline = nameof(Baseline);
    public const string Effect = nameof(Effect);
}
