namespace TypedDims.Tables;

/// <summary>Labels as the names of columns, and back.</summary>
internal static class LabelText
{
    private static readonly LabelFormat Format = new()
    {
        DateTimes = new("yyyy-MM-ddTHH:mm:ss.FFFFFFF") { Midnight = LabelFormat.Date },
        DateTimeOffsets = new("O"),
        TimesOfDay = "O",
        PrefersConvertible = true,
    };

    public static string Of(object label) => Format.Of(label);

    /// <exception cref="FormatException">The text is no such label.</exception>
    public static object Parse(string text, Type type)
    {
        var culture = CultureInfo.InvariantCulture;

        // Only ISO 8601 dates, since 01/02/2020 may be either month.
        string Iso() => text is [_, _, _, _, '-', ..] ? text : throw new FormatException();
        DateTimeOffset Instant() => DateTimeOffset.Parse(Iso(), culture, DateTimeStyles.AssumeUniversal);
        return type switch
        {
            { IsEnum: true } => Enum.Parse(type, text, ignoreCase: true),
            _ when type == typeof(string) => text,
            _ when type == typeof(DateTime) => DateTime.Parse(Iso(), culture, DateTimeStyles.AdjustToUniversal),
            _ when type == typeof(DateTimeOffset) => Instant(),
            _ when type == typeof(DateOnly) => Day(Instant()),
            _ when type == typeof(TimeOnly) => TimeOfDay(text),
            _ when type == typeof(TimeSpan) => Span(text),
            _ when type == typeof(CalendarDate) => ModelDate(text),
            // .NET would pass over a decimal comma as a mark of thousands.
            _ when text.Contains(',') => throw new FormatException(),
            _ when type == typeof(Half) => Half.Parse(text, culture),
            _ => Convert.ChangeType(text, type, culture),
        };
    }

    private static CalendarDate ModelDate(string text) =>
        CalendarDate.TryParse(text, CalendarKind.ProlepticGregorian, out var date) ? date : throw new FormatException();

    // DateOnly.Parse and TimeOnly.Parse drop the other half of a date with a time.
    private static DateOnly Day(DateTimeOffset time) =>
        time.TimeOfDay == TimeSpan.Zero ? DateOnly.FromDateTime(time.DateTime) : throw new FormatException();

    private static TimeOnly TimeOfDay(string text) =>
        text.Contains('-') ? throw new FormatException() : TimeOnly.Parse(text, CultureInfo.InvariantCulture);

    // .NET would take 36:00:00 for 36 days.
    private static TimeSpan Span(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        if (
            text.Split(':') is { Length: 2 or 3 } parts
            && int.TryParse(parts[0], culture, out int hours)
            && hours is > 23 or < -23
        )
        {
            var rest = TimeSpan.Parse($"0{text[parts[0].Length..]}", culture);
            return TimeSpan.FromHours(hours) + (hours < 0 ? -rest : rest);
        }

        return TimeSpan.Parse(text, culture);
    }
}
