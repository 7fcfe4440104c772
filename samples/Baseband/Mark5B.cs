namespace Baseband;

/// <summary>
/// The Mark 5B format, whose headers lack the channels, the depth and the thousands of the Julian day.
/// </summary>
internal static class Mark5B
{
    /// <summary>The word that a recorder writes where it has no data.</summary>
    public const uint Filler = 0x11223344;

    private const uint Sync = 0xABADDEED;
    private const int HeaderBytes = 16;
    private const int PayloadBytes = 10_000;
    private const int SecondsInDay = 86_400;
    private static readonly DateTime FirstJulianDay = new(1858, 11, 17);

    public static bool Starts(FileSequence files) => files.Words(0, 1)[0] is Sync or Filler;

    /// <param name="near">A date within 500 days of the recording.</param>
    public static Recording Open(FileSequence files, int channels, int bits, long? rate, DateTime near)
    {
        var levels = Quantizer.Mark5BLevels(bits);
        if (!BitOperations.IsPow2(channels) || channels * bits > 32)
        {
            throw new ArgumentException(
                $"Mark 5B has 1, 2, 4, 8, 16 or 32 bits for each time, not {channels} channels of {bits}."
            );
        }

        var (frames, today) = (new List<Frame>(), (near - FirstJulianDay).Days);
        for (long offset = 0; offset + HeaderBytes + PayloadBytes <= files.Length; offset += HeaderBytes + PayloadBytes)
        {
            uint[] words = files.Words(offset, 6);
            if (words[0] == Filler)
            {
                continue;
            }

            // The last three digits of the day and five of the second, a digit in each four bits.
            long stamp =
                words[0] == Sync && long.TryParse($"{words[2]:X8}", out long digits)
                    ? digits
                    : throw files.Error(offset, "this is no Mark 5B header");
            long day = (stamp / 100_000) + (1000 * (long)Math.Round((today - (stamp / 100_000)) / 1000.0));
            bool isFilled =
                words[4] == Filler && files.Words(offset + HeaderBytes, PayloadBytes / 4).All(word => word == Filler);
            frames.Add(
                new(
                    (day * SecondsInDay) + (stamp % 100_000),
                    Vdif.Field(words[1], 0, 15),
                    0,
                    offset + HeaderBytes,
                    !isFilled
                )
            );
        }

        WarnOfRest(files, HeaderBytes + PayloadBytes);
        return FrameSource.Open(
            files,
            new(levels, false, channels, 8 * PayloadBytes / channels / bits),
            frames,
            rate,
            second => FirstJulianDay.AddSeconds(second)
        );
    }

    public static void WarnOfRest(FileSequence files, int frameBytes)
    {
        if (files.Length > frameBytes && files.Length % frameBytes is > 0 and var rest)
        {
            Console.Error.WriteLine($"{files.Name}: the last {rest} bytes are no whole frame, and are left out.");
        }
    }
}
