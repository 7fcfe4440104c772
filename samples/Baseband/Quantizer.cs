namespace Baseband;

/// <summary>The value of each code, scaled so that every depth has the spread of two-bit data.</summary>
internal static class Quantizer
{
    private const float High = 3.316505f;
    private const double TwoBitThreshold = 2.174564;
    private const float FourBitSteps = 2.95f;
    private const float EightBitSteps = 35.5f;

    // One table for each depth, so that equal formats compare equal.
    private static readonly Dictionary<int, float[]> Vdif = new()
    {
        [1] = [-1, 1],
        [2] = [-High, -1, 1, High],
        [4] = [.. Enumerable.Range(0, 16).Select(code => (code - 8) / FourBitSteps)],
        [8] = [.. Enumerable.Range(0, 256).Select(code => (code - 127.5f) / EightBitSteps)],
    };

    // Mark 5B has the sign in the low bit.
    private static readonly Dictionary<int, float[]> Mark5B = new() { [1] = [1, -1], [2] = [-High, 1, -1, High] };

    public static float[] VdifLevels(int bits) =>
        Vdif.GetValueOrDefault(bits)
        ?? throw new InvalidDataException($"VDIF samples must have 1, 2, 4 or 8 bits, not {bits}.");

    public static float[] Mark5BLevels(int bits) =>
        Mark5B.GetValueOrDefault(bits)
        ?? throw new InvalidDataException($"Mark 5B samples have 1 or 2 bits, not {bits}.");

    public static int VdifCode(double value, int bits) =>
        (int)
            Math.Clamp(
                bits switch
                {
                    1 => value >= 0 ? 1 : 0,
                    2 => Math.Floor(value / TwoBitThreshold) + 2,
                    4 => Math.Floor((value * FourBitSteps) + 8.5),
                    _ => Math.Round((value * EightBitSteps) + 127.5),
                },
                0,
                (1 << bits) - 1
            );
}
