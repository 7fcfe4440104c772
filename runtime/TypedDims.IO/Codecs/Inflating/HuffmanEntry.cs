namespace TypedDims.IO;

/// <summary>What a code means, packed so that decoding it takes one load.</summary>
internal readonly struct HuffmanEntry(uint packed)
{
    private const uint LiteralFlag = 1u << 31;
    private const uint RareFlag = 1u << 15;
    private const uint LinkFlag = 1u << 14;
    private const int ValueShift = 16;
    private const int CodeShift = 8;

    /// <summary>A code that a stream must not use.</summary>
    public static HuffmanEntry Invalid => new(RareFlag);

    public static HuffmanEntry EndOfBlock => new(RareFlag | (1u << ValueShift));

    /// <summary>In its low byte, the bits of the code and of the extra ones after it. A shift ignores the rest.</summary>
    public int Bits => (int)packed;

    /// <summary>The bits of the code alone; for a link, those that index its table.</summary>
    public int CodeBits => (int)(packed >> CodeShift) & 63;

    /// <summary>The least length or distance, or where a link's table starts. A literal is its low byte.</summary>
    public uint Value => packed >> ValueShift;

    public bool IsLiteral => (int)packed < 0;

    /// <summary>Whether it is a link, the end of a block, or invalid.</summary>
    public bool IsRare => (packed & RareFlag) != 0;

    public bool IsLink => (packed & LinkFlag) != 0;

    public bool IsEndOfBlock => IsRare && !IsLink && Value == EndOfBlock.Value;

    public static HuffmanEntry Literal(int value) => new(LiteralFlag | (uint)(value << ValueShift));

    public static HuffmanEntry Number(int least, int extraBits) => new((uint)((least << ValueShift) | extraBits));

    /// <summary>Leads to a table of the longer codes that start with the same bits.</summary>
    public static HuffmanEntry Link(int start, int bits, int bitsThere) =>
        new(RareFlag | LinkFlag | (uint)((start << ValueShift) | (bitsThere << CodeShift) | bits));

    public HuffmanEntry WithCodeOf(int bits) => new(packed + (uint)((bits << CodeShift) | bits));
}
