namespace TypedDims.IO;

/// <summary>Encodes object headers of version 2, whose attributes keep their order.</summary>
internal static class ObjectHeaderWriter
{
    private const int Version = 2;
    private const int FourByteLengthFlag = 0x02;
    private const int IndexedAttributesFlag = 0x08;
    private const int MessageHeadSize = 6;

    public static byte[] FirstBlock(IReadOnlyList<HeaderMessage> messages)
    {
        var prefix = new HdfBuilder()
            .Bytes(ObjectHeader.Signature)
            .Byte(Version)
            .Byte(FourByteLengthFlag | ObjectHeader.OrderedAttributesFlag | IndexedAttributesFlag)
            .DoubleWord(messages.Sum(message => (long)MessageHeadSize + message.Body.Length));
        return Finish(prefix, messages);
    }

    public static byte[] FurtherBlock(IReadOnlyList<HeaderMessage> messages) =>
        Finish(new HdfBuilder().Bytes(ObjectHeader.ContinuationSignature), messages);

    /// <summary>The message that leads to a further block.</summary>
    public static HeaderMessage Continuation(long address, long length) =>
        new(MessageType.Continuation, new HdfBuilder().Address(address).Length(length).ToArray());

    private static byte[] Finish(HdfBuilder block, IReadOnlyList<HeaderMessage> messages)
    {
        foreach (var message in messages)
        {
            block
                .Byte((int)message.Type)
                .Word(message.Body.Length)
                .Byte(message.Flags)
                .Word(message.CreationOrder)
                .Bytes(message.Body.Span);
        }

        return block.Checksum().ToArray();
    }
}
