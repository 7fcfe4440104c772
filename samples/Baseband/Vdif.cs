namespace Baseband;

/// <summary>The VLBI Data Interchange Format.</summary>
internal static class Vdif
{
    private const uint Sync = 0xACABFEED;
    private const int Mark5BVersion = 0xAB;

    // Epochs are half-years from 2000, and the seconds since one count leap seconds. One came just before each of these
    // epochs.
    private static readonly int[] LeapEpochs = [12, 18, 25, 31, 34];

    /// <param name="rate">Needed only if the headers lack it and the frames lie within one second.</param>
    public static Recording Open(FileSequence files, long? rate)
    {
        uint[] first = files.Words(0, 8);
        var (headerBytes, frameBytes) = (Field(first[0], 30, 1) == 1 ? 16 : 32, 8 * Field(first[2], 0, 24));
        var (version, isComplex, bits, channels) = (
            headerBytes == 16 ? 0 : Field(first[4], 24, 8),
            Field(first[3], 31, 1) == 1,
            Field(first[3], 26, 5) + 1,
            1L << Field(first[2], 24, 5)
        );
        var (samples, spare) = Math.DivRem(8L * (frameBytes - headerBytes), channels * bits * (isComplex ? 2 : 1));
        if (samples < 1 || spare != 0 || frameBytes > files.Length || Field(first[2], 29, 3) > 1)
        {
            throw files.Error(0, "this is no whole VDIF or Mark 5B frame");
        }

        var frames = new List<Frame>();
        for (long offset = 0; offset + frameBytes <= files.Length; offset += frameBytes)
        {
            uint[] words = files.Words(offset, 4);
            bool isValid = Field(words[0], 31, 1) == 0;
            if (words[2] == first[2] && words[3] >> 26 == first[3] >> 26)
            {
                frames.Add(
                    new(
                        EpochSecond(Field(words[1], 24, 6)) + Field(words[0], 0, 30),
                        Field(words[1], 0, 24),
                        Field(words[3], 16, 10),
                        offset + headerBytes,
                        isValid
                    )
                );
            }
            else if (isValid && words[0] != Mark5B.Filler)
            {
                throw files.Error(offset, "this header does not have the first one's layout");
            }
        }

        // Two versions of the header give the bandwidth, in kHz or MHz.
        long stated = version is 1 or 3
            ? Field(first[4], 0, 23) * (Field(first[4], 23, 1) == 1 ? 1_000_000L : 1000) * (isComplex ? 1 : 2)
            : 0;
        var format = new FrameFormat(
            version == Mark5BVersion ? Quantizer.Mark5BLevels(bits) : Quantizer.VdifLevels(bits),
            isComplex,
            (int)channels,
            (int)samples
        );
        Mark5B.WarnOfRest(files, frameBytes);
        return FrameSource.Open(files, format, frames, rate ?? (stated > 0 ? stated : null), Clock);
    }

    /// <summary>Writes a recording at some depth. A frame with a missing sample is marked invalid.</summary>
    public static void Write(string path, Recording recording, int bits)
    {
        var (voltages, format) = (recording.Voltages, recording.Format with { Levels = Quantizer.VdifLevels(bits) });
        if (
            (long)format.Samples * format.Channels * format.Parts * bits % 64 != 0
            || !BitOperations.IsPow2(format.Channels)
            || voltages.Time.Length % format.Samples != 0
        )
        {
            throw new ArgumentException(
                $"VDIF needs whole frames of a multiple of 8 bytes and a power of two of channels, not {voltages.Time.Length} samples in frames of {format.Samples} by {format.Channels} channels of {bits} bits."
            );
        }

        int epoch = Math.Clamp((2 * (recording.Second.Year - 2000)) + ((recording.Second.Month - 1) / 6), 0, 63);
        long start =
            recording.Second >= Epoch(0)
                ? (long)(recording.Second - Epoch(epoch)).TotalSeconds
                : throw new ArgumentException("VDIF has no times before 2000.");
        var (kilohertz, spare) = Math.DivRem(recording.Rate, format.IsComplex ? 1000 : 2000);
        bool statesRate = spare == 0 && kilohertz < 1 << 23;

        // The old file may be the input, so it stays until the new one is whole.
        using (var file = new BinaryWriter(File.Create(path + ".part")))
        {
            for (int sample = 0; sample < voltages.Time.Length; sample += format.Samples)
            {
                var (second, within) = Math.DivRem(recording.FirstSample + sample, recording.Rate);
                foreach (var (thread, frame) in voltages.Time[sample..(sample + format.Samples)].Load().Thread.Slices)
                {
                    long[] header =
                    [
                        (frame.IsMissing().Any() ? 1L << 31 : 0) + start + second,
                        (epoch << 24) + (within / format.Samples),
                        (1 << 29)
                            + (BitOperations.Log2((uint)format.Channels) << 24)
                            + ((32 + format.PayloadBytes) / 8),
                        (format.IsComplex ? 1L << 31 : 0) + ((bits - 1) << 26) + (thread << 16),
                        statesRate ? (1 << 24) + kilohertz : 0,
                        statesRate ? Sync : 0,
                        0,
                        0,
                    ];
                    Array.ForEach(header, word => file.Write((uint)word));
                    file.Write(Encode(frame.FillMissing(Complex.Zero).ToArray(), format));
                }
            }
        }

        File.Move(path + ".part", path, overwrite: true);
    }

    public static int Field(uint word, int lowest, int bits) => (int)((word >> lowest) & ((1u << bits) - 1));

    private static byte[] Encode(Complex[] values, FrameFormat format)
    {
        var (bytes, bits, parts) = (new byte[format.PayloadBytes], format.Bits, format.Parts);
        for (long code = 0; code < (long)values.Length * parts; code++)
        {
            var value = values[code / parts];
            bytes[code * bits / 8] |= (byte)(
                Quantizer.VdifCode(code % parts == 0 ? value.Real : value.Imaginary, bits) << (int)(code * bits % 8)
            );
        }

        return bytes;
    }

    private static DateTime Epoch(int epoch) => new DateTime(2000, 1, 1).AddMonths(6 * epoch);

    private static long EpochSecond(int epoch) =>
        (long)(Epoch(epoch) - Epoch(0)).TotalSeconds + LeapEpochs.Count(leap => leap <= epoch);

    private static DateTime Clock(long second) =>
        Epoch(0).AddSeconds(second - LeapEpochs.Count(leap => EpochSecond(leap) <= second));
}
