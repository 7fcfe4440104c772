using static TypedDims.IO.TableSample;

namespace TypedDims.IO;

/// <summary>Tells the header and the units from titles above them and from the data below.</summary>
internal sealed class HeaderSearch
{
    // More would pass over more damaged rows of data as units.
    private const int MostUnitRows = 3;

    // More would judge the columns more surely, and slow small files.
    private const int JudgedRows = 50;

    // A preamble may look like data. Looking farther below it would take more rows of text for the header.
    private const int MostRowsBelowData = 50;

    private readonly CsvOptions _options;
    private readonly char _separator;
    private readonly int _width;

    // Rows that are late enough to be data, and what they show.
    private readonly SampleRow[] _later;
    private readonly int _mostFilled;
    private readonly int[] _valueColumns;

    public HeaderSearch(TableSample sample, CsvOptions options)
    {
        _options = options;
        _separator = sample.Separator;
        _width = sample.Width;
        Rows = [.. sample.Rows.SkipWhile(DeclaresFormat)];

        // A header and units that start with # must not outnumber the data of a short table.
        int marked = Rows.TakeWhile(row => row[0].StartsWith('#') && !row.Cells.Any(IsValue)).Count();
        int early = Math.Max(Rows.Length / 2, marked < Rows.Length ? marked : 0);
        _later = [.. Rows.Skip(early).TakeLast(JudgedRows)];
        _mostFilled = _later.Select(row => row.Filled).DefaultIfEmpty().Max();
        _valueColumns = [.. Enumerable.Range(0, _width).Where(HoldsValues)];
    }

    /// <summary>The rows that the numbers given by this class refer to.</summary>
    public SampleRow[] Rows { get; }

    private int FirstFullRow => Array.FindIndex(Rows, IsFull);

    /// <summary>The header's row; -1 if there is none.</summary>
    /// <param name="wanted">The names that it is expected to have, spelt loosely.</param>
    public int FindHeader(string[] wanted)
    {
        if (_options.HasHeader == false)
        {
            return -1;
        }

        int firstData = Array.FindIndex(Rows, IsData);
        if (firstData < 0)
        {
            return RowWithNames(wanted, Rows.Length) ?? FirstFullRow;
        }

        return RowWithNames(wanted, firstData + MostRowsBelowData) ?? HeaderAbove(firstData);
    }

    /// <summary>The first row of a table that has no header.</summary>
    public int FindStart()
    {
        bool isGiven = _options.HasHeader == false && _options.SkipLines > 0;
        return isGiven ? 0 : Math.Max(0, FirstFullRow);
    }

    public SampleRow[] UnitsBelow(int header) => [.. Rows.Skip(header + 1).Take(MostUnitRows).TakeWhile(IsUnits)];

    /// <summary>Whether a header has no cell above the first column, as R writes it above its row names.</summary>
    public bool LacksCorner(SampleRow header) =>
        header.Cells.Length == _width - 1
        && _width > 2
        && _separator != ','
        && _later.All(row => row[_width - 1].Length > 0)
        && _later.DistinctBy(row => row[0]).Count() == _later.Length;

    // The first line of Campbell's loggers, and Excel's.
    private static bool DeclaresFormat(SampleRow row) =>
        row[0] == "TOA5" || (row.Line == 1 && row[0].StartsWith("sep=", StringComparison.Ordinal));

    private static int CountNames(SampleRow row, string[] wanted)
    {
        static bool IsNamed(string cell, string name) =>
            Spelling.Loose(cell) == name || Spelling.Loose(ColumnNames.Split(cell).Name) == name;
        return wanted.Count(name => row.Cells.Any(cell => IsNamed(cell, name)));
    }

    // Where a row has no label, - and MM are units.
    private static bool IsUnitLikeGap(SampleRow row, int column) =>
        (row[0] is "" or "-" || row[0].ToUpperInvariant() is "UNIT" or "UNITS")
        && (row[column] == "-" || GapMarks.IsKnown(row[column]));

    private bool IsMissing(string cell) => CsvLayout.IsMissing(cell, _options);

    private bool IsName(string cell) => !IsMissing(cell) && !IsValue(cell);

    private bool HoldsValues(int column)
    {
        string[] present = [.. _later.Select(row => row[column]).Where(cell => !IsMissing(cell))];
        return 2 * present.Count(IsValue) > present.Length;
    }

    private bool HasSeveralCells(SampleRow row) => row.Filled >= Math.Min(2, _width - 1);

