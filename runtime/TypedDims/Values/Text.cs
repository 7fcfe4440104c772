using System.Globalization;

namespace TypedDims;

/// <summary>Labels and values as text that is the same in every culture.</summary>
internal static class Text
{
    private const int ListedItems = 6;
    private const int ListedNames = 50;

    private static readonly LabelFormat Format = new()
    {
        DateTimes = new("yyyy-MM-dd HH:mm:ss.FFFFFFF")
        {
            WholeMinute = "yyyy-MM-dd HH:mm",
            Midnight = LabelFormat.Date,
        },
        DateTimeOffsets = new("yyyy-MM-dd HH:mm:ss.FFFFFFF zzz") { WholeMinute = "yyyy-MM-dd HH:mm zzz" },
        TimesOfDay = "HH:mm:ss.FFFFFFF",
        // Fifteen digits hide the rounding in labels such as 3 × 0.1.
        Doubles = "G15",
        Null = "null",
    };

    public static string Of(object? value) => Format.Of(value);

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

    /// <summary>Names to choose from, cut short where there are very many.</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        Tuple(
            names.Count <= ListedNames
                ? names
                : names.Take(ListedNames).Append($"and {Of(names.Count - ListedNames)} more")
        );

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
}
