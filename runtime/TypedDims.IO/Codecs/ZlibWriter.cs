using System.IO.Compression;

namespace TypedDims.IO;

/// <summary>Writes a zlib stream (RFC 1950 and 1951), in which <see cref="Noise"/> bypasses the compressor.</summary>
internal static class ZlibWriter
{
    // Deflate with a window of 32 KB.
    private static ReadOnlySpan<byte> Header => [0x78, 0x01];

    private static ReadOnlySpan<byte> EmptyLastBlock => [0x03, 0x00];

    /// <summary>
    /// .NET has zlib-ng, whose level 1 uses fixed codes: that gives up to half as much again as zlib's level 1, and may
    /// even enlarge numbers. Its level 2 is what zlib calls 1.
    /// </summary>
    public static ZLibCompressionOptions OptionsFor(int level) => new() { CompressionLevel = level == 1 ? 2 : level };

    public static void Write(Pooled<byte> input, Pooled<byte> output, int level)
    {
        var noise = Noise.In(input.Span);
        if (noise.Count == 0 && input.Length > 0)
        {
            using var stream = new ZLibStream(new AppendingStream(output), OptionsFor(level));
            stream.Write(input.Span);
            return;
        }

        Header.CopyTo(output.Extend(Header.Length));
        Index done = 0;
        foreach (var run in noise)
        {
            AppendCompressed(input.Span[done..run.Start], output, level);
            AppendStored(input.Span[run], output);
            done = run.End;
        }

        AppendCompressed(input.Span[done..], output, level);
        EmptyLastBlock.CopyTo(output.Extend(EmptyLastBlock.Length));
        BinaryPrimitives.WriteUInt32BigEndian(output.Extend(sizeof(uint)), Adler32.Of(input.Span));
    }

    private static void AppendCompressed(ReadOnlySpan<byte> bytes, Pooled<byte> output, int level)
    {
        if (bytes.IsEmpty)
        {
            return;
        }

        // A flush ends the blocks at a whole byte. Disposing adds a last block, which is taken off again.
        int flushed;
        using (var stream = new DeflateStream(new AppendingStream(output), OptionsFor(level)))
        {
            stream.Write(bytes);
            stream.Flush();
            flushed = output.Length;
        }

        output.Length = flushed;
    }

    // A stored block is a byte of zeros, its length, the complement of that, and its bytes.
    private static void AppendStored(ReadOnlySpan<byte> bytes, Pooled<byte> output)
    {
        while (!bytes.IsEmpty)
        {
            int length = Math.Min(bytes.Length, ushort.MaxValue);
            output.Extend(1)[0] = 0;
            BinaryPrimitives.WriteUInt16LittleEndian(output.Extend(sizeof(ushort)), (ushort)length);
            BinaryPrimitives.WriteUInt16LittleEndian(output.Extend(sizeof(ushort)), (ushort)~length);
            bytes[..length].CopyTo(output.Extend(length));
            bytes = bytes[length..];
        }
    }
}
