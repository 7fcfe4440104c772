namespace TypedDims.IO;

/// <summary>The parts of units such as "3 hours since 2000-01-01", not yet checked for their meaning.</summary>
/// <param name="Count">The number before the unit; empty if there is none.</param>
/// <param name="Unit">One word.</param>
/// <param name="Reference">What follows "since"; null if nothing does.</param>
/// <remarks>All units pass through here, and a regular expression would slow the start of a program.</remarks>
internal sealed record TimeUnitsText(string Count, string Unit, string? Reference)
{
    // A decimal holds any count of so many digits before and after the point.
    private const int MostDigits = 12;

    private static readonly string[] WordsForSince = ["since", "after", "from", "ref"];

    /// <summary>Null for text of another form.</summary>
    public static TimeUnitsText? Parse(string? units)
    {
        string text = (units ?? "").TrimStart();
        string count = text[..CountLength(text)];
        text = text[count.Length..].TrimStart();

        int letters = 0;
        while (
            letters < text.Length && (char.IsAsciiLetter(text[letters]) || text[letters] is 'µ' or 'μ' or 'Μ' or '_')
        )
        {
            letters++;
        }

        string rest = text[letters..];
        string? reference = ReferenceIn(rest);
        bool isWhole = letters > 0 && (reference is not null || string.IsNullOrWhiteSpace(rest));
        return isWhole ? new(count, text[..letters], reference) : null;
    }

    // Digits, then perhaps a fraction, then perhaps an exponent of one digit.
    private static int CountLength(string text)
    {
        int end = AfterDigits(text, 0, MostDigits);
        if (end == 0)
        {
            return 0;
        }

        end = text.AsSpan(end) is ['.', ..] ? AfterDigits(text, end + 1, MostDigits) : end;
        return text.AsSpan(end) switch
        {
            ['e' or 'E', >= '0' and <= '9', ..] => end + 2,
            ['e' or 'E', '+' or '-', >= '0' and <= '9', ..] => end + 3,
            _ => end,
        };
    }

    private static int AfterDigits(string text, int start, int most)
    {
        int end = start;
        while (end < Math.Min(text.Length, start + most) && char.IsAsciiDigit(text[end]))
        {
            end++;
        }

        return end;
    }

    private static string? ReferenceIn(string afterUnit)
    {
        string text = afterUnit.TrimStart();
        bool IsNext(string word) =>
            text.StartsWith(word, StringComparison.OrdinalIgnoreCase)
            && text.Length > word.Length
            && char.IsWhiteSpace(text[word.Length]);

        string? link = text.StartsWith('@') ? "@" : Array.Find(WordsForSince, IsNext);
        string? reference = link is null ? null : text[link.Length..].Trim();
        return reference?.Contains('\n') == true ? null : reference;
    }
}
