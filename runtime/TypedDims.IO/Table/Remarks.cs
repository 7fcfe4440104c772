using nietras.SeparatedValues;

namespace TypedDims.IO;

/// <summary>Tells the rows within and below a table that hold no data.</summary>
internal static class Remarks
{
    /// <summary>More would pass over longer footers, and take more damaged rows for one.</summary>
    public const int FooterLines = 5;

    /// <summary>Whether a cell that is alone in one of the last rows reads as a remark.</summary>
    public static bool IsNote(ReadOnlySpan<char> cell)
    {
        if (cell is "```")
        {
            return true;
        }

        int fewestSpaces = cell.Contains(':') ? 1 : 2;
        return cell.ContainsAnyInRange('a', 'z')
            && cell.Trim().Count(' ') >= fewestSpaces
            && !DateText.IsDate(cell.ToString());
    }

    /// <summary>Whether a row is the header again, as in files that were joined.</summary>
    /// <param name="filled">The number of its fields, without the empty ones at the end.</param>
    public static bool RepeatsHeader(CsvLayout layout, SepReader.Row row, int filled)
    {
        if (layout.Header is not { } header || filled > header.Length)
        {
            return false;
        }

        for (int column = 0; column < filled; column++)
        {
            if (!row[column].Span.TrimStart('\uFEFF').SequenceEqual(header[column]))
            {
                return false;
            }
        }

        return filled > 1 && !NumberText.IsNumber(header[filled - 1]);
    }

    /// <summary>
    /// Whether one of the last rows is a few words, such as the table's source; or a total, where that is no label.
    /// </summary>
    public static bool IsFooter(CsvLayout layout, SepReader.Row row, int filled)
    {
        var first = row[0].Span;
        bool followsValues = layout.Sample is [[var above, ..], ..] && TableSample.IsValue(above);
        if (first.Trim().TrimEnd(':').ToString().ToUpperInvariant() is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM")
        {
            return followsValues;
        }

        bool isRowOfGaps = row.ColCount == layout.Width && !followsValues && IsProperName(first.ToString());
        return filled == 1 && IsNote(first) && !isRowOfGaps;
    }

    // As in Isle of Man.
    private static bool IsProperName(string text) =>
        !text.Contains(':') && text.Split(' ').All(word => word.Length <= 3 || !char.IsLower(word[0]));
}
