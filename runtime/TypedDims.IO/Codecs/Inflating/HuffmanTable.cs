using System.Diagnostics;

namespace TypedDims.IO;

/// <summary>
/// Decodes a canonical Huffman code (RFC 1951, 3.2.2). The first bits index a main table, and a longer code is linked
/// from there to a small table of its own.
/// </summary>
internal static class HuffmanTable
{
    public const int LongestCode = 15;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HuffmanEntry Find(ref HuffmanEntry table, int mainBits, ulong bits)
    {
        Debug.Assert(mainBits is DeflateCodes.LiteralBits or DeflateCodes.DistanceBits, "The table has its full size.");
        return Unsafe.Add(ref table, (nuint)bits & (((nuint)1 << mainBits) - 1));
    }

    /// <summary>Takes the bits of a link, and gives the entry that it leads to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HuffmanEntry Follow(ref HuffmanEntry table, HuffmanEntry link, ref DeflateBits bits)
    {
        Debug.Assert(link.IsLink, "Build has checked that its table lies within the whole.");
        bits.Skip(link.Bits);
        return Unsafe.Add(ref table, link.Value + ((uint)bits.Next & ((1u << link.CodeBits) - 1)));
    }

    /// <param name="lengths">Of each symbol's code; 0 for none.</param>
    /// <param name="meanings">Of each symbol.</param>
    /// <returns>Whether the lengths are those of a code.</returns>
    public static bool Build(
        ReadOnlySpan<byte> lengths,
        ReadOnlySpan<HuffmanEntry> meanings,
        Span<HuffmanEntry> table,
        int mainBits
    )
    {
        Span<int> ends = stackalloc int[LongestCode + 1];
        Span<short> symbols = stackalloc short[lengths.Length];
        if (!SortByLength(lengths, ends, symbols))
        {
            return false;
        }

        // A code of n bits has one entry in a table of n bits. Doubling that table repeats it where it belongs.
        table[0] = HuffmanEntry.Invalid;
        uint code = 0;
        for (int length = 1; length <= mainBits; length++)
        {
            table[..(1 << (length - 1))].CopyTo(table[(1 << (length - 1))..]);
            foreach (short symbol in symbols[ends[length - 1]..ends[length]])
            {
                table[(int)code] = meanings[symbol].WithCodeOf(length);
                code = After(code, length);
            }
        }

        AddLongCodes(symbols[ends[mainBits]..], lengths, meanings, table, mainBits, code);
        return true;
    }

    // Zlib refuses a code with gaps, unless it has at most one symbol.
    private static bool SortByLength(ReadOnlySpan<byte> lengths, Span<int> ends, Span<short> symbols)
    {
        foreach (byte length in lengths)
        {
            ends[length]++;
        }

        int used = lengths.Length - ends[0];
        bool isTrivial = used <= 1 && used == ends[1];
        int share = 0;
        int start = 0;
        for (int length = 0; length <= LongestCode; length++)
        {
            int count = ends[length];
            share += length == 0 ? 0 : count << (LongestCode - length);
            ends[length] = start;
            start += count;
        }

        for (int symbol = 0; symbol < lengths.Length; symbol++)
        {
            symbols[ends[lengths[symbol]]++] = (short)symbol;
        }

        return share == 1 << LongestCode || isTrivial;
    }

    private static void AddLongCodes(
        ReadOnlySpan<short> symbols,
        ReadOnlySpan<byte> lengths,
        ReadOnlySpan<HuffmanEntry> meanings,
        Span<HuffmanEntry> table,
        int mainBits,
        uint code
    )
    {
        int linkedBits = symbols.IsEmpty ? 0 : lengths[symbols[^1]] - mainBits;
        int free = 1 << mainBits;
        foreach (short symbol in symbols)
        {
            ref var link = ref table[(int)code & ((1 << mainBits) - 1)];
            if (!link.IsLink)
            {
                link = HuffmanEntry.Link(free, mainBits, linkedBits);
                free += 1 << linkedBits;
            }

            var linked = table.Slice((int)link.Value, 1 << linkedBits);
            int rest = lengths[symbol] - mainBits;
            for (int i = (int)(code >> mainBits); i < linked.Length; i += 1 << rest)
            {
                linked[i] = meanings[symbol].WithCodeOf(rest);
            }

            code = After(code, lengths[symbol]);
        }
    }

    // Codes are stored first bit lowest, so counting carries downwards from the highest bit.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint After(uint code, int length)
    {
        uint highestZero = 1u << BitOperations.Log2(code ^ ((1u << length) - 1));
        return (code & (highestZero - 1)) | highestZero;
    }
}
