namespace TypedDims.IO;

/// <summary>
/// The unit of NumPy's datetime64 or timedelta64, and its counts as the CF conventions can state them.
/// </summary>
/// <param name="Multiple">How many of the unit one count is, as in "10s".</param>
internal sealed record NumPyTime(bool IsDate, string Unit, int Multiple)
{
    public const long NotATime = long.MinValue;

    // The Gregorian calendar repeats itself every 400 years.
    private const int MonthsInCycle = 400 * 12;
    private const int DaysInCycle = 146_097;

    private static readonly DateOnly Epoch = new(1970, 1, 1);
    private static readonly Dictionary<string, (string Name, long Divisor)> Units = new()
    {
        ["Y"] = ("years", 1),
        ["M"] = ("months", 1),
        ["W"] = ("weeks", 1),
        ["D"] = ("days", 1),
        ["h"] = ("hours", 1),
        ["m"] = ("minutes", 1),
        ["s"] = ("seconds", 1),
        ["ms"] = ("milliseconds", 1),
        ["us"] = ("microseconds", 1),
        ["μs"] = ("microseconds", 1),
        ["ns"] = ("nanoseconds", 1),
        ["ps"] = ("nanoseconds", 1_000),
        ["fs"] = ("nanoseconds", 1_000_000),
        ["as"] = ("nanoseconds", 1_000_000_000),
    };

    private bool IsUneven => Unit is "Y" or "M";

    /// <summary>Dates in months or years are turned into days, since CF gives those units another length.</summary>
    private bool CountsMonths => IsDate && IsUneven;

    private long Factor => CountsMonths && Unit == "Y" ? 12L * Multiple : Multiple;

    private long Divisor => Units[Unit].Divisor;

    private bool KeepsCounts => !CountsMonths && Factor == 1 && Divisor == 1;

    private AttributeSet Attributes =>
        (IsDate, IsUneven) switch
        {
            (true, true) => [("units", "days since 1970-01-01"), ("calendar", "proleptic_gregorian")],
            (true, false) => [("units", $"{Units[Unit].Name} since 1970-01-01"), ("calendar", "proleptic_gregorian")],
            (false, true) => [("units", Units[Unit].Name)],
            (false, false) => [("units", Units[Unit].Name), ("dtype", "timedelta64[ns]")],
        };

    /// <summary>Null if NumPy has no such unit, or it has no length.</summary>
    public static NumPyTime? Of(bool isDate, string? unit, int multiple) =>
        Units.ContainsKey(unit ?? "") && multiple > 0 ? new(isDate, unit!, multiple) : null;

    /// <summary>A variable of counts as one with CF's units. NaT keeps its number, which decodes as a gap.</summary>
    public StoredVariable ToConvention(StoredVariable counts, string place)
    {
        var attributes = Attributes.Aggregate(counts.Attributes, (set, item) => set.With(item.Name, item.Value));
        if (attributes.Numbers("_FillValue") is [long mark])
        {
            attributes = attributes.With("_FillValue", Decode(mark, place));
        }

        var values = (DimArray<long>)counts.Values;
        return counts with
        {
            Stored = KeepsCounts ? values : values.Map(count => Decode(count, place)),
            Attributes = attributes,
        };
    }

    /// <summary>The counts for values in the units of <see cref="ToConvention"/>.</summary>
    public IDimArray ToCounts(IDimArray values, string place) =>
        KeepsCounts ? values : ((DimArray<long>)values).Map(value => Encode(value, place));

    private static Int128 DaysOf(Int128 months)
    {
        var (cycles, rest) = FloorDivide(months, MonthsInCycle);
        return (cycles * DaysInCycle) + Epoch.AddMonths(rest).DayNumber - Epoch.DayNumber;
    }

    private static Int128 MonthsOf(Int128 days)
    {
        var (cycles, rest) = FloorDivide(days, DaysInCycle);
        var date = Epoch.AddDays(rest);
        return (cycles * MonthsInCycle) + (12 * (date.Year - Epoch.Year)) + date.Month - 1;
    }

    private static (Int128 Whole, int Remainder) FloorDivide(Int128 value, int divisor)
    {
        int rest = (int)(((value % divisor) + divisor) % divisor);
        return ((value - rest) / divisor, rest);
    }

    private Int128 ValueOf(Int128 count) => CountsMonths ? DaysOf(count * Factor) : count * Factor / Divisor;

    private long Decode(long count, string place)
    {
        if (count == NotATime)
        {
            return NotATime;
        }

        var value = ValueOf(count);
        return Int128.Abs(value) <= long.MaxValue
            ? (long)value
            : throw new DataFileException($"{place} has the time {count} × {Multiple}{Unit}, which is out of range.");
    }

    private long Encode(long value, string place)
    {
        if (value == NotATime)
        {
            return NotATime;
        }

        var count = (CountsMonths ? MonthsOf(value) : (Int128)value * Divisor) / Factor;
        return Int128.Abs(count) <= long.MaxValue && ValueOf(count) == value
            ? (long)count
            : throw new ArgumentException(
                $"{place} cannot hold {value} {Attributes.Text("units")} exactly: "
                    + $"it counts in steps of {Multiple}{Unit}."
            );
    }
}
