using System.IO.Compression;
using ICSharpCode.SharpZipLib.BZip2;
using K4os.Compression.LZ4;
using ZstdSharp;

namespace TypedDims.IO;

/// <summary>One step between a chunk's values and its stored bytes. Each method takes over its input: it returns it or disposes it.</summary>
internal abstract class Codec
{
    /// <param name="limit">The most bytes that the result can have, so that a false claim allocates nothing.</param>
    public abstract Pooled<byte> Decode(Pooled<byte> input, int limit);

    public abstract Pooled<byte> Encode(Pooled<byte> input);

    /// <summary>Decodes straight to where the bytes are wanted, which saves a copy. If it returns false, it has left its input alone.</summary>
    public virtual bool TryDecode(Pooled<byte> input, Span<byte> output) => false;

    protected static Pooled<byte> Claimed(long length, long limit) =>
        length >= 0 && length <= limit
            ? new((int)length)
            : throw new InvalidDataException($"It claims {length} bytes, where {limit} is the most that it can hold.");

    protected static Pooled<byte> ReadAll(Stream stream, int limit)
    {
        const int Step = 1 << 16;
        var output = new Pooled<byte>(Math.Min(limit, Step)) { Length = 0 };
        for (int read = Step; read == Step;)
        {
            read = stream.ReadAtLeast(output.Extend(Step), Step, throwOnEndOfStream: false);
            output.Length -= Step - read;
            _ = output.Length <= limit ? 0 : throw new InvalidDataException($"It expands to more than the {limit} bytes that it can hold.");
        }

        return output;
    }

    protected static MemoryStream AsStream(Pooled<byte> bytes) => new(bytes.Array, 0, bytes.Length);
}

/// <summary>A compressor that .NET has as a stream.</summary>
/// <param name="endsWell">Checks the end of the input against the output, because a stream that is cut short raises no error.</param>
internal sealed class DeflateCodec(Func<Stream, Stream> expand, Func<Stream, Stream> compress, Func<Pooled<byte>, Pooled<byte>, bool> endsWell)
    : Codec
{
    public static DeflateCodec Gzip { get; } =
        new(
            stream => new GZipStream(stream, CompressionMode.Decompress),
            stream => new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true),
            (input, output) => input.Length >= 18 && BinaryPrimitives.ReadInt32LittleEndian(input.Span[^4..]) == output.Length
        );

    public static DeflateCodec Zlib { get; } =
        new(
            stream => new ZLibStream(stream, CompressionMode.Decompress),
            stream => new ZLibStream(stream, CompressionLevel.Fastest, leaveOpen: true),
            (input, _) => input.Length >= 8
        );

    public static DeflateCodec Bzip2 { get; } =
        new(stream => new BZip2InputStream(stream), stream => new BZip2OutputStream(stream) { IsStreamOwner = false }, (_, _) => true);

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        using (input)
        {
            using var stream = expand(AsStream(input));
            return ReadAll(stream, limit) is var output && endsWell(input, output)
                ? output
                : throw new InvalidDataException("The compressed data is cut short.");
        }
    }

    public override Pooled<byte> Encode(Pooled<byte> input)
    {
        using var output = new MemoryStream();
        using (input)
        using (var stream = compress(output))
        {
            stream.Write(input.Span);
        }

        return Pooled<byte>.CopyOf(output.GetBuffer().AsSpan(0, (int)output.Length));
    }
}

internal sealed class ZstdCodec : Codec
{
    public const int Level = 3;
    public const long BestRatio = 1 << 15;

    public static int Expand(ReadOnlySpan<byte> input, Span<byte> output)
    {
        using var decompressor = new Decompressor();
        return decompressor.Unwrap(input, output);
    }

    /// <summary>0 if the result does not fit.</summary>
    public static int Compress(ReadOnlySpan<byte> input, Span<byte> output)
    {
        using var compressor = new Compressor(Level);
        return compressor.TryWrap(input, output, out int written) ? written : 0;
    }

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        // A frame that does not state its size gives only an upper bound, up to a block too high.
        const int Block = 128 << 10;
        using (input)
        {
            var output = Claimed(
                long.CreateSaturating(Decompressor.GetDecompressedSize(input.Span)),
                Math.Min(Math.Min(Array.MaxLength, (long)limit + Block), input.Length * BestRatio)
            );
            output.Length = Expand(input.Span, output.Span);
            return output;
        }
    }

    public override bool TryDecode(Pooled<byte> input, Span<byte> output)
    {
        if (Decompressor.GetDecompressedSize(input.Span) != (ulong)output.Length || Expand(input.Span, output) != output.Length)
        {
            return false;
        }

        input.Dispose();
        return true;
    }

    public override Pooled<byte> Encode(Pooled<byte> input)
    {
        using (input)
        {
            var output = new Pooled<byte>(Compressor.GetCompressBound(input.Length));
            output.Length = Compress(input.Span, output.Span);
            return output;
        }
    }
}

/// <summary>An LZ4 block after its length, as numcodecs frames it.</summary>
internal sealed class Lz4Codec : Codec
{
    private const int BestRatio = 256;

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        using (input)
        {
            var output = Claimed(BinaryPrimitives.ReadInt32LittleEndian(input.Span), Math.Min(limit, (long)input.Length * BestRatio));
            return LZ4Codec.Decode(input.Span[4..], output.Span) == output.Length
                ? output
                : throw new InvalidDataException("The LZ4 data is damaged.");
        }
    }

    public override Pooled<byte> Encode(Pooled<byte> input)
    {
        using (input)
        {
            var output = new Pooled<byte>(4 + LZ4Codec.MaximumOutputSize(input.Length));
            BinaryPrimitives.WriteInt32LittleEndian(output.Span, input.Length);
            output.Length = 4 + LZ4Codec.Encode(input.Span, output.Span[4..]);
            return output;
        }
    }
}
