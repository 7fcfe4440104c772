using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>The order of a date's parts, where nothing else tells.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>Dates as people write them. One without an offset is taken as it stands.</summary>
internal static partial class DateText
{
    private const string Time =
        @"((,?\s+|T|\s+at\s+)((?<hour>[0-9]{1,2})([:.h](?<minute>[0-9]{2})([:.](?<second>[0-9]{2})([.,](?<fraction>[0-9]+))?)?|(?=\s*[ap]))|(?<hour>[0-9]{1,2})(?<minute>[0-9]{2})(?<second>[0-9]{2})([.,](?<fraction>[0-9]+))?)"
        + @"\s*((?<half>[ap])\.?m\.?)?\s*(Z|UTC|GMT)?((?<sign>[+-])(?<zoneHour>[0-9]{1,2})(:?(?<zoneMinute>[0-9]{2}))?)?)?$";

    private const string Weekday = @"^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?";
    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    [GeneratedRegex(
        Weekday
            + @"((?<year>[0-9]{4})(?<gap>[-/. ]|年)\s?(?<month>[0-9]{1,2}|[a-z]{3,9})(([-/. ]|月)\s?(?<day>[0-9]{1,2})[.日]?)?"
            + @"|(?<first>[0-9]{1,2})(?<gap>[-/.])\s?(?<middle>[0-9]{1,2})\k<gap>\s?(?<year>[0-9]{4}|[0-9]{2})"
            + @"|(?<day>[0-9]{1,2})(st|nd|rd|th|\.)?(?<gap>[-/ ]?)(of )?(?<month>[a-z]{3,9})\.?,?[-/ ]?(?<year>[0-9]{4}|[0-9]{2})"
            + @"|(?<month>[a-z]{3,9})\.?(?<gap>[-/ ])((?<day>[0-9]{1,2})(st|nd|rd|th)?,?[-/ ](?<year>[0-9]{4}|[0-9]{2})|(?<year>[0-9]{4}))"
            + @"|(?<month>[0-9]{1,2})(?<gap>[-/])(?<year>[0-9]{4})"
            + @"|(?<year>[0-9]{4})((?<month>[0-9]{2})((?<day>[0-9]{2})((?<hour>[0-9]{2})((?<minute>[0-9]{2})(?<second>[0-9]{2})?)?)?)?)?)"
            + Time,
        Options
    )]
    private static partial Regex Spelt { get; }

    public static bool IsDate(string cell) =>
        Enum.GetValues<DateOrder>().Any(order => Parse(cell, order, isExpected: false) is not null);

    /// <summary>Whether a format stands for a count of days or seconds.</summary>
    public static bool IsSerial(string format) => format is "excel" or "unix";

    /// <summary>The year that two digits stand for; null from 30 to 68, on whose century systems disagree.</summary>
    public static int? FullYear(int year) =>
        year switch
        {
            < 30 => year + 2000,
            > 68 => year + 1900,
            _ => null,
        };

    /// <summary>A time span as .NET writes it, or with more than 23 hours, which .NET would take for days.</summary>
    public static TimeSpan? Span(ReadOnlySpan<char> cell)
    {
        var culture = CultureInfo.InvariantCulture;
        cell = cell.Trim();
        int colon = cell.IndexOf(':');
        if (cell.Count(':') is 1 or 2 && int.TryParse(cell[..colon], culture, out int hours) && hours is > 23 or < -23)
        {
            bool fits = Math.Abs((double)hours) < TimeSpan.MaxValue.TotalHours - 1;
            return fits && TimeSpan.TryParse($"0{cell[colon..]}", culture, out var rest)
                ? TimeSpan.FromHours(hours) + (hours < 0 ? -rest : rest)
                : null;
        }

        return colon >= 0 && TimeSpan.TryParse(cell, culture, out var span) ? span : null;
    }

    /// <param name="isExpected">
    /// Whether the column is known to hold dates, so that 20200131, 2020 and 2020.01 are dates too.
    /// </param>
    public static DateTimeOffset? Parse(ReadOnlySpan<char> cell, DateOrder order, bool isExpected)
    {
        if (Iso(cell) is { } iso)
        {
            return iso;
        }

        string text = cell.Length > 80 ? "" : cell.Trim().ToString();
        var parts = Spelt.Match(Spelling.Normalised(text, NormalizationForm.FormKC)).Groups;
        if (!parts[0].Success || (!isExpected && NumberText.IsNumber(text)))
        {
            return null;
        }

        int Part(string name, int absent = 0) =>
            parts[name].Success ? int.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture) : absent;
        string monthText = parts["month"].Value;
        var (year, month, day) = (
            Part("year"),
            monthText is [>= 'A', ..]
                ? Array.FindIndex(Months, name => name.StartsWith(monthText, StringComparison.OrdinalIgnoreCase)) + 1
                : Part("month", 1),
            Part("day", 1)
        );
        if (parts["first"].Success)
        {
            // Points never put the month first, and only dashes put a short year first.
            (year, month, day) = (order, parts["gap"].Value) switch
            {
                (DateOrder.DayFirst, _) => (year, Part("middle"), Part("first")),
                (DateOrder.MonthFirst, not ".") => (year, Part("first"), Part("middle")),
                (DateOrder.YearFirst, "-") when parts["year"].Length == 2 && parts["first"].Length == 2 => (
                    Part("first"),
                    Part("middle"),
                    year
                ),
                _ => (0, 0, 0),
            };
        }

