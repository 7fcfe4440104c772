namespace TypedDims.IO;

/// <summary>
/// Turns the cells of one column into values. Every cell counts in the choice of a type or a spelling.
/// </summary>
/// <param name="pieces">The cells.</param>
/// <param name="starts">Where each piece's rows start, and where the last end.</param>
/// <param name="isLabels">Labels are never missing, so "NA" is one.</param>
/// <param name="error">Makes an error for a row.</param>
internal sealed class ColumnReader(
    CsvTable table,
    ColumnPiece[] pieces,
    int[] starts,
    bool isLabels,
    Func<int, string, Exception> error
) : INumberVisitor
{
    private readonly CsvOptions _options = table.Options;
    private Array? _integers;
    private bool _marksAreGaps;

    private delegate T? Parser<T>(ReadOnlySpan<char> cell)
        where T : struct;

    /// <summary>The values in a type, or in the narrowest that fits.</summary>
    public Array Read(Element? wanted)
    {
        if (wanted is null)
        {
            return Infer();
        }

        var type = wanted.Underlying;
        _marksAreGaps =
            !isLabels && (wanted.IsInteger || wanted.IsFloating || wanted.IsDate || type == typeof(decimal));
        if (wanted.IsInteger)
        {
            ((INumberElement)Element.Of(type)).Accept(this);
        }

        var values =
            wanted.IsInteger ? _integers!
            : wanted.IsFloating ? Reals() ?? throw Unreadable(RealReadings(), "a number")
            : wanted.IsDate && type != typeof(CalendarDate) ? Dates(type)
            : type == typeof(string) ? Texts()
            : type == typeof(decimal) ? Require(NumberReadings<decimal>(), "a decimal number")
            : type == typeof(bool) ? Require<bool>([cell => Flag(cell, loosely: true)], "true or false")
            : type == typeof(Complex) ? Require<Complex>([NumberText.Complex], "a complex number")
            : type == typeof(TimeSpan) ? Require<TimeSpan>([DateText.Span], "a time span such as 1.12:30:00")
            : type == typeof(TimeOnly)
                ? Require<TimeOnly>(
                    [
                        cell =>
                            TimeOnly.TryParse(
                                cell.ToString().Replace('.', cell.Contains(':') ? '.' : ':'),
                                CultureInfo.InvariantCulture,
                                out var time
                            )
                                ? time
                                : null,
                    ],
                    "a time of day"
                )
            : Require<CalendarDate>([ModelDate], "a date such as 2001-02-30 (Day360)");
        return Fit(values, wanted);
    }

    /// <summary>The values as dates, which are nullable only if one is missing.</summary>
    public Array ReadDates() => Narrowest(Read(Element.Of(typeof(DateTime?))));

    void INumberVisitor.Visit<T>() =>
        _integers = Require(NumberReadings<T>(), $"a whole number that fits {Element.Of(typeof(T)).Name}");

    private static bool? Flag(ReadOnlySpan<char> cell, bool loosely) =>
        bool.TryParse(cell, out bool flag) ? flag
        : !loosely ? null
        : cell.Trim().ToString().ToUpperInvariant() switch
        {
            "1" or "YES" or "Y" or "T" => true,
            "0" or "NO" or "N" or "F" => false,
            _ => null,
        };

    private static CalendarDate? ModelDate(ReadOnlySpan<char> cell) =>
        CalendarDate.TryParse(cell.Trim().ToString(), CalendarKind.ProlepticGregorian, out var date) ? date : null;

    private Array Infer() => Narrowest(InferValues() ?? InferAmongMarks() ?? Texts());

    // Null for text.
    private Array? InferValues()
    {
        // A leading zero marks a code, such as a postcode, and so do more digits than a number holds.
        bool hasCodes =
            pieces[0].Numbers is null
            && Find(cell => cell is ['0', >= '0' and <= '9', ..] && !cell.ContainsAnyExceptInRange('0', '9')) >= 0;
        return pieces[0].Numbers is not null || (starts[^1] > 0 && Find(cell => !IsMissing(cell)) < 0) ? Reals()
            : hasCodes ? null
            : Try(NumberReadings<long>(whole: true), NumbersDiffer)
                ?? (Find(cell => cell.Length > 18 && !cell.ContainsAnyExceptInRange('0', '9')) >= 0 ? null : Reals())
                ?? Try<bool>([cell => Flag(cell, loosely: false)], null)
                ?? (Array?)(
                    Try(DateReadings(isExpected: false), DatesDiffer) is { } dates
                        ? Array.ConvertAll(dates, date => date?.UtcDateTime)
                        : null
                )
                ?? Try<CalendarDate>([cell => cell.EndsWith(')') ? ModelDate(cell) : null], null);
    }

    // A mark such as *** must not turn measurements into text, and text such as the size M must not turn into a gap.
    private Array? InferAmongMarks()
    {
        var census = new GapMarks.Census();
        if (isLabels || Find(cell => !IsMissing(cell) && !census.Add(cell)) >= 0)
        {
            return null;
        }

        if (census.Suspect is { } suspect)
        {
            throw error(
                Find(cell => cell.Trim().SequenceEqual(suspect)),
                $"\"{suspect}\" stands among numbers. If it marks a gap, set the option MissingMarkers; "
                    + "if the column is text, set the option TextColumns"
            );
        }

        _marksAreGaps =
            census is { HasNoText: true, Known.Count: > 0 }
            && (census.ShowsGaps || census.Known.IsSubsetOf(table.UsedGapMarks));
        return _marksAreGaps ? InferValues() : null;
    }

    private Array Narrowest(Array values)
    {
        var element = Element.Of(values.GetType().GetElementType()!);
        return Fit(
            values,
            element.IsNullable && (isLabels || Array.IndexOf(values, null) < 0)
                ? Element.Of(element.Underlying)
                : element
        );
    }

    private Array Fit(Array values, Element wanted)
    {
        var given = Element.Of(values.GetType().GetElementType()!);
        int gap =
            values is double[] reals ? (isLabels ? Array.IndexOf(reals, double.NaN) : -1)
            : (isLabels || !wanted.IsNullable) && given.IsNullable ? given.Accept(new NullFinder(values))
            : -1;
        if (gap >= 0 && (isLabels || wanted.Type != typeof(Complex)))
        {
            throw error(
                gap,
                isLabels
                    ? "the label is missing"
                    : $"the value is missing, which {wanted.Name} cannot hold; read it as {wanted.Name}?"
            );
        }

        return given == wanted ? values
            : values is DateTime?[] dates ? Array.ConvertAll(dates, date => date.GetValueOrDefault())
            : given.Create(values, StoredVariable.Numbered([values.Length])) is var array
            && (given.IsFloating || given.IsInteger || given.Underlying == typeof(Complex))
                ? wanted.ToArray(wanted.Convert(array))
            : wanted.ToArray(wanted.Unbox(given.Boxed(array)));
    }

    private string?[] Texts()
    {
        string?[] texts = new string?[starts[^1]];
        CsvTable.InParallel(pieces.Length, piece =>
        {
            var known = new Dictionary<string, string?>().GetAlternateLookup<ReadOnlySpan<char>>();
            for (int row = starts[piece]; row < starts[piece + 1]; row++)
            {
                var cell = pieces[piece][row - starts[piece]];
                if (!known.TryGetValue(cell, out texts[row]))
                {
                    texts[row] = known[cell] = isLabels
                        ? cell.IsWhiteSpace()
                            ? throw error(row, "the label is missing")
                            : CellText.Text(cell)
                        : CellText.IsMissingText(cell) || IsMarker(cell)
                            ? null
                            : CellText.Text(cell);
                }
            }
        });
        return texts;
    }

    private double[]? Reals()
    {
        if (pieces[0].Numbers is null)
        {
            return Try(RealReadings(), NumbersDiffer) is { } parsed
                ? Array.ConvertAll(parsed, value => value ?? double.NaN)
                : null;
        }

        double[] values = GC.AllocateUninitializedArray<double>(starts[^1]);
        CsvTable.InParallel(pieces.Length, piece => pieces[piece].Numbers!.Span.CopyTo(values.AsSpan(starts[piece])));
        return values;
    }

    private Array Dates(Type type)
    {
        var dates = Try(DateReadings(isExpected: true), DatesDiffer)
            ?? throw Unreadable(
                DateReadings(isExpected: true),
                "a date that can be read in only one way; set the option DateFormat"
            );
        return type == typeof(DateTimeOffset) ? dates
            : type == typeof(DateTime) ? Array.ConvertAll(dates, date => date?.UtcDateTime)
            : Array.FindIndex(dates, date => date?.TimeOfDay > TimeSpan.Zero) is >= 0 and var row
                ? throw error(row, $"\"{Cell(row)}\" has a time of day, which DateOnly cannot hold")
            : Array.ConvertAll(dates, date => date is { } day ? DateOnly.FromDateTime(day.DateTime) : (DateOnly?)null);
    }

    private string Marks => table.DecimalMark?.ToString() ?? ".,";

    private Parser<double>[] RealReadings() =>
        [.. Marks.Select(mark => (Parser<double>)(cell => NumberText.Parse(cell, mark)))];

    // A column with a decimal mark is floating, even where each value is whole.
    private Parser<T>[] NumberReadings<T>(bool whole = false)
        where T : struct, INumber<T> =>
        [
            .. (whole ? Marks[..1] : Marks).Select(mark =>
                (Parser<T>)(
                    cell =>
                        whole && (cell.ContainsAny(mark, 'e', 'E') || (table.DecimalMark is null && cell.Contains(',')))
                            ? null
                            : NumberText.Exact<T>(cell, mark)
                )
            ),
        ];

    private Parser<DateTimeOffset>[] DateReadings(bool isExpected) =>
        _options.DateFormat is { } format
            ? [cell => DateText.Parse(cell, format, Marks[0])]
            :
            [
                .. Enum.GetValues<DateOrder>()
                    .Where(order =>
                        _options.DayFirst is not { } dayFirst
                        || order == (dayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst)
                    )
                    .Select(order => (Parser<DateTimeOffset>)(cell => DateText.Parse(cell, order, isExpected))),
            ];

    // Three decimals in every cell are decimals, with a mark that the separator allows; otherwise 1.234 may be a
    // thousand.
    private int NumbersDiffer(int row)
    {
        bool hasComma = Cell(row).Contains(','),
            isUniform = Find(cell => !IsMissing(cell) && !cell.Contains(hasComma ? ',' : '.')) < 0;
        return !hasComma && (isUniform || table.Layout.Separator != ';') ? 0
            : hasComma && isUniform && table.Layout.Separator == ';' ? 1
            : throw error(
                row,
                $"\"{Cell(row)}\" may have three decimals or a thousands separator, and no other cell tells; set the option DecimalMark"
            );
    }

    private int DatesDiffer(int row) =>
        throw error(
            row,
            $"\"{Cell(row)}\" may have the day or the month first, and no other date tells; set the option DayFirst or DateFormat"
        );

    private T?[] Require<T>(Parser<T>[] readings, string what)
        where T : struct => Try(readings, NumbersDiffer) ?? throw Unreadable(readings, what);

    // The reading that gets farthest is the one that was meant.
    private Exception Unreadable<T>(Parser<T>[] readings, string what)
        where T : struct
    {
        int row = readings.Max(reading => Find(cell => !IsMissing(cell) && reading(cell) is null));
        string advice =
            !isLabels && GapMarks.IsPossible(Cell(row)) ? ". If it marks a gap, set the option MissingMarkers" : "";
        return error(row, $"\"{Cell(row)}\" is not {what}{advice}");
    }

    /// <summary>The values by the reading that fits every cell; null if none does.</summary>
    /// <param name="settle">Chooses between two that fit, from a row in which they differ.</param>
    private T?[]? Try<T>(Parser<T>[] readings, Func<int, int>? settle)
        where T : struct
    {
        for (int i = 0; i < readings.Length; i++)
        {
            // Looking at a few cells first spares most readings their memory.
            var reading = readings[i];
            if (
                Enumerable
                    .Range(0, Math.Min(starts[^1], 20))
                    .Any(row => !IsMissing(Cell(row)) && reading(Cell(row)) is null) || Parse(reading) is not { } values
            )
            {
                continue;
            }

            foreach (var rival in readings.Skip(i + 1))
            {
                // Only a cell that is not a plain integer or a date with its year first can have two readings.
                int differing = Find(cell =>
                    cell is not [_, _, _, _, '-', _, _, '-', ..]
                    && cell.ContainsAnyExceptInRange('0', '9')
                    && !IsMissing(cell)
                    && !Equals(reading(cell), rival(cell))
                );
                if (differing >= 0 && Parse(rival) is { } others)
                {
                    return settle!(differing) == 0 ? values : others;
                }
            }

            return values;
        }

        return null;
    }

    private T?[]? Parse<T>(Parser<T> reading)
        where T : struct
    {
        var (values, failed) = (new T?[starts[^1]], false);
        T?[] markers =
        [
            .. _options
                .MissingMarkers.Select(marker => reading(marker.Replace('.', Marks[0])))
                .Where(marker => marker is not null && !isLabels),
        ];
        CsvTable.InParallel(pieces.Length, piece =>
        {
            for (int row = starts[piece]; row < starts[piece + 1] && !failed; row++)
            {
                var cell = pieces[piece][row - starts[piece]];
                if (!IsMissing(cell))
                {
                    var value = reading(cell);
                    failed |= value is null;
                    values[row] = markers.Length > 0 && markers.Contains(value) ? null : value;
                }
            }
        });
        return failed ? null : values;
    }

    private bool IsMissing(ReadOnlySpan<char> cell) =>
        CellText.IsMissing(cell) || IsMarker(cell) || (_marksAreGaps && GapMarks.IsKnown(cell));

    private bool IsMarker(ReadOnlySpan<char> cell) =>
        !isLabels && _options.MissingMarkers.Count > 0 && _options.MissingMarkers.Contains(cell.Trim().ToString());

    private string Cell(int row) =>
        Array.FindLastIndex(starts, start => start <= row) is var piece
            ? pieces[piece][row - starts[piece]].ToString()
            : "";

    private int Find(Func<ReadOnlySpan<char>, bool> test)
    {
        for (int piece = 0; piece < pieces.Length; piece++)
        {
            for (int row = starts[piece]; row < starts[piece + 1]; row++)
            {
                if (test(pieces[piece][row - starts[piece]]))
                {
                    return row;
                }
            }
        }

        return -1;
    }

    private sealed class NullFinder(Array values) : IElementVisitor<int>
    {
        public int Visit<T>() => Array.IndexOf((T[])values, default!);
    }
}
