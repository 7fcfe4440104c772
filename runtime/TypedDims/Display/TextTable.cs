namespace TypedDims;

/// <summary>Lines up text in columns.</summary>
internal static class TextTable
{
    public static IEnumerable<string> Align(string[][] rows, Func<int, bool> alignsRight)
    {
        int[] widths =
        [
            .. Enumerable
                .Range(0, rows.Length == 0 ? 0 : rows[0].Length)
                .Select(column => rows.Max(row => row[column].Length)),
        ];
        return rows.Select(row =>
            string.Join(
                    "  ",
                    row.Select(
                        (cell, column) =>
                            alignsRight(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])
                    )
                )
                .TrimEnd()
        );
    }

    public static string OneLine(string text, int most) =>
        (text.Length <= most ? text : text[..(most - 1)] + "…").ReplaceLineEndings(" ");
}
