using System.Runtime.ExceptionServices;
using nietras.SeparatedValues;

namespace TypedDims.IO;

/// <summary>Splits a table's rows into columns, a piece of the file on each core.</summary>
internal sealed class CsvTable : IDisposable
{
    // More would make guesses from the first rows surer, and small files slower.
    private const int SampleRows = 100;

    private readonly List<ArraySegment<byte>> _pieces;
    private readonly int _firstLine;

    // For each piece, the line within it on which each row starts.
    private readonly List<int>[] _lines;
    private readonly Dictionary<int, ColumnPiece[]> _columns = [];
    private HashSet<string>? _usedGapMarks;

    private CsvTable(string name, ArraySegment<byte> text, CsvLayout layout, CsvOptions options)
    {
        Name = name;
        Layout = layout;
        Options = options;
        Names = new(name, layout);
        _firstLine = options.SkipLines + layout.Preamble + 1;

        var data = text[CsvText.AfterLines(text, layout.Preamble)..];
        _pieces = CsvText.Pieces(data, layout.Separator, layout.Width, out int openQuote);
        if (openQuote >= 0)
        {
            int line = _firstLine + CsvText.CountLines(data.AsSpan()[..Math.Min(openQuote, data.Count)]);
            throw new DataFileException($"{name}, line {line}: a quotation mark is not closed.");
        }

        _lines = [.. _pieces.Select(_ => new List<int>())];
        DecimalMark = options.DecimalMark ?? LikelyDecimalMark(layout);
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

    /// <summary>Reads a file's text, and finds the table in it.</summary>
    /// <param name="wanted">The names that the header is expected to have.</param>
    public static CsvTable Open(ByteSource file, IEnumerable<string> wanted, CsvOptions options)
    {
        var text = CsvText.Read(file, options.Encoding);
        text = text[CsvText.AfterLines(text, options.SkipLines)..];
        if (options.SkipLastLines > 0)
        {
            int lines = CsvText.CountLines(text.AsSpan().TrimEnd("\r\n"u8)) + 1;
            text = text[..CsvText.AfterLines(text, lines - options.SkipLastLines)];
        }

        var layout = DataFileException.Guard(file.Name, () => CsvLayout.Of(text, file.Name, wanted, options));
        return new(file.Name, text, layout, options);
    }

    /// <summary>Runs a task for each piece. Of several errors, that of the earliest piece is thrown.</summary>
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
            ExceptionDispatchInfo.Throw(first);
        }
    }

    public string HeaderOf(int column) => Names.Header(column);

    /// <summary>A column's cells in the first rows.</summary>
    public IEnumerable<string> SampleOf(int column) =>
        Layout.Sample.Take(SampleRows).Select(cells => cells.ElementAtOrDefault(column) ?? "");

    public int LineOf(int row)
    {
        int piece = Array.FindLastIndex(Starts, start => start <= row);
        return LineOf(piece, _lines[piece][row - Starts[piece]]);
    }

    public string Cell(int column, int row) => new ColumnCells(_columns[column], Starts)[row];

    public DataFileException Error(int column, int row, string problem) =>
        new($"{Name}, line {LineOf(row)}, column {column + 1} ({HeaderOf(column)}): {problem}.");

    /// <summary>
    /// Reads some columns. Those that are meant as floating numbers are parsed on the way, unless a cell needs more
    /// care.
    /// </summary>
    public void Split(IEnumerable<(int Column, bool AsNumbers)> wanted)
    {
        bool mayParse = DecimalMark is not null && Options.MissingMarkers.Count == 0;
        var uses = wanted.ToLookup(each => each.Column, each => each.AsNumbers);
        int[] room = [.. _pieces.Select(piece => Math.Min(ColumnPiece.UsualRows, CsvText.CountLines(piece) + 1))];
        foreach (var use in uses)
        {
            bool holdsNumbers = mayParse && !use.Contains(false);
            Array.ForEach(_columns.GetValueOrDefault(use.Key, []), piece => piece.Release());
            _columns[use.Key] = [.. room.Select(rows => new ColumnPiece(holdsNumbers, rows))];
        }

        int[] columns = [.. uses.Select(use => use.Key)];
        bool[] needsCare = new bool[Layout.Width];
        InParallel(_pieces.Count, piece => DataFileException.Guard(Name, () => SplitPiece(piece, columns, needsCare)));
        Starts = new int[_pieces.Count + 1];
        for (int piece = 0; piece < _pieces.Count; piece++)
        {
            Starts[piece + 1] = Starts[piece] + _lines[piece].Count;
        }

        if (needsCare.Contains(true))
        {
            Split(columns.Where(column => needsCare[column]).Select(column => (column, AsNumbers: false)));
        }
    }

    public void Dispose()
    {
        foreach (var piece in _columns.Values.SelectMany(pieces => pieces))
        {
            piece.Release();
        }
    }

    /// <summary>The mark that more of the first cells need; null if none tells, as with 1.234.</summary>
    private static char? LikelyDecimalMark(CsvLayout layout)
    {
        var cells = layout.Sample.Take(SampleRows).SelectMany(row => row);
        int withPoint = cells.Count(cell => NumberText.Parse(cell, '.') is not null);
        int withComma = cells.Count(cell => NumberText.Parse(cell, ',') is not null);
        if (withPoint == withComma)
        {
            return null;
        }

        return withPoint > withComma ? '.' : ',';
    }

    /// <summary>The number of a row's fields, without the empty ones at its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountFilled(SepReader.Row row, int width)
    {
        int filled = width > 1 && CsvText.IsBlank(row.Span) ? 0 : row.ColCount;
        while (filled > 0 && row[filled - 1].Span.IsWhiteSpace())
        {
            filled--;
        }

        return filled;
    }

    /// <returns>False if a column of numbers must be read again as text, for the sake of this cell.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryAdd(ColumnPiece target, ReadOnlySpan<char> cell, char decimalMark)
    {
        if (target.Numbers is not { } numbers)
        {
            target.Add(cell);
            return true;
        }

        if (NumberText.TryParsePlain(cell, decimalMark, out numbers.Extend(1)[0]))
        {
            return true;
        }

        numbers.Span[^1] = double.NaN;
        return CellText.IsMissing(cell);
    }

    private int LineOf(int piece, int line) =>
        _firstLine + _pieces.Take(piece).Sum(earlier => CsvText.CountLines(earlier)) + line - 1;

    /// <returns>The number of rows.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SplitPiece(int piece, int[] columns, bool[] needsCare)
    {
        var targets = Array.ConvertAll(columns, column => _columns[column][piece]);
        char decimalMark = DecimalMark ?? '.';
        int width = Layout.Width;
        int lastLine = LastLineOfTable(piece);
        var lines = _lines[piece];
        lines.Clear();
        using var reader = CsvText.Rows(_pieces[piece], Layout.Separator);

        // Sep's own number for the start of its first row is that row's end.
        int nextLine = 1;
        foreach (var row in reader)
        {
            int line = nextLine;
            nextLine = row.LineNumberToExcl;
            int filled = CountFilled(row, width);
            bool mayBeFooter = width > 1 && line > lastLine - Remarks.FooterLines;
            if (
                filled == 0
                || Remarks.RepeatsHeader(Layout, row, filled)
                || (mayBeFooter && Remarks.IsFooter(Layout, row, filled))
            )
            {
                continue;
            }

            if (filled > width || (row.ColCount < width && line == lastLine && IsCutOff()))
            {
                throw WrongWidth(LineOf(piece, line), filled);
            }

            lines.Add(line);
            for (int i = 0; i < columns.Length; i++)
            {
                var cell = columns[i] < filled ? row[columns[i]].Span : [];
                if (!TryAdd(targets[i], cell, decimalMark))
                {
                    needsCare[columns[i]] = true;
                }
            }
        }

        foreach (var target in targets)
        {
            target.Text.Span.Replace(CsvText.StrayQuote, '"');
        }

        return lines.Count;
    }

    /// <summary>The table's last line with text, counted within a piece; out of reach for earlier pieces.</summary>
    private int LastLineOfTable(int piece) =>
        piece == _pieces.Count - 1
            ? CsvText.CountLines(_pieces[piece].AsSpan().TrimEnd(" \t,;|\r\n"u8)) + 1
            : int.MaxValue;

    // Some programs leave out empty cells at the end of a row, but a short last line without its end was cut off.
    private bool IsCutOff() =>
        _pieces[^1] is not [.., (byte)'\n' or (byte)'\r']
        && Layout.Sample.SkipLast(1).All(cells => cells.Length >= Layout.Width);

    private DataFileException WrongWidth(int line, int filled) =>
        new(
            $"{Name}, line {line}, column {Math.Min(Layout.Width, filled) + 1}: "
                + $"the row has {filled} fields, and the table has {Layout.Width} columns."
        );
}
