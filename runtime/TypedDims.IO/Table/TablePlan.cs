namespace TypedDims.IO;

/// <summary>Decides which columns of a table hold which labels and values.</summary>
internal sealed class TablePlan(CsvTable table, IReadOnlyList<LayerSchema> schema, string? valueColumn)
{
    /// <summary>A wide table's values are held by column, joined, and in the declared order.</summary>
    private const int WideCopies = 3;

    private readonly CsvOptions _options = table.Options;
    private readonly CsvLayout _layout = table.Layout;
    private readonly ColumnNames _names = table.Names;
    private readonly HashSet<int> _textColumns = [.. table.Options.TextColumns.Select(table.Names.Require)];

    // No columns stand for the row number.
    private readonly List<(string Name, Type? LabelType, int[] Columns)> _keys = [];

    private bool IsArray => schema is [{ Name: null }];

    private bool HasDeclaredKeys => schema.Count > 0 && schema.All(layer => layer.Dims is not null);

    private string[] DeclaredOrder => [.. schema[0].Dims!.Select(dimension => dimension.TypeName)];

    // Separators at the end of each line make columns that have neither a name nor a cell.
    private IEnumerable<int> Unused =>
        Enumerable
            .Range(0, _layout.Width)
            .Except(_keys.SelectMany(key => key.Columns))
            .Where(column => !_layout.IsNameless(column) || table.SampleOf(column).Any(cell => cell.Length > 0));

    private int[] Others => [.. _options.Columns?.Select(_names.Require) ?? Unused];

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

