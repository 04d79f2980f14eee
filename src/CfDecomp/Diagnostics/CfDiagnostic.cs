namespace CfDecomp;

/// <summary>One check of a model or result, with its verdict and what to do about it.</summary>
public sealed record CfDiagnostic
{
    internal const string Pass = "Pass";
    internal const string Caution = "Caution";
    internal const string Fail = "Fail";

    /// <summary>Pass, Caution or Fail.</summary>
    public required string Verdict { get; init; }

    public required string Check { get; init; }

    /// <summary>The variable, or for a check of the estimates, the summary.</summary>
    public string? Variable { get; init; }

    public string? Group { get; init; }

    public double? Time { get; init; }

    public string? Scenario { get; init; }

    public double? Observed { get; init; }

    public double? Simulated { get; init; }

    /// <summary>The figure that the verdict rests on.</summary>
    public double? Value { get; init; }

    public required string Finding { get; init; }

    /// <summary>Null when the check passed.</summary>
    public string? Remedy { get; init; }

    internal static string Judge(double value, double caution, double fail = double.PositiveInfinity) =>
        value > fail ? Fail
        : value > caution ? Caution
        : Pass;

    internal CfDiagnostic Advising(string remedy) => Verdict == Pass ? this : this with { Remedy = remedy };
}
