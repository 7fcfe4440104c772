using System.Diagnostics;

namespace TypedDims;

/// <summary>One dimension of the grid that some rows fill.</summary>
internal interface IGridKey
{
    /// <summary>The number of labels.</summary>
    int Length { get; }

    /// <summary>Each row's position among them, or -1 if it has none. Null if that is the row's own number.</summary>
    int[]? Positions { get; }
}

/// <summary>The grids whose labels keep the order in which they are first seen. Those of others are sorted.</summary>
internal enum KeepOrder
{
    /// <summary>The rows run through every cell, in row-major order.</summary>
    IfRowMajor,

    /// <summary>There are as many rows as cells.</summary>
    IfFull,
}

/// <summary>
/// The second step from rows to a grid, after <see cref="KeyLabels"/>: finds the row of each cell. The caller says what
/// becomes of cells that have several rows, or none.
/// </summary>
internal sealed class RowGrid
{
    // The last row of each cell, or -1. Null where each row is the cell of its own number.
    private readonly int[]? _rowOfCell;

    // For each row, the one before it in the same cell, or -1. Null until a repeat is kept.
    private int[]? _earlierRows;

    /// <param name="keys">They must make no more cells than an array holds.</param>
    /// <param name="onRepeat">
    /// Gets the row that a cell has and the next one for it, which takes its place unless this throws. Without it, a
    /// cell keeps all its rows.
    /// </param>
    public RowGrid(IReadOnlyList<IGridKey> keys, int rows, Action<int, int>? onRepeat = null)
    {
        Size = checked((int)SizeOf(keys));
        if (keys is [{ Positions: null }])
        {
            return;
        }

        int[] cells = CellsOf(keys, rows);
        if (RunThrough(cells, Size))
        {
            return;
        }

        FirstKeylessRow = Array.IndexOf(cells, -1);
        _rowOfCell = AssignRows(cells, onRepeat ?? ((earlier, row) => KeepRepeat(earlier, row, rows)));
        Gaps = _rowOfCell.AsSpan().Count(-1);
    }

    /// <summary>The number of cells.</summary>
    public int Size { get; }

    /// <summary>The number of cells that have no row.</summary>
    public int Gaps { get; }

    /// <summary>The first of the rows that lack a key, and so are in no cell; -1 if there is none.</summary>
    public int FirstKeylessRow { get; } = -1;

    /// <summary>Whether the rows are the cells already, so that their values need not move.</summary>
    public bool IsRowMajor => _rowOfCell is null;

    public IEnumerable<int> EmptyCells => Enumerable.Range(0, Size).Where(cell => LastRowOf(cell) < 0);

    /// <summary>The cells that kept several rows.</summary>
    public IEnumerable<int> RepeatedCells =>
        _earlierRows is null ? [] : Enumerable.Range(0, Size).Where(cell => RowBefore(LastRowOf(cell)) >= 0);

    /// <summary>The number of cells, which may be far more than an integer holds.</summary>
    public static double SizeOf(IEnumerable<IGridKey> keys) => keys.Aggregate(1.0, (size, key) => size * key.Length);

    /// <summary>The keys of a grid, with the labels of all as they are first seen, or of all sorted.</summary>
    /// <param name="read">Gives one key or more, with their labels in an order.</param>
    public static TKey[] OrderedKeys<TKey>(KeepOrder rule, Func<LabelOrder, TKey[]> read)
        where TKey : class, IGridKey
    {
        var keys = read(LabelOrder.FirstSeen);
        int rows = keys[0].Positions?.Length ?? keys[0].Length;
        bool keepsOrder = SizeOf(keys) == rows && (rule == KeepOrder.IfFull || RunThrough(CellsOf(keys, rows), rows));
        return keepsOrder ? keys : read(LabelOrder.Sorted);
    }

    /// <summary>For each row, the row-major cell that its keys name; -1 where one is missing.</summary>
    public static int[] CellsOf(IEnumerable<IGridKey> keys, int rows)
    {
        int[] cells = new int[rows];
        foreach (var key in keys)
        {
            int length = key.Length;
            int[]? positions = key.Positions;
            for (int row = 0; row < cells.Length; row++)
            {
                int position = positions?[row] ?? row;
                cells[row] = cells[row] < 0 || position < 0 ? -1 : checked((cells[row] * length) + position);
            }
        }

        return cells;
    }

    /// <summary>Gives each cell the value of its last row.</summary>
    /// <param name="gap">For the cells that have no row.</param>
    public T[] Place<T>(T[] values, T gap)
    {
        var cells = new T[Size];
        Place(values, gap, cells);
        return cells;
    }

    /// <inheritdoc cref="Place{T}(T[], T)"/>
    public void Place<T>(T[] values, T gap, T[] cells)
    {
        Debug.Assert(cells.Length == Size);
        if (_rowOfCell is not { } rowOfCell)
        {
            values.CopyTo(cells, 0);
            return;
        }

        for (int cell = 0; cell < rowOfCell.Length; cell++)
        {
            int row = rowOfCell[cell];
            cells[cell] = row < 0 ? gap : values[row];
        }
    }

    /// <summary>Gives each cell one value for those of all the rows that it kept, which come in order.</summary>
    /// <param name="gap">For the cells that have no row.</param>
    public void Combine<T>(T[] values, Func<IReadOnlyList<T>, T> combine, T gap, T[] cells)
    {
        List<T> gathered = [];
        for (int cell = 0; cell < Size; cell++)
        {
            gathered.Clear();
            for (int row = LastRowOf(cell); row >= 0; row = RowBefore(row))
            {
                gathered.Add(values[row]);
            }

            gathered.Reverse();

            // The function gets a copy, because it may keep it.
            cells[cell] = gathered.Count == 0 ? gap : combine([.. gathered]);
        }
    }

    private static bool RunThrough(int[] cells, int size)
    {
        int row = 0;
        while (row < cells.Length && cells[row] == row)
        {
            row++;
        }

        return row == cells.Length && row == size;
    }

    private int[] AssignRows(int[] cells, Action<int, int> onRepeat)
    {
        int[] rowOfCell = new int[Size];
        Array.Fill(rowOfCell, -1);
        for (int row = 0; row < cells.Length; row++)
        {
            int cell = cells[row];
            if (cell < 0)
            {
                continue;
            }

            if (rowOfCell[cell] >= 0)
            {
                onRepeat(rowOfCell[cell], row);
            }

            rowOfCell[cell] = row;
        }

        return rowOfCell;
    }

    private void KeepRepeat(int earlier, int row, int rows)
    {
        _earlierRows ??= [.. Enumerable.Repeat(-1, rows)];
        _earlierRows[row] = earlier;
    }

    private int LastRowOf(int cell) => _rowOfCell?[cell] ?? cell;

    private int RowBefore(int row) => row < 0 || _earlierRows is null ? -1 : _earlierRows[row];
}
