using System.Text.Json;

namespace TypedDims.IO;

/// <summary>How values are spelt in files: with every digit, and so that Python reads them too.</summary>
internal static class FileText
{
    public static LabelFormat Format { get; } =
        new()
        {
            DateTimes = new("yyyy-MM-dd HH:mm:ss.FFFFFFF") { Midnight = LabelFormat.Date },
            DateTimeOffsets = new("yyyy-MM-dd HH:mm:ss.FFFFFFFzzz"),
            TimesOfDay = "HH:mm:ss.FFFFFFF",
            Special = Special,
        };

    private static string? Special(object value) =>
        value switch
        {
            Complex number => OfComplex(number),
            JsonElement json => json.GetRawText(),
            Array items => $"[{string.Join(", ", items.Cast<object?>().Select(OfItem))}]",
            _ => null,
        };

    private static string OfComplex(Complex number)
    {
        bool hasSign = double.IsNegative(number.Imaginary) && !double.IsNaN(number.Imaginary);
        return $"({Format.Of(number.Real)}{(hasSign ? "" : "+")}{Format.Of(number.Imaginary)}j)";
    }

    private static string OfItem(object? item) =>
        item is string text ? $"\"{JsonEncodedText.Encode(text)}\"" : Format.Of(item);
}
