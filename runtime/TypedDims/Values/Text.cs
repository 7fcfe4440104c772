using System.Globalization;

namespace TypedDims;

/// <summary>Labels and values as text that is the same in every culture.</summary>
internal static class Text
{
    private const int ListedItems = 6;

    public static string Of(object? value) =>
        value switch
        {
            null => "null",
            string text => text,
            // Fifteen digits hide the rounding in labels such as 3 × 0.1.
            double number => number.ToString("G15", CultureInfo.InvariantCulture),
            DateTime time => Clock(time),
            DateTimeOffset time => Clock(time.DateTime, withTime: true)
                + time.ToString(" zzz", CultureInfo.InvariantCulture),
            DateOnly date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            TimeOnly time => time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
            ITuple tuple => Tuple(Enumerable.Range(0, tuple.Length).Select(i => Of(tuple[i]))),
            IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
            _ => value.ToString() ?? "",
        };

    /// <summary>A label inside a sentence: strings in quotes, doubles with every digit.</summary>
    public static string Quoted(object? value) =>
        value switch
        {
            string text => $"\"{text}\"",
            double number => number.ToString(CultureInfo.InvariantCulture),
            _ => Of(value),
        };

    public static string Tuple(IEnumerable<string> items) => $"({string.Join(", ", items)})";

    /// <summary>The first few of <paramref name="count"/> items, and how many are left out.</summary>
    public static string Some(IEnumerable<string> items, long count) =>
        string.Join(", ", items.Take(ListedItems))
        + (count > ListedItems ? $" and {Of(count - ListedItems)} more" : "");

    public static string Count(long count, string noun) => $"{Of(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A type as C# spells it.</summary>
    public static string TypeName(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return TypeName(underlying) + "?";
        }

        if (type.IsGenericType)
        {
            var arguments = type.GenericTypeArguments.Select(TypeName);
            return typeof(ITuple).IsAssignableFrom(type)
                ? Tuple(arguments)
                : $"{type.Name.Split('`')[0]}<{string.Join(", ", arguments)}>";
        }

        return Keywords.Of(type);
    }

    private static string Clock(DateTime time, bool withTime = false) =>
        time.ToString(
            time.Ticks % TimeSpan.TicksPerMinute != 0 ? "yyyy-MM-dd HH:mm:ss.FFFFFFF"
                : withTime || time.TimeOfDay != TimeSpan.Zero ? "yyyy-MM-dd HH:mm"
                : "yyyy-MM-dd",
            CultureInfo.InvariantCulture
        );
}
