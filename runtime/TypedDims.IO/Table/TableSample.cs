namespace TypedDims.IO;

/// <summary>One of the first rows of a file.</summary>
/// <param name="Line">The number of its first line.</param>
/// <param name="End">The number of the line after it.</param>
internal sealed record SampleRow(int Line, int End, string[] Cells)
{
    /// <summary>The number of cells that are not empty.</summary>
    public int Filled { get; } = Cells.Count(cell => cell.Length > 0);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>The first rows of a file, split at the separator that suits them best.</summary>
internal sealed class TableSample
{
    // More would find a table below a longer preamble, and slow small files, which are split at each separator.
    private const int SampleLines = 400;

    // Enough to compare separators. Each cell is tried as a number and as a date.
    private const int JudgedRows = 20;

    private readonly bool _hasStrayQuotes;

    private TableSample(ArraySegment<byte> text, char separator)
    {
        var piece = CsvText.Pieces(text.ToArray(), separator, width: 0, out _)[0];
        _hasStrayQuotes = piece.AsSpan().Contains((byte)CsvText.StrayQuote);
        Separator = separator;
        Rows = [.. Split(piece, separator).Where(row => row.Filled > 0)];

        var widths = LaterRows.CountBy(row => row.Cells.Length);
        Width = widths.OrderByDescending(each => (each.Value, each.Key)).FirstOrDefault().Key;
    }

    public char Separator { get; }

    /// <summary>The rows that are not blank.</summary>
    public SampleRow[] Rows { get; }

    /// <summary>The most usual number of cells in a row of data.</summary>
    public int Width { get; }

    // These are past a preamble.
    private IEnumerable<SampleRow> LaterRows => Rows.Skip(Rows.Length / 2);

    /// <param name="name">The file, for errors.</param>
    /// <param name="separator">Null if the file is to tell.</param>
    public static TableSample Of(ArraySegment<byte> text, string name, char? separator)
    {
        var start = text[..CsvText.AfterLines(text, SampleLines)];
        if ((separator ?? DeclaredSeparator(start)) is not { } given)
        {
            return Detect(start);
        }

        return CanSeparate(given)
            ? new(start, given)
            : throw new DataFileException($"{name}: '{given}' cannot separate fields.");
    }

    public static bool IsValue(string cell) => NumberText.IsNumber(cell) || DateText.IsDate(cell);

    private static bool CanSeparate(char mark) =>
        mark == '\t' || (mark is >= ' ' and <= '~' and not ('"' or '#') && !char.IsLetterOrDigit(mark));

    // Excel's first line, as in sep=;
    private static char? DeclaredSeparator(ArraySegment<byte> text)
    {
        string line = Encoding.UTF8.GetString(text[..CsvText.AfterLines(text, 1)]).Trim('"', '\r', '\n');
        return line is ['s', 'e', 'p', '=', var declared] ? declared : null;
    }

    private static List<SampleRow> Split(ArraySegment<byte> text, char separator)
    {
        static string Tidy(string cell) => cell.Trim().Length == 0 ? "" : cell.Replace(CsvText.StrayQuote, '"');

        List<SampleRow> rows = [];
        using var reader = CsvText.Rows(text, separator);
        foreach (var row in reader)
        {
            string[] cells = CsvText.IsBlank(row.Span) ? [] : row[..].ToStringsArray();
            int line = rows.Count == 0 ? 1 : rows[^1].End;
            rows.Add(new(line, row.LineNumberToExcl, Array.ConvertAll(cells, Tidy)));
        }

        return rows;
    }

    private static TableSample Detect(ArraySegment<byte> text)
    {
        var bySemicolons = new TableSample(text, ';');
        var byCommas = new TableSample(text, ',');
        if (Best([new(text, '\t'), bySemicolons, new(text, '|'), byCommas]) is not { } best)
        {
            var bySpaces = new TableSample(text, ' ');
            return bySpaces.Width > 1 && bySpaces.ShareOfValues() > byCommas.ShareOfValues() ? bySpaces : byCommas;
        }

        // One column of decimal commas under a header looks like two without one.
        bool isOneColumn =
            best is { Separator: ',', Width: 2, Rows: [{ Cells: [var title] }, ..] }
            && !IsValue(title)
            && bySemicolons.Rows.Skip(1).All(row => IsValue(row[0]) || CellText.IsMissing(row[0]));
        return isOneColumn ? bySemicolons : best;
    }

    /// <summary>The split with most values, then most rows of one width; null if none has two columns.</summary>
    private static TableSample? Best(TableSample[] candidates)
    {
        var tables = Array.FindAll(candidates, each => each.Width > 1);

        // A mark that stands only within quoted text leaves their quotation marks astray.
        bool oneFitsQuotes = tables.Any(each => !each._hasStrayQuotes && each.Rows[0].Cells.Length == each.Width);
        return tables
            .Where(each => !(oneFitsQuotes && each._hasStrayQuotes))
            .MaxBy(each => (Math.Round(each.ShareOfValues(), 1), each.RowsOfUsualWidth()));
    }

    private int RowsOfUsualWidth() => Rows.Count(row => row.Cells.Length == Width);

    private double ShareOfValues() =>
        LaterRows
            .Take(JudgedRows)
            .SelectMany(row => row.Cells)
            .Where(cell => cell.Length > 0)
            .Select(cell => IsValue(cell) ? 1.0 : 0)
            .DefaultIfEmpty()
            .Average();
}
