namespace CfDecomp;

/// <summary>
/// The nodes that some outputs need, sorted by how often they are computed, with the fixed ones computed already.
/// </summary>
internal sealed class Schedule
{
    // With more rows, plain columns are read from the table each time, and not copied.
    private const int MostCopiedRows = 1 << 19;

    public Schedule(Graph graph, Node[] outputs, int[] rows, CancellationToken cancellation)
    {
        Rows = rows;
        var needed = Graph.Ancestry(outputs);
        PerSample = Array.FindAll(needed, node => node.Pace == Pace.PerSample);
        PerDraw = Array.FindAll(needed, node => node.Pace == Pace.PerDraw);
        (BlockOffsets, BlockSpace) = BlockLayout.Of(graph, needed, outputs);
        Widest = needed.Select(node => node.Width).DefaultIfEmpty().Max();
        Fixed = new double[graph.Count][];
        Node[] read =
        [
            .. PerSample
                .Concat(PerDraw)
                .SelectMany(node => node.Inputs)
                .Concat(outputs)
                .Where(node => node.Pace == Pace.Fixed)
                .Distinct(),
        ];
        Node[] reread = rows.Length > MostCopiedRows ? [.. read.OfType<ColumnNode>().Except(outputs)] : [];
        PerSample = [.. reread, .. PerSample];
        foreach (var node in read.Except(reread))
        {
            Fixed[node.Id] = GC.AllocateUninitializedArray<double>(Simd.Pad(rows.Length));
        }
        var once = Array.FindAll(needed, node => node.Pace == Pace.Fixed);
        var pass = new Pass(this);
        for (int start = 0; start < rows.Length; start += Simd.Block)
        {
            cancellation.ThrowIfCancellationRequested();
            pass.MoveTo(Fixed, start, rows.Length);
            pass.Run(once);
        }
    }

    /// <summary>The rows of the table that are evaluated.</summary>
    public int[] Rows { get; }

    /// <summary>By id, the fixed nodes that later ones read.</summary>
    public double[]?[] Fixed { get; }

    public Node[] PerSample { get; }

    public Node[] PerDraw { get; }

    public int[] BlockOffsets { get; }

    public int BlockSpace { get; }

    public int Widest { get; }
}
