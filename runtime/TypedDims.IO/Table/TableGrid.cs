namespace TypedDims.IO;

/// <summary>Puts each row's value into the cell that its labels name.</summary>
internal sealed class TableGrid
{
    // More cells than this for each row are a sign of the wrong keys, and would exhaust memory.
    private const int MostCellsPerRow = 1000;

    private readonly CsvTable _table;
    private readonly TableKey[] _keys;
    private readonly int[]? _cells;

    /// <param name="layers">
    /// The dimensions of each layer, or null for all, and the bytes that it needs for a cell.
    /// </param>
    public TableGrid(CsvTable table, TableKey[] keys, IEnumerable<(DimList? Dims, int Bytes)> layers)
    {
        _table = table;
        _keys = keys;
        double size = SizeOf(keys);
        double bytes = (size * sizeof(int)) + layers.Sum(layer => SizeOf(KeysOf(layer.Dims)) * layer.Bytes);
        bool isSparse = size > Math.Clamp((double)MostCellsPerRow * table.Rows, 1 << 24, Array.MaxLength);
        if (isSparse || (size > table.Rows && !MemoryLimit.FitsBesideSource(size, bytes)))
        {
            string shape = string.Join(" × ", keys.Select(key => key.Axis.Length));
            string gigabytes = MemoryLimit.Gigabytes(bytes);
            throw new DataFileException(
                $"{table.Name}: its {table.Rows} rows would make a grid of {shape} cells, which takes {gigabytes}. "
                    + $"Most combinations of {Spelling.List(keys.Select(key => key.Axis.Name))} have no row. "
                    + "Use fewer keys."
            );
        }

        if (table.Options.AllowRepeatedLabels && keys.Length > 1)
        {
            throw new DataFileException(
                $"{table.Name}: the option AllowRepeatedLabels is for a table with one key. Use fewer keys."
            );
        }

        _cells = CellsOf(keys);
        int[] rowOf = new int[_cells is null ? 0 : (int)size];
        for (int row = 0; row < _cells?.Length; row++)
        {
            rowOf[_cells[row]] =
                rowOf[_cells[row]] == 0
                    ? row + 1
                    : throw new DataFileException(
                        $"{table.Name}, lines {table.LineOf(rowOf[_cells[row]] - 1)} and {table.LineOf(row)}: both are for {Describe(keys, row)}. A dimension may be lacking{(keys.Length == 1 ? "; or set the option AllowRepeatedLabels" : "")}."
                    );
        }
    }

    /// <param name="dims">Some of the keys, or null for all. Rows that differ only in the others must agree.</param>
    /// <param name="mayWiden">Whether values may become nullable to hold the cells that have no row.</param>
    public IDimArray Layer(Array values, int column, DimList? dims, bool mayWiden, string name, string? units)
    {
        var keys = KeysOf(dims);
        var (element, cells) = (
            Element.Of(values.GetType().GetElementType()!),
            keys.SequenceEqual(_keys) ? _cells : CellsOf(keys)
        );
        int size = (int)Cells.Count(keys.Select(key => key.Axis.Length));
        if (
            cells is not null
            && !(
                element.IsNullable
                || element.IsFloating
                || element.Type == typeof(string)
                || element.Type == typeof(Complex)
            )
            && cells.Distinct().Count() < size
        )
        {
            var nullable = mayWiden
                ? element.AsNullable
                : throw new DataFileException(
                    $"{_table.Name} has no row for some of its labels, and {element.Name} cannot hold a missing value. Read it as {element.Name}?."
                );
            (values, element) = (
                nullable.ToArray(
                    nullable.Unbox(element.Boxed(element.Create(values, StoredVariable.Numbered([values.Length]))))
                ),
                nullable
            );
        }

        var placed = cells is null
            ? values
            : element.Accept(
                new Placer(values, cells, size, row =>
                    _table.Error(column, row, $"another row for {Describe(keys, row)} has another value")
                )
            );
        return element.Describe(
            element.Create(placed, keys.Select(key => key.Axis)),
            keys.Select(key => key.Axis),
            name,
            units,
            AttributeSet.Empty
        );
    }

    private static double SizeOf(TableKey[] keys) => Cells.Count(keys.Select(key => key.Axis.Length));

    private TableKey[] KeysOf(DimList? dims) =>
        dims is null ? _keys : [.. dims.Select(dimension => _keys.First(key => key.Axis.Name == dimension.TypeName))];

    private static string Describe(TableKey[] keys, int row) =>
        Spelling.List(keys.Select(key => Spelling.Of(key.Axis.LabelAt(key.Positions?[row] ?? row))));

    // Null where each row is the cell of its own number.
    private int[]? CellsOf(TableKey[] keys)
    {
        int[] cells = new int[keys is [{ Positions: null }] ? 0 : _table.Rows];
        foreach (var (axis, positions) in keys)
        {
            for (int row = 0; row < cells.Length; row++)
            {
                cells[row] = (cells[row] * axis.Length) + (positions?[row] ?? row);
            }
        }

        return
            Cells.Count(keys.Select(key => key.Axis.Length)) == _table.Rows
            && cells.Index().All(each => each.Index == each.Item)
            ? null
            : cells;
    }

    private sealed class Placer(Array column, int[] cells, int size, Func<int, Exception> conflict)
        : IElementVisitor<Array>
    {
        public Array Visit<T>()
        {
            var (values, placed, isSet) = ((T[])column, new T[size], new bool[size]);
            placed
                .AsSpan()
                .Fill(
                    new object[] { double.NaN, float.NaN, Half.NaN, Complex.NaN }
                        .OfType<T>()
                        .FirstOrDefault(_ => default(T) is not null)!
                );
            for (int row = 0; row < cells.Length; row++)
            {
                placed[cells[row]] =
                    !isSet[cells[row]] || EqualityComparer<T>.Default.Equals(placed[cells[row]], values[row])
                        ? values[row]
                        : throw conflict(row);
                isSet[cells[row]] = true;
            }

            return placed;
        }
    }
}
