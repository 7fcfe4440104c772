namespace TypedDims.IO;

/// <summary>Applies a <see cref="NumberCoding"/> to values, both ways.</summary>
internal interface INumberCodec
{
    /// <summary>Whether the values, in the type that the attributes imply, can have gaps.</summary>
    bool HasGaps { get; }

    /// <summary>Stored values unpacked, with gaps where they are masked.</summary>
    IDimArray Decode(IDimArray stored, Element? wanted);

    /// <summary>Whether some values are few, in memory, and the very numbers that they stand for.</summary>
    bool AreAsStored(IDimArray stored);

    /// <summary>Any numbers as the stored type, such that <see cref="Decode"/> gives them back.</summary>
    IDimArray Encode(IDimArray values);
}

/// <inheritdoc cref="INumberCodec"/>
internal sealed class NumberCodec<T>(NumberElement<T> element, NumberCoding coding) : INumberCodec
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    // How far, in stored steps, an unpacked mark of a gap may be from a stored value and still mean it.
    private const double NearestStep = 0.01;

    // To look through more values than this would take longer than loading the code that decodes them.
    private const int FewValues = 1 << 16;

    private readonly NumberMask<T> _declared = new(
        FillsOf(element, coding),
        Limit(coding.Range.Least, Math.Ceiling, element),
        Limit(coding.Range.Greatest, Math.Floor, element)
    );

    public bool HasGaps => element.IsFloating || coding.IsPacked || !_declared.IsEmpty;

    public IDimArray Decode(IDimArray stored, Element? wanted)
    {
        var values = ((DimArray<T>)stored).As<AnyDims>();

        // Plain integers keep cells that hold only the default fill.
        bool resultHasGaps = wanted is null ? HasGaps : wanted.IsFloating || wanted.IsNullable;
        var mask = Mask(withDefault: resultHasGaps || element.IsFloating || coding.IsPacked);
        if (!coding.IsPacked && mask.IsEmpty)
        {
            return stored;
        }

        if (!coding.IsPacked && element.IsFloating)
        {
            return AreAsStored(stored) ? stored : values.MapSpans<T, T, AnyDims>(mask.Blank);
        }

        if (!coding.IsPacked && wanted is not { IsFloating: true })
        {
            return values.MapSpans<T, T?, AnyDims>(mask.Lift);
        }

        bool isSingle = wanted is { IsFloating: true } ? wanted.Underlying != typeof(double) : coding.UnpacksToFloat;
        return isSingle ? Unpack<float>(values, mask) : Unpack<double>(values, mask);
    }

    public bool AreAsStored(IDimArray stored) =>
        !coding.IsPacked
        && stored is { ChunkShape: null, Size: <= FewValues }
        && !Array.Exists(((DimArray<T>)stored).ToArray(), Mask(withDefault: true).Hides);

    public IDimArray Encode(IDimArray values)
    {
        var given = Element.Of(values);
        var mask = Mask(withDefault: HasGaps);
        if (given == element && !coding.IsPacked && mask.IsEmpty)
        {
            return values;
        }

        return coding.IsPacked || element.IsFloating || given.IsFloating
            ? values.ConvertTo<double>().Map(value => FromDouble(value, mask))
            : values.ConvertTo<Int128?>().Map(value => FromInteger(value, mask));
    }

    private static T[] FillsOf(NumberElement<T> element, NumberCoding coding)
    {
        var forms = coding.Fills.SelectMany(fill => StoredForms(fill, element, coding));
        object[] fills = [.. forms.Where(form => !double.IsNaN(BoxedNumber.AsDouble(form))).Distinct()];
        return Array.ConvertAll(fills, fill => (T)fill);
    }

    // The stored values that a declared mark of a gap may mean, when its type is not theirs.
    private static IEnumerable<object> StoredForms(object fill, NumberElement<T> element, NumberCoding coding)
    {
        if (element.Exactly(coding.WithLogicalSign(fill)) is { } same)
        {
            yield return same;
        }
        else if (
            coding.IsPacked
            && coding.Scaling.Pack(BoxedNumber.AsDouble(fill)) is var packed
            && Math.Abs(packed - Math.Round(packed)) < NearestStep
            && element.Exactly(Math.Round(packed)) is { } nearest
        )
        {
            yield return nearest;
        }

        // Doubles hold -99.99 where the attribute says -99.99f.
        if (fill is float single && typeof(T) == typeof(double))
        {
            yield return double.Parse(Spelling.Of(single), CultureInfo.InvariantCulture);
        }
    }

    // A limit that an integer type cannot reach is none.
    private static T? Limit(object? limit, Func<double, double> inwards, NumberElement<T> element)
    {
        if (element.IsInteger && BoxedNumber.IsFloating(limit))
        {
            limit = inwards(BoxedNumber.AsDouble(limit!));
        }

        return limit is null ? null : (T?)element.Exactly(limit);
    }

    private NumberMask<T> Mask(bool withDefault) =>
        withDefault && coding.HasDefaultFill ? _declared.With((T)element.DefaultFill) : _declared;

    private DimArray<TOut, AnyDims> Unpack<TOut>(DimArray<T, AnyDims> stored, NumberMask<T> mask)
        where TOut : IFloatingPointIeee754<TOut>
    {
        var (scale, offset) = (coding.Scaling.Scale, coding.Scaling.Offset);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void UnpackSpan(ReadOnlySpan<T> values, Span<TOut> results)
        {
            for (int i = VectorUnpacking.Run(values, results, mask, coding.Scaling); i < values.Length; i++)
            {
                double value = (double.CreateTruncating(values[i]) * scale) + offset;
                results[i] = TOut.CreateTruncating(mask.Hides(values[i]) ? double.NaN : value);
            }
        }

        return stored.MapSpans<T, TOut, AnyDims>(UnpackSpan);
    }

    private T FromDouble(double value, NumberMask<T> mask)
    {
        if (double.IsNaN(value))
        {
            return Gap(mask);
        }

        double packed = coding.Scaling.Pack(value);
        packed = coding.IsPacked && element.IsInteger ? Math.Round(packed) : packed;
        var stored = T.CreateSaturating(packed);
        bool fits = element.IsFloating
            ? T.IsFinite(stored) == double.IsFinite(value)
            : double.CreateChecked(stored) == packed;
        return fits ? Visible(stored, value, mask) : throw coding.CannotHold(Spelling.Of(value), Capacity());
    }

    private T FromInteger(Int128? value, NumberMask<T> mask)
    {
        if (value is not { } integer)
        {
            return Gap(mask);
        }

        return NumberElement<T>.Holds(integer)
            ? Visible(T.CreateChecked(integer), (double)integer, mask)
            : throw coding.CannotHold(Spelling.Of(integer), Capacity());
    }

    private T Gap(NumberMask<T> mask)
    {
        if (element.IsFloating && _declared.Fills.Length == 0)
        {
            return T.CreateChecked(double.NaN);
        }

        return mask.Fills is [var first, ..]
            ? first
            : throw coding.CannotHold("a missing value", $"it is {element.Name} and has no _FillValue");
    }

    private T Visible(T stored, double value, NumberMask<T> mask) =>
        mask.Hides(stored) ? throw coding.CannotHold(Spelling.Of(value), "that would read as missing") : stored;

    private string Capacity() =>
        coding.IsPacked
            ? $"it is {element.Name} with a scale of {Spelling.Of(coding.Scaling.Scale)} and an offset of {Spelling.Of(coding.Scaling.Offset)}"
            : $"it is {element.Name}";
}
