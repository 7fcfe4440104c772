namespace TypedDims.Tool;

/// <summary>Pieces of C# source.</summary>
internal static class CSharp
{
    public static string TypeName(Type type) =>
        Nullable.GetUnderlyingType(type) is { } plain ? TypeName(plain) + "?"
        : type == typeof(Complex) ? type.FullName!
        : Keywords.Of(type);

    public static string Literal(string text) =>
        $"\"{string.Concat(text.Select(each => each is '"' or '\\' ? $"\\{each}" : char.IsControl(each) || each is '\u2028' or '\u2029' ? $"\\u{(int)each:x4}" : $"{each}"))}\"";

    /// <summary>An identifier in Pascal case: <c>sea_level</c> and <c>SEA_LEVEL</c> give <c>SeaLevel</c>.</summary>
    public static string Identifier(string name)
    {
        var words = string.Concat(name.Select(each => char.IsLetterOrDigit(each) ? each : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string joined = string.Concat(
            words.Select(word => char.ToUpperInvariant(word[0]) + (word.Any(char.IsLower) ? word[1..] : word[1..].ToLowerInvariant()))
        );
        return joined is [var first, ..] && char.IsLetter(first) ? joined : "V" + joined;
    }
}
