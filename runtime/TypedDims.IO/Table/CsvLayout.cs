using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>What the first rows say of a table: its separator, header and units, and where its data starts.</summary>
internal sealed partial class CsvLayout
{
    private const int SampleLines = 400;
    private const int MostUnitRows = 3;

    private readonly CsvOptions _options;
    private readonly Row[] _rows;
    private readonly int _width;
    private readonly bool _hasStrayQuotes;
    private string[] _headerCells = [];

    private CsvLayout(ArraySegment<byte> sample, char separator, CsvOptions options)
    {
        List<Row> rows = [];
        var piece = CsvText.Pieces(sample.ToArray(), separator, width: 0, out _)[0];
        _hasStrayQuotes = piece.AsSpan().Contains((byte)CsvText.StrayQuote);
        using var reader = CsvText.Rows(piece, separator);
        foreach (var row in reader)
        {
            string[] cells = CsvText.IsBlank(row.Span) ? [] : row[..].ToStringsArray();
            rows.Add(new(rows.Count == 0 ? 1 : rows[^1].End, row.LineNumberToExcl, Array.ConvertAll(cells, Tidy)));
        }

        (_options, Separator, _rows) = (options, separator, [.. rows.Where(row => row.Filled > 0)]);
        _width = _rows
            .Skip(_rows.Length / 2)
            .CountBy(row => row.Cells.Length)
            .OrderByDescending(each => (each.Value, each.Key))
            .FirstOrDefault()
            .Key;
    }

    public char Separator { get; }

    /// <summary>The cells of the header; null if there is none.</summary>
    public string[]? Header { get; private set; }

    public string?[] Units { get; private set; } = [];

    public int Width { get; private set; }

    /// <summary>The number of lines before the data.</summary>
    public int Preamble { get; private set; }

    /// <summary>The cells of the first rows of data.</summary>
    public string[][] Sample { get; private set; } = [];

    [GeneratedRegex(@"^(?<name>.*\S)\s*\[(?<units>[^\[\]]*)\]$|^(?<name>.*\S)\s+\((?<units>[^()]*)\)$")]
    private static partial Regex NameWithUnits { get; }

    /// <param name="wanted">The names that the header is expected to have.</param>
    public static CsvLayout Of(ArraySegment<byte> text, string name, IEnumerable<string> wanted, CsvOptions options)
    {
        var sample = text[..CsvText.AfterLines(text, SampleLines)];
        char? given = options.Separator
            ?? (
                Encoding.UTF8.GetString(sample[..CsvText.AfterLines(sample, 1)]).Trim('"', '\r', '\n')
                    is ['s', 'e', 'p', '=', var declared]
                    ? declared
                    : null
            );
        if (given is { } mark && mark != '\t' && (mark is < ' ' or > '~' or '"' or '#' || char.IsLetterOrDigit(mark)))
        {
            throw new DataFileException($"{name}: '{mark}' cannot separate fields.");
        }

        var layout = given is { } separator ? new(sample, separator, options) : Detect(sample, options);
        layout.FindTable([.. wanted.Select(Spelling.Loose)]);
        return layout.Width > 0 ? layout : throw new DataFileException($"{name} has no rows.");
    }

    /// <summary>A header without the units in brackets at its end, and those units.</summary>
    public static (string Name, string? Units) Split(string header) =>
        NameWithUnits.Match(header) is { Success: true } match
            ? (match.Groups["name"].Value, match.Groups["units"].Value)
            : (header, null);

    /// <summary>Whether a column's header is empty, and not the empty label with its apostrophe.</summary>
    public bool IsNameless(int column) => Header is not null && _headerCells[column].Length == 0;

    public bool IsMissing(string cell) =>
        CellText.IsMissing(cell) || GapMarks.IsKnown(cell) || _options.MissingMarkers.Contains(cell.Trim());

    private static string Tidy(string cell) => cell.Trim().Length == 0 ? "" : cell.Replace(CsvText.StrayQuote, '"');

