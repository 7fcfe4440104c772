namespace TypedDims.IO;

/// <summary>What the first rows say of a table: its separator, header and units, and where its data starts.</summary>
internal sealed class CsvLayout
{
    private readonly CsvOptions _options;
    private readonly string[] _headerCells = [];

    private CsvLayout(TableSample sample, IEnumerable<string> wanted, CsvOptions options)
    {
        _options = options;
        Separator = sample.Separator;

        var search = new HeaderSearch(sample, options);
        var rows = search.Rows;
        int header = search.FindHeader([.. wanted.Select(Spelling.Loose)]);
        int start;
        if (header < 0)
        {
            start = search.FindStart();
        }
        else
        {
            _headerCells = search.LacksCorner(rows[header]) ? ["", .. rows[header].Cells] : rows[header].Cells;
            Header = Array.ConvertAll(_headerCells, cell => CellText.Text(cell));

            var unitRows = search.UnitsBelow(header);
            Units = unitRows is [var first, ..] ? Array.ConvertAll(first.Cells, UnitsIn) : [];
            start = header + 1 + unitRows.Length;
        }

        Sample = [.. rows.Skip(start).Select(row => row.Cells)];
        Width = Header?.Length ?? Sample.Select(UsedWidth).DefaultIfEmpty().Max();
        Preamble = FirstLineOfData(rows, start) - 1;
    }

    public char Separator { get; }

    /// <summary>The cells of the header; null if there is none.</summary>
    public string[]? Header { get; }

    public string?[] Units { get; } = [];

    public int Width { get; }

    /// <summary>The number of lines before the data.</summary>
    public int Preamble { get; }

    /// <summary>The cells of the first rows of data.</summary>
    public string[][] Sample { get; }

    /// <param name="wanted">The names that the header is expected to have.</param>
    public static CsvLayout Of(ArraySegment<byte> text, string name, IEnumerable<string> wanted, CsvOptions options)
    {
        var layout = new CsvLayout(TableSample.Of(text, name, options.Separator), wanted, options);
        return layout.Width > 0 ? layout : throw new DataFileException($"{name} has no rows.");
    }

    public static bool IsMissing(string cell, CsvOptions options) =>
        CellText.IsMissing(cell) || GapMarks.IsKnown(cell) || options.MissingMarkers.Contains(cell.Trim());

    public bool IsMissing(string cell) => IsMissing(cell, _options);

    /// <summary>Whether a column's header is empty, and not the empty label with its apostrophe.</summary>
    public bool IsNameless(int column) => Header is not null && _headerCells[column].Length == 0;

    private static string? UnitsIn(string cell) =>
        cell.Trim().Trim('[', ']', '(', ')') is { Length: > 0 } units ? units : null;

    private static int UsedWidth(string[] cells) => Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;

    private static int FirstLineOfData(SampleRow[] rows, int start)
    {
        if (start > 0)
        {
            return rows[start - 1].End;
        }

        return rows is [var first, ..] ? first.Line : 1;
    }
}
