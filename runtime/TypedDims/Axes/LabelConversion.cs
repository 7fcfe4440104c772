namespace TypedDims;

/// <summary>Converts labels to the type that a dimension declares, where no label changes.</summary>
internal static class LabelConversion
{
    public static Lookup<TTo> Convert<TFrom, TTo>(Lookup<TFrom> labels, string title, Dimension dimension)
    {
        if (labels is Lookup<TTo> same)
        {
            return same;
        }

        if (Lookup<TTo>.IsUnlabelled)
        {
            return Lookup<TTo>.Positions(labels.Count);
        }

        string types =
            $"{title} has {(Lookup<TFrom>.IsUnlabelled ? "no" : Text.TypeName(typeof(TFrom)))} labels, and {dimension} takes {Text.TypeName(typeof(TTo))}";
        string remedy = Lookup<TFrom>.IsUnlabelled ? " Declare it as [Dimension], without a type of label." : "";
        Func<TFrom, TTo> forth = Converter<TFrom, TTo>() ?? throw new DimensionMismatchException($"{types}.{remedy}");
        Func<TTo, TFrom>? back = Converter<TTo, TFrom>();
        return new([
            .. labels.Select(label =>
                TryConvert(label, forth, back, out var converted)
                    ? converted
                    : throw new DimensionMismatchException(
                        $"{types}, which cannot hold {Text.Quoted(label)}.{(label is CalendarDate ? " Declare it with CalendarDate." : "")}"
                    )
            ),
        ]);
    }

    /// <summary>The labels in another type; null if one of them does not convert.</summary>
    public static TTo[]? Exactly<TFrom, TTo>(TFrom[] labels)
    {
        if (typeof(TFrom) == typeof(TTo))
        {
            return (TTo[])(object)labels;
        }

        if (Converter<TFrom, TTo>() is not { } forth)
        {
            return null;
        }

        Func<TTo, TFrom>? back = Converter<TTo, TFrom>();
        var converted = new TTo[labels.Length];
        return labels.Index().All(each => TryConvert(each.Item, forth, back, out converted[each.Index]))
            ? converted
            : null;
    }

    private static bool TryConvert<TFrom, TTo>(
        TFrom label,
        Func<TFrom, TTo> forth,
        Func<TTo, TFrom>? back,
        out TTo converted
    )
    {
        try
        {
            label = label is CalendarDate date ? (TFrom)(object)Gregorian(date) : label;
            converted = forth(label);
            return back is null || Survives(label, back(converted), converted);
        }
        catch (Exception error) when (error is OverflowException or ArgumentException)
        {
            converted = default!;
            return false;
        }
    }

    // The other types of date are Gregorian, and the same instant in that calendar may be another day of the month.
    private static CalendarDate Gregorian(CalendarDate date) =>
        date.TryGetSameDate(out var time) ? new(time) : throw new OverflowException();

    // A narrower floating type may round a floating label, as it would have had the user typed it.
    private static bool Survives<TFrom, TTo>(TFrom label, TFrom roundTrip, TTo converted) =>
        EqualityComparer<TFrom>.Default.Equals(label, roundTrip)
        || (
            Lookup<TFrom>.IsFloating
            && Lookup<TTo>.IsFloating
            && double.IsFinite(LabelScale<TTo>.Default!.ToDouble(converted))
        );

    private static Func<TFrom, TTo>? Converter<TFrom, TTo>() =>
        (LabelScale<TFrom>.Default, LabelScale<TTo>.Default) switch
        {
            _ when typeof(TFrom) == typeof(string) && typeof(TTo).IsEnum => label =>
                (TTo)Enum.Parse(typeof(TTo), (string)(object)label!, ignoreCase: true),
            (CalendarScale<TFrom> from, CalendarScale<TTo> to) => label => to.AddTicks(default!, from.Ticks(label)),
            (null or TimeScale<TFrom>, _) or (_, null or TimeScale<TTo>) => null,
            _ => label => NumberType<TFrom>.Default!.ConvertTo(label, NumberType<TTo>.Default!),
        };
}
