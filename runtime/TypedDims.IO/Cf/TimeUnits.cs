namespace TypedDims.IO;

/// <summary>What numbers mean as times: "hours since 1900-01-01" in a calendar, or plain "hours".</summary>
/// <param name="Nanoseconds">The length of one unit.</param>
/// <param name="Reference">The instant that 0 stands for; null for time spans.</param>
/// <param name="CountsLeapSeconds">Whether the numbers are elapsed time in the "utc" calendar.</param>
internal sealed record TimeUnits(long Nanoseconds, CalendarDate? Reference, bool CountsLeapSeconds = false)
{
    public const long Second = 1_000_000_000;

    private const long Day = 86_400 * Second;

    // Up to here every whole double is a long.
    private const double LargestLong = 1L << 62;

    /// <summary>The length of one unit in ticks; null unless that is a whole number.</summary>
    /// <remarks>Nearly always it is, which spares arithmetic on 128 bits, and the time to compile that.</remarks>
    private long? Ticks =>
        Nanoseconds % TimeSpan.NanosecondsPerTick == 0 ? Nanoseconds / TimeSpan.NanosecondsPerTick : null;

    /// <summary>
    /// Null where the attributes give no exact times, as with months of unequal length or the calendar "none".
    /// </summary>
    public static TimeUnits? Of(AttributeSet attributes)
    {
        if (TimeUnitsText.Parse(attributes.Text("units")) is not { } text)
        {
            return null;
        }

        var calendar = Calendars.In(attributes);
        long each = LengthOf(text.Unit.ToLowerInvariant(), calendar);
        long length = each == 0 || text.Count.Length == 0 ? each : Multiple(each, text.Count);
        if (length == 0)
        {
            return null;
        }

        if (text.Reference is null)
        {
            return new(length, null);
        }

        return calendar is { } known && ReferenceTime.Parse(text.Reference, known) is { } reference
            ? new(length, reference, Calendars.NameIn(attributes) == "utc")
            : null;
    }

    /// <summary>The text from "since" on; empty if the units have no reference date.</summary>
    public static string Since(string? units) =>
        TimeUnitsText.Parse(units)?.Reference is { } reference ? $" since {reference}" : "";

    /// <summary>Whether these units make a variable one of times, unless another type is asked for.</summary>
    public bool AreTimesIn(AttributeSet attributes) =>
        Reference is not null || attributes.Text("dtype")?.StartsWith("timedelta", StringComparison.Ordinal) == true;

    /// <exception cref="OverflowException">It is too long.</exception>
    public TimeSpan SpanOf(long count) => Ticks is { } each ? new(checked(count * each)) : RoundedSpanOf(count);

    /// <param name="isSingle">Whether the number was stored with no more digits than a float has.</param>
    /// <exception cref="OverflowException">It is too long.</exception>
    public TimeSpan SpanOf(double count, bool isSingle) =>
        double.IsInteger(count) && Math.Abs(count) <= LargestLong
            ? SpanOf((long)count)
            : RoundestSpanOf(count, isSingle);

    /// <summary>How many units a time span is, as nearly as a double can say.</summary>
    public double CountOf(TimeSpan span) =>
        Ticks is { } each && span.Ticks % each == 0 ? span.Ticks / each : FractionalCountOf(span);

    /// <summary>How many units a time span is; null unless that is a whole number.</summary>
    public Int128? WholeCountOf(TimeSpan span)
    {
        var (whole, rest) = Int128.DivRem((Int128)span.Ticks * TimeSpan.NanosecondsPerTick, Nanoseconds);
        return rest == 0 ? whole : null;
    }

    /// <exception cref="OverflowException">It is too far from the year 0.</exception>
    public CalendarDate DateAfter(TimeSpan elapsed)
    {
        try
        {
            return CountsLeapSeconds ? LeapSeconds.After(Reference!.Value, elapsed) : Reference!.Value + elapsed;
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new OverflowException($"The time {Spelling.Of(CountOf(elapsed))} is too far from the year 0.", error);
        }
    }

    /// <summary>The time from 0 to a date or time span; null if these units cannot say it.</summary>
    public TimeSpan? ElapsedAt(object time)
    {
        if (Reference is not { } reference)
        {
            return time as TimeSpan?;
        }

        if (time is TimeSpan || Calendars.AsDateOf(reference.Calendar, time) is not { } date)
        {
            return null;
        }

        return CountsLeapSeconds ? LeapSeconds.Between(reference, date) : date - reference;
    }

    // 0 unless it is a whole number of nanoseconds.
    private static long Multiple(long each, string count)
    {
        decimal units = decimal.Parse(count, NumberStyles.Float, CultureInfo.InvariantCulture);
        bool isExact = units <= long.MaxValue / each && decimal.IsInteger(units * each);
        return isExact ? (long)(units * each) : 0;
    }

    private TimeSpan RoundedSpanOf(long count) => Rounding.ToSpan((Int128)count * Nanoseconds);

    private TimeSpan RoundestSpanOf(double count, bool isSingle) =>
        Rounding.ToSpan(Rounding.Roundest(count, isSingle, Nanoseconds));

    private double FractionalCountOf(TimeSpan span)
    {
        var (whole, rest) = Int128.DivRem((Int128)span.Ticks * TimeSpan.NanosecondsPerTick, Nanoseconds);
        return (double)whole + ((double)rest / Nanoseconds);
    }

    // 0 for what is no unit of time, or has no one length.
    private static long LengthOf(string unit, CalendarKind? calendar) =>
        unit switch
        {
            "ns" or "nsec" or "nsecs" or "nanosecond" or "nanoseconds" => 1,
            "us" or "µs" or "μs" or "usec" or "usecs" or "microsecs" or "microsecond" or "microseconds" => 1_000,
            "ms" or "msec" or "msecs" or "millisec" or "millisecs" or "millisecond" or "milliseconds" => 1_000_000,
            "cs" or "centisecond" or "centiseconds" => Second / 100,
            "ds" or "decisecond" or "deciseconds" => Second / 10,
            "s" or "sec" or "secs" or "second" or "seconds" => Second,
            "ks" or "kilosecond" or "kiloseconds" => 1000 * Second,
            "min" or "mins" or "minute" or "minutes" => 60 * Second,
            "h" or "hr" or "hrs" or "hour" or "hours" => 3600 * Second,
            "d" or "day" or "days" => Day,
            "week" or "weeks" => 7 * Day,
            "month" or "months" when calendar == CalendarKind.Day360 => 30 * Day,
            "year" or "years" when calendar == CalendarKind.Day360 => 360 * Day,
            "common_year" or "common_years" => 365 * Day,
            _ => 0,
        };
}
