namespace TypedDims.IO;

/// <summary>One way to read a cell. Gives null if the cell is not written that way.</summary>
internal delegate T? CellReading<T>(ReadOnlySpan<char> cell)
    where T : struct;

/// <summary>
/// Parses a column by the one spelling that fits all its cells: a decimal point or comma, the day or the month first.
/// A value is null where it is missing. The methods whose names start with Try give null if no spelling fits.
/// </summary>
/// <param name="isLabels">Labels are never missing, so the options' markers do not count.</param>
/// <param name="error">Makes an error for a row.</param>
internal sealed class ColumnParser(CsvTable table, ColumnCells cells, bool isLabels, Func<int, string, Exception> error)
{
    // Most wrong readings fail within so many cells, before they have taken memory for all.
    private const int TrialCells = 20;

    private readonly CsvOptions _options = table.Options;
    private readonly string _decimalMarks = table.DecimalMark?.ToString() ?? ".,";

    /// <summary>Whether marks such as *** and MM count as missing.</summary>
    public bool MarksAreGaps { get; set; }

    public bool IsMissing(ReadOnlySpan<char> cell) =>
        CellText.IsMissing(cell) || IsMarker(cell) || (MarksAreGaps && GapMarks.IsKnown(cell));

    /// <summary>Whether the options say that a cell stands for a missing value.</summary>
    public bool IsMarker(ReadOnlySpan<char> cell) =>
        !isLabels && _options.MissingMarkers.Count > 0 && _options.MissingMarkers.Contains(cell.Trim().ToString());

    /// <summary>For a type that has only one spelling.</summary>
    public T?[]? Try<T>(CellReading<T> reading)
        where T : struct => FitsFirstCells(reading) ? Parse(reading) : null;

    /// <param name="what">What a cell must be, for the error.</param>
    public T?[] Require<T>(CellReading<T> reading, string what)
        where T : struct => Try(reading) ?? throw Unreadable([reading], what);

    /// <summary>A decimal mark or an exponent makes a column floating, even if its values are whole.</summary>
    public long?[]? TryIntegers()
    {
        char mark = _decimalMarks[0];
        bool mayBeComma = table.DecimalMark is null;
        return Try<long>(cell =>
            cell.ContainsAny(mark, 'e', 'E') || (mayBeComma && cell.Contains(','))
                ? null
                : NumberText.Exact<long>(cell, mark)
        );
    }

    /// <summary>Numbers that the type holds without rounding.</summary>
    public T?[] ExactNumbers<T>(string what)
        where T : struct, INumber<T>
    {
        static CellReading<T> With(char mark) => cell => NumberText.Exact<T>(cell, mark);
        CellReading<T>[] readings = [.. _decimalMarks.Select(With)];
        return TryEach(readings, MeansPoint) ?? throw Unreadable(readings, what);
    }

    /// <summary>Numbers with NaN where one is missing.</summary>
    public double[]? TryReals()
    {
        if (cells.AreNumbers)
        {
            return cells.Numbers();
        }

        var parsed = TryEach(RealReadings(), MeansPoint);
        return parsed is null ? null : Array.ConvertAll(parsed, value => value ?? double.NaN);
    }

    public double[] Reals() => TryReals() ?? throw Unreadable(RealReadings(), "a number");

    /// <summary>Dates in a column that may hold anything, so that 2020 is none.</summary>
    public DateTimeOffset?[]? TryDates() => TryEach(DateReadings(isExpected: false), row => throw AmbiguousDate(row));

    public DateTimeOffset?[] Dates()
    {
        var readings = DateReadings(isExpected: true);
        return TryEach(readings, row => throw AmbiguousDate(row))
            ?? throw Unreadable(readings, "a date that can be read in only one way; set the option DateFormat");
    }

    // Neither a plain integer nor a date with its year first has two readings.
    private static bool MayBeAmbiguous(ReadOnlySpan<char> cell) =>
        cell is not [_, _, _, _, '-', _, _, '-', ..] && cell.ContainsAnyExceptInRange('0', '9');

    private CellReading<double>[] RealReadings()
    {
        static CellReading<double> With(char mark) => cell => NumberText.Parse(cell, mark);
        return [.. _decimalMarks.Select(With)];
    }