    private static CsvLayout Detect(ArraySegment<byte> sample, CsvOptions options)
    {
        CsvLayout[] candidates = [.. "\t;|,".Select(separator => new CsvLayout(sample, separator, options))];

        // A mark that stands only within quoted text leaves their quotation marks astray.
        bool oneFitsQuotes = candidates.Any(each =>
            each is { _hasStrayQuotes: false, _width: > 1 } && each._rows[0].Cells.Length == each._width
        );
        var best = candidates
            .Where(each => each._width > 1 && !(oneFitsQuotes && each._hasStrayQuotes))
            .MaxBy(each =>
                (Math.Round(each.ShareOfValues(), 1), each._rows.Count(row => row.Cells.Length == each._width))
            );

        // One column of decimal commas under a header looks like two without one.
        bool isOneColumn =
            best is { Separator: ',', _width: 2, _rows: [{ Cells: [var title] }, ..] }
            && !IsValue(title)
            && candidates[1]._rows.Skip(1).All(row => IsValue(row.Cells[0]) || CellText.IsMissing(row.Cells[0]));
        return isOneColumn
            ? candidates[1]
            : best
                ?? (
                    new CsvLayout(sample, ' ', options) is { _width: > 1 } spaced
                    && spaced.ShareOfValues() > candidates[^1].ShareOfValues()
                        ? spaced
                        : candidates[^1]
                );
    }

    private static bool IsValue(string cell) => NumberText.IsNumber(cell) || DateText.IsDate(cell);

    private double ShareOfValues() =>
        _rows
            .Skip(_rows.Length / 2)
            .Take(20)
            .SelectMany(row => row.Cells)
            .Where(cell => cell.Length > 0)
            .Select(cell => IsValue(cell) ? 1.0 : 0)
            .DefaultIfEmpty()
            .Average();

    private void FindTable(string[] wanted)
    {
        var rows = _rows
            .SkipWhile(row =>
                row.Cells[0] == "TOA5" || (row.Line == 1 && row.Cells[0].StartsWith("sep=", StringComparison.Ordinal))
            )
            .ToArray();

        // A header and units that start with # must not outnumber the data of a short table.
        int marked = rows.TakeWhile(row => row[0].StartsWith('#') && !row.Cells.Any(IsValue)).Count();
        var later = rows.Skip(Math.Max(rows.Length / 2, marked < rows.Length ? marked : 0)).TakeLast(50).ToArray();
        int[] valueColumns =
        [
            .. Enumerable
                .Range(0, _width)
                .Where(column =>
                    later.Select(row => row[column]).Where(cell => !IsMissing(cell)).ToArray() is var cells
                    && 2 * cells.Count(IsValue) > cells.Length
                ),
        ];
        bool IsFull(Row row) =>
            row.Filled >= Math.Min(2, _width - 1)
            && row.Cells.Length >= _width - 1
            && 2 * row.Filled >= later.Max(each => each.Filled);
        int Matches(Row row) =>
            wanted.Count(name =>
                row.Cells.Any(cell => Spelling.Loose(cell) == name || Spelling.Loose(Split(cell).Name) == name)
            );
        int firstData = Array.FindIndex(rows, row =>
            row.Cells.Length >= Math.Min(2, _width)
            && valueColumns.All(column => IsValue(row[column]) || IsMissing(row[column]))
            && valueColumns.Any(column => IsValue(row[column]))
        );
        var named = rows.Index()
            .Take(firstData < 0 ? rows.Length : firstData + 50)
            .Where(each => each.Item.Filled >= Math.Min(2, _width - 1) && Matches(each.Item) > 0)
            .OrderByDescending(each => (Matches(each.Item), IsFull(each.Item)));
        int header =
            _options.HasHeader == false ? -1
            : named
                .Where(each => IsFull(each.Item) || Matches(each.Item) > 1)
                .Select(each => (int?)each.Index)
                .FirstOrDefault()
                is { } found
                ? found
            : firstData < 0 ? Array.FindIndex(rows, IsFull)
            : HeaderAbove(rows, firstData, valueColumns, IsFull);
        int start =
            header >= 0
                ? header + 1
                : Math.Max(
                    0,
                    _options.HasHeader == false && _options.SkipLines > 0 ? 0 : Array.FindIndex(rows, IsFull)
                );
        for (
            int unitRows = 0;
            header >= 0 && start < rows.Length && unitRows < MostUnitRows && IsUnits(rows[start], valueColumns);
            start++, unitRows++
        )
        {
            Units =
                unitRows > 0
                    ? Units
                    :
                    [
                        .. rows[start]
                            .Cells.Select(cell =>
                                cell.Trim().Trim('[', ']', '(', ')') is { Length: > 0 } units ? units : null
                            ),
                    ];
        }

        // R writes no name above its row names.
        bool lacksCorner =
            header >= 0
            && rows[header].Cells.Length == _width - 1
            && _width > 2
            && later.All(row => row[_width - 1].Length > 0)
            && later.DistinctBy(row => row[0]).Count() == later.Length
            && Separator != ',';
        _headerCells = header < 0 ? [] : [.. lacksCorner ? [""] : Array.Empty<string>(), .. rows[header].Cells];
        Header = header < 0 ? null : Array.ConvertAll(_headerCells, cell => CellText.Text(cell));
        Sample = [.. rows.Skip(start).Select(row => row.Cells)];
        Width = Header is null
            ? Sample.Select(cells => Array.FindLastIndex(cells, cell => cell.Length > 0) + 1).DefaultIfEmpty().Max()
            : Header.Length;
        Preamble =
            start == 0 && rows.Length > 0 ? rows[0].Line - 1
            : start > 0 ? rows[start - 1].End - 1
            : 0;
    }

