using static CfDecomp.Simd;

namespace CfDecomp;

/// <summary>Random numbers. All worlds read the same node, and so share them.</summary>
/// <param name="isPerPerson">All rows of one copy of a person get the same number.</param>
internal sealed class NoiseNode(long branch, bool isNormal, bool isPerPerson) : Node(Pace.PerDraw)
{
    public bool IsPerPerson => isPerPerson;

    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        // A person may have rows in several parts, and is known by number; other slots are counted within their part.
        var stream = isPerPerson ? pass.Stream.Branch(branch) : pass.Stream.Branch(branch).Branch(pass.Slots!.From);
        switch (isNormal, isPerPerson)
        {
            case (true, true):
                stream.FillNormal(pass.Persons, result);
                break;
            case (true, false):
                stream.FillNormal(pass.Start, result);
                break;
            case (false, true):
                stream.FillUniform(pass.Persons, result);
                break;
            default:
                stream.FillUniform(pass.Start, result);
                break;
        }
    }
}

/// <summary>A draw from a family with given means.</summary>
internal sealed class DrawNode : ChoiceNode
{
    private readonly Family _family;
    private readonly Func<Pass, double> _shape;

    public DrawNode(Family family, Node means, Node noise, Func<Pass, double> shape)
        : base(means, noise) => (_family, _shape, FollowsQuadrature) = (family, shape, family.UsesQuadrature);

    public bool IsBinary => _family.IsBinary;

    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result) =>
        _family.Draw(pass.Read(Inputs[0]), _shape(pass), pass.Read(Inputs[1]), result);

    [MethodImpl(Hot)]
    public override SupportPoint Enumerate(
        Pass pass,
        Resolution resolution,
        int k,
        Span<double> values,
        Span<double> probabilities
    ) => _family.Enumerate(pass.Read(Inputs[0]), _shape(pass), resolution, k, values, probabilities);
}

/// <summary>A node that is one of two values, as a binary draw comes out 0 or 1.</summary>
internal sealed record BinaryDraw(DrawNode Draw, double No, double Yes)
{
    public Node Chance => Draw.Inputs[0];

    /// <summary>Null for any other node.</summary>
    public static BinaryDraw? Of(Node? node) =>
        node switch
        {
            DrawNode { IsBinary: true } draw => new(draw, 0, 1),
            LookupNode { Inputs: [DrawNode { IsBinary: true } draw], Entries: [var no, var yes] } => new(draw, no, yes),
            _ => null,
        };
}

/// <summary>A Gaussian variable's mean plus one of a group's residuals.</summary>
internal sealed class ResidualDrawNode(GlmDistribution glm, int group, Node mean, Node noise)
    : Node(Pace.PerDraw, mean, noise)
{
    public override bool CanBeIntegrated => false;

    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        var residuals = pass.Fit.Of(glm).Residuals!;
        ReadOnlySpan<double> mu = pass.Read(mean),
            u = pass.Read(noise);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = mu[i] + residuals.Draw(group, u[i]);
        }
    }
}

/// <summary>The row of a donor from the target group in the person's stratum.</summary>
internal sealed class DonorNode(Func<Pass, DonorPool> poolOf, Node stratum, Node noise) : ChoiceNode(stratum, noise)
{
    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        var pool = poolOf(pass);
        ReadOnlySpan<double> strata = pass.Read(stratum),
            u = pass.Read(noise);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = pool.Draw((int)strata[i], u[i]);
        }
    }

    [MethodImpl(Hot)]
    public override SupportPoint Enumerate(
        Pass pass,
        Resolution resolution,
        int k,
        Span<double> values,
        Span<double> probabilities
    )
    {
        var pool = poolOf(pass);
        var strata = pass.Read(stratum);
        bool any = false;
        for (int i = 0; i < values.Length; i++)
        {
            (values[i], probabilities[i], bool exists) = pool.Donor((int)strata[i], k);
            any |= exists;
        }
        return any ? SupportPoint.Filled : SupportPoint.PastEnd;
    }
}

/// <summary>One node where a uniform number is under a threshold, else another.</summary>
internal sealed class SelectNode(Node noise, double threshold, Node under, Node over)
    : Node(Pace.PerDraw, noise, under, over)
{
    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        var target = Out(result);
        ReadOnlySpan<Lanes> u = In(pass.Read(noise)),
            first = In(pass.Read(under)),
            second = In(pass.Read(over));
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = Vector512.ConditionalSelect(Vector512.LessThan(u[i], All(threshold)), first[i], second[i]);
        }
    }
}

/// <summary>What was simulated in the first row of the same copy of the person.</summary>
internal sealed class FirstRowNode(Node input) : Node(Pace.PerDraw, input)
{
    public override bool CanBeIntegrated => false;

    public override void Evaluate(Pass pass, Span<double> result) =>
        Gather(pass.Stored[input.Id], pass.FirstSlots, result);
}
