namespace TypedDims.IO;

/// <summary>The numbers of a date as they were written, which may make no date.</summary>
internal readonly ref struct DateParts
{
    // A tick is the seventh decimal of a second.
    private const int TickDigits = 7;
    private const int MostZoneHours = 14;

    public int Year { get; init; }

    public int Month { get; init; }

    public int Day { get; init; }

    public int Hour { get; init; }

    public int Minute { get; init; }

    public int Second { get; init; }

    /// <summary>The decimals of the second.</summary>
    public ReadOnlySpan<char> Fraction { get; init; }

    public TimeSpan Zone { get; init; }

    private bool IsDay =>
        Year is >= 1 and <= 9999 && Month is >= 1 and <= 12 && Day >= 1 && Day <= DateTime.DaysInMonth(Year, Month);

    private bool IsClock => Hour >= 0 && Minute is >= 0 and < 60 && Second is >= 0 and < 60;

    /// <summary>Null if a part is out of its range. 24:00 is the start of the next day.</summary>
    public DateTimeOffset? ToDate()
    {
        long timeOfDay = TicksOfDay();
        if (!IsDay || !IsClock || timeOfDay > TimeSpan.TicksPerDay || Math.Abs(Zone.TotalHours) > MostZoneHours)
        {
            return null;
        }

        long local = new DateTime(Year, Month, Day).Ticks + timeOfDay;
        return IsInRange(local) && IsInRange(local - Zone.Ticks) ? new(local, Zone) : null;
    }

    private static bool IsInRange(long ticks) => ticks >= 0 && ticks <= DateTime.MaxValue.Ticks;

    private long TicksOfDay()
    {
        long ticks = 0;
        for (int digit = 0; digit < TickDigits; digit++)
        {
            ticks = (10 * ticks) + (digit < Fraction.Length ? Fraction[digit] - '0' : 0);
        }

        long seconds = (Hour * TimeSpan.SecondsPerHour) + (Minute * TimeSpan.SecondsPerMinute) + Second;
        return ticks + (seconds * TimeSpan.TicksPerSecond);
    }
}
