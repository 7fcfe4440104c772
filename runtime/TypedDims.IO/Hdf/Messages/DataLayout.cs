namespace TypedDims.IO;

/// <summary>What finds the chunks of a dataset, by its number in a file.</summary>
internal enum ChunkIndexType
{
    BTree1,
    Single,
    Implicit,
    FixedArray,
    ExtensibleArray,
    BTree2,
}

/// <summary>Where the values of a dataset are, from a layout message of any version.</summary>
internal abstract record DataLayout
{
    protected const int WrittenVersion = 3;
    protected const int CompactClass = 0;
    protected const int ContiguousClass = 1;
    protected const int ChunkedClass = 2;

    private const int VirtualClass = 3;
    private const int PlainEdgesFlag = 1;
    private const int FilteredSingleFlag = 2;

    public static DataLayout Parse(HdfCursor message)
    {
        int version = message.Version("layout", 1, 5);
        if (version < 3)
        {
            return ParseOld(message);
        }

        return message.Byte() switch
        {
            CompactClass => new CompactLayout(message.Take(message.Word())),
            ContiguousClass => new ContiguousLayout(message.Address(), message.Length()),
            ChunkedClass when version == 3 => ParseBTreeChunks(message.Byte(), message),
            ChunkedClass => ParseIndexedChunks(message),
            VirtualClass => new ElsewhereLayout(),
            _ => throw UnknownClass(),
        };
    }

    private static InvalidDataException UnknownClass() => new("Its layout is of an unknown class.");

    private static DataLayout ParseOld(HdfCursor message)
    {
        int fields = message.Byte();
        int layoutClass = message.Part(6).Byte();
        return layoutClass switch
        {
            CompactClass => new CompactLayout(message.Take(message.Skip(4 * fields).DoubleWord())),

            // Its lengths may be cut to 32 bits, so only the dataspace tells the size.
            ContiguousClass => new ContiguousLayout(message.Address(), Size: null),
            ChunkedClass => ParseBTreeChunks(fields, message),
            _ => throw UnknownClass(),
        };
    }

    private static ChunkedLayout ParseBTreeChunks(int fields, HdfCursor message)
    {
        int offset = message.Position;
        long address = message.Address();
        return Chunks(Numbers(message, fields, 4), ChunkIndexType.BTree1, address) with { AddressOffset = offset };
    }

    private static ChunkedLayout ParseIndexedChunks(HdfCursor message)
    {
        int flags = message.Byte();
        long[] fields = Numbers(message, count: message.Byte(), size: message.Byte());
        var index = (ChunkIndexType)message.Byte();

        // The arrays and the B-tree repeat their settings in their own headers.
        var settings = message.Part(
            index switch
            {
                ChunkIndexType.Single => (flags & FilteredSingleFlag) != 0 ? message.Sizes.Length + 4 : 0,
                ChunkIndexType.Implicit => 0,
                ChunkIndexType.FixedArray => 1,
                ChunkIndexType.ExtensibleArray => 5,
                ChunkIndexType.BTree2 => 6,
                _ => throw new NotSupportedException($"Its chunks have an index of the unknown type {(int)index}."),
            }
        );
        bool hasSize = index == ChunkIndexType.Single && settings.Remaining > 0;
        return Chunks(fields, index, message.Address()) with
        {
            HasPlainEdges = (flags & PlainEdgesFlag) != 0,
            FilteredSingle = hasSize ? (settings.Length(), settings.DoubleWord()) : null,
        };
    }

    private static long[] Numbers(HdfCursor message, int count, int size) =>
        [.. Enumerable.Range(0, count).Select(_ => message.Number(size))];

    // The size of a value follows the lengths, as if it were one more.
    private static ChunkedLayout Chunks(long[] fields, ChunkIndexType index, long address) =>
        fields.Length > 0 && !fields.Contains(0)
            ? new(Array.ConvertAll(fields[..^1], int.CreateSaturating), fields[^1], index, address)
            : throw new InvalidDataException("Its chunks are empty.");
}

/// <summary>The values are in the object header.</summary>
internal sealed record CompactLayout(ReadOnlyMemory<byte> Values) : DataLayout;

/// <summary>The values are in one run, if they were ever written.</summary>
internal sealed record ContiguousLayout(long Address, long? Size) : DataLayout
{
    public HeaderMessage ToMessage() =>
        new(
            MessageType.Layout,
            new HdfBuilder().Byte(WrittenVersion).Byte(ContiguousClass).Address(Address).Length(Size ?? 0).ToArray()
        );
}

/// <summary>The values are in chunks of one shape, also at the edges.</summary>
/// <param name="Address">Of the index, if any chunk was ever written.</param>
internal sealed record ChunkedLayout(int[] Shape, long ValueSize, ChunkIndexType Index, long Address) : DataLayout
{
    /// <summary>Whether the chunks that reach past the dataset's edge skip the filters.</summary>
    public bool HasPlainEdges { get; init; }

    /// <summary>The stored size and the mask of the only chunk, if that is filtered.</summary>
    public (long Size, uint Mask)? FilteredSingle { get; init; }

    /// <summary>Where the address of a B-tree of version 1 is in the message that this was read from.</summary>
    public int AddressOffset { get; init; }

    public double ChunkBytes => Cells.Count(Shape) * ValueSize;

    /// <summary>The message for chunks that a B-tree of version 1 finds, which every reader knows.</summary>
    public HeaderMessage ToMessage()
    {
        var body = new HdfBuilder().Byte(WrittenVersion).Byte(ChunkedClass).Byte(Shape.Length + 1).Address(Address);
        Array.ForEach(Shape, length => body.DoubleWord(length));
        return new(MessageType.Layout, body.DoubleWord(ValueSize).ToArray());
    }
}

/// <summary>The values are in other datasets or files.</summary>
internal sealed record ElsewhereLayout : DataLayout;
