namespace TypedDims.IO;

/// <summary>A node of the old B-tree, which indexes the members of a group or the chunks of a dataset.</summary>
/// <param name="Level">0 for a leaf.</param>
/// <param name="Entries">Each child's key and address, and then one more key.</param>
internal sealed record BTree1Node(
    long Address,
    int Level,
    int Count,
    (long Left, long Right) Siblings,
    ReadOnlyMemory<byte> Entries
);

/// <summary>Reads B-trees of version 1. They have no checksums.</summary>
/// <param name="type">0 for a group's, and 1 for a dataset's.</param>
internal sealed class BTree1(HdfInput input, int type, int keySize)
{
    public const int OfGroup = 0;
    public const int OfChunks = 1;

    /// <summary>Where a node has the addresses of its left and right neighbours.</summary>
    public const int SiblingsOffset = 8;

    private const string What = "B-tree";

    public static ReadOnlySpan<byte> Signature => "TREE"u8;

    public static int HeadSize(FieldSizes sizes) => SiblingsOffset + (2 * sizes.Address);

    /// <summary>Every node, before its children and from left to right.</summary>
    public IEnumerable<BTree1Node> Nodes(long root)
    {
        HashSet<long> seen = [];
        Stack<(long Address, int? Level)> waiting = new([(root, null)]);
        while (waiting.TryPop(out var next))
        {
            var node = ReadNode(next.Address);
            if (!seen.Add(node.Address) || node.Level != (next.Level ?? node.Level))
            {
                throw new InvalidDataException("Its B-tree is no tree.");
            }

            yield return node;
            foreach (var (_, child) in node.Level > 0 ? ChildrenOf(node).Reverse() : [])
            {
                waiting.Push((child, node.Level - 1));
            }
        }
    }

    /// <summary>What the leaves lead to, in order, each with the key before it.</summary>
    public IEnumerable<(HdfCursor Key, long Address)> Items(long root) =>
        Nodes(root).Where(node => node.Level == 0).SelectMany(ChildrenOf);

    private IEnumerable<(HdfCursor Key, long Address)> ChildrenOf(BTree1Node node)
    {
        var entries = new HdfCursor(node.Entries, input.Sizes);
        for (int i = 0; i < node.Count; i++)
        {
            yield return (entries.Part(keySize), entries.Address());
        }
    }

    private BTree1Node ReadNode(long address)
    {
        int headSize = HeadSize(input.Sizes);
        var head = input.Read(address, headSize, What).Expect(Signature, What).Expect([(byte)type], What);
        int level = head.Byte();
        int count = head.Word();
        long length = ((long)count * (keySize + input.Sizes.Address)) + keySize;
        return new(
            address,
            level,
            count,
            (head.Address(), head.Address()),
            input.Read(address + headSize, length, What).All
        );
    }
}
