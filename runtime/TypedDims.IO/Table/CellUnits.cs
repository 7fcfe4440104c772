namespace TypedDims.IO;

/// <summary>A unit that is typed after each number, as in 1.5 mm. Only the header tells it from text.</summary>
internal static class CellUnits
{
    /// <summary>The unit that a column's header names and all its first cells repeat; null if there is none.</summary>
    /// <param name="declared">The unit in the header's brackets, or in the row below it.</param>
    public static string? Of(CsvTable table, int column, string? declared)
    {
        string[] words = table.Names.Bare(column).Split('_', ' ');
        string? unit = declared ?? (words.Length > 1 ? words[^1] : null);
        unit = unit?.ToUpperInvariant() is "PCT" or "PERCENT" ? "%" : unit;
        if (unit is null or "" || unit.All(char.IsDigit) || table[column][0].Numbers is not null)
        {
            return null;
        }

        bool HasUnit(string cell) =>
            cell.TrimEnd().EndsWith(unit, StringComparison.Ordinal) && NumberText.IsNumber(Bare(cell, unit).ToString());
        var cells = table.SampleOf(column).Where(cell => !table.Layout.IsMissing(cell));
        return cells.Any() && cells.All(HasUnit) ? unit : null;
    }

    /// <summary>A column's cells without the unit.</summary>
    public static ColumnPiece[] Without(ColumnPiece[] pieces, string unit) => Array.ConvertAll(pieces, piece =>
        {
            var bare = new ColumnPiece(holdsNumbers: false, piece.Ends.Length);
            for (int row = 0; row < piece.Ends.Length; row++)
            {
                bare.Add(
                    CellText.IsMissing(piece[row]) || GapMarks.IsKnown(piece[row]) ? piece[row] : Bare(piece[row], unit)
                );
            }

            return bare;
        });

    private static ReadOnlySpan<char> Bare(ReadOnlySpan<char> cell, string unit)
    {
        cell = cell.Trim();
        return cell.Length > unit.Length && cell.EndsWith(unit) ? cell[..^unit.Length].TrimEnd() : cell;
    }
}
