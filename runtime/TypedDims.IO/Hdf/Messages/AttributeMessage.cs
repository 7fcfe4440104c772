namespace TypedDims.IO;

/// <summary>An attribute, with its values as the file has them.</summary>
internal sealed record AttributeMessage(string Name, Datatype Type, Dataspace Space, ReadOnlyMemory<byte> Values)
{
    private const int SharedTypeFlag = 1;
    private const int SharedSpaceFlag = 2;
    private const int WrittenVersion = 3;
    private const int Utf8 = 1;

    public static AttributeMessage Parse(SharedMessages messages, HdfCursor message)
    {
        int version = message.Version("attribute", 1, 3);
        int flags = message.Byte() & (version == 1 ? 0 : 0xFF);
        int nameLength = message.Word();
        int typeLength = message.Word();
        int spaceLength = message.Word();
        message.Skip(version == 3 ? 1 : 0);

        HdfCursor Next(int length) => message.Part(version == 1 ? FieldSizes.Padded(length) : length);
        HdfCursor Own(HdfCursor part, int sharedFlag, MessageType type) =>
            (flags & sharedFlag) != 0 ? messages.Follow(part, type) : part;

        string name = Spelling.Decode(Next(nameLength).All.Span);
        var type = DatatypeParser.Parse(Own(Next(typeLength), SharedTypeFlag, MessageType.Datatype));
        var space = Dataspace.Parse(Own(Next(spaceLength), SharedSpaceFlag, MessageType.Dataspace));
        return new(name, type, space, message.Take(long.CreateSaturating(space.Count * type.Size)));
    }

    public HeaderMessage ToMessage(int creationOrder)
    {
        var type = Type.ToMessage().Body.Span;
        var space = Space.ToMessage().Body.Span;
        var body = new HdfBuilder()
            .Byte(WrittenVersion)
            .Byte(0) // Nothing is shared.
            .Word(Encoding.UTF8.GetByteCount(Name) + 1)
            .Word(type.Length)
            .Word(space.Length)
            .Byte(Ascii.IsValid(Name) ? 0 : Utf8)
            .Name(Name)
            .Bytes(type)
            .Bytes(space)
            .Bytes(Values.Span);
        return new(MessageType.Attribute, body.ToArray()) { CreationOrder = creationOrder };
    }
}
