namespace CfDecomp;

/// <summary>
/// Exact integration of many distinct rows, for tallies that add up over people. It goes part by part, so that nothing
/// is kept for everyone.
/// </summary>
internal sealed class StreamedPatternFeed(PatternPlan plan, PatternFeed part) : Feed(plan)
{
    public override void Prepare(ModelFit? fit, Sample sample)
    {
        for (int index = 0; index < part.PartCount; index++)
        {
            part.Prepare(fit, sample.RowWeights, index);
            for (int i = 0; i < Slices.Length; i++)
            {
                var adder = plan.Requests[i].Adder!;
                var tally = adder.Tally(part.Slices[i]);
                Slices[i].Tally = index == 0 ? tally : adder.Add(Slices[i].Tally!, tally);
            }
        }
    }
}
