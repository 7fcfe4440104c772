using System.IO.Compression;
using ICSharpCode.SharpZipLib.BZip2;
using ICSharpCode.SharpZipLib.Checksum;

namespace TypedDims.IO;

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
    // Longer steps make fewer calls, and go farther past the limit before that is noticed.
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
