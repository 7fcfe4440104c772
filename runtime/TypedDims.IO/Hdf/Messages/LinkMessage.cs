namespace TypedDims.IO;

/// <summary>A member of a group. One with neither an address nor a path leads to another file.</summary>
/// <param name="Address">Of the header that a hard link leads to.</param>
/// <param name="Path">What a soft link leads to.</param>
/// <param name="CreationOrder">Null if the group does not count its members.</param>
internal sealed record LinkMessage(string Name, long? Address, string? Path = null, long? CreationOrder = null)
{
    private const int FourByteLengthFlag = 0x02;
    private const int OrderFlag = 0x04;
    private const int KindFlag = 0x08;
    private const int EncodingFlag = 0x10;
    private const int HardKind = 0;
    private const int SoftKind = 1;
    private const int Utf8 = 1;

    public static LinkMessage Parse(HdfCursor message)
    {
        message.Version("link", 1, 1);
        int flags = message.Byte();
        int kind = (flags & KindFlag) != 0 ? message.Byte() : HardKind;
        long? order = (flags & OrderFlag) != 0 ? message.Number(8) : null;
        long nameLength = message.Skip((flags & EncodingFlag) != 0 ? 1 : 0).Number(1 << (flags & 3));
        return new(
            Spelling.Decode(message.Take(nameLength).Span),
            Address: kind == HardKind ? message.Address() : null,
            Path: kind == SoftKind ? Spelling.Decode(message.Take(message.Word()).Span) : null,
            order
        );
    }

    /// <summary>The message of a hard link.</summary>
    public static HeaderMessage Of(string name, long address, int creationOrder)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(name);
        var body = new HdfBuilder()
            .Byte(1)
            .Byte(FourByteLengthFlag | OrderFlag | EncodingFlag)
            .Number(creationOrder, 8)
            .Byte(Utf8)
            .DoubleWord(bytes.Length)
            .Bytes(bytes)
            .Address(address);
        return new(MessageType.Link, body.ToArray());
    }
}
