namespace TypedDims.IO;

/// <summary>The kinds of message in an object header that matter here.</summary>
internal enum MessageType
{
    Dataspace = 0x01,
    LinkInfo = 0x02,
    Datatype = 0x03,
    OldFillValue = 0x04,
    FillValue = 0x05,
    Link = 0x06,
    ExternalFiles = 0x07,
    Layout = 0x08,
    GroupInfo = 0x0A,
    FilterPipeline = 0x0B,
    Attribute = 0x0C,
    SharedMessageTable = 0x0F,
    Continuation = 0x10,
    SymbolTable = 0x11,
    BTreeSizes = 0x13,
    DriverInfo = 0x14,
    AttributeInfo = 0x15,
    FileSpaceInfo = 0x17,
    CacheImage = 0x18,
}

/// <summary>One fact about a group, a dataset or a type.</summary>
internal sealed record HeaderMessage(MessageType Type, ReadOnlyMemory<byte> Body)
{
    /// <summary>Each message says its length in two bytes.</summary>
    public const int LongestBody = ushort.MaxValue;

    /// <summary>The flag of a message whose body only says where the real one is.</summary>
    public const int SharedFlag = 0x02;

    public int Flags { get; init; }

    /// <summary>The number of an attribute among those of its object, or 0 if the file does not count them.</summary>
    public int CreationOrder { get; init; }

    /// <summary>The block that it was read from.</summary>
    public HeaderBlock? Block { get; init; }

    /// <summary>Where its body starts in that block.</summary>
    public int Offset { get; init; }

    public bool IsShared => (Flags & SharedFlag) != 0;
}

/// <summary>One of the pieces that an object header is stored in.</summary>
internal sealed record HeaderBlock(long Address, ReadOnlyMemory<byte> Bytes, bool HasChecksum);
