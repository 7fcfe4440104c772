using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>Reads the date after "since", in the forms of CF and UDUNITS.</summary>
internal static partial class ReferenceTime
{
    private const int FarthestZone = 14 * 60;

    // What follows each part in the usual form.
    private const string UsualMarks = "-- ::";
    private static readonly string[] UsualParts = ["year", "month", "day", "hour", "minute", "second"];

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
        var parts = UsualPartsOf(text) ?? PartsOf(text);
        return
            parts is not null && Day(parts, calendar) is { } day && Clock(parts) is { } clock && Zone(parts) is { } zone
            ? day + (clock - zone)
            : null;
    }

    // Most files say "1900-01-01" or "1900-01-01 00:00:00.0", which is read in less time than the syntax takes to load.
    private static Dictionary<string, string>? UsualPartsOf(string text)
    {
        string[] numbers = text.Replace('T', '-').Replace(' ', '-').Replace(':', '-').Split('-');
        if (numbers.Length is not (3 or 6))
        {
            return null;
        }

        Dictionary<string, string> parts = [];
        int end = -1;
        for (int i = 0; i < numbers.Length; i++)
        {
            end += 1 + numbers[i].Length;
            bool isLast = i == numbers.Length - 1;
            string digits = UsualParts[i] == "second" && numbers[i] is [.. var whole, '.', '0'] ? whole : numbers[i];
            bool endsWell = isLast || text[end] == UsualMarks[i] || (text[end] == 'T' && UsualMarks[i] == ' ');
            if (!endsWell || digits.Length == 0 || digits.Length > (i == 0 ? 4 : 2) || !digits.All(char.IsAsciiDigit))
            {
                return null;
            }

            parts[UsualParts[i]] = digits;
        }

        return parts;
    }

    private static Dictionary<string, string>? PartsOf(string text) =>
        Syntax.Match(text) is { Success: true } match
            ? match.Groups.Values.Where(part => part.Success).ToDictionary(part => part.Name, part => part.Value)
            : null;

    private static CalendarDate? Day(Dictionary<string, string> parts, CalendarKind calendar)
    {
        int year = Part(parts, "year");
        int month = Part(parts, "month", absent: 1);
        int day = Part(parts, "day", absent: 1);

        // In these calendars, as in history, the year -1 comes just before the year 1.
        if (year < 0 && calendar is CalendarKind.Standard or CalendarKind.Julian)
        {
            year++;
        }

        return CalendarDate.Exists(year, month, day, calendar) ? new(year, month, day, calendar) : null;
    }

    private static TimeSpan? Clock(Dictionary<string, string> parts)
    {
        int minute = Part(parts, "minute");
        decimal second = decimal.Parse(parts.GetValueOrDefault("second", "0"), CultureInfo.InvariantCulture);
        decimal seconds = (3600 * Part(parts, "hour")) + (60 * minute) + second;
        bool isValid = minute < 60 && second < 61 && seconds <= TimeSpan.SecondsPerDay;
        return isValid ? new((long)Math.Round(seconds * TimeSpan.TicksPerSecond)) : null;
    }

    private static TimeSpan? Zone(Dictionary<string, string> parts)
    {
        int minute = Part(parts, "zoneMinute");
        int minutes = (60 * Part(parts, "zoneHour")) + minute;

        // The end of "01-01-1970" is no zone.
        bool followsDate = parts.ContainsKey("day") || !parts.ContainsKey("zoneHour");
        int sign = parts.GetValueOrDefault("sign") == "-" ? -1 : 1;
        return followsDate && minute < 60 && minutes <= FarthestZone
            ? new(sign * minutes * TimeSpan.TicksPerMinute)
            : null;
    }

    private static int Part(Dictionary<string, string> parts, string name, int absent = 0) =>
        parts.TryGetValue(name, out string? digits) ? int.Parse(digits, CultureInfo.InvariantCulture) : absent;
}
