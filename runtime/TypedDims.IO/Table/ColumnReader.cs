namespace TypedDims.IO;

/// <summary>
/// Turns the cells of one column into values of a given type, or of the narrowest that fits them all.
/// </summary>
internal sealed class ColumnReader
{
    // A long holds any number of so many digits.
    private const int MostDigits = 18;

    private readonly CsvTable _table;
    private readonly ColumnCells _cells;
    private readonly ColumnParser _parser;
    private readonly bool _isLabels;
    private readonly Func<int, string, Exception> _error;

    /// <param name="pieces">The cells.</param>
    /// <param name="starts">Where each piece's rows start, and where the last end.</param>
    /// <param name="isLabels">Labels are never missing, so "NA" is one.</param>
    /// <param name="error">Makes an error for a row.</param>
    public ColumnReader(
        CsvTable table,
        ColumnPiece[] pieces,
        int[] starts,
        bool isLabels,
        Func<int, string, Exception> error
    )
    {
        _table = table;
        _cells = new(pieces, starts);
        _parser = new(table, _cells, isLabels, error);
        _isLabels = isLabels;
        _error = error;
    }

    /// <summary>The values in a type, or in the narrowest that fits.</summary>
    public Array Read(Element? wanted)
    {
        if (wanted is null)
        {
            return Narrowest(InferValues() ?? InferAmongMarks() ?? Texts());
        }

        bool isMeasured =
            wanted.IsInteger || wanted.IsFloating || wanted.IsDate || wanted.Underlying == typeof(decimal);
        _parser.MarksAreGaps = isMeasured && !_isLabels;
        return Fit(Parse(wanted), wanted);
    }

    /// <summary>The values as dates, which are nullable only if one is missing.</summary>
    public Array ReadDates() => Narrowest(Read(Element.Of(typeof(DateTime?))));

    private static Element ElementOf(Array values) => Element.Of(values.GetType().GetElementType()!);

    private static bool IsDigits(ReadOnlySpan<char> cell) => !cell.ContainsAnyExceptInRange('0', '9');

    private static bool? Flag(ReadOnlySpan<char> cell) => bool.TryParse(cell, out bool flag) ? flag : null;

    private static bool? LooseFlag(ReadOnlySpan<char> cell) =>
        Flag(cell)
        ?? cell.Trim().ToString().ToUpperInvariant() switch
        {
            "1" or "YES" or "Y" or "T" => true,
            "0" or "NO" or "N" or "F" => false,
            _ => null,
        };

    private static TimeOnly? TimeOfDay(ReadOnlySpan<char> cell)
    {
        // Some write 12.30 for 12:30.
        string text = cell.Contains(':') ? cell.ToString() : cell.ToString().Replace('.', ':');
        return TimeOnly.TryParse(text, CultureInfo.InvariantCulture, out var time) ? time : null;
    }

    private static CalendarDate? ModelDate(ReadOnlySpan<char> cell) =>
        CalendarDate.TryParse(cell.Trim().ToString(), CalendarKind.ProlepticGregorian, out var date) ? date : null;

    private static DateTime?[] InUtc(DateTimeOffset?[] dates) => Array.ConvertAll(dates, date => date?.UtcDateTime);

    /// <summary>The values in a type that holds the wanted ones and gaps.</summary>
    private Array Parse(Element wanted) =>
        wanted.Underlying switch
        {
            var type when wanted.IsInteger => new IntegerParser(_parser).Parse(type),
            _ when wanted.IsFloating => _parser.Reals(),
            var type when type == typeof(string) => Texts(),
            var type when type == typeof(decimal) => _parser.ExactNumbers<decimal>("a decimal number"),
            var type when type == typeof(bool) => _parser.Require<bool>(LooseFlag, "true or false"),
            var type when type == typeof(Complex) => _parser.Require<Complex>(NumberText.Complex, "a complex number"),
            var type => ParseTimes(type),
        };

    private Array ParseTimes(Type type) =>
        type switch
        {
            _ when type == typeof(DateTimeOffset) => _parser.Dates(),
            _ when type == typeof(DateTime) => InUtc(_parser.Dates()),
            _ when type == typeof(DateOnly) => Days(_parser.Dates()),
            _ when type == typeof(TimeSpan) => _parser.Require<TimeSpan>(
                DateText.Span,
                "a time span such as 1.12:30:00"
            ),
            _ when type == typeof(TimeOnly) => _parser.Require<TimeOnly>(TimeOfDay, "a time of day"),
            _ => _parser.Require<CalendarDate>(ModelDate, "a date such as 2001-02-30 (Day360)"),
        };

    private DateOnly?[] Days(DateTimeOffset?[] dates)
    {
        int row = Array.FindIndex(dates, date => date?.TimeOfDay > TimeSpan.Zero);
        if (row >= 0)
        {
            throw _error(row, $"\"{_cells[row]}\" has a time of day, which DateOnly cannot hold");
        }

        return Array.ConvertAll(dates, date => date is { } day ? DateOnly.FromDateTime(day.DateTime) : (DateOnly?)null);
    }

