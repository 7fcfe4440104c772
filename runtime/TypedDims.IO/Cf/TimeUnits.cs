using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>Numbers as times, both ways: "hours since 1900-01-01" in a calendar, or plain "hours".</summary>
/// <param name="Nanoseconds">The length of one unit.</param>
/// <param name="Reference">The instant that 0 stands for; null for time spans.</param>
/// <param name="CountsLeapSeconds">Whether the numbers are elapsed time in the "utc" calendar.</param>
internal sealed partial record TimeUnits(long Nanoseconds, CalendarDate? Reference, bool CountsLeapSeconds = false)
{
    private const long Second = 1_000_000_000;
    private const long Day = 86_400 * Second;

    // The first name of each is the one that is written.
    private static readonly (long Nanoseconds, string[] Names)[] Units =
    [
        (Second, ["seconds", "second", "secs", "sec", "s"]),
        (1_000_000, ["milliseconds", "millisecond", "millisecs", "msecs", "msec", "ms"]),
        (1_000, ["microseconds", "microsecond", "microsecs", "usec", "us"]),
        (1, ["nanoseconds", "nanosecond", "ns"]),
        (60 * Second, ["minutes", "minute", "mins", "min"]),
        (3600 * Second, ["hours", "hour", "hrs", "hr", "h"]),
        (Day, ["days", "day", "d"]),
        (7 * Day, ["weeks", "week"]),
    ];

    private static readonly (CalendarKind Kind, string[] Names)[] Calendars =
    [
        (CalendarKind.Standard, ["standard", "gregorian"]),
        (CalendarKind.ProlepticGregorian, ["proleptic_gregorian", "utc", "tai"]),
        (CalendarKind.Julian, ["julian"]),
        (CalendarKind.NoLeap, ["noleap", "365_day"]),
        (CalendarKind.AllLeap, ["all_leap", "366_day"]),
        (CalendarKind.Day360, ["360_day"]),
    ];

