using System.Buffers;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using nietras.SeparatedValues;

namespace TypedDims.IO;

/// <summary>
/// A file's text as UTF-8 that Sep can split: without comment lines, and without quotation marks that quote nothing.
/// </summary>
internal static partial class CsvText
{
    /// <summary>
    /// Stands in for a quotation mark inside a field, as in 5" pipe, while Sep splits. No text has it.
    /// </summary>
    public const char StrayQuote = '\0';

    private const int PieceBytes = 1 << 20;

    /// <summary>Each column costs some memory in each piece, so a table with many columns gets fewer pieces.</summary>
    private const int PieceBytesPerColumn = 1 << 10;

    private static readonly SearchValues<char> Separators = SearchValues.Create(",;|\t ");

    [GeneratedRegex("(?<quoted>\"[^\"]*\")|(?<=^|[\\r\\n])[ \\t]+|[ \\t]+(?=[\\r\\n]|$)|(?<gap>[ \\t]+)")]
    private static partial Regex Gaps { get; }

    public static ArraySegment<byte> Read(ByteSource file, Encoding? given)
    {
        BinaryFormats.RefuseKnown(file);
        if (file.Length > Array.MaxLength)
        {
            throw new DataFileException($"{file.Name} is above 2 GB, the most that a table can have.");
        }

        ArraySegment<byte> bytes = file.Peek(0, (int)file.Length);
        var marked = CsvEncoding.FromByteOrderMark(bytes);
        bytes = bytes[(marked?.Preamble.Length ?? 0)..];
        var encoding = marked ?? given ?? CsvEncoding.Guess(bytes, file);
        if (encoding.CodePage != Encoding.UTF8.CodePage)
        {
            bytes = Encoding.Convert(encoding, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count);
        }

        int zero = bytes.AsSpan().TrimEnd((byte)0).IndexOf((byte)0);
        if (!Utf8.IsValid(bytes) || zero >= 0)
        {
            BinaryFormats.RefuseUnknown(file);
            string place = zero < 0 ? "" : $": line {CountLines(bytes[..zero]) + 1} has a NUL character";
            throw new DataFileException(
                $"{file.Name} is not text in {encoding.WebName}{place}. If it is a table, set the option Encoding."
            );
        }

        // DOS ends a file with Ctrl+Z, and a logger may pad it with zeros.
        return bytes[..bytes.AsSpan().TrimEnd("\0\u001A"u8).Length];
    }

    /// <summary>The offset after a number of lines.</summary>
    public static int AfterLines(ReadOnlySpan<byte> text, int lines)
    {
        int offset = 0;
        for (; lines > 0 && offset < text.Length; lines--)
        {
            int length = text[offset..].IndexOfAny("\r\n"u8);
            if (length < 0)
            {
                return text.Length;
            }

            int end = offset + length;
            offset = end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1);
        }

        return offset;
    }

    public static int CountLines(ReadOnlySpan<byte> text) =>
        text.Count((byte)'\n') + text.Count((byte)'\r') - text.Count("\r\n"u8);

    /// <summary>Whether a line has only separators, of any kind, as a spreadsheet leaves below a table.</summary>
    public static bool IsBlank(ReadOnlySpan<char> line) => !line.ContainsAnyExcept(Separators);

    /// <summary>Cleans the text in place, and cuts it at line ends into pieces.</summary>
    /// <param name="openQuote">
    /// The offset of a quotation mark that is never closed, and that now quotes nothing; -1 if there is none.
    /// </param>
    public static List<ArraySegment<byte>> Pieces(ArraySegment<byte> text, char separator, int width, out int openQuote)
    {
        if (separator == ' ')
        {
            text = GapsAsTabs(text);
        }

        var bytes = text.AsSpan();
        byte mark = (byte)(separator == ' ' ? '\t' : separator);
        List<ArraySegment<byte>> pieces = [];
        int start = 0;
        long pieceBytes = Math.Max(PieceBytes, (long)width * PieceBytesPerColumn);
        openQuote = -1;
        for (int at = 0; at < bytes.Length; )
        {
            // Up to the next quotation mark or comment, every line end is a safe place to cut.
            int next = bytes[at..].IndexOfAny((byte)'"', (byte)'#') is >= 0 and var found ? at + found : bytes.Length;
            while (LineEnd(bytes[..next], Math.Max(at, start + pieceBytes)) is { } cut)
            {
                pieces.Add(text[start..cut]);
                start = cut;
            }

            if (next == bytes.Length)
            {
                break;
            }

            int passed = PassOver(bytes, next, mark);
            if (passed == 0 && openQuote < 0)
            {
                openQuote = next;
            }

            at = next + passed;
        }

        return [.. pieces, text[start..]];
    }

    public static SepReader Rows(ArraySegment<byte> piece, char separator)
    {
        var options = Sep.New(separator == ' ' ? '\t' : separator).Reader() with
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.Outer,
            DisableColCountCheck = true,
        };
        var stream = new MemoryStream(piece.Array!, piece.Offset, piece.Count);
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return options.From(
            new StreamReader(stream, utf8, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 14)
        );
    }

    // Each run of spaces between fields becomes a tab, and those at the ends of a line go.
    private static byte[] GapsAsTabs(ArraySegment<byte> text)
    {
        static string Replace(Match match) => match.Groups["gap"].Success ? "\t" : match.Groups["quoted"].Value;
        return Encoding.UTF8.GetBytes(Gaps.Replace(Encoding.UTF8.GetString(text), Replace));
    }

    // Cleans what a # or a quotation mark starts, and gives its length; 0 for a field that is never closed.
    private static int PassOver(Span<byte> text, int at, byte separator)
    {
        var before = text[..at].TrimEnd((byte)' ');
        bool startsLine = before is [] or [.., (byte)'\r' or (byte)'\n'];
        if (text[at] == '#')
        {
            return startsLine ? BlankComment(text[at..], separator) : 1;
        }

        return Quoted(text[at..], startsField: startsLine || before[^1] == separator);
    }

    // The offset after the first line end from an offset on; null if there is none.
    private static int? LineEnd(ReadOnlySpan<byte> text, long from) =>
        from < text.Length && text[(int)from..].ContainsAny("\r\n"u8)
            ? (int)from + AfterLines(text[(int)from..], 1)
            : null;

    // "#1" and "#N/A" start rows; a comment has a space after its mark, or no fields.
    private static int BlankComment(Span<byte> rest, byte separator)
    {
        var line = rest[..(rest.IndexOfAny("\r\n"u8) is >= 0 and var end ? end : rest.Length)];
        if (line is not [_, (byte)' ' or (byte)'#', ..] && (line.Contains(separator) || line.StartsWith("#N/A"u8)))
        {
            return 1;
        }

        line.Fill((byte)' ');
        return line.Length;
    }

    // The length of a quoted field; 0 if it is never closed.
    private static int Quoted(Span<byte> rest, bool startsField)
    {
        for (int at = 1; startsField && rest[at..].IndexOf((byte)'"') is >= 0 and var close; at += close + 2)
        {
            if (!rest[(at + close + 1)..].StartsWith((byte)'"'))
            {
                return at + close + 1;
            }
        }

        rest[0] = (byte)StrayQuote;
        return startsField ? 0 : 1;
    }
}
