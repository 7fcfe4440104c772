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

        var sources = declared.Length > 0 ? DeclaredKeys(declared.Except(unkeyed)) : UntypedKeys();
        Column[] values = [.. options.Columns?.Select(Need) ?? columns.Except(sources.Select(key => key.Column))];
        bool isOneWideRow = wide is not null && sources.Length == 0 && _rows == 1;
        var keys = isOneWideRow ? [] : Keys.Of(sources, _rows);
        if (wide is null)
        {
            var layers = schema.Count == 0 ? values.Select(Untyped) : schema.Select(Declared);
            return T.FromLayers(Long([.. layers], keys.Length));
        }

        if (!isArray && schema.Count > 0)
        {
            throw new ArgumentException("A wide table holds one array.", nameof(valueColumn));
        }

        var prototype = isArray ? schema[0].Prototype : null;
        return T.FromLayers(Wide(keys, values, wide, unkeyed.FirstOrDefault(), prototype).ToStack());

        Layer Untyped(Column column) => new(column.Name, keys, column, Prototype: null);

        Layer Declared(LayerSchema layer)
        {
            var source = SourceOf(layer, values, valueColumn);
            var own = declared.Length == 0 ? keys : KeysOf(layer.Dims!, keys);
            return new(layer.Name ?? source.Name, own, source, layer.Prototype);
        }
    }

    private static Key[] KeysOf(DimList dims, Key[] keys) =>
        [.. dims.Select(dimension => keys.First(key => dimension.IsNamed(key.Axis.Name)))];

    private static string Names(IEnumerable<Column> some) => $"({string.Join(", ", some.Select(each => each.Name))})";

    private KeySource[] DeclaredKeys(IEnumerable<Dimension> dimensions) =>
        [.. dimensions.Select(dimension => new KeySource(dimension.Name, KeyOf(dimension)!, dimension))];

    private KeySource[] UntypedKeys() =>
        [.. options.Keys.Select(key => new KeySource(key.Dimension, Need(key.Column), null))];

    /// <summary>The column that holds a declared layer's values.</summary>
    private Column SourceOf(LayerSchema layer, Column[] values, string? valueColumn)
    {
        if (layer.Name is { } name)
        {
            return Find(name) ?? Find(layer.DeclaredName) ?? Need(name);
        }

        if (valueColumn is not null)
        {
            return Need(valueColumn);
        }

        var found = values is [var sole] ? sole : Find(layer.DeclaredName);
        return found
            ?? throw new ArgumentException($"Name the column to read: one of {Names(values)}.", nameof(valueColumn));
    }

    private DimStack Long(Layer[] layers, int keyCount)
    {
        CheckSize(layers, copies: 1);
        return new(layers.Select(layer => (layer.Name, Gather(layer, mayRepeat: layer.Keys.Length < keyCount))));
    }

    // Rows that fill the grid are in memory already. Sparse keys, or one far position, make it much larger.
    private void CheckSize(Layer[] layers, int copies)
    {
        var largest = layers.Select(layer => layer.Keys).MaxBy(RowGrid.SizeOf) ?? [];
        double cells = RowGrid.SizeOf(largest);
        double valueBytes = layers.Sum(layer => RowGrid.SizeOf(layer.Keys) * layer.CellBytes);
        double bytes = (cells * sizeof(int)) + (copies * valueBytes);
        if (cells > _rows && !MemoryLimit.FitsBesideSource(cells, bytes))
        {
            var outliers = largest
                .Where(key => key.Axis.Length > _rows)
                .Select(key => $" The largest position in {key.Axis.Name} is {key.Axis.Length - 1}.");
            string grid = Footprint.Describe(largest.Select(key => key.Axis), bytes);
            throw new InvalidDataException(
                $"The {_rows} rows would make a grid of {grid}. "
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
        var headers = new Column("the column names", values.Select(each => each.Name).ToArray());
        var labels = Keys.Of([new(name, headers, dimension)], values.Length)[0];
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

        Layer[] layers = [.. values.Select(each => new Layer(each.Name, keys, each, prototype))];
        CheckSize(layers, copies: 2);
        var ordered = layers.Zip(labels.Positions).OrderBy(each => each.Second).Select(each => each.First);
        IDimArray[] slices = [.. ordered.Select(layer => Gather(layer, mayRepeat: false))];
        return prototype.Accept(new Stacker(labels.Axis, slices));
    }

    /// <param name="mayRepeat">The layer lacks some keys, so rows that differ only in those repeat its value.</param>
    private IDimArray Gather(Layer layer, bool mayRepeat)
    {
        var (_, keys, column, prototype) = layer;
        void CheckRepeat(int earlier, int row)
        {
            if (!mayRepeat || !Equals(column.Values.GetValue(earlier), column.Values.GetValue(row)))
            {
                var labels = keys.Select(key => LabelText.Of(key.Axis.LabelAt(key.Positions[row])));
                throw new InvalidDataException(
                    $"Rows {earlier} and {row} both give {column.Name} at ({string.Join(", ", labels)})."
                );
            }
        }

        var grid = new RowGrid(keys, _rows, CheckRepeat);
        prototype ??= column.Accept(new NaturalType(hasGaps: grid.Gaps > 0));
        return prototype.Accept(new Placer([.. keys.Select(key => key.Axis)], column, grid));
    }

    /// <param name="Prototype">An array of the wanted type; null for the column's own.</param>
    private sealed record Layer(string Name, Key[] Keys, Column Column, IDimArray? Prototype)
    {
        public int CellBytes => Footprint.OfCell(Prototype ?? Column.Accept(new NaturalType(hasGaps: true)));
    }

    private sealed class Placer(Axis[] axes, Column column, RowGrid grid) : IDimArrayVisitor<IDimArray>
    {
        public IDimArray Visit<T>(DimArray<T> array)
        {
            var values = column.Accept(new Conversion<T>(column.Name));
            if (grid.Gaps > 0 && !Conversion<T>.CanBeMissing)
            {
                throw new InvalidDataException(
                    $"{grid.Gaps} combinations of labels have no row, and {typeof(T).Name} cannot be missing. "
                        + $"Read {column.Name} as a nullable type."
                );
            }

            var cells = grid.Place(values, Conversion<T>.Missing);
            return DimArray.Create(cells, axes) with { Name = column.Name, Units = column.Units };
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
