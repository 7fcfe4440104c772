using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>The many spellings of a date and a time that are read without a format.</summary>
internal static partial class SpeltDate
{
    private const string Weekday = @"((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?";
    private const string AnyYear = "(?<year>[0-9]{4}|[0-9]{2})";

    // 2020-01-31, 2020 Jan, 2020年1月31日
    private const string YearFirst =
        @"(?<year>[0-9]{4})(?<gap>[-/. ]|年)\s?(?<month>[0-9]{1,2}|[a-z]{3,9})"
        + @"(([-/. ]|月)\s?(?<day>[0-9]{1,2})[.日]?)?";

    // 01/02/20
    private const string OpenOrder = @"(?<first>[0-9]{1,2})(?<gap>[-/.])\s?(?<middle>[0-9]{1,2})\k<gap>\s?" + AnyYear;

    // 31st of January 2020, 31Jan20
    private const string DayAndName =
        @"(?<day>[0-9]{1,2})(st|nd|rd|th|\.)?(?<gap>[-/ ]?)(of )?(?<month>[a-z]{3,9})\.?,?[-/ ]?" + AnyYear;

    // Jan 31, 2020 and January 2020
    private const string NameFirst =
        @"(?<month>[a-z]{3,9})\.?(?<gap>[-/ ])"
        + $"((?<day>[0-9]{{1,2}})(st|nd|rd|th)?,?[-/ ]{AnyYear}|(?<year>[0-9]{{4}}))";

    // 1/2020
    private const string MonthAndYear = "(?<month>[0-9]{1,2})(?<gap>[-/])(?<year>[0-9]{4})";

    // From 2020 to 20200131120030
    private const string Digits =
        "(?<year>[0-9]{4})((?<month>[0-9]{2})((?<day>[0-9]{2})"
        + "((?<hour>[0-9]{2})((?<minute>[0-9]{2})(?<second>[0-9]{2})?)?)?)?)?";

    private const string Fraction = "([.,](?<fraction>[0-9]+))?";

    // 12:00:30.5, 12h00, and the 3 of 3 pm
    private const string Clock =
        "(?<hour>[0-9]{1,2})([:.h](?<minute>[0-9]{2})([:.](?<second>[0-9]{2})" + Fraction + @")?|(?=\s*[ap]))";

    // 120030.5
    private const string DigitClock = "(?<hour>[0-9]{1,2})(?<minute>[0-9]{2})(?<second>[0-9]{2})" + Fraction;

    private const string HalfOfDay = @"((?<half>[ap])\.?m\.?)?";
    private const string Zone = "(Z|UTC|GMT)?((?<sign>[+-])(?<zoneHour>[0-9]{1,2})(:?(?<zoneMinute>[0-9]{2}))?)?";
    private const string Time = $@"((,?\s+|T|\s+at\s+)({Clock}|{DigitClock})\s*{HalfOfDay}\s*{Zone})?";

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    [GeneratedRegex(
        $"^{Weekday}({YearFirst}|{OpenOrder}|{DayAndName}|{NameFirst}|{MonthAndYear}|{Digits}){Time}$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern { get; }

    /// <summary>Null if the text is no date, or none in this order.</summary>
    public static DateTimeOffset? Parse(string text, DateOrder order)
    {
        var match = Pattern.Match(Spelling.Normalised(text, NormalizationForm.FormKC));
        if (!match.Success || DayOf(match.Groups, order) is not var (year, month, day))
        {
            return null;
        }

        var groups = match.Groups;
        var zone = new TimeSpan(Number(groups["zoneHour"]), Number(groups["zoneMinute"]), 0);
        var parts = new DateParts
        {
            Year = groups["year"].Length == 4 ? year : DateText.FullYear(year) ?? 0,
            Month = month,
            Day = day,
            Hour = HourOf(groups),
            Minute = Number(groups["minute"]),
            Second = Number(groups["second"]),
            Fraction = groups["fraction"].ValueSpan,
            Zone = groups["sign"].Value == "-" ? -zone : zone,
        };
        return parts.ToDate();
    }

    private static int Number(Group digits, int absent = 0) =>
        digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : absent;

    private static (int Year, int Month, int Day)? DayOf(GroupCollection groups, DateOrder order)
    {
        int year = Number(groups["year"]);
        if (!groups["first"].Success)
        {
            return (year, MonthOf(groups["month"]), Number(groups["day"], absent: 1));
        }

        int first = Number(groups["first"]);
        int middle = Number(groups["middle"]);
        bool endsHaveTwoDigits = groups["first"].Length == 2 && groups["year"].Length == 2;

        // Points never put the month first, and only dashes put a short year first.
        return (order, groups["gap"].Value) switch
        {
            (DateOrder.DayFirst, _) => (year, middle, first),
            (DateOrder.MonthFirst, not ".") => (year, first, middle),
            (DateOrder.YearFirst, "-") when endsHaveTwoDigits => (first, middle, year),
            _ => null,
        };
    }

    /// <summary>0 for a word that starts no month's name.</summary>
    private static int MonthOf(Group month)
    {
        string text = month.Value;
        bool isName = text is [>= 'A', ..];
        return isName
            ? Array.FindIndex(Months, name => name.StartsWith(text, StringComparison.OrdinalIgnoreCase)) + 1
            : Number(month, absent: 1);
    }

    private static int HourOf(GroupCollection groups)
    {
        int hour = Number(groups["hour"]);
        if (!groups["half"].Success || hour > 12)
        {
            return hour;
        }

        return (hour % 12) + (groups["half"].Value is "p" or "P" ? 12 : 0);
    }
}