        IEnumerable<string?> wanted =
        [
            valueColumn,
            .. options.Keys.SelectMany(key => key.Columns),
            .. schema.SelectMany(layer =>
                (layer.Dims ?? Enumerable.Empty<Dimension>())
                    .SelectMany(dimension => new[] { dimension.Name, dimension.TypeName })
                    .Append(layer.Name)
                    .Append(layer.DeclaredName)
            ),
        ];
        using var table = CsvTable.Open(file, wanted.OfType<string>().Distinct(), options);
        return new TablePlan(table, schema, valueColumn).Read();
    }

    private DimStack Read()
    {
        if (!HasDeclaredKeys)
        {
            FindUntypedKeys();
            return ReadLong();
        }

        var unmatched = FindDeclaredKeys();
        if (FindMonths(unmatched) is var (time, months))
        {
            return new(("values", ReadMonths(time, months)));
        }

        FindSplitDate(unmatched);
        if (_keys.Count == 0 && unmatched[0].LabelType == typeof(NoLabel))
        {
            _keys.Add((unmatched[0].TypeName, typeof(NoLabel), []));
            unmatched.RemoveAt(0);
        }

        if (unmatched.Count == 0)
        {
            return ReadLong();
        }

        return
            unmatched is [var wide]
            && IsArray
            && valueColumn is null
            && (_keys.Count > 0 || wide.IsNamed(_options.Wide ?? ""))
            ? new(("values", ReadWide(wide)))
            : throw NoColumn(unmatched);
    }

    private void FindUntypedKeys()
    {
        foreach (var key in _options.Keys)
        {
            int[] columns = [.. key.Columns.Select(_names.Require)];
            _keys.Add((key.Dimension, columns.Any(_textColumns.Contains) ? typeof(string) : null, columns));
        }

        if (_keys.Count == 0)
        {
            _keys.Add(("row", null, []));
        }
    }

    /// <summary>Gives each dimension its columns, and returns those that have none.</summary>
    private List<Dimension> FindDeclaredKeys()
    {
        List<Dimension> unmatched = [];
        foreach (var dimension in schema.SelectMany(layer => layer.Dims!).Distinct())
        {
            if (_options.Keys.FirstOrDefault(key => dimension.IsNamed(key.Dimension)) is { } given)
            {
                _keys.Add((dimension.TypeName, dimension.LabelType, [.. given.Columns.Select(_names.Require)]));
            }
            else if ((Named(dimension) ?? Nameless(dimension)) is { } found)
            {
                _keys.Add((dimension.TypeName, dimension.LabelType, [found]));
            }
            else
            {
                unmatched.Add(dimension);
            }
        }

        return unmatched;
    }

    private int? Named(Dimension dimension)
    {
        // Across a wide table of numbers, a label may be spelt like its dimension.
        bool isAcross =
            dimension.LabelType == typeof(string)
            && dimension.IsNamed(_options.Wide ?? "")
            && valueColumn is null
            && _layout.Sample is [var first, ..]
            && first.Skip(schema[0].Dims!.Rank - 1).All(cell => CellText.IsMissing(cell) || NumberText.IsNumber(cell));
        return isAcross ? null : _names.Find(dimension.Name) ?? _names.Find(dimension.TypeName);
    }

    // Columns without names hold the labels in order.
    private int? Nameless(Dimension dimension)
    {
        int next = _keys.Count;
        if (next >= _layout.Width - 1)
        {
            return null;
        }

        bool isFree = _layout.Header is null
            ? dimension.LabelType != typeof(NoLabel)
            : _layout.IsNameless(next) && !_keys.Exists(key => key.Columns.Contains(next));
        return isFree ? next : null;
    }

    /// <summary>Gives the columns for the year, the month and so on to a dimension of dates that has none.</summary>
    private void FindSplitDate(List<Dimension> unmatched)
    {
        if (unmatched.FindAll(HasDates) is not [var time])
        {
            return;
        }

        int? values = _names.Find(valueColumn);
        int[] free = [.. Unused.Where(column => column != values)];
        int[] parts = SplitDate.Find(Array.ConvertAll(free, _names.Bare));
        if (parts.Length > 0)
        {
            _keys.Add((time.TypeName, time.LabelType, Array.ConvertAll(parts, at => free[at])));
            unmatched.Remove(time);
        }
    }

    /// <summary>
    /// If the table has years down and months across, makes the years the key of the dimension of dates.
    /// </summary>
    private (Dimension Time, MonthColumns Months)? FindMonths(List<Dimension> unmatched)
    {
        if (!IsArray || valueColumn is not null || schema[0].Dims!.Where(HasDates).ToArray() is not [var time])
        {
            return null;
        }

        if (unmatched.Exists(dimension => dimension != time) || _names.Find(schema[0].DeclaredName) is not null)
        {
            return null;
        }

        int[] candidates = unmatched is [] ? _keys.Find(key => key.Name == time.TypeName).Columns : YearColumn();
        if (candidates is not [var year] || !HoldsYears(year))
        {
            return null;
        }

        if (MonthColumns.Among(table, [.. Others.Except([year])]) is not { } months)
        {
            return null;
        }

        _keys.RemoveAll(key => key.Name == time.TypeName);
        _keys.Add((time.TypeName, typeof(int), [year]));
        return (time, months.InCalendarYear(table));
    }

    private int[] YearColumn() =>
        [.. Unused.OrderByDescending(column => SplitDate.IsYear(_names.Bare(column))).Take(1)];

    private bool HoldsYears(int column)
    {
        static bool IsYear(string cell) => NumberText.Exact<int>(cell, '.') is >= 1000 and <= 2999;
        string[] cells = [.. table.SampleOf(column)];
        return SplitDate.IsYear(_names.Bare(column))
            ? cells is [] || cells.Any(cell => NumberText.Exact<int>(cell, '.') >= 100)
            : 2 * cells.Count(IsYear) > cells.Length;
    }

    private static bool HasDates(Dimension dimension) => Element.Find(dimension.LabelType)?.IsDate == true;

    private DimStack ReadLong()
    {
        var layers = schema.Count == 0 ? UntypedLayers() : DeclaredLayers();
        var dates = DigitDates.Among(
            table,
            [.. _keys.Where(key => key is { LabelType: null, Columns.Length: 1 }).Select(key => key.Columns[0])],
            layers.Where(layer => layer.Element is null).Select(layer => layer.Column)
        );
        for (int i = 0; i < _keys.Count; i++)
        {
            if (_keys[i] is { LabelType: null, Columns: [var column] } && dates.Contains(column))
            {
                _keys[i] = _keys[i] with { LabelType = typeof(DateTime) };
            }
        }

        layers = Array.ConvertAll(layers, layer => layer with { HasDates = dates.Contains(layer.Column) });
        var arrays = ReadLayers(layers, ReadKeys(layers), copies: 1);
        return new(layers.Zip(arrays, (layer, array) => (layer.Name, array)));
    }

    private IDimArray ReadWide(Dimension wide)
    {
        var months = Element.Find(wide.LabelType)?.IsInteger == true ? NamedMonths() : null;
        int[] columns = months is null
            ? WideTable.ValueColumns(table, Others, Element.Of(schema[0].ElementType))
            : [.. months.Found.Select(each => each.Column)];
        var layers = WideLayers(columns);
        var arrays = ReadLayers(layers, ReadKeys(layers), WideCopies);
        if (wide.LabelType == typeof(NoLabel))
        {
            return WideTable.Join(arrays, Axis.Unlabelled(wide.TypeName, columns.Length), DeclaredOrder);
        }

        string[] header = _layout.Header ?? throw NoColumn([wide]);
        var labels = months?.Found.Select(each => Spelling.Of(each.Month))
            ?? columns.Select(column => wide.LabelType == typeof(string) ? header[column] : _names.Header(column));
        Exception Misfit(string problem) => NoColumn([wide], $" As a label across a wide table, {problem}.");
        return WideTable.Join(arrays, WideTable.AxisOf(table, wide, [.. labels], Misfit), DeclaredOrder);
    }

    // Headers that are numbers are labels as they stand.
    private MonthColumns? NamedMonths()
    {
        int[] others = Others;
        bool hasNames = _layout.Header is not null && !others.Select(_names.Header).Any(NumberText.IsNumber);
        return hasNames ? MonthColumns.Among(table, others) : null;
    }

    private IDimArray ReadMonths(Dimension time, MonthColumns months)
    {
        var layers = WideLayers(months.Found.Select(each => each.Column));
        var keys = ReadKeys(layers);
        keys[^1] = keys[^1].Ascending();
        var dates = months.Dates(table, (Axis<int>)keys[^1].Axis, time.LabelType);
        return WideTable.JoinMonths(ReadLayers(layers, keys, WideCopies), dates, DeclaredOrder);
    }

    private Layer[] WideLayers(IEnumerable<int> columns) =>
        [.. columns.Select(column => new Layer(_names.Header(column), column, Element.Of(schema[0].ElementType)))];

    private Layer[] UntypedLayers()
    {
        int[] columns = Others;
        string[] names = _names.LayerNames(columns, _keys.Select(key => key.Name));
        Element? TypeOf(int column) => _textColumns.Contains(column) ? Element.Of(typeof(string)) : null;
        return [.. columns.Zip(names, (column, name) => new Layer(name, column, TypeOf(column)))];
    }

    private Layer[] DeclaredLayers()
    {
        int[] others = Others;
        int ColumnOf(LayerSchema layer, int number)
        {
            if (IsArray && valueColumn is not null)
            {
                return _names.Require(valueColumn);
            }

            if ((_names.Find(layer.Name) ?? _names.Find(layer.DeclaredName)) is { } found)
            {
                return found;
            }

            string lack = IsArray ? "needs the name of the one with the values" : $"none for {layer.Name}";
            return others.Length == schema.Count && (IsArray || _layout.Header is null)
                ? others[number]
                : throw new KeyNotFoundException($"{table.Name} has the columns {_names}, and {lack}.");
        }

        Layer Describe(LayerSchema layer, int number) =>
            new(layer.Name ?? "values", ColumnOf(layer, number), Element.Of(layer.ElementType), layer.Dims);
        return [.. schema.Select(Describe)];
    }

    /// <summary>Splits the table into the columns that are needed, and reads the labels.</summary>
    private TableKey[] ReadKeys(Layer[] layers)
    {
        table.Split([
            .. _keys.SelectMany(key => key.Columns).Select(column => (column, false)),
            .. layers.Select(layer => (layer.Column, IsReal(layer))),
        ]);
        return
        [
            .. _keys.Select(key =>
                TableKey
                    .Of(table, key.Name, key.LabelType, key.Columns, repeats: _keys.Count > 1)
                    .WithUnits(key.Columns is [var only] ? UnitsOf(only) : null)
            ),
        ];
    }

    private IDimArray[] ReadLayers(Layer[] layers, TableKey[] keys, int copies)
    {
        var read = Array.ConvertAll(layers, ReadColumn);
        int BytesOf(Layer layer, Array column)
        {
            var element = Element.Of(column.GetType().GetElementType()!);
            return copies * (layer.Element is null && !element.IsFloating ? element.AsNullable : element).Size;
        }

        var grid = new TableGrid(
            table,
            keys,
            layers.Zip(read, (layer, column) => (layer.Dims, BytesOf(layer, column.Values)))
        );
        IDimArray Place(Layer layer, (Array Values, string? Units) column) =>
            grid.Layer(
                column.Values,
                layer.Column,
                layer.Dims,
                mayWiden: layer.Element is null,
                _names.Bare(layer.Column),
                column.Units
            );
        return [.. layers.Zip(read, Place)];
    }

    private (Array Values, string? Units) ReadColumn(Layer layer)
    {
        Exception Error(int row, string problem) => table.Error(layer.Column, row, problem);
        ColumnReader Reader(ColumnPiece[] cells) => new(table, cells, table.Starts, isLabels: false, Error);
        var cells = table[layer.Column];
        string? units = UnitsOf(layer.Column);
        if (layer.HasDates)
        {
            return (Reader(cells).ReadDates(), units);
        }

        if (layer.Element?.Type != typeof(string) && CellUnits.Of(table, layer.Column, units) is { } repeated)
        {
            var numbers = Reader(CellUnits.Without(cells, repeated)).Read(layer.Element);
            if (numbers is not string[])
            {
                return (numbers, repeated);
            }
        }

        return (Reader(cells).Read(layer.Element), units);
    }

    private bool IsReal(Layer layer)
    {
        if (layer.Element is not null || layer.HasDates)
        {
            return layer.Element?.IsFloating == true;
        }

        var sample = table.SampleOf(layer.Column);
        return sample.All(cell => CellText.IsMissing(cell) || NumberText.IsNumber(cell))
            && sample.Any(cell => cell.Contains(table.DecimalMark ?? '.'));
    }

    private string? UnitsOf(int column) => _layout.Units.ElementAtOrDefault(column) ?? _names.Units(column);

    private DimensionMismatchException NoColumn(IEnumerable<Dimension> dimensions, string more = "")
    {
        string wanted = string.Join(" and ", dimensions.Select(dimension => dimension.Name));
        return new(
            $"{table.Name} has the columns {_names}, and the type wants one for {wanted}. "
                + $"The option Keys names a dimension's column.{more}"
        );
    }

    /// <summary>A column of values.</summary>
    /// <param name="Element">Null if its cells are to tell.</param>
    /// <param name="Dims">Null for all the keys.</param>
    /// <param name="HasDates">Whether cells that look like numbers are dates.</param>
    private sealed record Layer(string Name, int Column, Element? Element, DimList? Dims = null, bool HasDates = false);
}
