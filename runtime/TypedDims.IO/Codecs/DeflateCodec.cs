using System.IO.Compression;
using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;
using ICSharpCode.SharpZipLib.Checksum;

namespace TypedDims.IO;

/// <summary>A compressor that .NET has as a stream.</summary>
/// <param name="compress">Adds its first argument, compressed, to its second.</param>
/// <param name="endsWell">
/// Checks the end of the input against the output, because a stream that is cut short raises no error.
/// </param>
internal sealed class DeflateCodec(
    Func<Stream, Stream> expand,
    Action<Pooled<byte>, Pooled<byte>> compress,
    Func<PackedStream, ReadOnlySpan<byte>, bool> endsWell
) : Codec
{
    /// <summary>The most that deflate can shrink anything by.</summary>
    private const long BestRatio = 1032;

    // Under a limit up to this, the output has all its room from the start, and is never moved.
    // A higher limit tells little of the true length, so the room starts from a usual ratio and doubles.
    private const int TrustedLimit = 64 << 20;
    private const long UsualRatio = 4;

    public static DeflateCodec Gzip =>
        new(
            stream => new GZipStream(stream, CompressionMode.Decompress),
            Through(stream => new GZipStream(stream, ZlibWriter.OptionsFor(level: 1))),
            EndsLikeGzip
        );

    public static DeflateCodec Zlib { get; } = ZlibAt(level: 1);

    public static DeflateCodec Bzip2 =>
        new(
            stream => new BZip2InputStream(stream) { IsStreamOwner = false },
            Through(stream => new BZip2OutputStream(stream)),
            (_, _) => true
        )
        {
            NextPart = "BZh"u8.ToArray(),
        };

    /// <summary>What starts a further part, for a stream that stops after each one.</summary>
    private byte[]? NextPart { get; init; }

    /// <summary>Whether to try the <see cref="Inflater"/> before the stream.</summary>
    private bool IsZlib { get; init; }

    /// <param name="level">From 0 to 9, as in zlib.</param>
    public static DeflateCodec ZlibAt(int level) =>
        new(
            stream => new ZLibStream(stream, CompressionMode.Decompress),
            (input, output) => ZlibWriter.Write(input, output, level),
            // It stops reading once it has verified the checksum at the end.
            (input, _) => !input.IsOverrun
        )
        {
            IsZlib = true,
        };

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        using var stored = input;
        long ratio = limit <= TrustedLimit ? BestRatio : UsualRatio;
        var output = new Pooled<byte>((int)Math.Min(limit, input.Length * ratio));
        if (IsZlib && Inflater.TryExpand(input, output.Span, out int length))
        {
            output.Length = length;
            return output;
        }

        output.Length = 0;
        using var packed = new PackedStream(input);
        do
        {
            using var stream = expand(packed);
            ReadAll(stream, output, limit);
        } while (HasNextPart(packed));

        return endsWell(packed, output.Span) ? output : throw CutShort();
    }

    public override bool TryDecode(Pooled<byte> input, Span<byte> output)
    {
        bool fits =
            IsZlib && Inflater.TryExpand(input, output, out int length)
                ? length == output.Length
                : TryStream(input, output);
        if (fits)
        {
            input.Dispose();
        }

        return fits;
    }

    public override Pooled<byte> Encode(Pooled<byte> input)
    {
        using var plain = input;
        var output = new Pooled<byte>(input.Length) { Length = 0 };
        compress(input, output);
        return output;
    }

    private static Action<Pooled<byte>, Pooled<byte>> Through(Func<Stream, Stream> compressor) =>
        (input, output) =>
        {
            using var stream = compressor(new AppendingStream(output));
            stream.Write(input.Array, 0, input.Length);
        };

    private static int Fill(Stream stream, Span<byte> room)
    {
        try
        {
            return stream.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        }
        catch (Exception error) when (error is IOException or SharpZipBaseException)
        {
            // Only memory is read, so this is damage, such as a header that asks for a dictionary.
            throw new InvalidDataException("The compressed data is damaged.", error);
        }
    }

    /// <summary>-1 at the end.</summary>
    private static int NextByte(Stream stream)
    {
        byte next = 0;
        return Fill(stream, new(ref next)) == 1 ? next : -1;
    }

    private static void ReadAll(Stream stream, Pooled<byte> output, int limit)
    {
        while (true)
        {
            var room = output.Array.AsSpan(output.Length..Math.Min(limit, output.Array.Length));
            int read = Fill(stream, room);
            output.Length += read;
            int next = read < room.Length ? -1 : NextByte(stream);
            if (next < 0)
            {
                return;
            }

            if (output.Length == limit)
            {
                throw new InvalidDataException($"It expands to more than the {limit} bytes that it can hold.");
            }

            output.Extend(1)[0] = (byte)next;
        }
    }

    // Each member ends with the checksum and the length of its own part of the output.
    private static bool EndsLikeGzip(PackedStream input, ReadOnlySpan<byte> output)
    {
        const int HeaderAndTrailer = 18;
        if (input.Bytes.Length < HeaderAndTrailer)
        {
            return false;
        }

        uint length = BinaryPrimitives.ReadUInt32LittleEndian(input.Bytes[^4..]);
        if (length >= output.Length)
        {
            return length == output.Length;
        }

        using var last = Pooled<byte>.CopyOf(output[^(int)length..]);
        var checksum = new Crc32();
        checksum.Update(new ArraySegment<byte>(last.Array, 0, last.Length));
        return checksum.Value == BinaryPrimitives.ReadUInt32LittleEndian(input.Bytes[^8..]);
    }

    private bool TryStream(Pooled<byte> input, Span<byte> output)
    {
        using var packed = new PackedStream(input);
        using var stream = expand(packed);
        return Fill(stream, output) == output.Length
            && NextByte(stream) < 0
            && !HasNextPart(packed)
            && endsWell(packed, output);
    }

    private bool HasNextPart(PackedStream packed) =>
        NextPart is not null && packed.Bytes[(int)packed.Position..].StartsWith(NextPart);
}
