namespace TypedDims.Tool;

/// <summary>Pieces of C# source.</summary>
internal static class CSharp
{
    /// <summary>
    /// The compiler takes 1,023 bytes of UTF-8, and generated names add to those that they are made of.
    /// </summary>
    private const int LongestIdentifier = 200;

    public static string TypeName(Type type) =>
        Nullable.GetUnderlyingType(type) is { } plain ? TypeName(plain) + "?"
        : type == typeof(Complex) ? type.FullName!
        : Keywords.Of(type);

    public static string Literal(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    /// <summary>An identifier in Pascal case: <c>sea_level</c> and <c>SEA_LEVEL</c> give <c>SeaLevel</c>.</summary>
    public static string Identifier(string name)
    {
        var words = string.Concat(name.Select(each => char.IsLetterOrDigit(each) ? each : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string joined = string.Concat(
            words.Select(word =>
                char.ToUpperInvariant(word[0]) + (word.Any(char.IsLower) ? word[1..] : word[1..].ToLowerInvariant())
            )
        );
        joined = joined[..Math.Min(joined.Length, LongestIdentifier)];
        return joined is [var first, ..] && char.IsLetter(first) ? joined : "V" + joined;
    }

    private static string Escaped(char character)
    {
        if (char.IsControl(character) || char.IsSurrogate(character) || character is '\u2028' or '\u2029')
        {
            return $"\\u{(int)character:x4}";
        }

        return character is '"' or '\\' ? $"\\{character}" : $"{character}";
    }
}
