namespace TypedDims.IO;

/// <summary>
/// Expands a whole zlib stream (RFC 1950 and 1951) into one buffer. Unlike .NET's stream it keeps no window and never
/// pauses, which makes it about half as fast again. It only says no to damage: that stream then tells what is wrong.
/// </summary>
internal static class Inflater
{
    private const int HeaderBytes = 2;

    [ThreadStatic]
    private static DeflateCodes? _codes;

    private enum BlockKind
    {
        Stored,
        FixedCodes,
        OwnCodes,
    }

    /// <returns>Whether the stream is valid, and fits.</returns>
    public static bool TryExpand(Pooled<byte> input, Span<byte> output, out int length)
    {
        length = 0;
        if (!HasHeader(input.Span))
        {
            return false;
        }

        input.Extend(DeflateBits.Padding);
        ReadOnlySpan<byte> padded = input.Span;
        input.Length -= DeflateBits.Padding;

        var bits = new DeflateBits(padded, HeaderBytes);
        return TryBlocks(padded, ref bits, output, ref length)
            && bits.BytesLeft >= sizeof(uint)
            && BinaryPrimitives.ReadUInt32BigEndian(input.Span[^bits.BytesLeft..]) == Adler32.Of(output[..length]);
    }

    // Deflate, with no dictionary.
    private static bool HasHeader(ReadOnlySpan<byte> bytes) =>
        bytes is [var method, var flags, ..]
        && (method & 0x8F) == 8
        && (flags & 0x20) == 0
        && ((method << 8) | flags) % 31 == 0;

    private static bool TryBlocks(ReadOnlySpan<byte> padded, ref DeflateBits bits, Span<byte> output, ref int done)
    {
        var codes = _codes ??= new();
        bool isLast = false;
        while (!isLast && !bits.IsOverrun)
        {
            bits.Refill();
            isLast = bits.Take(1) == 1;
            bool isValid = (BlockKind)bits.Take(2) switch
            {
                BlockKind.Stored => TryStored(padded, ref bits, output, ref done),
                BlockKind.FixedCodes => CodedBlock.TryExpand(DeflateCodes.Fixed, ref bits, output, ref done),
                BlockKind.OwnCodes => codes.Read(ref bits) && CodedBlock.TryExpand(codes, ref bits, output, ref done),
                _ => false,
            };
            if (!isValid)
            {
                return false;
            }
        }

        return isLast;
    }

    // From the next whole byte: a length, its complement, and the bytes.
    private static bool TryStored(ReadOnlySpan<byte> padded, ref DeflateBits bits, Span<byte> output, ref int done)
    {
        const int LengthBytes = 4;
        int left = bits.BytesLeft - LengthBytes;
        if (left < 0)
        {
            return false;
        }

        int start = padded.Length - DeflateBits.Padding - left;
        int length = BinaryPrimitives.ReadUInt16LittleEndian(padded[(start - LengthBytes)..]);
        int complement = BinaryPrimitives.ReadUInt16LittleEndian(padded[(start - sizeof(ushort))..]);
        if (length + complement != ushort.MaxValue || length > left || length > output.Length - done)
        {
            return false;
        }

        padded.Slice(start, length).CopyTo(output[done..]);
        done += length;
        bits = new(padded, start + length);
        return true;
    }
}
