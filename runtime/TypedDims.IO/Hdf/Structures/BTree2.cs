namespace TypedDims.IO;

/// <summary>What the records of a B-tree of version 2 index.</summary>
internal enum RecordType
{
    HugeObject = 1,
    FilteredHugeObject = 2,
    LinkByName = 5,
    AttributeByName = 8,
    AttributeByOrder = 9,
    Chunk = 10,
    FilteredChunk = 11,
}

/// <summary>The B-tree of version 2, whose nodes all hold records.</summary>
internal sealed class BTree2
{
    // The signature, the version, the type and the checksum.
    private const int NodeOverhead = 10;

    // With two children to each node, a deeper tree would have more records than a file has bytes.
    private const int Deepest = 62;

    // As the C library has them. The percentages say when it splits and merges nodes.
    private const int UsualNodeSize = 512;
    private const int SplitPercent = 100;
    private const int MergePercent = 40;

    private const string What = "B-tree";

    private readonly HdfInput _input;
    private readonly RecordType _type;
    private readonly int _recordSize;
    private readonly Node _root;
    private readonly long _total;

    // A pointer to a child says how many records that has, and how many it has with its descendants.
    private readonly int _countSize;
    private readonly int[] _totalSizeAtDepth;

    public BTree2(HdfInput input, long address, RecordType type)
    {
        _input = input;
        _type = type;
        var header = input.ReadChecked(address, 14 + input.Sizes.Address + input.Sizes.Length, "BTHD"u8, What);
        long nodeSize = header.Expect([0, (byte)type], What).DoubleWord();
        _recordSize = header.Word();
        int depth = header.Word();
        _root = new(header.Skip(2).Address(), header.Word(), depth);
        _total = header.Length();
        if (_recordSize == 0 || nodeSize < NodeOverhead + _recordSize || depth > Deepest)
        {
            throw new InvalidDataException("Its B-tree has impossible sizes.");
        }

        long most = (nodeSize - NodeOverhead) / _recordSize;
        _countSize = FieldSizes.BytesFor(most);
        _totalSizeAtDepth = new int[depth + 1];
        for (int level = 1; level <= depth; level++)
        {
            long own = (nodeSize - NodeOverhead - PointerSize(level)) / (_recordSize + PointerSize(level));
            most = checked(((own + 1) * most) + own);
            _totalSizeAtDepth[level] = FieldSizes.BytesFor(most);
        }
    }

    /// <summary>Writes a tree of one node, which is made large enough.</summary>
    /// <param name="records">At least one, in the order of their keys.</param>
    /// <returns>The address of its header.</returns>
    public static long Write(HdfOutput output, RecordType type, IReadOnlyList<byte[]> records)
    {
        int nodeSize = Math.Max(UsualNodeSize, NodeOverhead + (records.Count * records[0].Length));
        var leaf = new HdfBuilder().Bytes("BTLF\0"u8).Byte((int)type);
        foreach (byte[] record in records)
        {
            leaf.Bytes(record);
        }

        var header = new HdfBuilder()
            .Bytes("BTHD\0"u8)
            .Byte((int)type)
            .DoubleWord(nodeSize)
            .Word(records[0].Length)
            .Word(0) // The depth.
            .Byte(SplitPercent)
            .Byte(MergePercent)
            .Address(output.Add(leaf.Checksum().PadTo(nodeSize).ToArray()))
            .Word(records.Count)
            .Length(records.Count);
        return output.Add(header.Checksum().ToArray());
    }

    /// <summary>Every record, in no particular order.</summary>
    public IEnumerable<HdfCursor> Records()
    {
        long found = 0;
        Stack<Node> waiting = new(_total == 0 ? [] : [_root]);
        while (waiting.TryPop(out var node))
        {
            var content = Read(node);
            for (int i = 0; i < node.Count; i++)
            {
                yield return content.Part(_recordSize);
            }

            while (content.Remaining > 0)
            {
                var pointer = content.Part(PointerSize(node.Depth));
                waiting.Push(new(pointer.Address(), pointer.Number(_countSize), node.Depth - 1));
            }

            found += node.Count;
        }

        if (found != _total)
        {
            throw new InvalidDataException($"Its B-tree claims {_total} records, and has {found}.");
        }
    }

    private int PointerSize(int depth) =>
        depth == 0 ? 0 : _input.Sizes.Address + _countSize + _totalSizeAtDepth[depth - 1];

    private HdfCursor Read(Node node)
    {
        long length = 2 + (node.Count * _recordSize) + ((node.Count + 1) * PointerSize(node.Depth));
        var signature = node.Depth == 0 ? "BTLF"u8 : "BTIN"u8;
        return _input.ReadChecked(node.Address, length, signature, What).Expect([0, (byte)_type], What);
    }

    private sealed record Node(long Address, long Count, int Depth);
}
