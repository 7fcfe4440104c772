using System.IO.Compression;
using K4os.Compression.LZ4;
using Snappier;

namespace TypedDims.IO;

/// <summary>
/// Blosc's first chunk format. The header says how a chunk was made, so the parameters are only for writing.
/// </summary>
/// <param name="typeSize">The bytes of one value.</param>
/// <param name="shuffle">0 for none, 1 for bytes, 2 for bits.</param>
/// <param name="usesZstd">Otherwise LZ4.</param>
internal sealed class BloscCodec(int typeSize, int shuffle, bool usesZstd) : Codec
{
    private const int HeaderSize = 16;
    private const int BlockSize = 256 << 10;
    private const byte ByteShuffled = 1,
        Copied = 2,
        BitShuffled = 4,
        NotSplit = 16;

    private enum Method
    {
        BloscLz,
        Lz4,
        Snappy,
        Zlib,
        Zstd,
    }

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        var output = Claimed(PlainLength(input.Span), limit);
        _ = TryDecode(input, output.Span);
        return output;
    }

    public override bool TryDecode(Pooled<byte> input, Span<byte> output)
    {
        if (PlainLength(input.Span) != output.Length)
        {
            return false;
        }

        using var stored = input;
        var bytes = input.Span;
        var (flags, width) = (bytes[2], bytes[3]);
        if ((flags & Copied) != 0)
        {
            bytes.Slice(HeaderSize, output.Length).CopyTo(output);
            return true;
        }

        int blockSize = Integer(bytes, 8);
        using var shuffled = new Pooled<byte>(Math.Min(blockSize, output.Length));
        for (int block = 0; (long)block * blockSize < output.Length; block++)
        {
            var target = output.Slice(block * blockSize, Math.Min(blockSize, output.Length - (block * blockSize)));
            bool byBytes = (flags & ByteShuffled) != 0 && width > 1,
                byBits = !byBytes && (flags & BitShuffled) != 0 && target.Length / width % 8 == 0;
            int splits =
                (flags & NotSplit) == 0
                && width <= 16
                && target.Length == blockSize
                && blockSize / width >= 128
                && blockSize % width == 0
                    ? width
                    : 1;
            var plain = byBytes || byBits ? shuffled.Span[..target.Length] : target;
            Expand((Method)(flags >> 5), input, Integer(bytes, HeaderSize + (4 * block)), plain, splits);
            if (byBits)
            {
                Shuffling.TransposeBits(plain, target, width, toPlanes: false);
                target.CopyTo(plain);
            }

            if (byBytes || byBits)
            {
                Shuffling.Interleave(plain, target, width);
            }
        }

        return true;
    }

    public override Pooled<byte> Encode(Pooled<byte> input)
    {
        using var values = input;
        int width = typeSize is > 0 and <= byte.MaxValue ? typeSize : 1,
            blockSize = Math.Clamp(input.Length, 1, BlockSize / (8 * width) * 8 * width),
            blocks = (int)((input.Length + (long)blockSize - 1) / blockSize),
            end = HeaderSize + (4 * blocks);
        var output = new Pooled<byte>(checked(end + (4 * blocks) + input.Length));
        using Pooled<byte> planes = new(blockSize),
            bits = new(blockSize);
        for (int block = 0; block < blocks; block++)
        {
            var plain = input.Span.Slice(block * blockSize, Math.Min(blockSize, input.Length - (block * blockSize)));
            bool byBits = shuffle == 2 && plain.Length / width % 8 == 0;
            if (shuffle == 1 || byBits)
            {
                Shuffling.Separate(plain, planes.Span[..plain.Length], width);
                plain = planes.Span[..plain.Length];
            }

            if (byBits)
            {
                Shuffling.TransposeBits(plain, bits.Span[..plain.Length], width, toPlanes: true);
                plain = bits.Span[..plain.Length];
            }

            // A block that does not shrink is stored as it is, which its length tells.
            var room = output.Span.Slice(end + 4, plain.Length);
            int length = usesZstd ? ZstdCodec.Compress(plain, room[..^1]) : LZ4Codec.Encode(plain, room[..^1]);
            if (length <= 0)
            {
                plain.CopyTo(room);
                length = plain.Length;
            }

            BinaryPrimitives.WriteInt32LittleEndian(output.Span[(HeaderSize + (4 * block))..], end);
            BinaryPrimitives.WriteInt32LittleEndian(output.Span[end..], length);
            end += 4 + length;
        }

        int flags =
            NotSplit
            | (
                shuffle == 1 ? ByteShuffled
                : shuffle == 2 ? BitShuffled
                : 0
            )
            | ((int)(usesZstd ? Method.Zstd : Method.Lz4) << 5);
        Cells
            .Bytes<int>(new[] { 0x0102 | (flags << 16) | (width << 24), input.Length, blockSize, end }.AsSpan())
            .CopyTo(output.Span);
        output.Length = end;
        return output;
    }

    private static int PlainLength(ReadOnlySpan<byte> bytes) =>
        bytes is [<= 2, _, var flags, > 0, ..]
        && bytes.Length >= HeaderSize
        && Integer(bytes, 12) <= bytes.Length
        && Integer(bytes, 8) > 0
        && Integer(bytes, 4)
            <= (
                (flags & Copied) != 0
                    ? bytes.Length
                    : Math.Min(Integer(bytes, 8) * (bytes.Length / 8L), bytes.Length * ZstdCodec.BestRatio)
            )
            ? Integer(bytes, 4)
            : throw new InvalidDataException(
                "Its Blosc header is damaged, is of Blosc 2, or claims more bytes than there are."
            );

    private static int Integer(ReadOnlySpan<byte> bytes, int offset) =>
        BinaryPrimitives.ReadInt32LittleEndian(bytes[offset..]);

    private static void Expand(Method method, Pooled<byte> input, int offset, Span<byte> block, int splits)
    {
        for (int split = 0, size = block.Length / splits; split < splits; split++)
        {
            var packed = input.Span.Slice(offset + 4, Integer(input.Span, offset));
            var target = block.Slice(split * size, size);
            using var zlib =
                method == Method.Zlib && packed.Length != size
                    ? new ZLibStream(
                        new MemoryStream(input.Array, offset + 4, packed.Length),
                        CompressionMode.Decompress
                    )
                    : null;
            int written =
                packed.Length == size && packed.TryCopyTo(target)
                    ? size
                    : method switch
                    {
                        Method.BloscLz => ExpandBloscLz(packed, target),
                        Method.Lz4 => LZ4Codec.Decode(packed, target),
                        Method.Snappy => Snappy.Decompress(packed, target),
                        Method.Zlib => zlib!.ReadAtLeast(target, size, throwOnEndOfStream: false),
                        Method.Zstd => ZstdCodec.Expand(packed, target),
                        _ => throw new InvalidDataException($"It has the unknown Blosc compressor {(int)method}."),
                    };
            offset += written == size ? 4 + packed.Length : throw new InvalidDataException("A Blosc block is damaged.");
        }
    }

    // A control byte below 32 starts literals; any other holds a match's length and the high bits of its distance.
    private static int ExpandBloscLz(ReadOnlySpan<byte> input, Span<byte> output)
    {
        const int NearDistances = 8191;
        int written = 0;
        for (int read = 0; read < input.Length; )
        {
            int control = input[read] & (read++ == 0 ? 31 : 255),
                length = (control >> 5) + 2;
            if (control < 32)
            {
                input.Slice(read, control + 1).CopyTo(output[written..]);
                (read, written) = (read + control + 1, written + control + 1);
                continue;
            }

            for (bool more = length == 9; more; more = input[read++] == 255)
            {
                length += input[read];
            }

            int distance = ((control & 31) << 8) + input[read++];
            if (distance == NearDistances)
            {
                (distance, read) = (NearDistances + BinaryPrimitives.ReadUInt16BigEndian(input[read..]), read + 2);
            }

            for (; length > 0; length--, written++)
            {
                output[written] = output[written - distance - 1];
            }
        }

        return written;
    }
}
