namespace TypedDims.IO;

/// <summary>Turns the numbers of a time variable into dates or time spans.</summary>
internal sealed class TimeDecoding(TimeUnits units, string place)
{
    // Up to this size a variable is read on opening, so that its type can follow from its values.
    private const int SmallVariable = 1 << 20;

    // These hold numbers in the file's units, or repeat its reference date, and so mean nothing beside dates.
    private static readonly string[] OfFileUnits =
    [
        "actual_range",
        "actual_min",
        "actual_max",
        "data_min",
        "data_max",
        "unpacked_valid_range",
        .. ValidRange.Attributes,
    ];

    /// <summary>The attributes that are true of times whatever units they are counted in.</summary>
    public static AttributeSet WithoutUnits(AttributeSet attributes)
    {
        var kept = attributes
            .Without(OfFileUnits.Where(name => attributes.Numerals(name).Length > 0))
            .Without("units", "dtype", "time_origin");
        return Calendars.NamesClock(attributes) ? kept : kept.Without(Calendars.Attributes);
    }

    /// <summary>Null if no type is wanted and a number is too large for any: such numbers stay readable.</summary>
    /// <param name="wanted">The element type; null for the one that fits the values.</param>
    public IDimArray? Decode(IDimArray numbers, Element? wanted)
    {
        bool canLook = numbers.ChunkShape is null || (wanted is null && numbers.Size <= SmallVariable);
        try
        {
            var counts = AsCounts(canLook ? Element.Of(numbers).Load(numbers) : numbers);
            var type = wanted ?? TypeThatFits(counts);
            return type.MapFrom(counts, count => TimeOf(count) is { } time ? As(type, time) : Gap(type));
        }
        catch (DataFileException error) when (wanted is null && error.InnerException is OverflowException)
        {
            return null;
        }
    }

    private static IDimArray AsCounts(IDimArray numbers) =>
        Element.Of(numbers) is { IsFloating: true } or { IsInteger: true } ? numbers : numbers.ConvertTo<double>();

    private static bool IsGregorian(CalendarDate date) =>
        date.Calendar != CalendarKind.Julian && date.TryGetSameDate(out _);

    private Element TypeThatFits(IDimArray counts)
    {
        bool isInMemory = counts.ChunkShape is null;
        bool hasGaps = !isInMemory;
        bool? areGregorian = null;
        foreach (object? time in isInMemory ? BoxedCells.In(counts).Select(TimeOf) : [])
        {
            hasGaps |= time is null;
            areGregorian = time is CalendarDate date ? areGregorian != false && IsGregorian(date) : areGregorian;
        }

        var type = Element.Of(
            units.Reference is not { } reference ? typeof(TimeSpan)
            : areGregorian ?? IsGregorian(reference) ? typeof(DateTime)
            : typeof(CalendarDate)
        );
        return hasGaps ? type.AsNullable : type;
    }

    /// <summary>A time span or a calendar date; null if it is missing.</summary>
    private object? TimeOf(object? count)
    {
        try
        {
            return SpanOf(count) is not { } elapsed ? null
                : units.Reference is null ? elapsed
                : units.DateAfter(elapsed);
        }
        catch (OverflowException error)
        {
            throw new DataFileException(
                $"{place} has a time that is too far from the year 0. Read it as double.",
                error
            );
        }
    }

    // NumPy marks a missing time with the least long.
    private TimeSpan? SpanOf(object? count)
    {
        if (BoxedNumber.IsFloating(count))
        {
            double real = BoxedNumber.AsDouble(count!);
            return real == long.MinValue ? null : units.SpanOf(real, isSingle: count is not double);
        }

        return count is null or long.MinValue
            ? null
            : units.SpanOf(Convert.ToInt64(count, CultureInfo.InvariantCulture));
    }

    private object As(Element wanted, object time) =>
        time is CalendarDate date ? As(wanted.Underlying, date) ?? throw Unfit(date, wanted) : time;

    // Null if the type has no value that shows the same date.
    private static object? As(Type type, CalendarDate date)
    {
        if (type == typeof(CalendarDate))
        {
            return date;
        }

        if (!date.TryGetSameDate(out var time))
        {
            return null;
        }

        if (type == typeof(DateOnly))
        {
            return time == time.Date ? DateOnly.FromDateTime(time) : null;
        }

        return type == typeof(DateTimeOffset) ? new DateTimeOffset(time) : (object)time;
    }

    private object? Gap(Element wanted) =>
        wanted.IsNullable
            ? null
            : throw new DataFileException(
                $"{place} has a missing time, which {wanted.Name} cannot hold. Read it as {wanted.Name}?."
            );

    private DataFileException Unfit(CalendarDate date, Element wanted) =>
        new($"{place} has the time {date}, which {wanted.Name} cannot hold. Read it as CalendarDate.");
}