    private string?[] Texts()
    {
        string?[] texts = new string?[_cells.Count];
        _cells.ForEachPiece(
            (piece, start, end) =>
            {
                // Equal cells share one string.
                var known = new Dictionary<string, string?>().GetAlternateLookup<ReadOnlySpan<char>>();
                for (int row = start; row < end; row++)
                {
                    var cell = piece[row - start];
                    if (!known.TryGetValue(cell, out texts[row]))
                    {
                        texts[row] = TextOf(cell, row);
                        known[cell] = texts[row];
                    }
                }
            }
        );
        return texts;
    }

    private string? TextOf(ReadOnlySpan<char> cell, int row)
    {
        if (_isLabels)
        {
            return cell.IsWhiteSpace() ? throw _error(row, "the label is missing") : CellText.Text(cell);
        }

        return CellText.IsMissingText(cell) || _parser.IsMarker(cell) ? null : CellText.Text(cell);
    }

    // Null for text.
    private Array? InferValues()
    {
        if (_cells.AreNumbers || (_cells.Count > 0 && !_cells.Any(cell => !_parser.IsMissing(cell))))
        {
            return _parser.TryReals();
        }

        // A leading zero marks a code, such as a postcode.
        if (_cells.Any(cell => cell is ['0', _, ..] && IsDigits(cell)))
        {
            return null;
        }

        return InferNumbers() ?? _parser.Try<bool>(Flag) ?? InferDates();
    }

    private Array? InferNumbers()
    {
        if (_parser.TryIntegers() is { } integers)
        {
            return integers;
        }

        // More digits than a number holds mark a code too.
        return _cells.Any(cell => cell.Length > MostDigits && IsDigits(cell)) ? null : _parser.TryReals();
    }

    private Array? InferDates() =>
        _parser.TryDates() is { } dates
            ? InUtc(dates)
            : _parser.Try<CalendarDate>(cell => cell.EndsWith(')') ? ModelDate(cell) : null);

    // A mark such as *** must not turn measurements into text, and text such as the size M must not turn into a gap.
    private Array? InferAmongMarks()
    {
        var census = new GapMarks.Census();
        if (_isLabels || _cells.Any(cell => !_parser.IsMissing(cell) && !census.Add(cell)))
        {
            return null;
        }

        if (census.Suspect is { } suspect)
        {
            throw _error(
                _cells.Find(cell => cell.Trim().SequenceEqual(suspect)),
                $"\"{suspect}\" stands among numbers. If it marks a gap, set the option MissingMarkers; "
                    + "if the column is text, set the option TextColumns"
            );
        }

        _parser.MarksAreGaps =
            census is { HasNoText: true, Known.Count: > 0 }
            && (census.ShowsGaps || census.Known.IsSubsetOf(_table.UsedGapMarks));
        return _parser.MarksAreGaps ? InferValues() : null;
    }

    /// <summary>The values in a type that is nullable only if one is missing.</summary>
    private Array Narrowest(Array values)
    {
        var element = ElementOf(values);
        bool narrows = element.IsNullable && (_isLabels || Array.IndexOf(values, null) < 0);
        return Fit(values, narrows ? Element.Of(element.Underlying) : element);
    }

    private Array Fit(Array values, Element wanted)
    {
        RefuseGaps(values, wanted);
        var given = ElementOf(values);
        if (given == wanted)
        {
            return values;
        }

        if (values is DateTime?[] dates)
        {
            return Array.ConvertAll(dates, date => date.GetValueOrDefault());
        }

        var array = given.Create(values, StoredVariable.Numbered([values.Length]));
        bool isNumber = given.IsFloating || given.IsInteger || given.Underlying == typeof(Complex);
        return wanted.ToArray(isNumber ? wanted.Convert(array) : wanted.Unbox(array));
    }

    /// <summary>Throws if a label is missing, or a value whose type has neither null nor NaN.</summary>
    private void RefuseGaps(Array values, Element wanted)
    {
        bool holdsGaps = wanted.IsNullable || values is double[] || wanted.Type == typeof(Complex);
        if (holdsGaps && !_isLabels)
        {
            return;
        }

        if (FirstGap(values) is >= 0 and var row)
        {
            string misfit = $"the value is missing, which {wanted.Name} cannot hold; read it as {wanted.Name}?";
            throw _error(row, _isLabels ? "the label is missing" : misfit);
        }
    }

    private static int FirstGap(Array values)
    {
        if (values is double[] reals)
        {
            return Array.IndexOf(reals, double.NaN);
        }

        var element = ElementOf(values);
        return element.IsNullable ? element.Accept(new NullFinder(values)) : -1;
    }

    private sealed class NullFinder(Array values) : IElementVisitor<int>
    {
        public int Visit<T>() => Array.IndexOf((T[])values, default!);
    }

    private sealed class IntegerParser(ColumnParser parser) : INumberVisitor
    {
        private Array? _values;

        public Array Parse(Type type)
        {
            ((INumberElement)Element.Of(type)).Accept(this);
            return _values!;
        }

        void INumberVisitor.Visit<T>() =>
            _values = parser.ExactNumbers<T>($"a whole number that fits {Element.Of(typeof(T)).Name}");
    }
}
