namespace TypedDims.IO;

/// <summary>A chunk with its place among those of its dataset.</summary>
internal sealed record PlacedChunk(long[] Place, StoredChunk Stored);

/// <summary>Bytes that are to go at an address.</summary>
internal sealed record Patch(long Address, byte[] Bytes);

/// <summary>
/// Builds the B-tree of version 1 over a dataset's chunks, with its nodes filled from the left. So when chunks are
/// added at the end, all but the last nodes come out as they were, and can stay where they are.
/// </summary>
/// <param name="fanOut">The children that each node has room for.</param>
internal sealed class ChunkTree(ChunkedLayout layout, FieldSizes sizes, int fanOut)
{
    private static readonly Comparer<long[]> RowMajor = Comparer<long[]>.Create(
        (a, b) => a.AsSpan().SequenceCompareTo(b)
    );

    /// <summary>The nodes that the file has already.</summary>
    public IEnumerable<BTree1Node> OldNodes { get; init; } = [];

    /// <summary>Those of them that are part of this tree.</summary>
    public HashSet<BTree1Node> KeptNodes { get; } = [];

    public List<Patch> NewNodes { get; } = [];

    /// <summary>Changes that make kept nodes point to their new neighbours.</summary>
    public List<Patch> Relinks { get; } = [];

    /// <summary>The bytes of a node, which has room for all its children however many it has.</summary>
    public int NodeSize => BTree1.HeadSize(sizes) + (fanOut * (KeySize + sizes.Address)) + KeySize;

    private int KeySize => ChunkIndex.KeySize(layout.Shape.Length);

    /// <param name="allocate">Gives the address of some free bytes.</param>
    /// <returns>The address of the root.</returns>
    public long Build(IEnumerable<PlacedChunk> chunks, Func<long, long> allocate)
    {
        PlacedChunk[] children = [.. chunks.OrderBy(chunk => chunk.Place, RowMajor)];
        if (children.Length == 0)
        {
            return FieldSizes.Undefined;
        }

        // As the C library has it, the last key lies one further along every dimension, and past the first value.
        long[] end = [.. children[^1].Place.Select(each => each + 1), 1];
        var known = OldNodes.ToLookup(node => Lookup3.Hash(node.Entries.Span));
        for (int level = 0; level == 0 || children.Length > 1; level++)
        {
            PlacedChunk[][] families = [.. children.Chunk(fanOut)];
            var nodes = new BTree1Node[families.Length];
            foreach (var (i, family) in families.Index())
            {
                byte[] entries = Entries(family, i + 1 < families.Length ? families[i + 1][0].Place : end);
                nodes[i] = Keep(known, level, entries)
                    ?? new(allocate(NodeSize), level, family.Length, default, entries);
            }

            Link(nodes);
            children =
            [
                .. families.Zip(nodes, (family, node) => new PlacedChunk(family[0].Place, new(node.Address, 0, 0))),
            ];
        }

        return children[0].Stored.Address;
    }

    private BTree1Node? Keep(ILookup<uint, BTree1Node> known, int level, byte[] entries)
    {
        var same = known[Lookup3.Hash(entries)]
            .FirstOrDefault(node => node.Level == level && node.Entries.Span.SequenceEqual(entries));
        if (same is not null)
        {
            KeptNodes.Add(same);
        }

        return same;
    }

    private byte[] Entries(PlacedChunk[] children, long[] next)
    {
        var entries = new HdfBuilder(sizes);
        foreach (var (place, stored) in children)
        {
            AddKey(entries, place, stored).Address(stored.Address);
        }

        return AddKey(entries, next, default).ToArray();
    }

    private HdfBuilder AddKey(HdfBuilder entries, long[] place, StoredChunk stored)
    {
        entries.DoubleWord(stored.Size).DoubleWord(stored.Mask);
        for (int d = 0; d < layout.Shape.Length; d++)
        {
            entries.Number(place[d] * layout.Shape[d], 8);
        }

        return entries.Number(place.ElementAtOrDefault(layout.Shape.Length) * layout.ValueSize, 8);
    }

    private void Link(BTree1Node[] level)
    {
        foreach (var (i, node) in level.Index())
        {
            BTree1Node?[] neighbours = [level.ElementAtOrDefault(i - 1), level.ElementAtOrDefault(i + 1)];
            long left = neighbours[0]?.Address ?? FieldSizes.Undefined;
            long right = neighbours[1]?.Address ?? FieldSizes.Undefined;
            byte[] siblings = new HdfBuilder(sizes).Address(left).Address(right).ToArray();
            if (!KeptNodes.Contains(node))
            {
                NewNodes.Add(new(node.Address, Encode(node, siblings)));
            }
            else if (
                node.Siblings != (left, right)
                || neighbours.Any(other => other is not null && !KeptNodes.Contains(other))
            )
            {
                Relinks.Add(new(node.Address + BTree1.SiblingsOffset, siblings));
            }
        }
    }

    private byte[] Encode(BTree1Node node, byte[] siblings) =>
        new HdfBuilder(sizes)
            .Bytes(BTree1.Signature)
            .Byte(BTree1.OfChunks)
            .Byte(node.Level)
            .Word(node.Count)
            .Bytes(siblings)
            .Bytes(node.Entries.Span)
            .PadTo(NodeSize)
            .ToArray();
}
