namespace TypedDims.IO;

/// <summary>A column of values.</summary>
/// <param name="Element">Null if its cells are to tell.</param>
/// <param name="Dims">Null for all the keys.</param>
/// <param name="HasDates">Whether cells that look like numbers are dates.</param>
internal sealed record PlannedLayer(
    string Name,
    int Column,
    Element? Element,
    DimList? Dims = null,
    bool HasDates = false
);

/// <summary>Reads the columns that a <see cref="TablePlan"/> has chosen: first the keys, then the layers.</summary>
internal sealed class LayerReader(CsvTable table, PlannedLayer[] layers)
{
    /// <summary>Splits the table into the columns that are needed, and reads the labels.</summary>
    public TableKey[] ReadKeys(IReadOnlyList<PlannedKey> keys)
    {
        var labelColumns = keys.SelectMany(key => key.Columns).Select(column => (column, AsNumbers: false));
        var valueColumns = layers.Select(layer => (layer.Column, AsNumbers: IsReal(layer)));
        table.Split([.. labelColumns, .. valueColumns]);

        TableKey Read(PlannedKey key)
        {
            var read = TableKey.Of(table, key.Name, key.LabelType, key.Columns, repeats: keys.Count > 1);
            return read.WithUnits(key.Columns is [var only] ? UnitsOf(only) : null);
        }

        return [.. keys.Select(Read)];
    }

    /// <summary>An array for each layer.</summary>
    /// <param name="copies">How many times the caller will hold the values.</param>
    public IDimArray[] ReadArrays(TableKey[] keys, int copies)
    {
        var columns = Array.ConvertAll(layers, ReadColumn);
        var grid = new TableGrid(table, keys, columns.Select(each => (each.Layer.Dims, copies * each.CellBytes)));
        IDimArray Place(ReadValues column)
        {
            var (layer, values, units) = column;
            string name = table.Names.Bare(layer.Column);
            return grid.Layer(values, layer.Column, layer.Dims, mayWiden: layer.Element is null, name, units);
        }

        return Array.ConvertAll(columns, Place);
    }

    private ReadValues ReadColumn(PlannedLayer layer)
    {
        Exception Error(int row, string problem) => table.Error(layer.Column, row, problem);
        ColumnReader Reader(ColumnPiece[] cells) => new(table, cells, table.Starts, isLabels: false, Error);
        var cells = table[layer.Column];
        string? units = UnitsOf(layer.Column);
        if (layer.HasDates)
        {
            return new(layer, Reader(cells).ReadDates(), units);
        }

        if (layer.Element?.Type != typeof(string) && CellUnits.Of(table, layer.Column, units) is { } repeated)
        {
            var numbers = Reader(CellUnits.Without(cells, repeated)).Read(layer.Element);
            if (numbers is not string[])
            {
                return new(layer, numbers, repeated);
            }
        }

        return new(layer, Reader(cells).Read(layer.Element), units);
    }

    private bool IsReal(PlannedLayer layer)
    {
        if (layer.Element is not null || layer.HasDates)
        {
            return layer.Element?.IsFloating == true;
        }

        var sample = table.SampleOf(layer.Column);
        return sample.All(cell => CellText.IsMissing(cell) || NumberText.IsNumber(cell))
            && sample.Any(cell => cell.Contains(table.DecimalMark ?? '.'));
    }

    private string? UnitsOf(int column) => table.Layout.Units.ElementAtOrDefault(column) ?? table.Names.Units(column);

    /// <param name="Values">One for each row.</param>
    private sealed record ReadValues(PlannedLayer Layer, Array Values, string? Units)
    {
        /// <summary>The most that a cell needs: gaps make an undeclared type nullable, unless it has NaN.</summary>
        public int CellBytes
        {
            get
            {
                var element = Element.Of(Values.GetType().GetElementType()!);
                bool mayWiden = Layer.Element is null && !element.IsFloating;
                return (mayWiden ? element.AsNullable : element).Size;
            }
        }
    }
}
