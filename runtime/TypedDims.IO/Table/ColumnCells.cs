namespace TypedDims.IO;

/// <summary>The cells of one column, through all the pieces of a file.</summary>
/// <param name="starts">Where each piece's rows start, and where the last end.</param>
internal sealed class ColumnCells(ColumnPiece[] pieces, int[] starts)
{
    public int Count => starts[^1];

    /// <summary>Whether the cells were parsed while the table was split, and so have no text.</summary>
    public bool AreNumbers => pieces[0].Numbers is not null;

    public string this[int row]
    {
        get
        {
            int piece = Array.FindLastIndex(starts, start => start <= row);
            return pieces[piece][row - starts[piece]].ToString();
        }
    }

    /// <summary>The first row whose cell passes a test; -1 if none does.</summary>
    public int Find(Func<ReadOnlySpan<char>, bool> test)
    {
        for (int piece = 0; piece < pieces.Length; piece++)
        {
            for (int row = starts[piece]; row < starts[piece + 1]; row++)
            {
                if (test(pieces[piece][row - starts[piece]]))
                {
                    return row;
                }
            }
        }

        return -1;
    }

    public bool Any(Func<ReadOnlySpan<char>, bool> test) => Find(test) >= 0;

    /// <summary>Does some work on each piece, in parallel.</summary>
    /// <param name="work">Gets the piece, its first row, and the row after its last.</param>
    public void ForEachPiece(Action<ColumnPiece, int, int> work) =>
        CsvTable.InParallel(pieces.Length, piece => work(pieces[piece], starts[piece], starts[piece + 1]));

    /// <summary>The values of cells that <see cref="AreNumbers"/>.</summary>
    public double[] Numbers()
    {
        double[] values = GC.AllocateUninitializedArray<double>(Count);
        ForEachPiece((piece, start, _) => piece.Numbers!.Span.CopyTo(values.AsSpan(start)));
        return values;
    }
}
