using static CfDecomp.Simd;

namespace CfDecomp;

internal sealed class SumNode(Node left, Node right) : Node(Pace.Fixed, left, right)
{
    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result) =>
        AddScaled(pass.Read(left), 1, pass.Read(right), result);
}

internal sealed class ChooseNode(Node condition, Node holds, Node otherwise)
    : Node(Pace.Fixed, condition, holds, otherwise)
{
    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        var target = Out(result);
        var flags = In(pass.Read(condition));
        var first = In(pass.Read(holds));
        var second = In(pass.Read(otherwise));
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = Vector512.ConditionalSelect(Vector512.Equals(flags[i], All(1)), first[i], second[i]);
        }
    }
}

/// <summary>The expectation of a value that is one node with some chance, and else another.</summary>
internal sealed class BlendNode(Node chance, Node holds, Node otherwise) : Node(Pace.Fixed, chance, holds, otherwise)
{
    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        var target = Out(result);
        var p = In(pass.Read(chance))[..target.Length];
        var first = In(pass.Read(holds))[..target.Length];
        var second = In(pass.Read(otherwise))[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = MulAdd(p[i], first[i], (Lanes.One - p[i]) * second[i]);
        }
    }
}

/// <summary>A rule's values, which must be possible for their column wherever it applies.</summary>
internal sealed class AssignedNode(string column, AssignRule rule, Node values, Node applies)
    : Node(Pace.Fixed, values, applies)
{
    [MethodImpl(Hot)]
    public override void Evaluate(Pass pass, Span<double> result)
    {
        pass.Read(values).CopyTo(result);
        var flags = pass.Read(applies);
        for (int i = 0; i < result.Length; i++)
        {
            if (flags[i] == 1 && !rule.IsPossible(result[i]))
            {
                throw new SampleException(
                    "ScenarioOutOfRange",
                    $"{rule.Complaint(column, result[i])} That happens to simulated people."
                );
            }
        }
    }
}
