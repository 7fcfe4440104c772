namespace TypedDims.IO;

/// <summary>Decides which columns of a table hold which labels and values.</summary>
internal sealed class TablePlan(CsvTable table, IReadOnlyList<LayerSchema> schema, string? valueColumn)
{
    private readonly CsvOptions _options = table.Options;
    private readonly CsvLayout _layout = table.Layout;

    // No columns stand for the row number.
    private readonly List<(string Name, Type? LabelType, int[] Columns)> _keys = [];

    private bool IsArray => schema is [{ Name: null }];

    private IEnumerable<int> All => Enumerable.Range(0, _layout.Width);

    // Separators at the end of each line make columns that have neither a name nor a cell.
    private IEnumerable<int> Others =>
        _options.Columns?.Select(Require)
        ?? All.Except(_keys.SelectMany(key => key.Columns))
            .Where(column => _layout.Header?[column] != "" || SampleOf(column).Any(cell => cell.Length > 0));

    private string Headers => Spelling.List(All.Select(table.HeaderOf));

    public static DimStack Read(ByteSource file, IReadOnlyList<LayerSchema> schema, string? valueColumn, CsvOptions options)
    {
        if (options.DecimalMark is not (null or '.' or ',') || options.SkipLines < 0 || options.SkipLastLines < 0)
        {
            throw new ArgumentException("The decimal mark must be a point or a comma, and the lines to skip cannot be negative.", nameof(options));
        }

        var text = CsvText.Read(file, options.Encoding);
        text = text[CsvText.AfterLines(text, options.SkipLines)..];
        text =
            options.SkipLastLines == 0
                ? text
                : text[..CsvText.AfterLines(text, CsvText.CountLines(text.AsSpan().TrimEnd("\r\n"u8)) + 1 - options.SkipLastLines)];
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
        var layout = DataFileException.Guard(file.Name, () => CsvLayout.Of(text, file.Name, wanted.OfType<string>().Distinct(), options));
        using var table = new CsvTable(file.Name, text, options.SkipLines, layout, options);
        return new TablePlan(table, schema, valueColumn).Read();
    }

    private DimStack Read()
    {
        var wide = FindKeys();
        var layers = wide is null
            ? FindLayers()
            : [.. WideColumns().Select(column => (Name: table.HeaderOf(column), Column: column, Schema: (LayerSchema?)schema[0]))];
        bool IsReal(int column, LayerSchema? layer) =>
            layer is null
                ? SampleOf(column).All(cell => CellText.IsMissing(cell) || NumberText.IsNumber(cell))
                    && SampleOf(column).Any(cell => cell.Contains(table.DecimalMark ?? '.'))
                : Element.Of(layer.ElementType).IsFloating;
        table.Split([
            .. _keys.SelectMany(key => key.Columns).Select(column => (column, false)),
            .. layers.Select(layer => (layer.Column, IsReal(layer.Column, layer.Schema))),
        ]);
        var grid = new TableGrid(
            table,
            [
                .. _keys.Select(key =>
                    TableKey
                        .Of(table, key.Name, key.LabelType, key.Columns, repeats: _keys.Count > 1)
                        .WithUnits(key.Columns is [var only] ? UnitsOf(only) : null)
                ),
            ]
        );
        IDimArray[] arrays =
        [
            .. layers.Select(layer =>
                grid.Layer(
                    Reader(layer.Column).Read(layer.Schema is null ? null : Element.Of(layer.Schema.ElementType)),
                    layer.Column,
                    wide is null ? layer.Schema?.Dims : null,
                    mayWiden: layer.Schema is null,
                    CsvLayout.Split(table.HeaderOf(layer.Column)).Name,
                    UnitsOf(layer.Column)
                )
            ),
        ];
        return wide is null
            ? new(layers.Zip(arrays, (layer, array) => (layer.Name, array)))
            : new(("values", Join(wide, [.. layers.Select(layer => layer.Column)], arrays)));
    }

    /// <summary>Gives each dimension its columns, and returns the one that lies across a wide table.</summary>
    private Dimension? FindKeys()
    {
        if (schema.Count == 0 || schema.Any(layer => layer.Dims is null))
        {
            _keys.AddRange(
                _options.Keys.Select(key => (key.Dimension, (Type?)null, key.Columns.Select(Require).ToArray())).DefaultIfEmpty(("row", null, []))
            );
            return null;
        }

        Dimension[] dimensions = [.. schema.SelectMany(layer => layer.Dims!).Distinct()];
        List<Dimension> unmatched = [];
        foreach (var dimension in dimensions)
        {
            int[]? columns =
                _options.Keys.FirstOrDefault(key => dimension.IsNamed(key.Dimension))?.Columns.Select(Require).ToArray()
                ?? ((Find(dimension.Name) ?? Find(dimension.TypeName)) is { } found ? [found] : null);

            // Columns without names hold the labels in order.
            int next = _keys.Count;
            bool isNameless =
                next < _layout.Width - 1
                && (
                    _layout.Header is null
                        ? dimension.LabelType != typeof(NoLabel)
                        : _layout.Header[next] == "" && !_keys.Exists(key => key.Columns.Contains(next))
                );
            columns ??= isNameless && (_layout.Header is not null || next < _layout.Width - 1) ? [next] : null;
            unmatched.AddRange(columns is null ? [dimension] : []);
            _keys.AddRange(columns is null ? [] : [(dimension.TypeName, dimension.LabelType, columns)]);
        }

        if (_keys.Count == 0 && unmatched[0].LabelType == typeof(NoLabel))
        {
            _keys.Add((unmatched[0].TypeName, typeof(NoLabel), []));
            unmatched.RemoveAt(0);
        }

        return unmatched.Count == 0 ? null
            : unmatched is [var only] && IsArray && valueColumn is null && _keys.Count > 0 ? only
            : throw NoColumn(unmatched);
    }

