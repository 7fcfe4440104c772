namespace TypedDims.Tables;

/// <summary>
/// Columns as arrays. Labels keep their order where the rows run through a whole grid, and are otherwise sorted.
/// </summary>
internal sealed class Gathering(IReadOnlyList<Column> columns, TableOptions options)
{
    private readonly int _rows = columns is [var first, ..] ? first.Values.Length : 0;
    private readonly ILookup<string, Column> _byName = columns.ToLookup(
        each => each.Name,
        StringComparer.OrdinalIgnoreCase
    );

    public T Read<T>(string? valueColumn)
        where T : IDimData<T>
    {
        var schema = T.Schema;
        var declared = schema.SelectMany(layer => layer.Dims ?? Enumerable.Empty<Dimension>()).Distinct().ToArray();
        var unkeyed = declared.Where(dimension => KeyOf(dimension) is null).ToArray();
        bool isArray = schema is [{ Name: null }];
        string? wide = options.Wide ?? (isArray && valueColumn is null && unkeyed is [var only] ? only.Name : null);
        if (Array.Find(unkeyed, dimension => wide is null || !dimension.IsNamed(wide)) is { } lacking)
        {
            throw new DimensionMismatchException(
                $"The table has {Names(columns)}, and none for {lacking}. Name it in Keys."
            );
        }

        var keyColumns =
            declared.Length > 0
                ? declared
                    .Except(unkeyed)
                    .Select(dimension => (dimension.Name, Column: KeyOf(dimension)!, (Dimension?)dimension))
                    .ToArray()
                : [.. options.Keys.Select(key => (key.Dimension, Need(key.Column), (Dimension?)null))];
        var values = options.Columns?.Select(Need).ToArray()
            ?? [.. columns.Except(keyColumns.Select(key => key.Column))];
        var keys = wide is not null && keyColumns.Length == 0 && _rows == 1 ? [] : Keys.Of(keyColumns, _rows);
        if (wide is not null)
        {
            return isArray || schema.Count == 0
                ? T.FromLayers(
                    Wide(keys, values, wide, unkeyed.FirstOrDefault(), isArray ? schema[0].Prototype : null).ToStack()
                )
                : throw new ArgumentException("A wide table holds one array.", nameof(valueColumn));
        }

        Column Source(LayerSchema layer) =>
            layer.Name is { } name ? Find(name) ?? Find(layer.DeclaredName) ?? Need(name)
            : valueColumn is not null ? Need(valueColumn)
            : values is [var sole] ? sole
            : Find(layer.DeclaredName)
                ?? throw new ArgumentException(
                    $"Name the column to read: one of {Names(values)}.",
                    nameof(valueColumn)
                );
        Key[] KeysOf(LayerSchema layer) =>
            declared.Length == 0
                ? keys
                : [.. layer.Dims!.Select(dimension => keys.First(key => dimension.IsNamed(key.Axis.Name)))];
        Layer Declared(LayerSchema layer) =>
            new(layer.Name ?? Source(layer).Name, KeysOf(layer), Source(layer), layer.Prototype);
        Layer[] layers =
            schema.Count == 0
                ? [.. values.Select(each => new Layer(each.Name, keys, each, null))]
                : [.. schema.Select(Declared)];
        CheckSize(layers, copies: 1);
        IDimArray ArrayOf(Layer layer) =>
            Gather(layer.Keys, layer.Column, layer.Prototype, mayRepeat: layer.Keys.Length < keys.Length);
        return T.FromLayers(new(layers.Select(layer => (layer.Name, ArrayOf(layer)))));
    }

    private static string Names(IEnumerable<Column> some) => $"({string.Join(", ", some.Select(each => each.Name))})";

    // Rows that fill the grid are in memory already. Sparse keys, or one far position, make it much larger.
    private void CheckSize(Layer[] layers, int copies)
    {
        static double CellsOf(Key[] keys) => Footprint.Cells(keys.Select(key => key.Axis));
        var largest = layers.Select(layer => layer.Keys).MaxBy(CellsOf) ?? [];
        double cells = CellsOf(largest);
        double bytes = (cells * sizeof(int)) + (copies * layers.Sum(layer => CellsOf(layer.Keys) * layer.CellBytes));
        if (cells > _rows && !MemoryLimit.FitsBesideSource(cells, bytes))
        {
            var outliers = largest
                .Where(key => key.Axis.Length > _rows)
                .Select(key => $" The largest position in {key.Axis.Name} is {key.Axis.Length - 1}.");
            throw new InvalidDataException(
                $"The {_rows} rows would make a grid of {Footprint.Describe(largest.Select(key => key.Axis), bytes)}. "
                    + "That is too much for memory, or over 2³¹ combinations, and most have no row."
                    + string.Concat(outliers)
            );
        }
    }

    private Column? Find(string? name) =>
        name is null ? null : _byName[name].FirstOrDefault(each => each.Name == name) ?? _byName[name].FirstOrDefault();

