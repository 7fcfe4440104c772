namespace TypedDims.IO;

/// <summary>The bytes of the value in cells that were never written. None means zeros.</summary>
internal static class FillValueMessage
{
    private const int HasValueFlag = 0x20;

    // When room is allocated, in the lowest two bits; and that it is filled if there is a value, in the next two.
    private const int AllocatedWhenWritten = 2;
    private const int AllocatedByChunk = 3;
    private const int FilledIfSet = 2 << 2;

    public static byte[] Parse(HdfCursor message)
    {
        bool hasValue =
            message.Version("fill value", 1, 3) < 3
                ? message.Skip(2).Byte() != 0
                : (message.Byte() & HasValueFlag) != 0;
        return hasValue ? ParseOld(message) : [];
    }

    // Some versions of the C library wrote a length of -1 for no value.
    public static byte[] ParseOld(HdfCursor message) => message.Take(Math.Max(0, (int)message.DoubleWord())).ToArray();

    public static HeaderMessage Of(byte[] value, bool isChunked)
    {
        int flags = (isChunked ? AllocatedByChunk : AllocatedWhenWritten) | FilledIfSet;
        var body = new HdfBuilder().Byte(3).Byte(value.Length == 0 ? flags : flags | HasValueFlag);
        if (value.Length > 0)
        {
            body.DoubleWord(value.Length).Bytes(value);
        }

        return new(MessageType.FillValue, body.ToArray());
    }
}
