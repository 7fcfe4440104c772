using ZstdSharp;

namespace TypedDims.IO;

/// <summary>HDF5's filter 32008: blocks of values as planes of bits, each perhaps compressed.</summary>
/// <param name="parameters">
/// Two numbers of a version and the bytes of a value. The values in a block and the compression may follow.
/// </param>
internal sealed class BitshuffleCodec(uint[] parameters) : ReadOnlyCodec("bitshuffle")
{
    // The format's own choice of a block, where the writer made none.
    private const int DefaultBlockBytes = 8192;
    private const int LeastDefaultBlock = 128;

    private enum Method : uint
    {
        None = 0,
        Lz4 = 2,
        Zstd = 3,
    }

    private int Width =>
        parameters is [_, _, > 0 and <= int.MaxValue and var size, ..] ? (int)size : throw BadParameters();

    private Method Compression => (Method)parameters.ElementAtOrDefault(4);

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        long blockValues = parameters.ElementAtOrDefault(3);
        if (Compression == Method.None)
        {
            Unshuffle(input.Span, BlockLength(blockValues, input.Length));
            return input;
        }

        using var stored = input;
        long bestRatio = Compression switch
        {
            Method.Lz4 => Lz4Codec.BestRatio,
            Method.Zstd => ZstdCodec.BestRatio,
            _ => throw BadParameters(),
        };
        var frames = new BlockFrames(input.Span);
        var output = Claimed(frames.PlainLength, Math.Min(limit, input.Length * bestRatio));
        int blockLength = BlockLength(frames.BlockLength / Width, output.Length);
        try
        {
            Expand(frames, output.Span, blockLength);
        }
        catch (ZstdException)
        {
            throw Damaged();
        }

        Unshuffle(output.Span, blockLength);
        return output;
    }

    /// <summary>
    /// The bytes that lie in blocks. Those hold multiples of eight values, and the rest stays as it is.
    /// </summary>
    private int ShuffledLength(int length) => length / Width / 8 * 8 * Width;

    private int BlockLength(long values, int chunkLength)
    {
        long chosen = values > 0 ? values : Math.Max(LeastDefaultBlock, DefaultBlockBytes / Width / 8 * 8);
        return chosen % 8 == 0 ? (int)Math.Min(chosen * Width, ShuffledLength(chunkLength)) : throw Damaged();
    }

    private void Expand(BlockFrames frames, Span<byte> output, int blockLength)
    {
        using var zstd = Compression == Method.Zstd ? new Decompressor() : null;
        int end = ShuffledLength(output.Length);
        for (var rest = output[..end]; !rest.IsEmpty; )
        {
            var plain = rest[..Math.Min(blockLength, rest.Length)];
            var packed = frames.TakeBlock();
            int written = zstd?.Unwrap(packed, plain) ?? Lz4Block.Expand(packed, plain);
            rest = written == plain.Length ? rest[written..] : throw Damaged();
        }

        frames.Take(output.Length - end).CopyTo(output[end..]);
    }

    private void Unshuffle(Span<byte> bytes, int blockLength)
    {
        using var buffer = new Pooled<byte>(blockLength);
        for (var rest = bytes[..ShuffledLength(bytes.Length)]; !rest.IsEmpty; )
        {
            var block = rest[..Math.Min(blockLength, rest.Length)];
            var planes = buffer.Span[..block.Length];
            Shuffling.TransposeBits(block, planes, Width, toPlanes: false);
            Shuffling.Interleave(planes, block, Width);
            rest = rest[block.Length..];
        }
    }
}
