namespace TypedDims.IO;

/// <summary>Takes the noise of floating point out of times.</summary>
internal static class Rounding
{
    private const long Microsecond = 1_000;
    private const long Millisecond = 1_000_000;
    private const long Second = 1_000_000_000;
    private const long Minute = 60 * Second;

    // What people sample at, the roundest first.
    private static readonly long[] Grains =
    [
        60 * Minute,
        30 * Minute,
        10 * Minute,
        5 * Minute,
        Minute,
        10 * Second,
        Second,
        100 * Millisecond,
        10 * Millisecond,
        Millisecond,
    ];

    /// <summary>The nanoseconds of the roundest time that is stored as a number. A whole number is exact.</summary>
    /// <param name="unit">The nanoseconds that 1 stands for.</param>
    /// <exception cref="OverflowException">The number is not finite, or far too large.</exception>
    public static Int128 Roundest(double count, bool isSingle, long unit)
    {
        double whole = Math.Floor(count);
        var exact = checked((Int128)whole * unit);
        if (whole == count)
        {
            return exact;
        }

        exact += (long)Math.Round((count - whole) * unit);
        double slack = Uncertainty(Math.Abs(count), isSingle) * unit;
        if (slack > Microsecond / 2)
        {
            foreach (long grain in Grains)
            {
                var rounded = ToMultiple(exact, grain);
                if ((double)Int128.Abs(rounded - exact) <= slack)
                {
                    return rounded;
                }
            }
        }

        if (unit <= Second && slack < TimeSpan.NanosecondsPerTick / 4.0 && NearTick(exact, slack) is { } tick)
        {
            return tick;
        }

        // Otherwise the digits of a fraction end at about a microsecond.
        return unit > Microsecond ? ToMultiple(exact, Microsecond) : exact;
    }

    /// <exception cref="OverflowException">It is too long for a time span.</exception>
    public static TimeSpan ToSpan(Int128 nanoseconds) =>
        new(checked((long)NearestQuotient(nanoseconds, TimeSpan.NanosecondsPerTick)));

    // A float is rounded once, from a double. A double has been through a division and a sum, each with its rounding.
    private static double Uncertainty(double size, bool isSingle) =>
        isSingle ? (MathF.BitIncrement((float)size) - size) / 2 : Math.BitIncrement(size) - size;

    // A clock's reading, such as DateTime.UtcNow, in seconds or finer units.
    private static Int128? NearTick(Int128 nanoseconds, double slack)
    {
        var tick = ToMultiple(nanoseconds, TimeSpan.NanosecondsPerTick);
        return (double)Int128.Abs(tick - nanoseconds) <= Math.Ceiling(slack) ? tick : null;
    }

    private static Int128 ToMultiple(Int128 value, long grain) => NearestQuotient(value, grain) * grain;

    private static Int128 NearestQuotient(Int128 value, long divisor) =>
        (value + (Int128.Sign(value) * (divisor / 2))) / divisor;
}
