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
    private const byte FormatVersion = 2;
    private const byte CompressorVersion = 1;
    private const int HeaderSize = 16;
    private const int BlockSize = 256 << 10;
    private const int MostSplits = 16;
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
        byte flags = bytes[2];
        byte width = bytes[3];
        if ((flags & Copied) != 0)
        {
            bytes.Slice(HeaderSize, output.Length).CopyTo(output);
            return true;
        }

        // Shuffled blocks expand into room after the input, so that planes which are stored as they are need no copy.
        int blockSize = Integer(bytes, 8);
        int storedLength = input.Length;
        var room = input.Extend(Math.Min(blockSize, output.Length));
        var packed = new ArraySegment<byte>(input.Array, 0, storedLength);
        var method = (Method)(flags >> 5);
        Span<int> starts = stackalloc int[MostSplits];
        for (int block = 0; (long)block * blockSize < output.Length; block++)
        {
            var target = output.Slice(block * blockSize, Math.Min(blockSize, output.Length - (block * blockSize)));
            bool byBytes = (flags & ByteShuffled) != 0 && width > 1;
            bool byBits = !byBytes && (flags & BitShuffled) != 0 && target.Length / width % 8 == 0;
            int splits = target.Length == blockSize && IsSplit(flags, width, blockSize) ? width : 1;
            int offset = Integer(packed, HeaderSize + (4 * block));
            if (byBytes && splits == width)
            {
                FindPlanes(method, packed, offset, room, starts[..width]);
                Shuffling.Interleave(input.Span, starts[..width], target);
                continue;
            }

            var plain = byBytes || byBits ? room[..target.Length] : target;
            for (int split = 0, size = plain.Length / splits; split < splits; split++)
            {
                Expand(method, NextSplit(packed, ref offset), plain.Slice(split * size, size));
            }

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
        int width = typeSize is > 0 and <= byte.MaxValue ? typeSize : 1;

        // Shuffling bits takes eight values at a time.
        int blockSize = Math.Clamp(input.Length, 1, BlockSize / (8 * width) * 8 * width);
        int blocks = (int)((input.Length + (long)blockSize - 1) / blockSize);
        int end = HeaderSize + (4 * blocks);
        var output = new Pooled<byte>(checked(end + (4 * blocks) + input.Length));
        using Pooled<byte> planes = new(blockSize);
        using Pooled<byte> bits = new(blockSize);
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

        WriteHeader(output.Span, width, input.Length, blockSize, end);
        output.Length = end;
        return output;
    }

    private void WriteHeader(Span<byte> bytes, int width, int plainLength, int blockSize, int storedLength)
    {
        int shuffleFlag = shuffle switch
        {
            1 => ByteShuffled,
            2 => BitShuffled,
            _ => 0,
        };
        var method = usesZstd ? Method.Zstd : Method.Lz4;
        bytes[0] = FormatVersion;
        bytes[1] = CompressorVersion;
        bytes[2] = (byte)(NotSplit | shuffleFlag | ((int)method << 5));
        bytes[3] = (byte)width;
        BinaryPrimitives.WriteInt32LittleEndian(bytes[4..], plainLength);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[8..], blockSize);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[12..], storedLength);
    }

    // By these limits of its own, Blosc compresses each byte of the values in a whole block by itself.
    private static bool IsSplit(byte flags, int width, int blockSize) =>
        (flags & NotSplit) == 0 && width <= MostSplits && blockSize / width >= 128 && blockSize % width == 0;

    private static int PlainLength(ReadOnlySpan<byte> bytes) =>
        HasSoundHeader(bytes)
            ? Integer(bytes, 4)
            : throw new InvalidDataException(
                "Its Blosc header is damaged, is of Blosc 2, or claims more bytes than there are."
            );

    private static bool HasSoundHeader(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeaderSize || bytes is not [<= FormatVersion, _, var flags, > 0, ..])
        {
            return false;
        }

        int plainLength = Integer(bytes, 4);
        int blockSize = Integer(bytes, 8);
        int storedLength = Integer(bytes, 12);

        // Each block takes at least its offset and its length.
        long mostInBlocks = Math.Min(blockSize * (bytes.Length / 8L), bytes.Length * ZstdCodec.BestRatio);
        long most = (flags & Copied) != 0 ? bytes.Length : mostInBlocks;
        return storedLength <= bytes.Length && blockSize > 0 && plainLength <= most;
    }

    private static int Integer(ReadOnlySpan<byte> bytes, int offset) =>
        BinaryPrimitives.ReadInt32LittleEndian(bytes[offset..]);

    private static ArraySegment<byte> NextSplit(ArraySegment<byte> packed, ref int offset)
    {
        var split = packed.Slice(offset + 4, Integer(packed, offset));
        offset += 4 + split.Count;
        return split;
    }

    /// <param name="room">For a whole block, just after the packed bytes.</param>
    /// <param name="starts">Gets the place of each plane, among the packed bytes or in the room.</param>
    private static void FindPlanes(
        Method method,
        ArraySegment<byte> packed,
        int offset,
        Span<byte> room,
        Span<int> starts
    )
    {
        int size = room.Length / starts.Length;
        for (int plane = 0; plane < starts.Length; plane++)
        {
            var split = NextSplit(packed, ref offset);
            starts[plane] = split.Count == size ? split.Offset : packed.Count + (plane * size);
            if (split.Count != size)
            {
                Expand(method, split, room.Slice(plane * size, size));
            }
        }
    }

    private static void Expand(Method method, ArraySegment<byte> packed, Span<byte> target)
    {
        int written = method switch
        {
            _ when packed.Count == target.Length && packed.AsSpan().TryCopyTo(target) => target.Length,
            Method.BloscLz => BloscLz.Expand(packed, target),
            Method.Lz4 => Lz4Block.Expand(packed, target),
            Method.Snappy => ExpandSnappy(packed, target),
            Method.Zlib => ExpandZlib(packed, target),
            Method.Zstd => ZstdCodec.Expand(packed, target),
            _ => throw new InvalidDataException($"It has the unknown Blosc compressor {(int)method}."),
        };
        if (written != target.Length)
        {
            throw new InvalidDataException("A Blosc block is damaged.");
        }
    }

    // Apart, as is the next, so that its library is loaded only if a file needs it.
    private static int ExpandSnappy(ReadOnlySpan<byte> packed, Span<byte> target) => Snappy.Decompress(packed, target);

    private static int ExpandZlib(ArraySegment<byte> packed, Span<byte> target)
    {
        var bytes = new MemoryStream(packed.Array!, packed.Offset, packed.Count);
        using var zlib = new ZLibStream(bytes, CompressionMode.Decompress);
        return zlib.ReadAtLeast(target, target.Length, throwOnEndOfStream: false);
    }
}