        year = parts["year"].Length == 4 ? year : FullYear(year) ?? 0;
        int hour =
            parts["half"].Success && Part("hour") <= 12
                ? (Part("hour") % 12) + (parts["half"].Value is "p" or "P" ? 12 : 0)
                : Part("hour");
        var zone = new TimeSpan(Part("zoneHour"), Part("zoneMinute"), 0) * (parts["sign"].Value == "-" ? -1 : 1);
        return Make(year, month, day, hour, Part("minute"), Part("second"), parts["fraction"].ValueSpan, zone);
    }

    /// <param name="format">A .NET format, "excel" or "unix".</param>
    public static DateTimeOffset? Parse(ReadOnlySpan<char> cell, string format, char decimalMark)
    {
        if (!IsSerial(format))
        {
            return Exact(cell.Trim(), format)
                ?? EndOfDay(cell.Trim(), format)
                ?? SavedAsNumber(cell, format, decimalMark);
        }

        return NumberText.Parse(cell, decimalMark) is not { } number ? null
            : format == "excel"
                ? number is >= 61 and < 2_958_465 ? new DateTimeOffset(DateTime.FromOADate(number), TimeSpan.Zero)
                    : null
            : number is > -6e10 and < 2.5e11 ? DateTimeOffset.UnixEpoch.AddTicks(10 * (long)Math.Round(number * 1e6))
            : null;
    }

    private static DateTimeOffset? Exact(ReadOnlySpan<char> cell, string format) =>
        DateTimeOffset.TryParseExact(
            cell,
            format,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        )
            ? time
            : null;

    // A spreadsheet takes a date of digits for a number: it groups them, adds decimals, and drops a leading zero.
    private static DateTimeOffset? SavedAsNumber(ReadOnlySpan<char> cell, string format, char decimalMark)
    {
        if (!format.All("yMdHms".Contains) || NumberText.Exact<long>(cell, decimalMark) is not { } number)
        {
            return null;
        }

        string digits = Spelling.Of(number);
        return Exact(digits.Length == format.Length - 1 && format[0] != 'y' ? "0" + digits : digits, format);
    }

    // Loggers end a day at 24:00, which .NET does not read.
    private static DateTimeOffset? EndOfDay(ReadOnlySpan<char> cell, string format)
    {
        int hour = format.IndexOf("HH", StringComparison.Ordinal);
        if (hour < 0 || cell.Length != format.Length || !cell[hour..].StartsWith("24"))
        {
            return null;
        }

        var start = Exact($"{cell[..hour]}00{cell[(hour + 2)..]}", format);
        return start is { TimeOfDay.Ticks: 0, Year: < 9999 } midnight ? midnight.AddDays(1) : null;
    }

    // The common case without a regular expression: 2020-01-31, and perhaps 12:00, :30 and a fraction.
    private static DateTimeOffset? Iso(ReadOnlySpan<char> cell)
    {
        static int Two(ReadOnlySpan<char> text, int at) =>
            at >= text.Length ? 0
            : char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(text[at + 1])
                ? (10 * (text[at] - '0')) + text[at + 1] - '0'
            : -10_000;
        cell = cell.Length > 16 && cell[^1] == 'Z' ? cell[..^1] : cell;
        bool fits =
            cell is [_, _, _, _, '-', _, _, '-', _, _, .. var time]
            && time
                is []
                    or ['T' or ' ', _, _, ':', _, _]
                    or ['T' or ' ', _, _, ':', _, _, ':', _, _]
                    or ['T' or ' ', _, _, ':', _, _, ':', _, _, '.', _, ..]
            && (cell.Length < 20 || !cell[20..].ContainsAnyExceptInRange('0', '9'));
        return fits
            ? Make(
                (100 * Two(cell, 0)) + Two(cell, 2),
                Two(cell, 5),
                Two(cell, 8),
                Two(cell, 11),
                Two(cell, 14),
                Two(cell, 17),
                cell[Math.Min(20, cell.Length)..],
                TimeSpan.Zero
            )
            : null;
    }

    private static DateTimeOffset? Make(
        int year,
        int month,
        int day,
        int hour,
        int minute,
        int second,
        ReadOnlySpan<char> fraction,
        TimeSpan zone
    )
    {
        long ticks = 0;
        for (int digit = 0; digit < 7; digit++)
        {
            ticks = (10 * ticks) + (digit < fraction.Length ? fraction[digit] - '0' : 0);
        }

        ticks += ((((hour * 60L) + minute) * 60) + second) * TimeSpan.TicksPerSecond;
        if (
            year is < 1 or > 9999
            || month is < 1 or > 12
            || day < 1
            || day > DateTime.DaysInMonth(year, month)
            || hour < 0
            || (uint)minute > 59
            || (uint)second > 59
            || ticks > TimeSpan.TicksPerDay
        )
        {
            return null;
        }

        ticks += new DateTime(year, month, day).Ticks;
        return
            Math.Abs(zone.TotalHours) <= 14
            && Math.Max((ulong)ticks, (ulong)(ticks - zone.Ticks)) <= (ulong)DateTime.MaxValue.Ticks
            ? new(ticks, zone)
            : null;
    }
}
