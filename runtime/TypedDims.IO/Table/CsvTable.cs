namespace TypedDims.IO;

/// <summary>The cells of one column in one piece of a file.</summary>
/// <param name="rows">The number of cells to make room for at first.</param>
internal sealed class ColumnPiece(bool holdsNumbers, int rows = ColumnPiece.UsualRows)
{
    /// <summary>More would spare a few copies, and waste memory where there are many columns.</summary>
    public const int UsualRows = 1024;

    private const int UsualCellLength = 8;

    public Pooled<double>? Numbers { get; } = holdsNumbers ? new(rows) { Length = 0 } : null;

    public Pooled<char> Text { get; } = new(holdsNumbers ? 0 : rows * UsualCellLength) { Length = 0 };

    public Pooled<int> Ends { get; } = new(holdsNumbers ? 0 : rows) { Length = 0 };

    public ReadOnlySpan<char> this[int row] =>
        Text.Array.AsSpan(row == 0 ? 0 : Ends.Array[row - 1], Ends.Array[row] - (row == 0 ? 0 : Ends.Array[row - 1]));

    public void Add(ReadOnlySpan<char> cell)
    {
        cell.CopyTo(Text.Extend(cell.Length));
        Ends.Extend(1)[0] = Text.Length;
    }

    public void Release()
    {
        Numbers?.Dispose();
        Text.Dispose();
        Ends.Dispose();
    }
}

/// <summary>Splits a table's rows into columns, a piece of the file on each core.</summary>
internal sealed class CsvTable : IDisposable
{
    private const int FooterLines = 5;
    private const int SampleRows = 100;

    private readonly List<ArraySegment<byte>> _pieces;
    private readonly int _firstLine;
    private readonly List<int>[] _lines;
    private readonly Dictionary<int, ColumnPiece[]> _columns = [];
    private HashSet<string>? _usedGapMarks;

    /// <param name="skipped">The lines before the text.</param>
    public CsvTable(string name, ArraySegment<byte> text, int skipped, CsvLayout layout, CsvOptions options)
    {
        (Name, Layout, Options, _firstLine) = (name, layout, options, skipped + layout.Preamble + 1);
        text = text[CsvText.AfterLines(text, layout.Preamble)..];
        Names = new(name, layout);
        _pieces = CsvText.Pieces(text, layout.Separator, layout.Width, out int openQuote);
        _lines = [.. _pieces.Select(_ => new List<int>())];
        if (openQuote >= 0)
        {
            throw new DataFileException(
                $"{name}, line {_firstLine + CsvText.CountLines(text.AsSpan()[..Math.Min(openQuote, text.Count)])}: a quotation mark is not closed."
            );
        }

        // The mark that more cells need; null if none tells, as with 1.234.
        int lead = layout
            .Sample.Take(SampleRows)
            .SelectMany(cells => cells)
            .Sum(cell => (NumberText.Parse(cell, '.') is null ? 0 : 1) - (NumberText.Parse(cell, ',') is null ? 0 : 1));
        DecimalMark = options.DecimalMark
            ?? (
                lead > 0 ? '.'
                : lead < 0 ? ','
                : null
            );
    }

    public string Name { get; }

    public CsvLayout Layout { get; }

    public CsvOptions Options { get; }

    public ColumnNames Names { get; }

    public char? DecimalMark { get; }

    /// <summary>The marks, such as MM, that the first rows show to be gaps.</summary>
    public HashSet<string> UsedGapMarks => _usedGapMarks ??= GapMarks.UsedIn(Layout.Sample, Layout.Width);

    /// <summary>Where each piece's rows start, and where the last end.</summary>
    public int[] Starts { get; private set; } = [];

    public int Rows => Starts[^1];

    public ColumnPiece[] this[int column] => _columns[column];

