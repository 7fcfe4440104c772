using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>Reads the date after "since", in the forms of CF and UDUNITS.</summary>
internal static partial class ReferenceTime
{
    private const int FarthestZone = 14 * 60;

    // No number may stop short of its last digit, or the rest would pass for a zone.
    [GeneratedRegex(
        """
            ^( (?<year>[+-]?[0-9]{1,5}) (-(?<month>[0-9]{1,2}) (-(?<day>[0-9]{1,2}))?)?
             | (?<year>[0-9]{4}) /(?<month>[0-9]{1,2}) /(?<day>[0-9]{1,2})
             | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2})?
            )(?![0-9])
            ( [T_\s]+
              (?> (?<hour>[0-9]{1,2}) (:(?<minute>[0-9]{1,2}) (:(?<second>[0-9]{1,2}(\.[0-9]{0,20})?))?)? (?![0-9])
                | (?<hour>[0-9]{2}) (?<minute>[0-9]{2}) (?<second>[0-9]{2}(\.[0-9]{0,20})?)? (?![0-9])
              )
            )?
            \s* (Z|UTC?|GMT|\(UTC\))?
            ( \s* ((?<sign>[+-]) | (?<=\s)(?(hour)|(?!)))
              (?<zoneHour>[0-9]{1,2}) (:(?<zoneMinute>[0-9]{1,2}) | (?<zoneMinute>[0-9]{2}))?
              \s* (Z|UTC)?
            )?$
            """,
        RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.ExplicitCapture
            | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Syntax { get; }

    /// <summary>The instant in UTC; null unless all of the text is a date of the calendar.</summary>
    public static CalendarDate? Parse(string text, CalendarKind calendar)
    {
        var match = Syntax.Match(text);
        return match.Success && Day(match, calendar) is { } day && Clock(match) is { } clock && Zone(match) is { } zone
            ? day + (clock - zone)
            : null;
    }

    private static CalendarDate? Day(Match match, CalendarKind calendar)
    {
        int year = (int)Part(match, "year");
        int month = (int)Part(match, "month", absent: 1);
        int day = (int)Part(match, "day", absent: 1);

        // In these calendars, as in history, the year -1 comes just before the year 1.
        if (year < 0 && calendar is CalendarKind.Standard or CalendarKind.Julian)
        {
            year++;
        }

        return CalendarDate.Exists(year, month, day, calendar) ? new(year, month, day, calendar) : null;
    }

    private static TimeSpan? Clock(Match match)
    {
        decimal hour = Part(match, "hour");
        decimal minute = Part(match, "minute");
        decimal second = Part(match, "second");
        decimal seconds = (3600 * hour) + (60 * minute) + second;
        bool isValid = minute < 60 && second < 61 && seconds <= TimeSpan.SecondsPerDay;
        return isValid ? new((long)Math.Round(seconds * TimeSpan.TicksPerSecond)) : null;
    }

    private static TimeSpan? Zone(Match match)
    {
        decimal minute = Part(match, "zoneMinute");
        decimal minutes = (60 * Part(match, "zoneHour")) + minute;

        // The end of "01-01-1970" is no zone.
        bool followsDate = match.Groups["day"].Success || !match.Groups["zoneHour"].Success;
        int sign = match.Groups["sign"].Value == "-" ? -1 : 1;
        return followsDate && minute < 60 && minutes <= FarthestZone
            ? TimeSpan.FromMinutes(sign * (long)minutes)
            : null;
    }

    private static decimal Part(Match match, string name, int absent = 0) =>
        match.Groups[name] is { Success: true } part ? decimal.Parse(part.Value, CultureInfo.InvariantCulture) : absent;
}
