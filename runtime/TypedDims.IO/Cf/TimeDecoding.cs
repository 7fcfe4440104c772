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
            var elapsed = Elapsed(canLook ? Element.Of(numbers).Load(numbers) : numbers);
            return units.Reference is null ? AsSpans(elapsed, wanted) : AsDates(elapsed.Map(DateAfter), wanted);
        }
        catch (DataFileException error) when (wanted is null && error.InnerException is OverflowException)
        {
            return null;
        }
    }

    private static Element OrNullable(Type type, IDimArray times) =>
        times.ChunkShape is not null || Element.Of(times).HasGap(times)
            ? Element.Of(type).AsNullable
            : Element.Of(type);

    private static bool IsGregorian(CalendarDate? date) =>
        date is not { } present || (present.Calendar != CalendarKind.Julian && present.TryGetSameDate(out _));

    private DimArray<TimeSpan?> Elapsed(IDimArray numbers)
    {
        var type = Element.Of(numbers);
        if (type.IsFloating)
        {
            bool isSingle = type.Underlying != typeof(double);
            return numbers.ConvertTo<double>().Map(count => SpanOf(count, isSingle));
        }

        return numbers.ConvertTo<Int128?>().Map(SpanOf);
    }

    // NumPy marks a missing time with the least long.
    private TimeSpan? SpanOf(double count, bool isSingle) =>
        double.IsNaN(count) || count == long.MinValue
            ? null
            : Guarded((count, isSingle), static (units, each) => units.SpanOf(each.count, each.isSingle));

    private TimeSpan? SpanOf(Int128? count) =>
        count is not { } present || present == long.MinValue
            ? null
            : Guarded(present, static (units, each) => units.SpanOf(checked((long)each)));

    private CalendarDate? DateAfter(TimeSpan? elapsed) =>
        elapsed is { } present ? Guarded(present, static (units, each) => units.DateAfter(each)) : null;

    private TOut Guarded<TIn, TOut>(TIn value, Func<TimeUnits, TIn, TOut> convert)
    {
        try
        {
            return convert(units, value);
        }
        catch (OverflowException error)
        {
            throw new DataFileException(
                $"{place} has a time that is too far from the year 0. Read it as double.",
                error
            );
        }
    }

    private IDimArray AsSpans(DimArray<TimeSpan?> spans, Element? wanted)
    {
        wanted ??= OrNullable(typeof(TimeSpan), spans);
        return wanted.MapFrom(spans, span => span ?? Gap(wanted));
    }

    private IDimArray AsDates(DimArray<CalendarDate?> dates, Element? wanted)
    {
        wanted ??= OrNullable(ShowsAsDateTime(dates) ? typeof(DateTime) : typeof(CalendarDate), dates);
        var type = wanted.Underlying;
        return wanted.MapFrom(dates, date =>
            date is { } present ? As(type, present) ?? throw Unfit(present, wanted) : Gap(wanted)
        );
    }

    private bool ShowsAsDateTime(DimArray<CalendarDate?> dates)
    {
        bool hasValues = dates.ChunkShape is null && dates.Count() > 0;
        return hasValues ? dates.Map(IsGregorian).As<AnyDims>().All() : IsGregorian(units.Reference);
    }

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
