namespace TypedDims.Tables;

/// <summary>Labels as the names of columns, and back.</summary>
internal static class LabelText
{
    public static string Of(object label) =>
        label switch
        {
            DateTime time => time.ToString(time.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
            DateOnly or DateTimeOffset or TimeOnly => ((IFormattable)label).ToString("O", CultureInfo.InvariantCulture),
            System.Runtime.CompilerServices.ITuple parts =>
                $"({string.Join(", ", Enumerable.Range(0, parts.Length).Select(i => Of(parts[i] ?? "")))})",
            _ => Convert.ToString(label, CultureInfo.InvariantCulture) ?? "",
        };

    /// <exception cref="FormatException">The text is no such label.</exception>
    public static object Parse(string text, Type type)
    {
        var culture = CultureInfo.InvariantCulture;

        // Only ISO 8601 dates, since 01/02/2020 may be either month.
        string Iso() => text is [_, _, _, _, '-', ..] ? text : throw new FormatException();
        return type.IsEnum ? Enum.Parse(type, text, ignoreCase: true)
            : type == typeof(DateTime) ? DateTime.Parse(Iso(), culture, DateTimeStyles.AdjustToUniversal)
            : type == typeof(DateTimeOffset) ? DateTimeOffset.Parse(Iso(), culture, DateTimeStyles.AssumeUniversal)
            : type == typeof(DateOnly) ? DateOnly.Parse(Iso(), culture)
            : type == typeof(TimeOnly) ? TimeOnly.Parse(text, culture)
            : type == typeof(TimeSpan) ? TimeSpan.Parse(text, culture)
            : type == typeof(CalendarDate)
                ? (CalendarDate.TryParse(text, CalendarKind.ProlepticGregorian, out var date) ? date : throw new FormatException())
            : type != typeof(string) && text.Contains(',') ? throw new FormatException()
            : Convert.ChangeType(text, type, culture);
    }
}