    [GeneratedRegex(
        @"^\s*(?<unit>[a-z_]+)(\s+since\s+(?<year>[+-]?[0-9]{1,5})(-(?<month>[0-9]{1,2})(-(?<day>[0-9]{1,2}))?)?"
            + @"([T\s]+(?<hour>[0-9]{1,2})(:(?<minute>[0-9]{1,2})(:(?<second>[0-9]{1,2}(\.[0-9]*)?))?)?)?"
            + @"\s*(Z|UTC|GMT)?\s*((?<sign>[+-]?)(?<zoneHour>[0-9]{1,2})(:?(?<zoneMinute>[0-9]{2}))?)?)?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Syntax { get; }

    /// <summary>Null where the attributes give no exact times, as with months of unequal length or the calendar "none".</summary>
    public static TimeUnits? Of(AttributeSet attributes)
    {
        var match = Syntax.Match(attributes.Text("units") ?? "");
        string unit = match.Groups["unit"].Value.ToLowerInvariant(),
            calendarName = attributes.Text("calendar")?.Trim().ToLowerInvariant() ?? "standard";
        var (calendar, names) = Array.Find(Calendars, each => each.Names.Contains(calendarName));
        long length = (unit.TrimEnd('s'), calendar) switch
        {
            ("month", CalendarKind.Day360) => 30 * Day,
            ("year", CalendarKind.Day360) => 360 * Day,
            ("common_year", _) => 365 * Day,
            _ => Array.Find(Units, each => each.Names.Contains(unit)).Nanoseconds,
        };
        decimal Part(string name, int absent = 0) =>
            match.Groups[name].Success ? decimal.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : absent;
        if (length == 0 || !match.Groups["year"].Success)
        {
            return length == 0 ? null : new(length, null);
        }

        var (year, month, day) = ((int)Part("year"), (int)Part("month", 1), (int)Part("day", 1));
        decimal zone = (match.Groups["sign"].Value == "-" ? -1 : 1) * ((60 * Part("zoneHour")) + Part("zoneMinute")),
            seconds = (3600 * Part("hour")) + (60 * (Part("minute") - zone)) + Part("second");
        return names is null || attributes.Has("month_lengths") || !CalendarDate.Exists(year, month, day, calendar)
            ? null
            : new(
                length,
                new CalendarDate(year, month, day, calendar) + new TimeSpan((long)(seconds * TimeSpan.TicksPerSecond)),
                calendarName == "utc"
            );
    }

    /// <summary>The attributes and the stored type for times or time spans: whole seconds in doubles where that is exact, else finer units.</summary>
    /// <param name="times">The values, or null if they are not in memory.</param>
    /// <param name="isSpan">Whether they are time spans.</param>
    /// <param name="calendarName">A calendar that the data was read in.</param>
    public static (AttributeSet Attributes, Element Stored) Choose(object?[]? times, bool isSpan, object? sample, string? calendarName)
    {
        var first = sample is null || isSpan ? new CalendarDate(DateTime.UnixEpoch) : AsDate(sample);
        var reference = first.Year < 1 ? new CalendarDate(1, 1, 1, first.Calendar) : first.Date;
        long[] ticks = times is null
            ? [1]
            : [.. times.OfType<object>().Select(time => time is TimeSpan span ? span.Ticks : (AsDate(time) - reference).Ticks)];
        var (length, names) = Units.First(unit => ticks.All(each => (Int128)each * 100 % unit.Nanoseconds == 0));

        // xarray turns doubles into nanoseconds by a floating product.
        bool fitsDouble = times is not null && (length == Second || ticks.All(each => (Int128)(double)((Int128)each * 100) == (Int128)each * 100));
        string calendar = calendarName is "utc" or "tai" ? calendarName : Array.Find(Calendars, each => each.Kind == reference.Calendar).Names[0];
        AttributeSet attributes = isSpan
            ? [("units", names[0]), ("dtype", "timedelta64[ns]")]
            : [("units", $"{names[0]} since {reference.Year:0000}-{reference.Month:00}-{reference.Day:00} 00:00:00"), ("calendar", calendar)];
        return (attributes, Element.Of(fitsDouble ? typeof(double) : typeof(long)));
    }

    public static CalendarDate AsDate(object date) =>
        date switch
        {
            DateTime time => new(time),
            DateTimeOffset time => new(time.UtcDateTime),
            DateOnly day => new(day.ToDateTime(TimeOnly.MinValue)),
            _ => (CalendarDate)date,
        };

    /// <summary>A date or a time span from a boxed number; null for a gap.</summary>
    /// <exception cref="OverflowException">It is too far away.</exception>
    public object? Decode(object? number)
    {
        if (number is null or long.MinValue)
        {
            return null;
        }

        // The digits of a fraction end at about a microsecond, and the rest is rounding noise.
        double value = NumberCoding.AsDouble(number),
            whole = Math.Floor(value),
            grain = Nanoseconds > 1000 ? 1000 : 100;
        var nanoseconds = checked(
            NumberCoding.AsInteger(number) is { } integer
                ? integer * Nanoseconds
                : ((Int128)whole * Nanoseconds) + (Int128)(Math.Round((value - whole) * Nanoseconds / grain) * grain)
        );
        var span = new TimeSpan(checked((long)((nanoseconds + (nanoseconds < 0 ? -50 : 50)) / 100)));
        try
        {
            return Reference is not { } reference ? span
                : CountsLeapSeconds ? LeapSeconds.After(reference, span)
                : reference + span;
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new OverflowException($"The time {Spelling.Of(number)} is too far from the year 0.", error);
        }
    }

    /// <summary>The number of a stored type that decodes to exactly this time; null if there is none.</summary>
    public object? Encode(object time, INumberElement stored)
    {
        time = time is TimeSpan ? time : AsDate(time);
        if (time is TimeSpan != Reference is null)
        {
            return null;
        }

        var span =
            Reference is not { } reference ? (TimeSpan)time
            : CountsLeapSeconds ? LeapSeconds.Between(reference, (CalendarDate)time)
            : (CalendarDate)time - reference;
        var (whole, rest) = Int128.DivRem((Int128)span.Ticks * 100, Nanoseconds);
        object? number =
            Int128.Abs(whole) > long.MaxValue
                ? null
                : stored.Exactly(rest == 0 ? (long)whole : (object)((double)whole + ((double)rest / Nanoseconds)));
        return time.Equals(Decode(number)) ? number : null;
    }
}

/// <summary>The seconds that UTC has inserted, which CF's "utc" calendar counts.</summary>
internal static class LeapSeconds
{
    // The midnights that follow them.
    private static readonly CalendarDate[] Midnights =
    [
        .. new[] { 1973, 1974, 1975, 1976, 1977, 1978, 1979, 1980, 1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017 }.Select(year => new CalendarDate(
            new(year, 1, 1)
        )),
        .. new[] { 1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015 }.Select(year => new CalendarDate(new(year, 7, 1))),
    ];

    public static TimeSpan Between(CalendarDate from, CalendarDate to) => Atomic(to) - Atomic(from);

    /// <summary>A leap second itself has no date of its own, and reads as the last tick before it.</summary>
    public static CalendarDate After(CalendarDate from, TimeSpan elapsed)
    {
        var atomic = Atomic(from) + elapsed;
        var date = atomic - TimeSpan.FromSeconds(Midnights.Count(midnight => Atomic(midnight) <= atomic));
        return Atomic(date) == atomic ? date : date.Date - new TimeSpan(1);
    }

    private static CalendarDate Atomic(CalendarDate date) => date + TimeSpan.FromSeconds(Midnights.Count(midnight => midnight <= date));
}
