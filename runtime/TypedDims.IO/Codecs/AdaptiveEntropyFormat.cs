namespace TypedDims.IO;

/// <summary>How samples were coded by CCSDS 121.0, which the coded data does not say, and how they lie in bytes.</summary>
/// <param name="BitsPerSample">From 1 to 32.</param>
/// <param name="BlockSize">The samples that share one choice of code: an even number up to 64.</param>
/// <param name="BlocksPerInterval">The reference sample interval, up to 4096.</param>
internal sealed record AdaptiveEntropyFormat(int BitsPerSample, int BlockSize, int BlocksPerInterval)
{
    /// <summary>The blocks of a segment, at whose end a run of zero blocks stops.</summary>
    public const int BlocksPerSegment = 64;

    /// <summary>Whether each sample but the first of an interval is coded as its difference from the one before.</summary>
    public bool IsPreprocessed { get; init; }

    /// <summary>Whether preprocessed samples have a sign, which then fills their spare bits.</summary>
    public bool IsSigned { get; init; }

    /// <summary>Whether samples of up to four bits choose among fewer codes.</summary>
    public bool IsRestricted { get; init; }

    /// <summary>Whether each interval starts at a whole byte.</summary>
    public bool PadsIntervals { get; init; }

    /// <summary>Whether a decoded sample has its most significant byte first.</summary>
    public bool IsBigEndian { get; init; }

    /// <summary>Whether decoded samples of 17 to 24 bits take three bytes, and not four.</summary>
    public bool AllowsThreeBytes { get; init; }

    public bool IsValid =>
        BitsPerSample is >= 1 and <= 32
        && BlockSize is >= 2 and <= 64
        && BlockSize % 2 == 0
        && BlocksPerInterval is >= 1 and <= 4096;

    public int SamplesPerInterval => BlockSize * BlocksPerInterval;

    public int BytesPerSample =>
        BitsPerSample switch
        {
            <= 8 => 1,
            <= 16 => 2,
            <= 24 when AllowsThreeBytes => 3,
            _ => 4,
        };

    /// <summary>The width of the field that names a block's code.</summary>
    public int OptionBits =>
        BitsPerSample switch
        {
            <= 2 when IsRestricted => 1,
            <= 4 when IsRestricted => 2,
            <= 8 => 3,
            <= 16 => 4,
            _ => 5,
        };

    /// <summary>The most that coded bytes can decode to. The densest code gives a segment for seven bits.</summary>
    public long MostBytesFrom(int codedBytes) => codedBytes * 8L / 7 * BlocksPerSegment * BlockSize * BytesPerSample;
}
