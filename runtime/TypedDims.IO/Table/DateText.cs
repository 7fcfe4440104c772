namespace TypedDims.IO;

/// <summary>The order of a date's parts, where nothing else tells.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>Dates as people write them. One without an offset is taken as it stands.</summary>
internal static class DateText
{
    // The range of serial dates. Excel counts a 29 February 1900, so its earlier days are off by one.
    private const double FirstExcelDay = 61;
    private const double LastExcelDay = 2_958_465;
    private const double LeastUnixSeconds = -6e10;
    private const double MostUnixSeconds = 2.5e11;

    // Longer text is no date, and would only slow the search for one.
    private const int LongestDate = 80;

    // Where the fraction starts in 2020-01-31T12:00:30.5.
    private const int IsoFraction = 20;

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

        string text = cell.Length > LongestDate ? "" : cell.Trim().ToString();
        var date = SpeltDate.Parse(text, order);
        return date is null || (!isExpected && NumberText.IsNumber(text)) ? null : date;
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

        if (NumberText.Parse(cell, decimalMark) is not { } number)
        {
            return null;
        }

        return format == "excel" ? FromExcel(number) : FromUnix(number);
    }

    private static DateTimeOffset? FromExcel(double days) =>
        days is >= FirstExcelDay and < LastExcelDay
            ? new DateTimeOffset(DateTime.FromOADate(days), TimeSpan.Zero)
            : null;

    // A double holds today's seconds to a microsecond, and finer digits are noise.
    private static DateTimeOffset? FromUnix(double seconds) =>
        seconds is > LeastUnixSeconds and < MostUnixSeconds
            ? DateTimeOffset.UnixEpoch.AddTicks(TimeSpan.TicksPerMicrosecond * (long)Math.Round(seconds * 1e6))
            : null;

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
        var text = cell.Length > "yyyy-MM-dd HH:mm".Length && cell[^1] == 'Z' ? cell[..^1] : cell;
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, .. var time] || !IsIsoTime(time))
        {
            return null;
        }

        var fraction = text[Math.Min(IsoFraction, text.Length)..];
        if (fraction.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        var parts = new DateParts
        {
            Year = (100 * TwoDigits(text, 0)) + TwoDigits(text, 2),
            Month = TwoDigits(text, 5),
            Day = TwoDigits(text, 8),
            Hour = TwoDigits(text, 11),
            Minute = TwoDigits(text, 14),
            Second = TwoDigits(text, 17),
            Fraction = fraction,
        };
        return parts.ToDate();
    }

    private static bool IsIsoTime(ReadOnlySpan<char> time) =>
        time is []
        || (
            time is ['T' or ' ', _, _, ':', _, _, .. var seconds]
            && seconds is [] or [':', _, _] or [':', _, _, '.', _, ..]
        );

    /// <summary>0 past the end. For other characters, a number so low that any part made with it is negative.</summary>
    private static int TwoDigits(ReadOnlySpan<char> text, int at)
    {
        if (at >= text.Length)
        {
            return 0;
        }

        bool areDigits = char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(text[at + 1]);
        return areDigits ? (10 * (text[at] - '0')) + (text[at + 1] - '0') : -10_000;
    }
}
