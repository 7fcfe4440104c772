namespace TypedDims.IO;

/// <summary>
/// The framing that HDF5's LZ4 and bitshuffle filters share: the decoded length, the decoded length of a block, and
/// then each block after its stored length. All are big-endian.
/// </summary>
internal ref struct BlockFrames(ReadOnlySpan<byte> bytes)
{
    public long PlainLength { get; } = BinaryPrimitives.ReadInt64BigEndian(bytes);

    public uint BlockLength { get; } = BinaryPrimitives.ReadUInt32BigEndian(bytes[sizeof(long)..]);

    /// <summary>What follows the blocks that have been taken.</summary>
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes[(sizeof(long) + sizeof(uint))..];

    public ReadOnlySpan<byte> TakeBlock()
    {
        var block = Rest.Slice(sizeof(int), BinaryPrimitives.ReadInt32BigEndian(Rest));
        Rest = Rest[(sizeof(int) + block.Length)..];
        return block;
    }
}
