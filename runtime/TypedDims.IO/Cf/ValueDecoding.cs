namespace TypedDims.IO;

/// <summary>A variable's values with the conventions applied, and the attributes that are left.</summary>
internal sealed record Decoded(IDimArray Values, AttributeSet Attributes)
{
    // The type of a time variable up to this size follows from its values.
    private const int SmallVariable = 1 << 20;

    private static readonly CalendarDate FirstGregorianDay = new(1582, 10, 15, CalendarKind.Standard);

    /// <param name="wanted">The element type; null for the one that the metadata implies.</param>
    public static Decoded Of(StoredVariable variable, Element? wanted, string place)
    {
        var (values, attributes) = (variable.Values, variable.Attributes);
        if (variable.Element is INumberElement)
        {
            var time = TimeUnits.Of(attributes);
            bool isTime = time?.Reference is null
                ? time is not null
                    && (
                        wanted is null
                            ? attributes.Text("dtype")?.StartsWith("timedelta", StringComparison.Ordinal) == true
                            : wanted.Underlying == typeof(TimeSpan)
                    )
                : wanted is null or { IsDate: true };
            values = new NumberCoding(variable.Element, attributes, place, variable.HasDefaultFill).Decode(
                values,
                isTime ? variable.Element.AsNullable : wanted
            );
            attributes = attributes.Without(NumberCoding.Attributes.Where(name => attributes.Numbers(name).Length > 0).Append("_Unsigned"));
            if (isTime && Times(values, time!, wanted, place) is { } times)
            {
                return new(times, attributes.Without("units", "dtype", attributes.Text("calendar") is "utc" or "tai" ? "" : "calendar"));
            }

            if (attributes.Text("dtype") == "bool")
            {
                (values, attributes) = (
                    Element.Of(Element.Of(values).IsNullable ? typeof(bool?) : typeof(bool)).Convert(values),
                    attributes.Without("dtype")
                );
            }
        }

        return new(wanted is null ? values : Convert(values, wanted, place), attributes);
    }

    private static IDimArray? Times(IDimArray numbers, TimeUnits units, Element? wanted, string place)
    {
        var times = Element.Of(numbers).Boxed(numbers);
        try
        {
            times =
                wanted is null && numbers.Size <= SmallVariable
                    ? times.Load().Map(units.Decode)
                    : times.Map(number => DataFileException.Guard(place, () => units.Decode(number)));
        }
        catch (OverflowException)
        {
            // Such numbers stay readable, with their units.
            return null;
        }

        wanted ??= TimeType(times.ChunkShape is null ? times.ToArray() : [units.Reference, null], units);
        object? AsWanted(object? time) =>
            time switch
            {
                null when wanted.IsNullable => null,
                _ when time?.GetType() == wanted.Underlying => time,
                CalendarDate date when date.TryGetDateTime(out var instant) && (wanted.Underlying != typeof(DateOnly) || instant == instant.Date) =>
                    wanted.Underlying == typeof(DateOnly) ? DateOnly.FromDateTime(instant)
                    : wanted.Underlying == typeof(DateTimeOffset) ? new DateTimeOffset(instant)
                    : (object)instant,
                null => throw new DataFileException($"{place} has a missing time, which {wanted.Name} cannot hold. Read it as {wanted.Name}?."),
                _ => throw new DataFileException($"{place} has the time {time}, which {wanted.Name} cannot hold. Read it as CalendarDate."),
            };
        return wanted.Unbox(times.Map(AsWanted));
    }

    // DateTime, where it shows every date as the file's calendar does.
    private static Element TimeType(object?[] times, TimeUnits units)
    {
        static bool IsGregorian(CalendarDate date) =>
            date.TryGetDateTime(out _)
            && (date.Calendar == CalendarKind.ProlepticGregorian || (date.Calendar == CalendarKind.Standard && date >= FirstGregorianDay));
        var type = Element.Of(
            units.Reference is not { } reference ? typeof(TimeSpan)
            : times.OfType<CalendarDate>().DefaultIfEmpty(reference).All(IsGregorian) ? typeof(DateTime)
            : typeof(CalendarDate)
        );
        return times.Contains(null) ? type.AsNullable : type;
    }

    private static IDimArray Convert(IDimArray values, Element wanted, string place)
    {
        var stored = Element.Of(values);
        static bool IsNumber(Element element) =>
            element.IsInteger || element.IsFloating || element.Underlying == typeof(bool) || element.Underlying == typeof(decimal);
        if (stored == wanted || (IsNumber(stored) && (wanted.IsFloating || wanted.Underlying == typeof(Complex))))
        {
            return wanted.Convert(values);
        }

        if (!IsNumber(stored) || !IsNumber(wanted))
        {
            throw new DataFileException($"{place} holds {stored.Name} values, and the type wants {wanted.Name}.");
        }

        object? Exactly(object? value) =>
            value is null && wanted.IsNullable ? null
            : value is null ? throw new DataFileException($"{place} has a missing value, which {wanted.Name} cannot hold. Read it as {wanted.Name}?.")
            : wanted.Underlying == typeof(decimal) ? System.Convert.ToDecimal(value is Half half ? (double)half : value, CultureInfo.InvariantCulture)
            : (
                wanted.IsInteger ? ((INumberElement)Element.Of(wanted.Underlying)).Exactly(value)
                : NumberCoding.AsDouble(value) is var flag and (0 or 1) ? flag == 1
                : null
            )
                ?? throw new DataFileException(
                    $"{place} has the value {Spelling.Of(value)}, which {wanted.Name} cannot hold. Read it as {stored.Name}."
                );
        bool alwaysFits =
            stored.IsInteger
            && wanted.IsInteger
            && (wanted.IsNullable || !stored.IsNullable)
            && ((INumberElement)Element.Of(wanted.Underlying)).Exactly(((INumberElement)Element.Of(stored.Underlying)).Extreme) is not null;
        return alwaysFits ? wanted.Convert(values) : wanted.Unbox(stored.Boxed(values).Map(Exactly));
    }
}
