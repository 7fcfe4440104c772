namespace TypedDims.IO;

/// <summary>The two Huffman codes of a deflate block (RFC 1951, 3.2.5 to 3.2.7).</summary>
internal sealed class DeflateCodes
{
    // Larger main tables need fewer links, but take longer to build for each block and crowd the cache.
    public const int LiteralBits = 11;
    public const int DistanceBits = 8;

    private const int LengthCodeBits = 7;
    private const int LiteralSymbols = 288;
    private const int DistanceSymbols = 32;

    // The main table, and at worst a linked one for each symbol.
    private const int LiteralEntries =
        (1 << LiteralBits) + (LiteralSymbols << (HuffmanTable.LongestCode - LiteralBits));
    private const int DistanceEntries =
        (1 << DistanceBits) + (DistanceSymbols << (HuffmanTable.LongestCode - DistanceBits));

    private static readonly HuffmanEntry[] LiteralMeanings = Meanings(LiteralSymbols, LiteralOf);
    private static readonly HuffmanEntry[] DistanceMeanings = Meanings(DistanceSymbols, DistanceOf);

    private readonly HuffmanEntry[] _tables = new HuffmanEntry[LiteralEntries + DistanceEntries];

    /// <summary>Those of every block that brings none of its own.</summary>
    public static DeflateCodes Fixed => field ??= MakeFixed();

    /// <summary>Literal bytes, the lengths of matches, and the end of the block.</summary>
    public ref HuffmanEntry Literals => ref _tables[0];

    private static ReadOnlySpan<byte> LengthCodeOrder =>
        [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

    /// <summary>
    /// The table of distances follows that of <see cref="Literals"/>, so that one register serves both.
    /// </summary>
    public static ref HuffmanEntry DistancesAfter(ref HuffmanEntry literals) =>
        ref Unsafe.Add(ref literals, LiteralEntries);

    /// <summary>Takes the codes from the start of a block, and tells whether they are valid.</summary>
    public bool Read(ref DeflateBits bits)
    {
        int literals = 257 + bits.Take(5);
        int distances = 1 + bits.Take(5);
        Span<HuffmanEntry> lengthCode = stackalloc HuffmanEntry[1 << LengthCodeBits];
        Span<byte> lengths = stackalloc byte[literals + distances];
        return ReadLengthCode(ref bits, lengthCode)
            && ReadLengths(ref bits, lengthCode, lengths)
            && Build(lengths[..literals], lengths[literals..]);
    }

    private static bool ReadLengthCode(ref DeflateBits bits, scoped Span<HuffmanEntry> table)
    {
        Span<byte> lengths = stackalloc byte[LengthCodeOrder.Length];
        foreach (byte symbol in LengthCodeOrder[..(4 + bits.Take(4))])
        {
            bits.Refill();
            lengths[symbol] = (byte)bits.Take(3);
        }

        // Its symbols are plain numbers, as literals are.
        return HuffmanTable.Build(lengths, LiteralMeanings, table, LengthCodeBits);
    }

    private static bool ReadLengths(
        ref DeflateBits bits,
        scoped ReadOnlySpan<HuffmanEntry> code,
        scoped Span<byte> lengths
    )
    {
        const int RepeatLast = 16;
        const int FewZeros = 17;
        int done = 0;
        while (done < lengths.Length && !bits.IsOverrun)
        {
            bits.Refill();
            var entry = code[(int)bits.Next & (code.Length - 1)];
            bits.Skip(entry.Bits);
            byte symbol = (byte)entry.Value;
            if (entry.IsLiteral && symbol < RepeatLast)
            {
                lengths[done++] = symbol;
                continue;
            }

            int count = symbol switch
            {
                RepeatLast => 3 + bits.Take(2),
                FewZeros => 3 + bits.Take(3),
                _ => 11 + bits.Take(7),
            };
            if (!entry.IsLiteral || count > lengths.Length - done || (symbol == RepeatLast && done == 0))
            {
                return false;
            }

            lengths.Slice(done, count).Fill(symbol == RepeatLast ? lengths[done - 1] : default);
            done += count;
        }

        return done == lengths.Length;
    }

    private static HuffmanEntry[] Meanings(int symbols, Func<int, HuffmanEntry> meaningOf)
    {
        var meanings = new HuffmanEntry[symbols];
        for (int symbol = 0; symbol < symbols; symbol++)
        {
            meanings[symbol] = meaningOf(symbol);
        }

        return meanings;
    }

    private static DeflateCodes MakeFixed()
    {
        static byte LengthOf(int symbol) =>
            symbol switch
            {
                < 144 or >= 280 => 8,
                < 256 => 9,
                _ => 7,
            };

        var codes = new DeflateCodes();
        codes.Build(
            [.. Enumerable.Range(0, LiteralSymbols).Select(LengthOf)],
            [.. Enumerable.Repeat((byte)5, DistanceSymbols)]
        );
        return codes;
    }

    // From 265 on, each four symbols have one more extra bit.
    private static HuffmanEntry LiteralOf(int symbol)
    {
        int extraBits = (symbol - 261) / 4;
        return symbol switch
        {
            < 256 => HuffmanEntry.Literal(symbol),
            256 => HuffmanEntry.EndOfBlock,
            < 265 => HuffmanEntry.Number(symbol - 254, 0),
            < 285 => HuffmanEntry.Number(3 + ((4 + ((symbol - 261) % 4)) << extraBits), extraBits),
            285 => HuffmanEntry.Number(258, 0),
            _ => HuffmanEntry.Invalid,
        };
    }

    // From 4 on, each two symbols have one more extra bit.
    private static HuffmanEntry DistanceOf(int symbol)
    {
        int extraBits = (symbol / 2) - 1;
        return symbol switch
        {
            < 4 => HuffmanEntry.Number(symbol + 1, 0),
            < 30 => HuffmanEntry.Number(1 + ((2 + (symbol % 2)) << extraBits), extraBits),
            _ => HuffmanEntry.Invalid,
        };
    }

    private bool Build(ReadOnlySpan<byte> literals, ReadOnlySpan<byte> distances) =>
        HuffmanTable.Build(literals, LiteralMeanings, _tables.AsSpan(..LiteralEntries), LiteralBits)
        && HuffmanTable.Build(distances, DistanceMeanings, _tables.AsSpan(LiteralEntries..), DistanceBits);
}
