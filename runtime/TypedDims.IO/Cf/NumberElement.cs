namespace TypedDims.IO;

/// <summary>A number type as files store it, with CF's masks and packing both ways.</summary>
internal interface INumberElement
{
    /// <summary>What NetCDF puts in cells that were never written.</summary>
    object DefaultFill { get; }

    /// <summary>The value least likely to be data: the least, or of an unsigned type the greatest.</summary>
    object Extreme { get; }

    /// <summary>Another number as this type; null if that would change an integer.</summary>
    object? Exactly(object number);

    /// <summary>The same bits as the integer type of the other signedness.</summary>
    IDimArray FlipSign(IDimArray values);

    /// <summary>A fill value for an array of this type's nullable form: one that is not among its values, if they are in memory.</summary>
    object FreeValue(IDimArray nullable);

    /// <summary>Stored values unpacked, with gaps where they are masked.</summary>
    IDimArray Decode(IDimArray stored, NumberCoding coding, Element? wanted);

    /// <summary>Any numbers as this type, such that <see cref="Decode"/> gives them back.</summary>
    IDimArray Encode(IDimArray values, NumberCoding coding);

    void Accept(INumberVisitor visitor);
}

internal interface INumberVisitor
{
    void Visit<T>()
        where T : struct, INumber<T>;
}

/// <inheritdoc cref="INumberElement"/>
internal sealed class NumberElement<T>(string name, T defaultFill) : Element<T>(name), INumberElement
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    public object DefaultFill => defaultFill;

    public object Extreme => T.IsNegative(T.MinValue) ? T.MinValue : T.MaxValue;

    public object? Exactly(object number) =>
        number is T ? number
        : IsFloating ? T.CreateSaturating(NumberCoding.AsDouble(number))
        : NumberCoding.AsInteger(number) is { } integer && Int128.CreateChecked(T.CreateSaturating(integer)) == integer ? T.CreateChecked(integer)
        : null;

    public void Accept(INumberVisitor visitor) => visitor.Visit<T>();

    public IDimArray FlipSign(IDimArray values) => NumberCoding.OtherSign(this)!.Accept(new Reinterpreter(Typed(values)));

    public object FreeValue(IDimArray nullable)
    {
        var used = nullable.ChunkShape is null ? ((DimArray<T?>)nullable).ToArray() : [];
        var inwards = Enumerable.Range(0, 256).Select(step => T.MaxValue - T.CreateTruncating(step));
        return inwards.Prepend((T)Extreme).Prepend(defaultFill).FirstOrDefault(candidate => !used.Contains(candidate), defaultFill);
    }

    public IDimArray Decode(IDimArray stored, NumberCoding coding, Element? wanted)
    {
        // An integer type that is asked for, or that nothing declares a gap in, keeps cells that hold only the default fill.
        var mask = MaskOf(coding, coding.HasDefaultFill && (IsFloating || coding.IsPacked || wanted is { IsFloating: true } or { IsNullable: true }));
        return !coding.IsPacked && mask.IsEmpty ? stored
            : !coding.IsPacked && IsFloating ? Typed(stored).MapSpans<T, T, AnyDims>(mask.Blank)
            : !coding.IsPacked && wanted is not { IsFloating: true } ? Typed(stored).MapSpans<T, T?, AnyDims>(mask.Lift)
            : (wanted is { IsFloating: true } ? wanted.Underlying != typeof(double) : coding.UnpacksToFloat(this))
                ? Unpack<float>(stored, coding, mask)
            : Unpack<double>(stored, coding, mask);
    }

    public IDimArray Encode(IDimArray values, NumberCoding coding)
    {
        var (mask, given) = (MaskOf(coding, withDefault: false), Of(values));
        T? gap =
            mask.Fills is [var first, ..] ? first
            : IsFloating ? T.CreateChecked(double.NaN)
            : null;
        T Gap() => gap ?? throw coding.CannotHold("a missing value", $"it is {Name} and has no _FillValue");
        T Kept(T stored, double value) => mask.Hides(stored) ? throw coding.CannotHold(Spelling.Of(value), "that would read as missing") : stored;
        T FromDouble(double value)
        {
            double scaled = (value - coding.Offset) / coding.Scale;
            scaled = coding.IsPacked && !IsFloating ? Math.Round(scaled) : scaled;
            var stored = T.CreateSaturating(scaled);
            return double.IsNaN(value) ? Gap()
                : (IsFloating ? T.IsFinite(stored) == double.IsFinite(value) : double.CreateChecked(stored) == scaled) ? Kept(stored, value)
                : throw coding.CannotHold(
                    Spelling.Of(value),
                    $"it is {Name}{(coding.IsPacked ? $" with a scale of {Spelling.Of(coding.Scale)} and an offset of {Spelling.Of(coding.Offset)}" : "")}"
                );
        }

        T FromInteger(Int128? value) =>
            value is not { } integer ? Gap()
            : Int128.CreateChecked(T.CreateSaturating(integer)) == integer ? Kept(T.CreateChecked(integer), (double)integer)
            : throw coding.CannotHold(Spelling.Of(integer), $"it is {Name}");
        return given == this && !coding.IsPacked && mask.IsEmpty ? values
            : coding.IsPacked || IsFloating || given.IsFloating ? ((DimArray<double>)Of(typeof(double)).Convert(values)).Map(FromDouble)
            : ((DimArray<Int128?>)new Element<Int128?>("").Convert(values)).Map(FromInteger);
    }

    private static DimArray<TOut, AnyDims> Unpack<TOut>(IDimArray stored, NumberCoding coding, NumberMask<T> mask)
        where TOut : IFloatingPointIeee754<TOut>
    {
        var (scale, offset, (least, greatest)) = (coding.Scale, coding.Offset, coding.UnpackedRange);
        return Typed(stored)
            .MapSpans<T, TOut, AnyDims>(
                [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        (values, results) =>
                {
                    for (int i = 0; i < values.Length; i++)
                    {
                        double value = (double.CreateTruncating(values[i]) * scale) + offset;
                        results[i] = TOut.CreateTruncating(mask.Hides(values[i]) || value < least || value > greatest ? double.NaN : value);
                    }
                }
            );
    }

    private NumberMask<T> MaskOf(NumberCoding coding, bool withDefault)
    {
        T? Own(object? number) =>
            number is null ? null : (T?)(Exactly(number) ?? (coding.FlipsSign ? Exactly(NumberCoding.Flipped(number, Size)) : null));

        // The default for unsigned bytes, 255, is data far more often than not.
        var fills = coding.Fills.Select(Own).OfType<T>().Concat(withDefault && typeof(T) != typeof(byte) && !coding.FlipsSign ? [defaultFill] : []);
        return new([.. fills.Where(fill => !T.IsNaN(fill)).Distinct()], Own(coding.Least), Own(coding.Greatest));
    }

    private sealed class Reinterpreter(DimArray<T, AnyDims> values) : IElementVisitor<IDimArray>
    {
        public IDimArray Visit<TOther>() => values.MapSpans<T, TOther, AnyDims>((bits, results) => Cells.Bytes(bits).CopyTo(Cells.Bytes(results)));
    }
}