    private CellReading<DateTimeOffset>[] DateReadings(bool isExpected)
    {
        if (_options.DateFormat is { } format)
        {
            return [cell => DateText.Parse(cell, format, _decimalMarks[0])];
        }

        DateOrder[] orders = _options.DayFirst switch
        {
            true => [DateOrder.DayFirst],
            false => [DateOrder.MonthFirst],
            null => Enum.GetValues<DateOrder>(),
        };
        CellReading<DateTimeOffset> In(DateOrder order) => cell => DateText.Parse(cell, order, isExpected);
        return [.. orders.Select(In)];
    }

    /// <summary>The values by the reading that fits every cell; null if none does.</summary>
    /// <param name="meansFirst">Chooses between two that fit, from a row in which they differ.</param>
    private T?[]? TryEach<T>(CellReading<T>[] readings, Predicate<int> meansFirst)
        where T : struct
    {
        foreach (var (number, reading) in readings.Index())
        {
            if (Try(reading) is not { } values)
            {
                continue;
            }

            foreach (var rival in readings.Skip(number + 1))
            {
                int differing = cells.Find(cell =>
                    MayBeAmbiguous(cell) && !IsMissing(cell) && !Equals(reading(cell), rival(cell))
                );
                if (differing >= 0 && Parse(rival) is { } others)
                {
                    return meansFirst(differing) ? values : others;
                }
            }

            return values;
        }

        return null;
    }

    private bool FitsFirstCells<T>(CellReading<T> reading)
        where T : struct =>
        Enumerable
            .Range(0, Math.Min(cells.Count, TrialCells))
            .Select(row => cells[row])
            .All(cell => IsMissing(cell) || reading(cell) is not null);

    private T?[]? Parse<T>(CellReading<T> reading)
        where T : struct
    {
        var values = new T?[cells.Count];

        // The marker -9999 stands for -9999.0 too.
        var markers = _options.MissingMarkers.Select(marker => reading(marker.Replace('.', _decimalMarks[0])));
        T?[] gaps = [.. markers.Where(marker => marker is not null && !isLabels)];
        bool failed = false;
        cells.ForEachPiece(
            (piece, start, end) =>
            {
                for (int row = start; row < end && !failed; row++)
                {
                    var cell = piece[row - start];
                    if (IsMissing(cell))
                    {
                        continue;
                    }

                    var value = reading(cell);
                    failed |= value is null;
                    values[row] = gaps.Length > 0 && gaps.Contains(value) ? null : value;
                }
            }
        );
        return failed ? null : values;
    }

    // Three decimals in every cell are decimals, with a mark that the separator allows; otherwise 1.234 may be a
    // thousand.
    private bool MeansPoint(int row)
    {
        char mark = cells[row].Contains(',') ? ',' : '.';
        bool isInEveryCell = !cells.Any(cell => !IsMissing(cell) && !cell.Contains(mark));
        bool hasSemicolons = table.Layout.Separator == ';';
        bool isDecimalMark = mark == '.' ? isInEveryCell || !hasSemicolons : isInEveryCell && hasSemicolons;
        if (!isDecimalMark)
        {
            throw error(
                row,
                $"\"{cells[row]}\" may have three decimals or a thousands separator, and no other cell tells; "
                    + "set the option DecimalMark"
            );
        }

        return mark == '.';
    }

    private Exception AmbiguousDate(int row) =>
        error(
            row,
            $"\"{cells[row]}\" may have the day or the month first, and no other date tells; "
                + "set the option DayFirst or DateFormat"
        );

    // The reading that gets farthest is the one that was meant.
    private Exception Unreadable<T>(CellReading<T>[] readings, string what)
        where T : struct
    {
        int row = readings.Max(reading => cells.Find(cell => !IsMissing(cell) && reading(cell) is null));
        bool mayBeGap = !isLabels && GapMarks.IsPossible(cells[row]);
        string advice = mayBeGap ? ". If it marks a gap, set the option MissingMarkers" : "";
        return error(row, $"\"{cells[row]}\" is not {what}{advice}");
    }
}
