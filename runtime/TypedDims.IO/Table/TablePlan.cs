namespace TypedDims.IO;

/// <summary>
/// Decides whether a table is long, wide, or years by months, and which of its columns hold values. The columns of
/// labels are found by <see cref="PlannedKeys"/>, and <see cref="LayerReader"/> reads both.
/// </summary>
internal sealed class TablePlan(CsvTable table, IReadOnlyList<LayerSchema> schema, string? valueColumn)
{
    /// <summary>A wide table's values are held by column, joined, and in the declared order.</summary>
    private const int WideCopies = 3;

    private const string ArrayName = "values";

    private readonly ColumnNames _names = table.Names;
    private readonly HashSet<int> _textColumns = [.. table.Options.TextColumns.Select(table.Names.Require)];
    private readonly PlannedKeys _keys = new(table, schema, valueColumn);

    private bool IsArray => schema is [{ Name: null }];

    private bool MayBeWide => IsArray && valueColumn is null;

    private bool HasDeclaredKeys => schema.Count > 0 && schema.All(layer => layer.Dims is not null);

    private string[] DeclaredOrder => [.. schema[0].Dims!.Select(dimension => dimension.TypeName)];

    public static DimStack Read(
        ByteSource file,
        IReadOnlyList<LayerSchema> schema,
        string? valueColumn,
        CsvOptions options
    )
    {
        if (options.DecimalMark is not (null or '.' or ',') || options.SkipLines < 0 || options.SkipLastLines < 0)
        {
            throw new ArgumentException(
                "The decimal mark must be a point or a comma, and the lines to skip cannot be negative.",
                nameof(options)
            );
        }

        // The labels above the one row of such a table may look like values.
        if (options.Wide is not null && schema is [{ Dims.Rank: 1 }])
        {
            options = options with { HasHeader = options.HasHeader ?? true };
        }

        using var table = CsvTable.Open(file, ExpectedNames(schema, valueColumn, options), options);
        return new TablePlan(table, schema, valueColumn).Read();
    }

    /// <summary>The names by which the header may be known.</summary>
    private static IEnumerable<string> ExpectedNames(
        IReadOnlyList<LayerSchema> schema,
        string? valueColumn,
        CsvOptions options
    )
    {
        List<string?> names = [valueColumn, .. options.Keys.SelectMany(key => key.Columns)];
        foreach (var layer in schema)
        {
            foreach (var dimension in layer.Dims ?? Enumerable.Empty<Dimension>())
            {
                names.AddRange(dimension.Name, dimension.TypeName);
            }

            names.AddRange(layer.Name, layer.DeclaredName);
        }

        return names.OfType<string>().Distinct();
    }

    private DimStack Read()
    {
        if (!HasDeclaredKeys)
        {
            _keys.FindUntyped(_textColumns);
            return ReadLong();
        }

        _keys.FindDeclared();
        if (MayBeWide && _keys.FindMonths(schema[0]) is var (time, months))
        {
            return new((ArrayName, ReadMonths(time, months)));
        }

        _keys.FindSplitDate();
        _keys.FindRowNumber();
        return _keys.Unmatched switch
        {
            [] => ReadLong(),
            [var last] when IsAcross(last) => new((ArrayName, ReadWide(last))),
            var lacking => throw NoColumn(lacking),
        };
    }

    // Without any other key, only the options can say that the headers are labels.
    private bool IsAcross(Dimension dimension) =>
        MayBeWide && (_keys.Found.Count > 0 || dimension.IsNamed(table.Options.Wide ?? ""));

    private DimStack ReadLong()
    {
        var layers = schema.Count == 0 ? UntypedLayers() : DeclaredLayers();
        var dates = _keys.FindDigitDates(layers.Where(layer => layer.Element is null).Select(layer => layer.Column));
        layers = Array.ConvertAll(layers, layer => layer with { HasDates = dates.Contains(layer.Column) });

        var reader = new LayerReader(table, layers);
        var arrays = reader.ReadArrays(reader.ReadKeys(_keys.Found), copies: 1);
        return new(layers.Zip(arrays, (layer, array) => (layer.Name, array)));
    }

