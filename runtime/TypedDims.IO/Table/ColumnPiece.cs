namespace TypedDims.IO;

/// <summary>The cells of one column in one piece of a file: as numbers, or else as text.</summary>
/// <param name="rows">The number of cells to make room for at first.</param>
internal sealed class ColumnPiece(bool holdsNumbers, int rows = ColumnPiece.UsualRows)
{
    /// <summary>More would spare a few copies, and waste memory where there are many columns.</summary>
    public const int UsualRows = 1024;

    private const int UsualCellLength = 8;

    public Pooled<double>? Numbers { get; } = holdsNumbers ? new(rows) { Length = 0 } : null;

    /// <summary>The cells, one straight after the other.</summary>
    public Pooled<char> Text { get; } = new(holdsNumbers ? 0 : rows * UsualCellLength) { Length = 0 };

    /// <summary>Where each cell ends in <see cref="Text"/>.</summary>
    public Pooled<int> Ends { get; } = new(holdsNumbers ? 0 : rows) { Length = 0 };

    public ReadOnlySpan<char> this[int row]
    {
        get
        {
            int start = row == 0 ? 0 : Ends.Array[row - 1];
            return Text.Array.AsSpan(start, Ends.Array[row] - start);
        }
    }

    public void Add(ReadOnlySpan<char> cell)
    {
        cell.CopyTo(Text.Extend(cell.Length));
        Ends.Extend(1)[0] = Text.Length;
    }

    public void Release()
    {
        Numbers?.Dispose();
        Text.Dispose();
        Ends.Dispose();
    }
}
