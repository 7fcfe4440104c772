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

    private const string Western = "ÀÁÂÃÄÅÆÇÉÊËÍÎÏÑÓÔÕÖØÚÜßàáâãäåæçèéêëíîïñòóôõöøùúûüœ€£§©®™°±²³µ·×–—‘’“”„…\u00A0";

    private static readonly SearchValues<char> Separators = SearchValues.Create(",;|\t ");

    [GeneratedRegex("(?<quoted>\"[^\"]*\")|(?<=^|[\\r\\n])[ \\t]+|[ \\t]+(?=[\\r\\n]|$)|(?<gap>[ \\t]+)")]
    private static partial Regex Gaps { get; }

    public static ArraySegment<byte> Read(ByteSource file, Encoding? given)
    {
        BinaryFormats.RefuseKnown(file);
        var bytes = new ArraySegment<byte>(
            file.Length <= Array.MaxLength
                ? file.Peek(0, (int)file.Length)
                : throw new DataFileException($"{file.Name} is above 2 GB, the most that a table can have.")
        );
        Encoding[] marked =
        [
            Encoding.UTF32,
            new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
        ];
        var encoding = Array.Find(marked, each => bytes.AsSpan().StartsWith(each.Preamble));
        bytes = bytes[(encoding?.Preamble.Length ?? 0)..];
        encoding ??= given ?? Guess(bytes, file);
        bytes =
            encoding.CodePage == Encoding.UTF8.CodePage
                ? bytes
                : Encoding.Convert(encoding, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count);
        if (!Utf8.IsValid(bytes) || bytes.AsSpan().TrimEnd((byte)0).Contains((byte)0))
        {
            BinaryFormats.RefuseUnknown(file);
            int zero = bytes.AsSpan().TrimEnd((byte)0).IndexOf((byte)0);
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
            offset = text[offset..].IndexOfAny("\r\n"u8) is >= 0 and var end
                ? offset + end + (text[(offset + end)..].StartsWith("\r\n"u8) ? 2 : 1)
                : text.Length;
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
            text = Encoding.UTF8.GetBytes(
                Gaps.Replace(Encoding.UTF8.GetString(text), match =>
                    match.Groups["gap"].Success ? "\t" : match.Groups["quoted"].Value
                )
            );
        }

        var bytes = text.AsSpan();
        var (pieces, start, mark) = (new List<ArraySegment<byte>>(), 0, (byte)(separator == ' ' ? '\t' : separator));
        long pieceBytes = Math.Max(PieceBytes, (long)width * PieceBytesPerColumn);
        openQuote = -1;
        for (int at = 0; at < bytes.Length; )
        {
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

            var before = bytes[..next].TrimEnd((byte)' ');
            bool startsLine = before is [] or [.., (byte)'\r' or (byte)'\n'];
            at =
                bytes[next] == '#'
                    ? next + (startsLine ? BlankComment(bytes[next..], mark) : 1)
                    : next + Quoted(bytes[next..], startsLine || before[^1] == mark);
            openQuote = at == next && openQuote < 0 ? next : openQuote;
        }

        return [.. pieces, text[start..]];
    }

    public static SepReader Rows(ArraySegment<byte> piece, char separator) =>
        Sep.New(separator == ' ' ? '\t' : separator)
            .Reader(options =>
                options with
                {
                    HasHeader = false,
                    Unescape = true,
                    Trim = SepTrim.Outer,
                    DisableColCountCheck = true,
                }
            )
            .From(
                new StreamReader(
                    new MemoryStream(piece.Array!, piece.Offset, piece.Count),
                    new UTF8Encoding(false),
                    detectEncodingFromByteOrderMarks: false,
                    bufferSize: 1 << 14
                )
            );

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

    private static Encoding Guess(ReadOnlySpan<byte> bytes, ByteSource file)
    {
        if (bytes is [not 0, 0, ..] or [0, not 0, ..])
        {
            return bytes[0] == 0 ? Encoding.BigEndianUnicode
                : bytes is [_, 0, 0, 0, ..] ? Encoding.UTF32
                : Encoding.Unicode;
        }

        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8;
        }

        // Western text has its accents apart. Other scripts, and damaged UTF-8, have runs of such bytes or rarer ones.
        var windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        for (int at = 0; bytes[at..].IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var found; )
        {
            at += found;
            var run = bytes[at..][
                ..(
                    bytes[at..].IndexOfAnyInRange((byte)0, (byte)0x7F) is >= 0 and var length
                        ? length
                        : bytes.Length - at
                )
            ];
            if (run.Length > 2 || Utf8.IsValid(run) || !windows.GetString(run).All(Western.Contains))
            {
                BinaryFormats.RefuseUnknown(file);
                throw new DataFileException(
                    $"{file.Name}, line {CountLines(bytes[..at]) + 1}: the text is neither UTF-8 nor plainly Western European. Set the option Encoding, or save it as UTF-8."
                );
            }

            at += run.Length;
        }

        return windows;
    }
}
