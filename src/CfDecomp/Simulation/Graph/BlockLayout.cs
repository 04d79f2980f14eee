namespace CfDecomp;

/// <summary>
/// Where each node's block of values lies in a pass's memory. A node that nothing will read again gives up its place,
/// so that a large graph stays in the cache.
/// </summary>
internal static class BlockLayout
{
    /// <param name="needed">In order of computation.</param>
    /// <returns>The offsets by id, and the size of the memory.</returns>
    public static (int[] Offsets, int Space) Of(Graph graph, Node[] needed, Node[] outputs)
    {
        var lastReader = new Node?[graph.Count];
        var lasting = outputs.ToHashSet();
        foreach (var node in needed)
        {
            foreach (var input in node.Inputs)
            {
                lastReader[input.Id] = node;
                // A walk runs the random nodes in parts, and each part many times.
                if (input.Pace != node.Pace || (graph.IsWalked && input.Pace == Pace.PerDraw))
                {
                    lasting.Add(input);
                }
            }
        }
        int[] offsets = new int[graph.Count];
        int space = 0;
        var free = new Stack<int>();
        foreach (var node in needed.OrderBy(node => node.Pace))
        {
            if (node.Width > 1 || !free.TryPop(out offsets[node.Id]))
            {
                offsets[node.Id] = space;
                space += node.Width * Simd.Block;
            }
            foreach (
                var input in node
                    .Inputs.Distinct()
                    .Where(input => lastReader[input.Id] == node && !lasting.Contains(input))
            )
            {
                free.Push(offsets[input.Id]);
            }
        }
        return (offsets, space);
    }
}
