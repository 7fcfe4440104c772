using System.Buffers;
using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>
/// Text in cells, and the apostrophe that keeps a spreadsheet from taking it for a formula, a number or a date.
/// </summary>
internal static partial class CellText
{
    private const string LikeNumber = @"[\d\s.,:/%()$€£¥e+-]*\d[\d\s.,:/%()$€£¥t+-]*(am|pm|z)?";
    private const string Month = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";
    private const string DigitsAfterMonth = $@"(\d+[\s./-]*)?{Month}[\s./,-]*\d[\d\s./,:-]*";
    private const string DigitsBeforeMonth = $@"\d+[\s./-]*{Month}";

    public const char NoBreakSpace = '\u00A0';

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingText = Set(
        "",
        "NA",
        "N/A",
        "#N/A",
        "NaN",
        "null"
    );
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingValue = Set(
        "-",
        "--",
        "---",
        "–",
        "—",
        ".",
        "?",
        "n.a.",
        "None",
        "nil",
        "missing",
        "NaT",
        "-nan",
        "<NA>",
        "#NA",
        "#NV",
        "#DIV/0!",
        "#VALUE!",
        "#NUM!",
        "#REF!",
        "\\N"
    );
    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@#＝＋－＠");

    [GeneratedRegex(
        $"^({LikeNumber}|{DigitsAfterMonth}|{DigitsBeforeMonth}|true|false)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking
    )]
    private static partial Regex NotText { get; }

    /// <summary>Whether a cell marks a gap among numbers or dates.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.Trim() is var trimmed
        && trimmed.Length <= 7
        && (trimmed.Length < 2 || !char.IsAsciiDigit(trimmed[^1]))
        && (MissingText.Contains(trimmed) || MissingValue.Contains(trimmed));

    public static bool IsMissingText(ReadOnlySpan<char> cell) => MissingText.Contains(cell.Trim());

    /// <param name="isValue">Whether it could be taken for a gap, which a label never is.</param>
    public static string Guard(string text, bool isValue) =>
        (
            isValue || text.Length == 0
                ? NeedsGuard(text)
                : NeedsGuard(text) && !(IsMissingText(text) && char.IsLetter(text[0]) && text == text.Trim())
        )
            ? "'" + text
            : text;

    /// <summary>Text as a formula that gives it, for where an apostrophe would be read as a part of it.</summary>
    public static string Formula(string text) => $"=\"{text}\"";

    /// <summary>Whether text that gets no apostrophe could still be read as a gap, a number or a date.</summary>
    public static bool PassesForValue(string text) =>
        Guard(text, isValue: false) == text
        && (IsMissing(text) || GapMarks.IsSure(text) || NumberText.IsNumber(text) || DateText.IsDate(text));

    /// <summary>What a cell says, without padding or a guard.</summary>
    public static string Text(ReadOnlySpan<char> cell)
    {
        string text = cell.ToString();
        return text is ['\'', .. var rest] && NeedsGuard(rest) ? rest
            : text.Trim() is ['=', '"', .. var formula, '"'] ? formula
            : Composed(text.Trim());
    }

    private static bool NeedsGuard(ReadOnlySpan<char> text) =>
        (text = text.TrimStart('\'')).Trim().Length != text.Length
        || IsMissingText(text)
        || FormulaStarts.Contains(text[0])
        || NotText.IsMatch(text)
        || (!Ascii.IsValid(text) && text.ToString() != Composed(text.ToString()));

    // An accent may be saved as part of its letter or after it.
    private static string Composed(string text) => Spelling.Normalised(text, NormalizationForm.FormC);

    /// <summary>Words that match in any case.</summary>
    public static HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Set(params string[] words) =>
        new HashSet<string>(words, StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
}
