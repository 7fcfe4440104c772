using System.IO.Compression;
using ICSharpCode.SharpZipLib.BZip2;
using ICSharpCode.SharpZipLib.Checksum;
using K4os.Compression.LZ4;
using ZstdSharp;

namespace TypedDims.IO;

/// <summary>
/// One step between a chunk's values and its stored bytes. Each method takes over its input: it returns it or disposes
/// it.
/// </summary>
internal abstract class Codec
{
    /// <param name="limit">The most bytes that the result can have, so that a false claim allocates nothing.</param>
    public abstract Pooled<byte> Decode(Pooled<byte> input, int limit);

    public abstract Pooled<byte> Encode(Pooled<byte> input);

    /// <summary>
    /// Decodes straight to where the bytes are wanted, which saves a copy. If it returns false, it has left its input
    /// alone.
    /// </summary>
    public virtual bool TryDecode(Pooled<byte> input, Span<byte> output) => false;

    protected static Pooled<byte> Claimed(long length, long limit) =>
        length >= 0 && length <= limit
            ? new((int)length)
            : throw new InvalidDataException($"It claims {length} bytes, where {limit} is the most that it can hold.");

    protected static MemoryStream AsStream(Pooled<byte> bytes) => new(bytes.Array, 0, bytes.Length);
}

/// <summary>A compressor that .NET has as a stream.</summary>
/// <param name="endsWell">
/// Checks the end of the input against the output, because a stream that is cut short raises no error.
/// </param>
internal sealed class DeflateCodec(
    Func<Stream, Stream> expand,
    Func<Stream, Stream> compress,
    Func<Pooled<byte>, Pooled<byte>, bool> endsWell
) : Codec
{
    private const int Step = 1 << 16;

    public static DeflateCodec Gzip { get; } =
        new(
            stream => new GZipStream(stream, CompressionMode.Decompress),
            stream => new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true),
            EndsLikeGzip
        );

    public static DeflateCodec Zlib { get; } =
        new(
            stream => new ZLibStream(stream, CompressionMode.Decompress),
            stream => new ZLibStream(stream, CompressionLevel.Fastest, leaveOpen: true),
            (input, _) => input.Length >= 8
        );

    public static DeflateCodec Bzip2 { get; } =
        new(
            stream => new BZip2InputStream(stream) { IsStreamOwner = false },
            stream => new BZip2OutputStream(stream) { IsStreamOwner = false },
            (_, _) => true
        )
        {
            NextPart = "BZh"u8.ToArray(),
        };

    /// <summary>What starts a further part, for a stream that stops after each one.</summary>
    private byte[]? NextPart { get; init; }

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        using (input)
        {
            var packed = AsStream(input);
            var output = new Pooled<byte>(Math.Min(limit, Step)) { Length = 0 };
            do
            {
                using var stream = expand(packed);
                ReadAll(stream, output, limit);
            } while (NextPart is not null && input.Span[(int)packed.Position..].StartsWith(NextPart));

            return endsWell(input, output)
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

    private static void ReadAll(Stream stream, Pooled<byte> output, int limit)
    {
        for (int read = Step; read == Step; )
        {
            read = stream.ReadAtLeast(output.Extend(Step), Step, throwOnEndOfStream: false);
            output.Length -= Step - read;
            if (output.Length > limit)
            {
                throw new InvalidDataException($"It expands to more than the {limit} bytes that it can hold.");
            }
        }
    }

    // Each member ends with the checksum and the length of its own part of the output.
    private static bool EndsLikeGzip(Pooled<byte> input, Pooled<byte> output)
    {
        const int HeaderAndTrailer = 18;
        if (input.Length < HeaderAndTrailer)
        {
            return false;
        }

        uint length = BinaryPrimitives.ReadUInt32LittleEndian(input.Span[^4..]);
        if (length >= output.Length)
        {
            return length == output.Length;
        }

        var checksum = new Crc32();
        checksum.Update(new ArraySegment<byte>(output.Array, output.Length - (int)length, (int)length));
        return checksum.Value == BinaryPrimitives.ReadUInt32LittleEndian(input.Span[^8..]);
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
        using (input)
        {
            // Each frame that does not state its size gives only an upper bound, up to a block too high.
            long bound = long.CreateSaturating(Decompressor.GetDecompressedSize(input.Span));
            var output = Claimed(Math.Min(bound, limit), input.Length * BestRatio);
            output.Length = Expand(input.Span, output.Span);
            return output;
        }
    }

    public override bool TryDecode(Pooled<byte> input, Span<byte> output)
    {
        if (
            Decompressor.GetDecompressedSize(input.Span) != (ulong)output.Length
            || Expand(input.Span, output) != output.Length
        )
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
            var output = Claimed(
                BinaryPrimitives.ReadInt32LittleEndian(input.Span),
                Math.Min(limit, (long)input.Length * BestRatio)
            );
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
