using System.Text.RegularExpressions;
using csFastFloat;

namespace TypedDims.IO;

/// <summary>Numbers as people write them.</summary>
internal static partial class NumberText
{
    // Longer text is no number, and would only slow the search for one.
    private const int LongestNumber = 400;

    // Digits may be grouped only in threes, or in the Indian way, so that 1,5 is never fifteen.
    private const string Whole =
        "(?<whole>[0-9]*|[1-9][0-9]{0,2}((?<gap>[.,'’ ])[0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+(?<gap>,)[0-9]{3})";

    // A zero character stands for the decimal mark.
    private const string Fraction = @"(\0(?<fraction>[0-9]*))?";
    private const string Exponent = "([eEdD](?<exponent>[+-]?[0-9]+))?";

    // Accountants write a minus as brackets, or after the number.
    private const string Prefix = @"(?<minus>[(-])?\+?\s?[$€£¥]?\s?(?<minus>-)?";
    private const string Suffix = @"\s?[$€£¥]?(?<minus>[)-])?";

    [GeneratedRegex($"^{Prefix}{Whole}{Fraction}{Exponent}{Suffix}$", RegexOptions.ExplicitCapture)]
    private static partial Regex Spelt { get; }

    public static bool IsNumber(string cell) => Parse(cell, '.') is not null || Parse(cell, ',') is not null;

    /// <summary>Only digits, a sign, the mark and an exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = 0;
        return cell is [.., >= '0' and <= '9']
            && FastDoubleParser.TryParseDouble(cell, out int used, out value, NumberStyles.Float, mark)
            && used == cell.Length;
    }

    public static double? Parse(ReadOnlySpan<char> cell, char mark) =>
        TryParsePlain(cell, mark, out double value) ? value
        : Plain(cell, mark) is { } plain ? double.Parse(plain, CultureInfo.InvariantCulture)
        : cell.Trim().ToString().ToUpperInvariant() switch
        {
            "INF" or "+INF" or "INFINITY" or "∞" => double.PositiveInfinity,
            "-INF" or "-INFINITY" or "-∞" => double.NegativeInfinity,
            _ => null,
        };

    /// <summary>
    /// An integer with every digit, or a decimal; null if the cell is no number, or the type cannot hold it.
    /// </summary>
    public static T? Exact<T>(ReadOnlySpan<char> cell, char mark)
        where T : struct, INumber<T> =>
        T.TryParse(cell, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
        || T.TryParse(Plain(cell, mark), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            ? value
            : null;

    /// <summary>A number as Python writes a complex one: (1+2j).</summary>
    public static Complex? Complex(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim().TrimStart('(').TrimEnd(')');
        for (int sign = cell.Length - 2; cell is [.., 'j' or 'i'] && sign >= 0; sign--)
        {
            double real = 0;
            if (
                (sign == 0 || double.TryParse(cell[..sign], CultureInfo.InvariantCulture, out real))
                && (sign == 0 || cell[sign] is '+' or '-')
                && double.TryParse(cell[sign..^1], CultureInfo.InvariantCulture, out double imaginary)
            )
            {
                return new(real, imaginary);
            }
        }

        return Parse(cell, '.');
    }

    // The invariant spelling; null if the cell is no number with this decimal mark.
    private static string? Plain(ReadOnlySpan<char> cell, char mark)
    {
        string text = cell.Length > LongestNumber ? "" : cell.Trim().ToString();
        text = Spelling.Normalised(text, NormalizationForm.FormKC).Replace('−', '-').Replace('–', '-');

        var parts = Spelt.Match(text.Replace(mark, '\0')).Groups;
        string fraction = parts["fraction"].Value;
        string signs = string.Concat(parts["minus"].Captures);
        bool isNumber =
            parts["whole"].Length + fraction.Length > 0
            && signs is "" or "-" or "()"
            && parts["gap"].Captures.All(gap => gap.Value == parts["gap"].Value);
        if (!isNumber)
        {
            return null;
        }

        string sign = signs == "" ? "" : "-";
        string whole = string.Concat(parts["whole"].Value.Where(char.IsAsciiDigit));
        string exponent = parts["exponent"].Success ? parts["exponent"].Value : "0";
        return $"{sign}0{whole}.{fraction}e{exponent}";
    }
}
