using System.Diagnostics;

namespace TypedDims.IO;

/// <summary>Reads fields of bits, the most significant bit of each byte first.</summary>
internal ref struct BitReader(ReadOnlySpan<byte> bytes)
{
    /// <summary>The bits that one load of eight bytes gives, wherever in a byte they start.</summary>
    private const int WindowBits = 56;

    private readonly ReadOnlySpan<byte> bytes = bytes;
    private long position;

    /// <summary>Reads a field of 0 to 64 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Read(int width)
    {
        Debug.Assert(width is >= 0 and <= 64);
        return width <= WindowBits ? ReadShort(width) : (ReadShort(width - 32) << 32) | ReadShort(32);
    }

    /// <summary>Shifts a field of 1 to 32 bits into the low end of each value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(scoped Span<uint> values, int width)
    {
        Debug.Assert(width is > 0 and <= 32);
        long next = position;
        Skip((long)values.Length * width);
        var source = bytes;
        foreach (ref uint value in values)
        {
            ulong field = Window(source, next) >> (64 - width);
            value = (uint)(((ulong)value << width) | field);
            next += width;
        }
    }

    /// <summary>Reads unary codes: for each, the number of zeros before the next one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadUnary(scoped Span<uint> counts)
    {
        long codeStart = position;
        int done = 0;
        for (long start = position; done < counts.Length; start += WindowBits)
        {
            if (start >= 8L * bytes.Length)
            {
                throw Codec.CutShort();
            }

            // Clearing the lowest one of a word takes a cycle, and the highest several. So the window is mirrored.
            ulong ones = Mirror(Window(bytes, start)) & ((1UL << WindowBits) - 1);
            for (; ones != 0 && done < counts.Length; ones &= ones - 1)
            {
                long one = start + BitOperations.TrailingZeroCount(ones);
                counts[done++] = (uint)(one - codeStart);
                codeStart = one + 1;
            }
        }

        position = codeStart;
    }

    public void SkipToByte() => position = (position + 7) & ~7L;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Window(ReadOnlySpan<byte> bytes, long position)
    {
        var rest = bytes[(int)(position >> 3)..];
        ulong word = rest.Length >= sizeof(ulong) ? BinaryPrimitives.ReadUInt64BigEndian(rest) : PaddedWord(rest);
        return word << (int)(position & 7);
    }

    private static ulong PaddedWord(ReadOnlySpan<byte> end)
    {
        ulong word = 0;
        for (int i = 0; i < end.Length; i++)
        {
            word |= (ulong)end[i] << (56 - (8 * i));
        }

        return word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mirror(ulong word)
    {
        word = ((word >> 1) & 0x5555555555555555) | ((word & 0x5555555555555555) << 1);
        word = ((word >> 2) & 0x3333333333333333) | ((word & 0x3333333333333333) << 2);
        word = ((word >> 4) & 0x0F0F0F0F0F0F0F0F) | ((word & 0x0F0F0F0F0F0F0F0F) << 4);
        return BinaryPrimitives.ReverseEndianness(word);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong ReadShort(int width)
    {
        ulong window = Window(bytes, position);
        Skip(width);

        // In two steps, since a shift by 64 is a shift by 0.
        return window >> 1 >> (63 - width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Skip(long bits)
    {
        position += bits;
        if (position > 8L * bytes.Length)
        {
            throw Codec.CutShort();
        }
    }
}