    private Column Need(string name) =>
        Find(name) ?? throw new KeyNotFoundException($"The table has {Names(columns)}, and no column {name}.");

    private Column? KeyOf(Dimension dimension) =>
        options.Keys.FirstOrDefault(key => dimension.IsNamed(key.Dimension)) is { } given
            ? Need(given.Column)
            : columns.FirstOrDefault(each => dimension.IsNamed(each.Name));

    private IDimArray Wide(Key[] keys, Column[] values, string name, Dimension? dimension, IDimArray? prototype)
    {
        var labels = Keys.Of(
            [(name, new Column("the column names", values.Select(each => each.Name).ToArray()), dimension)],
            values.Length
        )[0];
        prototype ??=
            values.Length > 0 && values.All(each => each.Values.GetType() == values[0].Values.GetType())
                ? values[0].Accept(new NaturalType(hasGaps: true))
                : Keys.Empty<double>();
        if (values.Length == 0)
        {
            throw new InvalidDataException($"The table has no columns for {name}.");
        }

        if (labels.Axis.Length != values.Length || labels.Positions.Distinct().Count() != values.Length)
        {
            throw new InvalidDataException($"The columns {Names(values)} do not give each label of {name} once.");
        }

        CheckSize([.. values.Select(each => new Layer(each.Name, keys, each, prototype))], copies: 2);
        var ordered = values.Zip(labels.Positions).OrderBy(each => each.Second).Select(each => each.First);
        return prototype.Accept(
            new Stacker(labels.Axis, [.. ordered.Select(each => Gather(keys, each, prototype, false))])
        );
    }

    /// <param name="mayRepeat">The layer lacks some keys, so rows that differ only in those repeat its value.</param>
    private IDimArray Gather(Key[] keys, Column column, IDimArray? prototype, bool mayRepeat)
    {
        int[] rowOfCell = new int[(int)Footprint.Cells(keys.Select(key => key.Axis))];
        Array.Fill(rowOfCell, -1);
        for (int row = 0; row < _rows; row++)
        {
            ref int earlier = ref rowOfCell[Keys.Cell(keys, row)];
            earlier =
                earlier < 0 || (mayRepeat && Equals(column.Values.GetValue(earlier), column.Values.GetValue(row)))
                    ? row
                    : throw new InvalidDataException(
                        $"Rows {earlier} and {row} both give {column.Name} at ({string.Join(", ", keys.Select(key => LabelText.Of(key.Axis.LabelAt(key.Positions[row]))))})."
                    );
        }

        return (prototype ?? column.Accept(new NaturalType(rowOfCell.Contains(-1)))).Accept(
            new Placer([.. keys.Select(key => key.Axis)], column, rowOfCell)
        );
    }

    /// <param name="Prototype">An array of the wanted type; null for the column's own.</param>
    private sealed record Layer(string Name, Key[] Keys, Column Column, IDimArray? Prototype)
    {
        public int CellBytes => Footprint.OfCell(Prototype ?? Column.Accept(new NaturalType(hasGaps: true)));
    }

    private sealed class Placer(Axis[] axes, Column column, int[] rowOfCell) : IDimArrayVisitor<IDimArray>
    {
        public IDimArray Visit<T>(DimArray<T> array)
        {
            var (values, missing) = (column.Accept(new Conversion<T>(column.Name)), Conversion<T>.Missing);
            return Conversion<T>.CanBeMissing || rowOfCell.Count(-1) is not (> 0 and var absent)
                ? DimArray.Create(Array.ConvertAll(rowOfCell, row => row < 0 ? missing : values[row]), axes) with
                {
                    Name = column.Name,
                    Units = column.Units,
                }
                : throw new InvalidDataException(
                    $"{absent} combinations of labels have no row, and {typeof(T).Name} cannot be missing. Read {column.Name} as a nullable type."
                );
        }
    }

    private sealed class Stacker(Axis axis, IDimArray[] slices) : IDimArrayVisitor<IDimArray>
    {
        public IDimArray Visit<T>(DimArray<T> array) =>
            DimArray.Stack(axis, slices.Cast<DimArray<T>>()).Transpose([.. slices[0].Axes.Names, axis.Name]) with
            {
                Name = null,
                Units = slices.All(slice => slice.Units == slices[0].Units) ? slices[0].Units : null,
            };
    }
}

/// <summary>
/// An empty array of a column's own type: nullable only where values are missing and the type has no NaN.
/// </summary>
internal sealed class NaturalType(bool hasGaps) : IColumnVisitor<IDimArray>
{
    public IDimArray Visit<T>(T?[] values)
        where T : unmanaged =>
        Conversion<T>.CanBeMissing || !(hasGaps || Array.Exists(values, value => value is null))
            ? Keys.Empty<T>()
            : Keys.Empty<T?>();

    public IDimArray Visit(string?[] values) => Keys.Empty<string>();
}
