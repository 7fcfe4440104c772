namespace TypedDims.IO;

/// <summary>One type for values that files store in different ones.</summary>
internal static class CommonType
{
    private static readonly Type[] Integers =
    [
        typeof(byte),
        typeof(sbyte),
        typeof(short),
        typeof(ushort),
        typeof(int),
        typeof(uint),
        typeof(long),
        typeof(ulong),
    ];

    /// <summary>The narrowest that holds them all; null if there is none.</summary>
    public static Type? Of(IEnumerable<Type> types)
    {
        Type[] distinct = [.. types.Distinct()];
        if (distinct is [var only])
        {
            return only;
        }

        Element[] known = [.. distinct.Select(Element.Find).OfType<Element>()];
        if (
            known.Length < distinct.Length
            || Widest([.. known.Select(type => Element.Of(type.Underlying)).Distinct()]) is not { } widest
        )
        {
            return null;
        }

        return (known.Any(type => type.IsNullable) && !widest.IsFloating ? widest.AsNullable : widest).Type;
    }

    public static IDimArray Convert(IDimArray values, Element type)
    {
        var own = Element.Of(values);
        if (own == type || own.IsInteger || own.IsFloating)
        {
            return type.Convert(values);
        }

        bool becomesCalendarDate = type.Underlying == typeof(CalendarDate);
        return type.MapFrom(values, value =>
            value is not null && becomesCalendarDate ? Calendars.AsDate(value) : value
        );
    }

    public static Axis Convert(Axis axis, Type? labelType)
    {
        if (labelType is null || axis.LabelType == labelType)
        {
            return axis;
        }

        var type = Element.Of(labelType);
        var (labels, bounds) = Element.Unpack(axis);
        return type.ToAxis(axis.Name, Convert(labels, type), bounds is null ? null : Convert(bounds, type)) with
        {
            Units = axis.Units,
            Attributes = axis.Attributes,
        };
    }

    private static Element? Widest(Element[] types)
    {
        if (types is [var only])
        {
            return only;
        }

        if (types.All(type => type.IsDate))
        {
            return Element.Of(typeof(CalendarDate));
        }

        if (types.All(type => type.IsInteger))
        {
            return Integers.Select(Element.Of).FirstOrDefault(wide => types.All(type => Holds(wide, type)));
        }

        bool fitsFloat = types.All(type => type.Size <= 2 || type.Type == typeof(float));
        return types.All(type => type is INumberElement)
            ? Element.Of(fitsFloat ? typeof(float) : typeof(double))
            : null;
    }

    // The extreme of a signed type is its least value, and a type that holds that holds its greatest too.
    private static bool Holds(Element wide, Element narrow) =>
        ((INumberElement)wide).Exactly(((INumberElement)narrow).Extreme) is not null;
}
