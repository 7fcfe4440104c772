namespace TypedDims.IO;

/// <summary>What a variable's attributes say of its stored numbers: sign, gaps and packing.</summary>
internal sealed class NumberCoding
{
    public static readonly string[] Attributes =
    [
        "_FillValue",
        "missing_value",
        .. Scaling.Attributes,
        .. ValidRange.Attributes,
    ];

    // These hold stored numbers, which people go on to compare with the decoded ones.
    private static readonly string[] OfStoredType = ["flag_values", "flag_masks", "actual_range"];

    private readonly StoredVariable _variable;
    private readonly string _place;

    /// <exception cref="DataFileException">An attribute cannot be obeyed.</exception>
    public NumberCoding(StoredVariable variable, string place)
    {
        _variable = variable;
        _place = place;
        Scaling = Scaling.Of(variable.Attributes, place);
        var declared = ValidRange.Of(variable);
        FlipsSign =
            IsUnsigned(variable, declared, Scaling) is { } unsigned
            && variable.Element.IsInteger
            && unsigned == Stored.IsSigned;
        Logical = FlipsSign ? Stored.OtherSign! : variable.Element;
        Fills = [.. variable.Attributes.Numerals("_FillValue"), .. variable.Attributes.Numerals("missing_value")];
        Range = declared.Map(WithLogicalSign).InOrder();
        if (IsPacked && Logical.IsInteger && RangeReading.IsUnpacked(Range, this))
        {
            Range = Range.Packed(Scaling);
        }
    }

    public Scaling Scaling { get; }

    public bool IsPacked => Scaling.ChangesValues;

    /// <summary>Whether the stored integers stand for those of the other signedness.</summary>
    public bool FlipsSign { get; }

    /// <summary>The stored type with the sign that the attributes give it.</summary>
    public Element Logical { get; }

    /// <summary>The stored values in the <see cref="Logical"/> type.</summary>
    public IDimArray LogicalValues => FlipsSign ? Signedness.Flip(_variable.Values) : _variable.Values;

    public AttributeSet Declared => _variable.Attributes;

    /// <summary>The numbers that are declared to mark a gap, in any type.</summary>
    public object[] Fills { get; }

    /// <summary>The limits of the stored numbers that are data.</summary>
    public ValidRange Range { get; }

    /// <summary>Whether NetCDF's default marks a gap too, in a type that has gaps.</summary>
    /// <remarks>The default for unsigned bytes, 255, is data far more often than not.</remarks>
    public bool HasDefaultFill =>
        _variable.HasDefaultFill && !Declared.Has("_FillValue") && !FlipsSign && Logical.Type != typeof(byte);

    /// <summary>Whether a float holds every unpacked value as well as the file does.</summary>
    public bool UnpacksToFloat => Scaling.IsSingle && (Logical.Size <= 2 || Logical.Type == typeof(float));

    /// <summary>The attributes that still hold once the values are decoded.</summary>
    public AttributeSet Remaining
    {
        get
        {
            var remaining = Declared.Without(Attributes.Where(name => Declared.Numerals(name).Length > 0));
            return remaining
                .Without([.. Scaling.Attributes, "_Unsigned"])
                .WithAll(FlipsSign ? FlippedAttributes() : []);
        }
    }

    /// <summary>Whether the values, in the type that the attributes imply, can have gaps.</summary>
    public bool HasGaps => Codec().HasGaps;

    /// <summary>Whether the <see cref="LogicalValues"/> are known to need no decoding.</summary>
    public bool ChangesNothing => Codec().AreAsStored(LogicalValues);

    private INumberElement Stored => (INumberElement)_variable.Element;

    /// <summary>The values in the type that is wanted, or else the one that the attributes imply.</summary>
    public IDimArray Decode(Element? wanted) => Codec().Decode(LogicalValues, wanted);

    /// <summary>Any numbers as the stored type, such that <see cref="Decode"/> gives them back.</summary>
    public IDimArray Encode(IDimArray values)
    {
        var encoded = Codec().Encode(values);
        return FlipsSign ? Signedness.Flip(encoded) : encoded;
    }

    /// <summary>The number that would be read where this one was written.</summary>
    public double ReadBack(double value)
    {
        double packed = Scaling.Pack(value);
        double stored = Logical.IsInteger ? Math.Round(packed) : BoxedNumber.AsDouble(Stored.Exactly(packed)!);
        double read = Scaling.Unpack(stored);
        return IsPacked && UnpacksToFloat ? (float)read : read;
    }

    /// <summary>A number of an attribute as the stored bits mean it.</summary>
    public object WithLogicalSign(object number)
    {
        bool isStoredForm =
            FlipsSign && ((INumberElement)Logical).Exactly(number) is null && Stored.Exactly(number) is not null;
        return isStoredForm ? BoxedNumber.Flipped(number, Logical.Size) : number;
    }

    public ArgumentException CannotHold(string value, string reason) => new($"{_place} cannot hold {value}: {reason}.");

    // Null where nothing is said.
    private static bool? IsUnsigned(StoredVariable variable, ValidRange range, Scaling scaling)
    {
        variable.Attributes.TryGetValue("_Unsigned", out object? flag);
        return Spelling.Of(flag).Trim().ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "1" => true,
            "FALSE" or "NO" or "0" => false,
            _ when scaling.ChangesValues && range.HasTypeOfUnpacked(scaling) => null,
            _ => range.MarksUnsigned(variable.Element) ? true : null,
        };
    }

    private IEnumerable<(string, object)> FlippedAttributes() =>
        from item in Declared
        where OfStoredType.Contains(item.Name)
        where NumberAttributes.ItemType(item.Value) == _variable.Element.Type
        select (item.Name, NumberAttributes.WithOtherSign(item.Value));

    private INumberCodec Codec() => ((INumberElement)Logical).Accept(new CodecFactory(this));

    private sealed class CodecFactory(NumberCoding coding) : INumberVisitor<INumberCodec>
    {
        public INumberCodec Visit<T>(NumberElement<T> element)
            where T : unmanaged, INumber<T>, IMinMaxValue<T> => new NumberCodec<T>(element, coding);
    }
}
