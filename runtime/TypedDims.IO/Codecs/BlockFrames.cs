namespace TypedDims.IO;

/// <summary>
/// The framing that HDF5's LZ4 and bitshuffle filters share: the decoded length, the decoded length of a block, and
/// then each block after its stored length. All are big-endian.
/// </summary>
internal ref struct BlockFrames
{
    private ReadOnlySpan<byte> rest;

    public BlockFrames(ReadOnlySpan<byte> bytes)
    {
        rest = bytes;
        PlainLength = BinaryPrimitives.ReadInt64BigEndian(Take(sizeof(long)));
        BlockLength = BinaryPrimitives.ReadUInt32BigEndian(Take(sizeof(uint)));
    }

    public long PlainLength { get; }

    public uint BlockLength { get; }

    public ReadOnlySpan<byte> TakeBlock() => Take(BinaryPrimitives.ReadUInt32BigEndian(Take(sizeof(uint))));

    public ReadOnlySpan<byte> Take(long length)
    {
        var taken = length <= rest.Length ? rest[..(int)length] : throw Codec.CutShort();
        rest = rest[taken.Length..];
        return taken;
    }
}