    public static void InParallel(int count, Action<int> task)
    {
        if (count == 1)
        {
            Streaming.CancellationToken.ThrowIfCancellationRequested();
            task(0);
            return;
        }

        var failures = new Exception?[count];
        Parallel.For(
            0,
            count,
            new() { MaxDegreeOfParallelism = DimSettings.MaxThreads, CancellationToken = Streaming.CancellationToken },
            (index, loop) =>
            {
                try
                {
                    task(index);
                }
                catch (Exception error)
                {
                    failures[index] = error;
                    loop.Break();
                }
            }
        );
        if (Array.Find(failures, failure => failure is not null) is { } first)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(first);
        }
    }

    /// <summary>Whether a cell that is alone in one of the last rows reads as a remark.</summary>
    public static bool IsNote(ReadOnlySpan<char> cell) =>
        cell is "```"
        || (
            cell.ContainsAnyInRange('a', 'z')
            && cell.Trim().Count(' ') >= (cell.Contains(':') ? 1 : 2)
            && !DateText.IsDate(cell.ToString())
        );

    public string HeaderOf(int column) => Names.Header(column);

    /// <summary>A column's cells in the first rows.</summary>
    public IEnumerable<string> SampleOf(int column) =>
        Layout.Sample.Take(SampleRows).Select(cells => cells.ElementAtOrDefault(column) ?? "");

    public int LineOf(int row)
    {
        int piece = Array.FindLastIndex(Starts, start => start <= row);
        return LineOf(piece, _lines[piece][row - Starts[piece]]);
    }

    public string Cell(int column, int row) =>
        Array.FindLastIndex(Starts, start => start <= row) is var piece
            ? _columns[column][piece][row - Starts[piece]].ToString()
            : "";

    public DataFileException Error(int column, int row, string problem) =>
        new($"{Name}, line {LineOf(row)}, column {column + 1} ({HeaderOf(column)}): {problem}.");

    /// <summary>
    /// Reads some columns. Those that are meant as floating numbers are parsed on the way, unless a cell needs more
    /// care.
    /// </summary>
    public void Split(IEnumerable<(int Column, bool AsNumbers)> wanted)
    {
        var columns = wanted
            .GroupBy(each => each.Column)
            .Select(same =>
                (
                    Column: same.Key,
                    AsNumbers: same.All(each => each.AsNumbers)
                        && DecimalMark is not null
                        && Options.MissingMarkers.Count == 0
                )
            )
            .ToArray();
        int[] room = [.. _pieces.Select(piece => Math.Min(ColumnPiece.UsualRows, CsvText.CountLines(piece) + 1))];
        foreach (var (column, asNumbers) in columns)
        {
            Array.ForEach(_columns.GetValueOrDefault(column, []), piece => piece.Release());
            _columns[column] = [.. room.Select(rows => new ColumnPiece(asNumbers, rows))];
        }

        int[] numbers = [.. columns.Select(each => each.Column)];
        bool[] needsCare = new bool[Layout.Width];
        InParallel(_pieces.Count, piece => DataFileException.Guard(Name, () => SplitPiece(piece, numbers, needsCare)));
        Starts = new int[_pieces.Count + 1];
        for (int piece = 0; piece < _pieces.Count; piece++)
        {
            Starts[piece + 1] = Starts[piece] + _lines[piece].Count;
        }

        if (needsCare.Contains(true))
        {
            Split(numbers.Where(column => needsCare[column]).Select(column => (column, false)));
        }
    }

    public void Dispose() => _columns.Values.SelectMany(pieces => pieces).ToList().ForEach(piece => piece.Release());

    private int LineOf(int piece, int line) =>
        _firstLine + _pieces.Take(piece).Sum(earlier => CsvText.CountLines(earlier)) + line - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SplitPiece(int piece, int[] columns, bool[] needsCare)
    {
        var (targets, lines, mark, width) = (
            Array.ConvertAll(columns, column => _columns[column][piece]),
            _lines[piece],
            DecimalMark ?? '.',
            Layout.Width
        );
        int lastLine =
            piece == _pieces.Count - 1 ? CsvText.CountLines(_pieces[piece].AsSpan().TrimEnd(" \t,;|\r\n"u8)) + 1 : -1;
        lines.Clear();
        using var reader = CsvText.Rows(_pieces[piece], Layout.Separator);

        // Sep's own number for the start of its first row is that row's end.
        int next = 1;
        foreach (var row in reader)
        {
            (int line, next) = (next, row.LineNumberToExcl);
            int filled = width > 1 && CsvText.IsBlank(row.Span) ? 0 : row.ColCount;
            while (filled > 0 && row[filled - 1].Span.IsWhiteSpace())
            {
                filled--;
            }

            if (
                filled == 0
                || IsHeader(row, filled)
                || (
                    lastLine >= 0
                    && line > lastLine - FooterLines
                    && width > 1
                    && IsFooter(row[0].Span, filled, row.ColCount)
                )
            )
            {
                continue;
            }

            // Some programs leave out empty cells at the end of a row, but a last line without its end was cut off.
            if (
                filled > width
                || (
                    row.ColCount < width
                    && line == lastLine
                    && _pieces[piece] is not [.., (byte)'\n' or (byte)'\r']
                    && Layout.Sample.SkipLast(1).All(cells => cells.Length >= width)
                )
            )
            {
                throw new DataFileException(
                    $"{Name}, line {LineOf(piece, line)}, column {Math.Min(width, filled) + 1}: the row has {filled} fields, and the table has {width} columns."
                );
            }

            lines.Add(line);
            for (int i = 0; i < columns.Length; i++)
            {
                var cell = columns[i] < filled ? row[columns[i]].Span : [];
                if (targets[i].Numbers is not { } numbers)
                {
                    targets[i].Add(cell);
                }
                else if (!NumberText.TryParsePlain(cell, mark, out numbers.Extend(1)[0]))
                {
                    numbers.Span[^1] = double.NaN;
                    needsCare[columns[i]] = needsCare[columns[i]] || !CellText.IsMissing(cell);
                }
            }
        }

        foreach (var target in targets)
        {
            target.Text.Span.Replace(CsvText.StrayQuote, '"');
        }

        return true;
    }

    // Files that were joined repeat their header.
    private bool IsHeader(nietras.SeparatedValues.SepReader.Row row, int filled)
    {
        for (int column = 0; column < filled; column++)
        {
            if (
                Layout.Header is not { } header
                || column >= header.Length
                || !row[column].Span.TrimStart('\uFEFF').SequenceEqual(header[column])
            )
            {
                return false;
            }
        }

        return filled > 1 && !NumberText.IsNumber(Layout.Header![filled - 1]);
    }

    // A few words below the table, such as its source; or a total, where it cannot be a label.
    private bool IsFooter(ReadOnlySpan<char> first, int filled, int fields)
    {
        bool followsValues =
            Layout.Sample is [[var above, ..], ..] && (NumberText.IsNumber(above) || DateText.IsDate(above));
        if (first.Trim().TrimEnd(':').ToString().ToUpperInvariant() is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM")
        {
            return followsValues;
        }

        bool isRowOfGaps = fields == Layout.Width && !followsValues && IsProperName(first.ToString());
        return filled == 1 && IsNote(first) && !isRowOfGaps;
    }

    // As in Isle of Man.
    private static bool IsProperName(string text) =>
        !text.Contains(':') && text.Split(' ').All(word => word.Length <= 3 || !char.IsLower(word[0]));
}
