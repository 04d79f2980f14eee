namespace CfDecomp;

/// <summary>
/// The runtime keeps the memory of dead arrays until it is short of it. With millions of rows that is gigabytes, which
/// count against a batch job's limit.
/// </summary>
internal static class Garbage
{
    // From here on a collection takes far less time than the step before it.
    private const int ManyRows = 2_000_000;

    /// <summary>Gives back the working memory of a step over so many rows.</summary>
    public static void ReleaseAfter(int rows)
    {
        if (rows >= ManyRows)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