/// <summary>The stored values that stand for a gap.</summary>
internal sealed class NumberMask<T>(T[] fills, T? least, T? greatest)
    where T : unmanaged, INumber<T>
{
    public T[] Fills => fills;

    public bool IsEmpty => fills.Length == 0 && least is null && greatest is null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Hides(T value)
    {
        bool hides = value < least || value > greatest;
        foreach (var fill in fills)
        {
            hides |= value == fill;
        }

        return hides;
    }

    /// <summary>For a floating type: NaN in the gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Blank(ReadOnlySpan<T> values, Span<T> results)
    {
        var nan = T.CreateTruncating(double.NaN);
        int i = 0;
        for (; Vector<T>.IsSupported && i <= values.Length - Vector<T>.Count; i += Vector<T>.Count)
        {
            var x = new Vector<T>(values[i..]);
            var hidden = Vector.LessThan(x, new(least ?? nan)) | Vector.GreaterThan(x, new(greatest ?? nan));
            foreach (var fill in fills)
            {
                hidden |= Vector.Equals<T>(x, new(fill));
            }

            Vector.ConditionalSelect(hidden, new(nan), x).CopyTo(results[i..]);
        }

        for (; i < values.Length; i++)
        {
            results[i] = Hides(values[i]) ? nan : values[i];
        }
    }

    /// <summary>For an integer type: null in the gaps.</summary>
    public void Lift(ReadOnlySpan<T> values, Span<T?> results)
    {
        for (int i = 0; i < values.Length; i++)
        {
            results[i] = Hides(values[i]) ? null : values[i];
        }
    }
}
