using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>What numbers mean as times: "hours since 1900-01-01" in a calendar, or plain "hours".</summary>
/// <param name="Nanoseconds">The length of one unit.</param>
/// <param name="Reference">The instant that 0 stands for; null for time spans.</param>
/// <param name="CountsLeapSeconds">Whether the numbers are elapsed time in the "utc" calendar.</param>
internal sealed partial record TimeUnits(long Nanoseconds, CalendarDate? Reference, bool CountsLeapSeconds = false)
{
    public const long Second = 1_000_000_000;

    private const long Day = 86_400 * Second;

    [GeneratedRegex(
        @"^\s*((?<count>[0-9]{1,12}(\.[0-9]{0,12})?(e[+-]?[0-9])?)\s*)?(?<unit>[a-zµμ_]+)"
            + @"((\s+(since|after|from|ref)\s+|\s*@\s*)(?<reference>.*?))?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Syntax { get; }

    /// <summary>
    /// Null where the attributes give no exact times, as with months of unequal length or the calendar "none".
    /// </summary>
    public static TimeUnits? Of(AttributeSet attributes)
    {
        var match = Syntax.Match(attributes.Text("units") ?? "");
        var calendar = match.Success ? Calendars.In(attributes) : null;
        if (LengthOf(match, calendar) is not { } length)
        {
            return null;
        }

        if (!match.Groups["reference"].Success)
        {
            return new(length, null);
        }

        return calendar is { } known && ReferenceTime.Parse(match.Groups["reference"].Value, known) is { } reference
            ? new(length, reference, Calendars.NameIn(attributes) == "utc")
            : null;
    }

    /// <summary>The text from "since" on; empty if the units have no reference date.</summary>
    public static string Since(string? units) =>
        Syntax.Match(units ?? "").Groups["reference"] is { Success: true } reference ? $" since {reference.Value}" : "";

    /// <summary>Whether these units make a variable one of times, unless another type is asked for.</summary>
    public bool AreTimesIn(AttributeSet attributes) =>
        Reference is not null || attributes.Text("dtype")?.StartsWith("timedelta", StringComparison.Ordinal) == true;

    /// <exception cref="OverflowException">It is too long.</exception>
    public TimeSpan SpanOf(long count) => Rounding.ToSpan((Int128)count * Nanoseconds);

    /// <param name="isSingle">Whether the number was stored with no more digits than a float has.</param>
    /// <exception cref="OverflowException">It is too long.</exception>
    public TimeSpan SpanOf(double count, bool isSingle) =>
        Rounding.ToSpan(Rounding.Roundest(count, isSingle, Nanoseconds));

    /// <summary>How many units a time span is, as nearly as a double can say.</summary>
    public double CountOf(TimeSpan span)
    {
        var (whole, rest) = Int128.DivRem((Int128)span.Ticks * TimeSpan.NanosecondsPerTick, Nanoseconds);
        return (double)whole + ((double)rest / Nanoseconds);
    }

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

    private static long? LengthOf(Match match, CalendarKind? calendar)
    {
        var count = match.Groups["count"];
        decimal units = count.Success
            ? decimal.Parse(count.Value, NumberStyles.Float, CultureInfo.InvariantCulture)
            : 1;
        long each = LengthOf(match.Groups["unit"].Value.ToLowerInvariant(), calendar);
        bool isExact = each > 0 && units > 0 && units <= long.MaxValue / each && decimal.IsInteger(units * each);
        return isExact ? (long)(units * each) : null;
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