    private IDimArray ReadWide(Dimension wide)
    {
        var months = Element.Find(wide.LabelType)?.IsInteger == true ? NamedMonths() : null;
        int[] columns = months is null
            ? WideTable.ValueColumns(table, _keys.OtherColumns, Element.Of(schema[0].ElementType))
            : [.. months.Found.Select(each => each.Column)];
        var reader = new LayerReader(table, WideLayers(columns));
        var arrays = reader.ReadArrays(reader.ReadKeys(_keys.Found), WideCopies);
        return WideTable.Join(arrays, AxisAcross(wide, columns, months), DeclaredOrder);
    }

    private Axis AxisAcross(Dimension wide, int[] columns, MonthColumns? months)
    {
        if (wide.LabelType == typeof(NoLabel))
        {
            return Axis.Unlabelled(wide.TypeName, columns.Length);
        }

        string[] header = table.Layout.Header ?? throw NoColumn([wide]);
        var labels = months?.Found.Select(each => Spelling.Of(each.Month))
            ?? columns.Select(column => wide.LabelType == typeof(string) ? header[column] : _names.Header(column));
        Exception Misfit(string problem) => NoColumn([wide], $" As a label across a wide table, {problem}.");
        return WideTable.AxisOf(table, wide, [.. labels], Misfit);
    }

    // Headers that are numbers are labels as they stand.
    private MonthColumns? NamedMonths()
    {
        int[] others = _keys.OtherColumns;
        bool hasNames = table.Layout.Header is not null && !others.Select(_names.Header).Any(NumberText.IsNumber);
        return hasNames ? MonthColumns.Among(table, others) : null;
    }

    private IDimArray ReadMonths(Dimension time, MonthColumns months)
    {
        var reader = new LayerReader(table, WideLayers(months.Found.Select(each => each.Column)));
        var keys = reader.ReadKeys(_keys.Found);
        var years = keys[^1].Ascending();
        var dates = months.Dates(table, (Axis<int>)years.Axis, time.LabelType);
        var arrays = reader.ReadArrays([.. keys[..^1], years], WideCopies);
        return WideTable.JoinMonths(arrays, dates, DeclaredOrder);
    }

    private PlannedLayer[] WideLayers(IEnumerable<int> columns)
    {
        PlannedLayer Plan(int column) => new(_names.Header(column), column, Element.Of(schema[0].ElementType));
        return [.. columns.Select(Plan)];
    }

    private PlannedLayer[] UntypedLayers()
    {
        int[] columns = _keys.OtherColumns;
        string[] names = _names.LayerNames(columns, _keys.Found.Select(key => key.Name));
        Element? TypeOf(int column) => _textColumns.Contains(column) ? Element.Of(typeof(string)) : null;
        return [.. columns.Zip(names, (column, name) => new PlannedLayer(name, column, TypeOf(column)))];
    }

    private PlannedLayer[] DeclaredLayers()
    {
        int[] others = _keys.OtherColumns;
        PlannedLayer Plan(LayerSchema layer, int number) =>
            new(layer.Name ?? ArrayName, ColumnOf(layer, number, others), Element.Of(layer.ElementType), layer.Dims);
        return [.. schema.Select(Plan)];
    }

    private int ColumnOf(LayerSchema layer, int number, int[] others)
    {
        if (IsArray && valueColumn is not null)
        {
            return _names.Require(valueColumn);
        }

        if ((_names.Find(layer.Name) ?? _names.Find(layer.DeclaredName)) is { } found)
        {
            return found;
        }

        if (others.Length == schema.Count && (IsArray || table.Layout.Header is null))
        {
            return others[number];
        }

        string lack = IsArray ? "needs the name of the one with the values" : $"none for {layer.Name}";
        throw new KeyNotFoundException($"{table.Name} has the columns {_names}, and {lack}.");
    }

    private DimensionMismatchException NoColumn(IEnumerable<Dimension> dimensions, string more = "")
    {
        string wanted = string.Join(" and ", dimensions.Select(dimension => dimension.Name));
        return new(
            $"{table.Name} has the columns {_names}, and the type wants one for {wanted}. "
                + $"The option Keys names a dimension's column.{more}"
        );
    }
}
