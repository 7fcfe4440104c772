namespace TypedDims.IO;

/// <summary>Puts each row's value into the cell that its labels name.</summary>
internal sealed class TableGrid
{
    // More cells than this for each row are a sign of the wrong keys, and would exhaust memory.
    private const int MostCellsPerRow = 1000;

    // A grid of this size does no harm, however few its rows are.
    private const int HarmlessCells = 1 << 24;

    private static readonly object[] NaNs = [double.NaN, float.NaN, Half.NaN, Complex.NaN];

    private readonly CsvTable _table;
    private readonly TableKey[] _keys;
    private readonly RowGrid _grid;

    /// <param name="layers">
    /// The dimensions of each layer, or null for all, and the bytes that it needs for a cell.
    /// </param>
    public TableGrid(CsvTable table, TableKey[] keys, IEnumerable<(DimList? Dims, int Bytes)> layers)
    {
        _table = table;
        _keys = keys;
        CheckSize(layers);
        if (table.Options.AllowRepeatedLabels && keys.Length > 1)
        {
            throw new DataFileException(
                $"{table.Name}: the option AllowRepeatedLabels is for a table with one key. Use fewer keys."
            );
        }

        _grid = new(keys, table.Rows, (earlier, row) => throw Repeated(earlier, row));
    }

    /// <param name="dims">Some of the keys, or null for all. Rows that differ only in the others must agree.</param>
    /// <param name="mayWiden">Whether values may become nullable to hold the cells that have no row.</param>
    public IDimArray Layer(Array values, int column, DimList? dims, bool mayWiden, string name, string? units)
    {
        var keys = KeysOf(dims);
        var element = Element.Of(values.GetType().GetElementType()!);
        var (grid, dissentingRow) = keys.SequenceEqual(_keys) ? (_grid, null) : GridOfSome(keys, element, values);
        if (grid.Gaps > 0 && !CanBeMissing(element))
        {
            values = mayWiden ? Widened(element, values) : throw CannotHoldGaps(element);
            element = element.AsNullable;
        }

        if (dissentingRow is { } row)
        {
            throw _table.Error(column, row, $"another row for {Describe(keys, row)} has another value");
        }

        var cells = grid.IsRowMajor ? values : element.Accept(new Placer(grid, values));
        var axes = keys.Select(key => key.Axis);
        return element.Describe(element.Create(cells, axes), axes, name, units, AttributeSet.Empty);
    }

    private static bool CanBeMissing(Element element) =>
        element.IsNullable || element.IsFloating || element.Type == typeof(string) || element.Type == typeof(Complex);

    private static Array Widened(Element element, Array values)
    {
        var boxed = Element.Boxed(element.Create(values, StoredVariable.Numbered([values.Length])));
        return element.AsNullable.ToArray(element.AsNullable.Unbox(boxed));
    }

    private static string Describe(TableKey[] keys, int row) =>
        Spelling.List(keys.Select(key => Spelling.Of(key.Axis.LabelAt(key.Positions?[row] ?? row))));

    private void CheckSize(IEnumerable<(DimList? Dims, int Bytes)> layers)
    {
        double size = RowGrid.SizeOf(_keys);
        double bytes = (size * sizeof(int)) + layers.Sum(layer => RowGrid.SizeOf(KeysOf(layer.Dims)) * layer.Bytes);
        bool isSparse = size > Math.Clamp((double)MostCellsPerRow * _table.Rows, HarmlessCells, Array.MaxLength);
        if (isSparse || (size > _table.Rows && !MemoryLimit.FitsBesideSource(size, bytes)))
        {
            string shape = string.Join(" × ", _keys.Select(key => key.Axis.Length));
            throw new DataFileException(
                $"{_table.Name}: its {_table.Rows} rows would make a grid of {shape} cells, "
                    + $"which takes {MemoryLimit.Gigabytes(bytes)}. "
                    + $"Most combinations of {Spelling.List(_keys.Select(key => key.Axis.Name))} have no row. "
                    + "Use fewer keys."
            );
        }
    }

    private TableKey[] KeysOf(DimList? dims) =>
        dims is null ? _keys : [.. dims.Select(dimension => _keys.First(key => key.Axis.Name == dimension.TypeName))];

    /// <summary>The grid of some of the keys, and the first row that would change a cell's value.</summary>
    private (RowGrid Grid, int? DissentingRow) GridOfSome(TableKey[] keys, Element element, Array values)
    {
        var agree = element.Accept(new Agreement(values));
        int? dissentingRow = null;
        void Compare(int earlier, int row) => dissentingRow ??= agree(earlier, row) ? null : row;
        var grid = new RowGrid(keys, _table.Rows, Compare);
        return (grid, dissentingRow);
    }

    private DataFileException Repeated(int earlier, int row)
    {
        string advice = _keys.Length == 1 ? "; or set the option AllowRepeatedLabels" : "";
        return new(
            $"{_table.Name}, lines {_table.LineOf(earlier)} and {_table.LineOf(row)}: "
                + $"both are for {Describe(_keys, row)}. A dimension may be lacking{advice}."
        );
    }

    private DataFileException CannotHoldGaps(Element element) =>
        new(
            $"{_table.Name} has no row for some of its labels, and {element.Name} cannot hold a missing value. "
                + $"Read it as {element.Name}?."
        );

    /// <summary>Gives a test of whether two rows have the same value, without boxing.</summary>
    private sealed class Agreement(Array column) : IElementVisitor<Func<int, int, bool>>
    {
        public Func<int, int, bool> Visit<T>()
        {
            var values = (T[])column;
            return (first, second) => EqualityComparer<T>.Default.Equals(values[first], values[second]);
        }
    }

    private sealed class Placer(RowGrid grid, Array column) : IElementVisitor<Array>
    {
        public Array Visit<T>()
        {
            var gap = default(T) is null ? default : NaNs.OfType<T>().FirstOrDefault();
            return grid.Place((T[])column, gap!);
        }
    }
}
