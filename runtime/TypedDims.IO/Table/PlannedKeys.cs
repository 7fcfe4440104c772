namespace TypedDims.IO;

/// <summary>The columns that hold a dimension's labels.</summary>
/// <param name="LabelType">Null if the cells are to tell.</param>
/// <param name="Columns">None for the row number; several for a label in parts, such as a date and a time.</param>
internal sealed record PlannedKey(string Name, Type? LabelType, int[] Columns);

/// <summary>Decides, a step at a time, which columns of a table hold the labels of which dimension.</summary>
internal sealed class PlannedKeys(CsvTable table, IReadOnlyList<LayerSchema> schema, string? valueColumn)
{
    private readonly CsvOptions _options = table.Options;
    private readonly CsvLayout _layout = table.Layout;
    private readonly ColumnNames _names = table.Names;
    private readonly List<PlannedKey> _keys = [];
    private readonly List<Dimension> _unmatched = [];

    /// <summary>The keys that are found so far.</summary>
    public IReadOnlyList<PlannedKey> Found => _keys;

    /// <summary>The declared dimensions that have no column yet.</summary>
    public IReadOnlyList<Dimension> Unmatched => _unmatched;

    /// <summary>The columns that the options name for values, or else all that hold no labels.</summary>
    public int[] OtherColumns => [.. _options.Columns?.Select(_names.Require) ?? Unused];

    // Separators at the end of each line make columns that have neither a name nor a cell.
    private IEnumerable<int> Unused =>
        Enumerable
            .Range(0, _layout.Width)
            .Except(_keys.SelectMany(key => key.Columns))
            .Where(column => !_layout.IsNameless(column) || table.SampleOf(column).Any(cell => cell.Length > 0));

    /// <summary>Takes the keys that the options name, or else the row number.</summary>
    public void FindUntyped(IReadOnlySet<int> textColumns)
    {
        foreach (var key in _options.Keys)
        {
            int[] columns = [.. key.Columns.Select(_names.Require)];
            _keys.Add(new(key.Dimension, columns.Any(textColumns.Contains) ? typeof(string) : null, columns));
        }

        if (_keys.Count == 0)
        {
            _keys.Add(new("row", null, []));
        }
    }

    /// <summary>Gives each declared dimension the columns that the options name, or the one with its name.</summary>
    public void FindDeclared()
    {
        foreach (var dimension in schema.SelectMany(layer => layer.Dims!).Distinct())
        {
            if (_options.Keys.FirstOrDefault(key => dimension.IsNamed(key.Dimension)) is { } given)
            {
                Match(dimension, [.. given.Columns.Select(_names.Require)]);
            }
            else if ((Named(dimension) ?? Nameless(dimension)) is { } found)
            {
                Match(dimension, [found]);
            }
            else
            {
                _unmatched.Add(dimension);
            }
        }
    }

    /// <summary>Gives the columns for the year, the month and so on to a dimension of dates that has none.</summary>
    public void FindSplitDate()
    {
        if (_unmatched.FindAll(HasDates) is not [var time])
        {
            return;
        }

        int? values = _names.Find(valueColumn);
        int[] free = [.. Unused.Where(column => column != values)];
        int[] parts = SplitDate.Find(Array.ConvertAll(free, _names.Bare));
        if (parts.Length > 0)
        {
            Match(time, Array.ConvertAll(parts, at => free[at]));
        }
    }

    /// <summary>If no column holds labels, lets a first dimension that has none count the rows.</summary>
    public void FindRowNumber()
    {
        if (_keys.Count == 0 && _unmatched[0].LabelType == typeof(NoLabel))
        {
            Match(_unmatched[0], []);
        }
    }

    /// <summary>
    /// If an array's table has years down and months across, makes the years the last key, for the dimension of dates.
    /// </summary>
    public (Dimension Time, MonthColumns Months)? FindMonths(LayerSchema array)
    {
        if (array.Dims!.Where(HasDates).ToArray() is not [var time])
        {
            return null;
        }

        if (_unmatched.Exists(dimension => dimension != time) || _names.Find(array.DeclaredName) is not null)
        {
            return null;
        }

        bool IsTime(PlannedKey key) => key.Name == time.TypeName;
        int[] candidates = _unmatched is [] ? _keys.First(IsTime).Columns : YearColumn();
        if (candidates is not [var year] || !HoldsYears(year))
        {
            return null;
        }

        if (MonthColumns.Among(table, [.. OtherColumns.Except([year])]) is not { } months)
        {
            return null;
        }

        _keys.RemoveAll(IsTime);
        _keys.Add(new(time.TypeName, typeof(int), [year]));
        return (time, months.InCalendarYear(table));
    }

    /// <summary>Makes dates of the untyped keys whose digits are dates.</summary>
    /// <param name="untypedValues">The columns of values that have no declared type.</param>
    /// <returns>The columns of either kind that hold such dates.</returns>
    public HashSet<int> FindDigitDates(IEnumerable<int> untypedValues)
    {
        static bool IsUntyped(PlannedKey key) => key is { LabelType: null, Columns.Length: 1 };
        int[] untypedKeys = [.. _keys.Where(IsUntyped).Select(key => key.Columns[0])];
        var dates = DigitDates.Among(table, untypedKeys, untypedValues);
        for (int i = 0; i < _keys.Count; i++)
        {
            if (IsUntyped(_keys[i]) && dates.Contains(_keys[i].Columns[0]))
            {
                _keys[i] = _keys[i] with { LabelType = typeof(DateTime) };
            }
        }

        return dates;
    }

    private static bool HasDates(Dimension dimension) => Element.Find(dimension.LabelType)?.IsDate == true;

    private void Match(Dimension dimension, int[] columns)
    {
        _keys.Add(new(dimension.TypeName, dimension.LabelType, columns));
        _unmatched.Remove(dimension);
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

    private int[] YearColumn() =>
        [.. Unused.OrderByDescending(column => SplitDate.IsYear(_names.Bare(column))).Take(1)];

    // Under a header that says so, one number from 100 up will do. Otherwise most must look like years.
    private bool HoldsYears(int column)
    {
        int?[] numbers = [.. table.SampleOf(column).Select(cell => NumberText.Exact<int>(cell, '.'))];
        return SplitDate.IsYear(_names.Bare(column))
            ? numbers is [] || numbers.Any(number => number >= 100)
            : 2 * numbers.Count(number => number is >= 1000 and <= 2999) > numbers.Length;
    }
}