    /// <summary>Whether a row is about as wide as the data, as a title is not.</summary>
    private bool IsFull(SampleRow row) =>
        HasSeveralCells(row) && row.Cells.Length >= _width - 1 && 2 * row.Filled >= _mostFilled;

    private bool HasValue(SampleRow row) => _valueColumns.Any(column => IsValue(row[column]));

    private bool IsData(SampleRow row) =>
        row.Cells.Length >= Math.Min(2, _width) && !_valueColumns.Any(column => IsName(row[column])) && HasValue(row);

    private bool IsUnits(SampleRow row)
    {
        // 1 is the unit of a pure number, but shows nothing alone.
        int[] telling = Array.FindAll(_valueColumns, column => row[column] != "1");
        if (telling.Any(column => IsValue(row[column])))
        {
            return false;
        }

        if (telling.All(column => IsMissing(row[column]) && !IsUnitLikeGap(row, column)))
        {
            return false;
        }

        // With one column of values, a bad first value must not pass for its unit.
        return _valueColumns.Length > 1
            || row[0].Length == 0
            || row[0].StartsWith("unit", StringComparison.OrdinalIgnoreCase)
            || row[_valueColumns[0]] is ['[', ..] or ['(', ..];
    }

    /// <summary>The early row with most of the wanted names. A single name counts only in a full row.</summary>
    private int? RowWithNames(string[] wanted, int rows) =>
        Rows.Index()
            .Take(rows)
            .Where(each => HasSeveralCells(each.Item))
            .Select(each => (each.Index, Names: CountNames(each.Item, wanted), IsFull: IsFull(each.Item)))
            .Where(each => each.Names > (each.IsFull ? 0 : 1))
            .OrderByDescending(each => (each.Names, each.IsFull))
            .Select(each => (int?)each.Index)
            .FirstOrDefault();

    private int HeaderAbove(int firstData)
    {
        // Rows of units may be mostly empty.
        int header = firstData - 1;
        int highest = Math.Max(0, header - MostUnitRows);
        while (header > highest && !IsFull(Rows[header]) && IsUnits(Rows[header]))
        {
            header--;
        }

        if (header < 0 || !IsFull(Rows[header]))
        {
            return HeaderAmongData(firstData);
        }

        while (header > 0 && ContinuesAbove(header))
        {
            header--;
        }

        return header;
    }

    private int HeaderAmongData(int firstData)
    {
        // What looked like data may be a narrower table above the header.
        int firstFull = FirstFullRow;
        if (firstFull > firstData && _valueColumns.All(column => IsName(Rows[firstFull][column])))
        {
            return firstFull;
        }

        // Years or depths as headers look like data, except that they step evenly and the next row does not.
        bool hasEvenLabels =
            !_valueColumns.Contains(0)
            && _valueColumns.Length > 2
            && StepsEvenly(Rows[firstData])
            && !StepsEvenly(Rows.ElementAtOrDefault(firstData + 1));
        bool hasEmptyCorner = Rows[firstData][0].Length == 0;
        return hasEmptyCorner || hasEvenLabels || _options.HasHeader == true ? firstData : -1;
    }

    private bool StepsEvenly(SampleRow? row)
    {
        double?[] numbers = Array.ConvertAll(_valueColumns, column => NumberText.Parse(row?[column], '.'));
        return numbers is [{ } first, { } second, ..]
            && first != second
            && numbers.Index().All(each => each.Item == first + (each.Index * (second - first)));
    }

    /// <summary>Whether a row of text is only units or damaged data, and the header stands above it.</summary>
    private bool ContinuesAbove(int number)
    {
        var row = Rows[number];
        var above = Rows[number - 1];
        return IsFull(above)
            && (_width > 2 || above.End == row.Line)
            && !above[0].EndsWith(':')
            && !FollowsGroupNames(number)
            && (!above.Cells.Skip(1).Any(IsValue) || HasValue(row));
    }

    // A merged cell above several names is saved with empty cells after it. Units have gaps too, but a header above.
    private bool FollowsGroupNames(int header)
    {
        var names = Rows[header];
        var above = Rows[header - 1];
        if (above.Filled >= names.Filled || (header > 1 && Rows[header - 2].Filled >= names.Filled))
        {
            return false;
        }

        return Enumerable.Range(1, names.Cells.Length - 1).Any(column => above[column] == "" && names[column] != "")
            && names.Cells.Where(cell => cell != "").Distinct().Count(cell => !IsValue(cell)) == names.Filled;
    }
}
