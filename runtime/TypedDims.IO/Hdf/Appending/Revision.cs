namespace TypedDims.IO;

/// <summary>
/// One way to lay an append's chunks and nodes into a file. None of it counts until the datasets' headers point to it.
/// </summary>
internal sealed class Revision
{
    /// <summary>What the next append will supersede comes last, so that the file can shrink back over it.</summary>
    public Revision(IReadOnlyList<GrowingDataset> datasets, FreeSpace space)
    {
        var added = datasets.ToDictionary(dataset => dataset, dataset => dataset.Place(space, partial: false).ToList());
        foreach (var dataset in datasets)
        {
            added[dataset].AddRange(dataset.Place(space, partial: true));
        }

        foreach (var dataset in datasets)
        {
            var (tree, root) = dataset.Index(added[dataset].Select(each => each.Chunk), space);
            Chunks.AddRange(added[dataset].Select(each => (each.Staged, each.Chunk.Stored.Address)));
            Nodes.AddRange(tree.NewNodes);
            Relinks.AddRange(tree.Relinks);

            Patch[] blocks = [.. dataset.Header(root)];
            Layouts.AddRange(blocks[..^1]);
            Shapes.Add(blocks[^1]);
        }

        End = space.End;
    }

    /// <summary>The address after all that the file then uses.</summary>
    public long End { get; }

    /// <summary>Where each staged chunk goes.</summary>
    public List<(Extent Staged, long Address)> Chunks { get; } = [];

    public List<Patch> Nodes { get; } = [];

    /// <summary>Header blocks that point to a new index, and leave the old shape.</summary>
    public List<Patch> Layouts { get; } = [];

    /// <summary>Header blocks that make the records count. In our own files they also point to the index.</summary>
    public List<Patch> Shapes { get; } = [];

    /// <summary>Pointers between nodes, which only a later writer follows.</summary>
    public List<Patch> Relinks { get; } = [];
}