    private (string Name, int Column, LayerSchema? Schema)[] FindLayers()
    {
        if (schema.Count == 0)
        {
            HashSet<string> taken = [.. _keys.Select(key => key.Name)];
            string NameOf(int column) =>
                CsvLayout.Split(table.HeaderOf(column)).Name is var bare
                && All.Count(other => CsvLayout.Split(table.HeaderOf(other)).Name == bare) == 1
                && taken.Add(bare)
                    ? bare
                    : Spelling.Unique(table.HeaderOf(column), name => !taken.Add(name));
            return [.. Others.Select(column => (NameOf(column), column, (LayerSchema?)null))];
        }

        int[] others = [.. Others];
        int ColumnOf(LayerSchema layer, int number) =>
            IsArray && valueColumn is not null ? Require(valueColumn)
            : (Find(layer.Name) ?? Find(layer.DeclaredName)) is { } found ? found
            : others.Length == schema.Count && (IsArray || _layout.Header is null) ? others[number]
            : throw new KeyNotFoundException(
                $"{table.Name} has the columns {Headers}, and {(IsArray ? "needs the name of the one with the values" : $"none for {layer.Name}")}."
            );
        return [.. schema.Select((layer, number) => (layer.Name ?? "values", ColumnOf(layer, number), (LayerSchema?)layer))];
    }

    private int[] WideColumns()
    {
        var element = Element.Of(schema[0].ElementType);
        bool IsText(int column) => SampleOf(column).Any(cell => !CellText.IsMissing(cell)) && !SampleOf(column).Any(NumberText.IsNumber);
        int[] columns = [.. Others.Where(column => _options.Columns is not null || !(element.IsFloating || element.IsInteger) || !IsText(column))];
        return columns.Length > 0 ? columns : throw new DataFileException($"{table.Name} has the columns {Headers}, and none with values.");
    }

    private IDimArray Join(Dimension wide, int[] columns, IDimArray[] arrays)
    {
        var headers = new ColumnPiece(holdsNumbers: false);
        Array.ForEach(
            columns,
            column =>
                headers.Add(wide.LabelType == typeof(string) ? CellText.Guard(_layout.Header?[column] ?? "", isValue: true) : table.HeaderOf(column))
        );
        var labels =
            wide.LabelType == typeof(NoLabel) ? null
            : _layout.Header is null ? throw NoColumn([wide])
            : new ColumnReader(
                table,
                [headers],
                [0, columns.Length],
                isLabels: true,
                (_, problem) => NoColumn([wide], $" As a label across a wide table, {problem}.")
            ).Read(TableKey.ElementOf(wide.LabelType));
        var (element, first) = (Element.Of(arrays[0]), arrays[0]);
        var axis =
            labels is null ? Axis.Unlabelled(wide.TypeName, columns.Length)
            : Element.Of(labels.GetType().GetElementType()!) is var type
                ? type.ToAxis(wide.TypeName, type.Create(labels, StoredVariable.Numbered([columns.Length])))
            : null!;
        if (labels?.Cast<object>().CountBy(label => label).FirstOrDefault(each => each.Value > 1).Key is { } repeated)
        {
            throw new DataFileException($"{table.Name} has two columns for {Spelling.Of(repeated)}.");
        }

        var joined = element.Concat(
            [.. arrays.Select(array => element.Create(element.ToArray(array), [Axis.Unlabelled(wide.TypeName, 1), .. first.Axes]))],
            wide.TypeName
        );
        var described = element.Describe(
            joined,
            [axis, .. first.Axes],
            null,
            arrays.DistinctBy(array => array.Units).Count() == 1 ? first.Units : null,
            AttributeSet.Empty
        );
        var ordered = element.Transpose(described, [.. schema[0].Dims!.Select(dimension => dimension.TypeName)]);
        return element.Describe(element.Create(element.ToArray(ordered), ordered.Axes), ordered.Axes, null, described.Units, AttributeSet.Empty);
    }

    private ColumnReader Reader(int column) =>
        new(table, table[column], table.Starts, isLabels: false, (row, problem) => table.Error(column, row, problem));

    private IEnumerable<string> SampleOf(int column) => _layout.Sample.Take(100).Select(cells => cells.ElementAtOrDefault(column) ?? "");

    private string? UnitsOf(int column) => _layout.Units.ElementAtOrDefault(column) ?? CsvLayout.Split(table.HeaderOf(column)).Units;

    // The corner of a wide table may name both dimensions, as in lat\lon.
    private int? Find(string? name)
    {
        Func<int, string>[] spellings =
        [
            table.HeaderOf,
            column => CsvLayout.Split(table.HeaderOf(column)).Name,
            column => column == 0 ? table.HeaderOf(0).Split('\\', '/')[0] : "",
        ];
        int[] found = name is null
            ? []
            : spellings.Select(spelling => Spelling.Matches(All, spelling, name)).FirstOrDefault(matches => matches.Length > 0, []);
        return found.Length > 1
                ? throw new DataFileException(
                    $"{table.Name} has several columns for {name}: {Spelling.List(found.Select(column => $"{column + 1}"))}."
                )
            : found is [var only] ? only
            : null;
    }

    private int Require(string name) => Find(name) ?? throw new KeyNotFoundException($"{table.Name} has no column \"{name}\". It has {Headers}.");

    private DimensionMismatchException NoColumn(IEnumerable<Dimension> dimensions, string more = "") =>
        new(
            $"{table.Name} has the columns {Headers}, and the type wants one for {string.Join(" and ", dimensions.Select(dimension => dimension.Name))}. The option Keys names a dimension's column.{more}"
        );
}
