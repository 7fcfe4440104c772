namespace TypedDims.IO;

/// <summary>The stored type and the attributes that dates or time spans are written with.</summary>
internal sealed record TimeEncoding(Element Stored, AttributeSet Attributes)
{
    private static readonly (long Nanoseconds, string Name)[] Written =
    [
        (TimeUnits.Second, "seconds"),
        (1_000_000, "milliseconds"),
        (1_000, "microseconds"),
        (1, "nanoseconds"),
    ];

    /// <summary>
    /// One encoding for several variables: whole seconds in doubles where that is exact, else finer units.
    /// </summary>
    /// <param name="variables">All dates, or all time spans.</param>
    /// <param name="attributes">Those of the first, which may name a clock that the data was read in.</param>
    public static TimeEncoding For(IReadOnlyList<IDimArray> variables, AttributeSet attributes)
    {
        CalendarDate? reference = Element.Of(variables[0]).IsDate ? ReferenceFor(variables) : null;
        var fromReference = new TimeUnits(1, reference);
        int Greatest(Func<long, int> ofTicks)
        {
            int OfTime(object? time) => ofTicks(time is null ? 0 : fromReference.ElapsedAt(time)?.Ticks ?? 0);
            return variables.Max(times => BoxedCells.Greatest(times, OfTime));
        }

        int finest = Greatest(CoarsestUnitOf);

        // xarray turns doubles into nanoseconds by a floating product.
        bool fitsDouble = finest == 0 || Greatest(ticks => SurvivesProduct(ticks) ? 0 : 1) == 0;
        var stored = Element.Of(fitsDouble ? typeof(double) : typeof(long));
        return new(stored, Describe(Written[finest].Name, reference, attributes));
    }

    /// <summary>Times as numbers that decode to exactly the same times, before any packing.</summary>
    /// <exception cref="ArgumentException">The variable has no such number for one of them.</exception>
    public static IDimArray Count(IDimArray times, TimeUnits units, NumberCoding coding)
    {
        ArgumentException Inexact(object time) =>
            coding.CannotHold(
                $"{Spelling.Of(time)} exactly",
                $"it is {coding.Logical.Name} in {InWords(coding.Declared)}. Round the time to what that holds"
            );

        return coding.Logical.IsInteger && !coding.IsPacked
            ? BoxedCells.Map<Int128?>(times, time =>
                time is null ? null : WholeCount(time, units, coding) ?? throw Inexact(time)
            )
            : BoxedCells.Map(times, time =>
                time is null ? double.NaN : FloatingCount(time, units, coding) ?? throw Inexact(time)
            );
    }

    private static string InWords(AttributeSet attributes) =>
        attributes.Text("calendar") is { } calendar
            ? $"{attributes.Text("units")} of the calendar {calendar}"
            : $"{attributes.Text("units")}";

    private static Int128? WholeCount(object time, TimeUnits units, NumberCoding coding) =>
        units.ElapsedAt(time) is { } elapsed
        && units.WholeCountOf(elapsed) is { } count
        && ((INumberElement)coding.Logical).Exactly(count) is not null
            ? count
            : null;

    private static double? FloatingCount(object time, TimeUnits units, NumberCoding coding)
    {
        if (units.ElapsedAt(time) is not { } elapsed)
        {
            return null;
        }

        double count = units.CountOf(elapsed);
        double read = coding.ReadBack(count);
        bool isSingle = coding.IsPacked ? coding.UnpacksToFloat : coding.Logical.Type != typeof(double);
        return double.IsFinite(read) && units.SpanOf(read, isSingle) == elapsed ? count : null;
    }

    // The midnight before the first date, but not before the year 1, about which readers disagree.
    private static CalendarDate ReferenceFor(IReadOnlyList<IDimArray> variables)
    {
        object? sample = variables.Select(BoxedCells.FirstPresent).FirstOrDefault(date => date is not null);
        var first = Calendars.AsDate(sample ?? DateTime.UnixEpoch);
        return first.Year < 1 ? new(1, 1, 1, first.Calendar) : first.Date;
    }

    private static int CoarsestUnitOf(long ticks)
    {
        int unit = 0;
        while (ticks % Math.Max(1, Written[unit].Nanoseconds / TimeSpan.NanosecondsPerTick) != 0)
        {
            unit++;
        }

        return unit;
    }

    private static bool SurvivesProduct(long ticks)
    {
        var nanoseconds = (Int128)ticks * TimeSpan.NanosecondsPerTick;
        return (Int128)(double)nanoseconds == nanoseconds;
    }

    private static AttributeSet Describe(string unit, CalendarDate? reference, AttributeSet attributes)
    {
        if (reference is not { } date)
        {
            return [("units", unit), ("dtype", "timedelta64[ns]")];
        }

        bool keepsClock = Calendars.NamesClock(attributes) && date.Calendar == CalendarKind.ProlepticGregorian;
        string calendar = keepsClock ? Calendars.NameIn(attributes) : Calendars.NameOf(date.Calendar);
        string day = string.Create(CultureInfo.InvariantCulture, $"{date.Year:0000}-{date.Month:00}-{date.Day:00}");
        return [("units", $"{unit} since {day} 00:00:00"), ("calendar", calendar)];
    }
}