    private int HeaderAbove(Row[] rows, int firstData, int[] valueColumns, Func<Row, bool> isFull)
    {
        // Years or depths as headers look like data, except that they step evenly and the next row does not.
        bool Steps(Row? row) =>
            valueColumns.Select(column => NumberText.Parse(row?[column], '.')).ToArray() is [{ } x, { } y, ..] numbers
            && x != y
            && numbers.Index().All(each => each.Item == x + (each.Index * (y - x)));
        int header = firstData - 1;

        // Rows of units may be mostly empty.
        while (
            header > 0
            && header > firstData - 1 - MostUnitRows
            && !isFull(rows[header])
            && IsUnits(rows[header], valueColumns)
        )
        {
            header--;
        }

        if (header < 0 || !isFull(rows[header]))
        {
            // What looked like data may be a narrower table above the header.
            int firstFull = Array.FindIndex(rows, row => isFull(row));
            if (firstFull > firstData && valueColumns.All(column => IsName(rows[firstFull][column])))
            {
                return firstFull;
            }

            bool isLabels =
                rows[firstData][0].Length == 0
                || (
                    !valueColumns.Contains(0)
                    && valueColumns.Length > 2
                    && Steps(rows[firstData])
                    && !Steps(rows.ElementAtOrDefault(firstData + 1))
                );
            return isLabels || _options.HasHeader == true ? firstData : -1;
        }

        // Above the last text row, units or damaged data may stand between it and the header.
        while (
            header > 0
            && isFull(rows[header - 1])
            && (_width > 2 || rows[header - 1].End == rows[header].Line)
            && !rows[header - 1][0].EndsWith(':')
            && !FollowsGroupNames(rows, header)
            && (
                !rows[header - 1].Cells.Skip(1).Any(IsValue)
                || valueColumns.Any(column => IsValue(rows[header][column]))
            )
        )
        {
            header--;
        }

        return header;
    }

    private bool IsName(string cell) => !IsMissing(cell) && !IsValue(cell);

    // A merged cell above several names is saved with empty cells after it. Units have gaps too, but a header above.
    private static bool FollowsGroupNames(Row[] rows, int header)
    {
        var names = rows[header];
        var above = rows[header - 1];
        if (above.Filled >= names.Filled || (header > 1 && rows[header - 2].Filled >= names.Filled))
        {
            return false;
        }

        return Enumerable.Range(1, names.Cells.Length - 1).Any(column => above[column] == "" && names[column] != "")
            && names.Cells.Where(cell => cell != "").Distinct().Count(cell => !IsValue(cell)) == names.Filled;
    }

    // Where a row has no label, - and MM are units.
    private static bool IsUnitLikeGap(Row row, int column) =>
        (row[0] is "" or "-" || row[0].ToUpperInvariant() is "UNIT" or "UNITS")
        && (row[column] == "-" || GapMarks.IsKnown(row[column]));

    // With one column of values, a bad first value must not pass for its unit.
    private bool IsUnits(Row row, int[] valueColumns) =>
        !valueColumns.Any(column => IsValue(row[column]) && row[column] != "1")
        && valueColumns.Any(column => row[column] != "1" && (!IsMissing(row[column]) || IsUnitLikeGap(row, column)))
        && (
            valueColumns.Length > 1
            || row[0].Length == 0
            || row[0].StartsWith("unit", StringComparison.OrdinalIgnoreCase)
            || row[valueColumns[0]] is ['[', ..] or ['(', ..]
        );

    /// <param name="End">The number of the line after it.</param>
    private sealed record Row(int Line, int End, string[] Cells)
    {
        public int Filled { get; } = Cells.Count(cell => cell.Length > 0);

        public string this[int column] => column < Cells.Length ? Cells[column] : "";
    }
}
