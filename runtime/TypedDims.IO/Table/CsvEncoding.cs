using System.Text.Unicode;

namespace TypedDims.IO;

/// <summary>Finds the encoding of a table's text.</summary>
internal static class CsvEncoding
{
    private const int Windows1252 = 1252;

    // Western words have two accents together, as créée does. Allowing more would take other scripts for Western.
    private const int MostAccentsInRun = 2;

    private const string Western = "ÀÁÂÃÄÅÆÇÉÊËÍÎÏÑÓÔÕÖØÚÜßàáâãäåæçèéêëíîïñòóôõöøùúûüœ€£§©®™°±²³µ·×–—‘’“”„…\u00A0";

    // The mark of UTF-32 starts with that of UTF-16, so it comes first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    public static Encoding? FromByteOrderMark(ArraySegment<byte> bytes) =>
        Array.Find(Marked, each => bytes.AsSpan().StartsWith(each.Preamble));

    public static Encoding Guess(ReadOnlySpan<byte> bytes, ByteSource file) =>
        bytes switch
        {
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [not 0, 0, ..] => Encoding.Unicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : RequireWestern(bytes, file),
        };

    // Western text has its accents apart. Other scripts, and damaged UTF-8, have runs of such bytes or rarer ones.
    private static Encoding RequireWestern(ReadOnlySpan<byte> bytes, ByteSource file)
    {
        var windows = CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!;
        var rest = bytes;
        while (rest.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var start)
        {
            rest = rest[start..];
            int length = rest.IndexOfAnyInRange((byte)0, (byte)0x7F);
            var run = length < 0 ? rest : rest[..length];
            if (run.Length > MostAccentsInRun || Utf8.IsValid(run) || !windows.GetString(run).All(Western.Contains))
            {
                BinaryFormats.RefuseUnknown(file);
                int line = CsvText.CountLines(bytes[..^rest.Length]) + 1;
                throw new DataFileException(
                    $"{file.Name}, line {line}: the text is neither UTF-8 nor plainly Western European. "
                        + "Set the option Encoding, or save it as UTF-8."
                );
            }

            rest = rest[run.Length..];
        }

        return windows;
    }
}
