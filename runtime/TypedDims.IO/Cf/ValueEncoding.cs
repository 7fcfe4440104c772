namespace TypedDims.IO;

/// <summary>Chooses how a variable's values are stored, and stores them so.</summary>
internal static class ValueEncoding
{
    /// <summary>Values as a variable holds them, in its type and by its attributes.</summary>
    /// <exception cref="ArgumentException">It cannot hold one of them.</exception>
    public static IDimArray Store(IDimArray values, StoredVariable target, string place)
    {
        var given = Element.Of(values);
        var stored = target.Element;
        if (stored is INumberElement && given.IsTime && TimeUnits.Of(target.Attributes) is { } units)
        {
            var coding = new NumberCoding(target, place);
            return coding.Encode(TimeEncoding.Count(values, units, coding));
        }

        if (stored is INumberElement && (given.IsInteger || given.IsFloating || given.Underlying == typeof(bool)))
        {
            return new NumberCoding(target, place).Encode(values);
        }

        if (stored.Type == typeof(string) && (given == stored || Element.Find(given.Type) is null))
        {
            return BoxedCells.Map(values, value => WellFormed(Spelling.Of(value), place));
        }

        return given == stored
            ? values
            : throw new ArgumentException($"{place} holds {stored.Name} values, not {given.Name}.");
    }

    /// <summary>A new variable of values that are no times.</summary>
    public static StoredVariable Encode(PlannedVariable planned, Packing? packing)
    {
        var (stored, attributes) = packing is null ? Plain(planned) : Packed(planned, packing);
        return Encode(planned, stored, attributes);
    }

    /// <summary>A new variable of a stored type, with a mark for gaps if it needs one.</summary>
    public static StoredVariable Encode(PlannedVariable planned, Element stored, AttributeSet attributes)
    {
        var given = Element.Of(planned.Values);
        if (
            stored is INumberElement
            && !planned.IsPartOfAxis
            && !attributes.Has("_FillValue")
            && (stored.IsFloating || given.IsNullable)
        )
        {
            object? fill = attributes.Numbers("missing_value").FirstOrDefault() ?? FillFor(planned.Values, stored);
            if (fill is null)
            {
                // Every value of the type is data, so the gaps need a wider one.
                var wider = Element.Of(
                    stored.Size == 1 ? typeof(short)
                    : stored.Size == 2 ? typeof(int)
                    : typeof(long)
                );
                return stored.Size < wider.Size
                    ? Encode(planned with { Values = wider.AsNullable.Convert(planned.Values) }, wider, attributes)
                    : throw new ArgumentException(
                        $"{planned.Name} leaves no value to mark its gaps with. Give it a _FillValue."
                    );
            }

            attributes = attributes.With("_FillValue", ((INumberElement)stored).Exactly(fill) ?? fill);
        }

        // A range that is too wide for a signed type would make it read as unsigned.
        var empty = new StoredVariable(planned.Name, planned.Dimensions, stored.Empty(), attributes);
        if (stored is INumberElement && new NumberCoding(empty, planned.Name).FlipsSign)
        {
            empty = empty with { Attributes = attributes.With("_Unsigned", "false") };
        }

        return empty with
        {
            Stored = Store(planned.Values, empty, planned.Name),
        };
    }

    private static object? FillFor(IDimArray values, Element stored)
    {
        if (stored.IsFloating)
        {
            return double.NaN;
        }

        return Element.Of(values).IsInteger ? FreeValue.In(values, stored) : ((INumberElement)stored).Extreme;
    }

    private static (Element Stored, AttributeSet Attributes) Plain(PlannedVariable planned)
    {
        var given = Element.Of(planned.Values);
        if (given.Type == typeof(bool?))
        {
            return (Element.Of(typeof(sbyte)), planned.Attributes.With("dtype", "bool"));
        }

        var stored = given switch
        {
            { IsInteger: true } or { IsFloating: true } => Element.Of(given.Underlying),
            _ when given.Type == typeof(bool) || given.Type == typeof(string) || given.Type == typeof(Complex) => given,
            _ when given.Underlying.IsEnum => Element.Of(typeof(string)),
            _ => throw new ArgumentException(
                $"{planned.Name} holds {given.Name} values, which the format has no type for. Convert them first, with ConvertTo or Map."
            ),
        };
        return (stored, planned.Attributes);
    }

    private static (Element Stored, AttributeSet Attributes) Packed(PlannedVariable planned, Packing packing)
    {
        var stored = Element.Of(packing.StoredType);
        if (
            stored is not INumberElement integer
            || !stored.IsInteger
            || !double.IsNormal(packing.Scale)
            || !double.IsFinite(packing.Offset)
        )
        {
            throw new ArgumentException(
                $"The packing of {planned.Name} needs an integer type, a scale other than 0 and a finite offset."
            );
        }

        bool isNarrow = Element.Of(planned.Values).Underlying == typeof(float) && stored.Size <= 2;
        object Number(double value) => isNarrow ? (float)value : (object)value;

        // The marks of gaps must be about the packed values, so those that were given for the unpacked ones go.
        var attributes = planned
            .Attributes.Without(["missing_value", .. ValidRange.Attributes])
            .WithAll([
                ("scale_factor", Number(packing.Scale)),
                ("add_offset", Number(packing.Offset)),
                ("_FillValue", integer.Extreme),
            ]);
        var range = ValidRange.Of(planned.Attributes).InOrder().Packed(Scaling.Of(attributes, planned.Name));
        return (stored, attributes.WithAll(range.AsAttributes(integer)));
    }

    // UTF-8 would put another character in the place of half a surrogate pair.
    private static string WellFormed(string text, string place)
    {
        bool isBroken =
            text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF')
            && Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) != text;
        return isBroken
            ? throw new ArgumentException($"{place} cannot hold \"{text}\": it has half of a surrogate pair.")
            : text;
    }
}
