namespace TypedDims.IO;

/// <summary>What a variable's attributes say of its stored numbers: sign, gaps and packing.</summary>
internal sealed class NumberCoding
{
    public static readonly string[] Attributes =
    [
        "_FillValue",
        "missing_value",
        "scale_factor",
        "add_offset",
        "valid_min",
        "valid_max",
        "valid_range",
    ];

    private static readonly (Type Signed, Type Unsigned)[] Pairs =
    [
        (typeof(sbyte), typeof(byte)),
        (typeof(short), typeof(ushort)),
        (typeof(int), typeof(uint)),
        (typeof(long), typeof(ulong)),
    ];

    private readonly Element _stored;
    private readonly object[] _packing;
    private readonly string _place;

    public NumberCoding(Element stored, AttributeSet attributes, string place, bool hasDefaultFill = false)
    {
        object[] scale = attributes.Numbers("scale_factor"),
            offset = attributes.Numbers("add_offset"),
            range = attributes.Numbers("valid_range");
        (_stored, _packing, _place) = (stored, [.. scale, .. offset], place);
        (Scale, Offset) = (AsDouble(scale.FirstOrDefault(1)), AsDouble(offset.FirstOrDefault(0)));
        Fills = [.. attributes.Numbers("_FillValue"), .. attributes.Numbers("missing_value")];
        HasDefaultFill = hasDefaultFill && !attributes.Has("_FillValue");
        FlipsSign =
            bool.TryParse(attributes.Text("_Unsigned"), out bool unsigned)
            && Pairs.Any(pair => stored.Type == (unsigned ? pair.Signed : pair.Unsigned));
        (Least, Greatest) = range is [var low, var high]
            ? (low, high)
            : (attributes.Numbers("valid_min").FirstOrDefault(), attributes.Numbers("valid_max").FirstOrDefault());

        // A range in the type of the unpacked values is about those, give or take the packing's rounding.
        if (
            IsPacked
            && stored.IsInteger
            && (Least ?? Greatest) is float or double
            && new[] { Least, Greatest }.OfType<object>().Any(limit => AsInteger(limit) is null || Covers(limit))
        )
        {
            UnpackedRange = (
                AsDouble(Least ?? double.NegativeInfinity) - Math.Abs(Scale / 2),
                AsDouble(Greatest ?? double.PositiveInfinity) + Math.Abs(Scale / 2)
            );
            (Least, Greatest) = (null, null);
        }
    }

    public double Scale { get; }

    public double Offset { get; }

    public bool IsPacked => Scale != 1 || Offset != 0;

    public bool FlipsSign { get; }

    public bool HasDefaultFill { get; }

    public object[] Fills { get; }

    public object? Least { get; }

    public object? Greatest { get; }

    public (double Least, double Greatest) UnpackedRange { get; } = (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The integer type of the same size and the other signedness.</summary>
    public static Element? OtherSign(Element element) =>
        Pairs
            .Where(pair => element.Type == pair.Signed || element.Type == pair.Unsigned)
            .Select(pair => Element.Of(element.Type == pair.Signed ? pair.Unsigned : pair.Signed))
            .FirstOrDefault();

    public static double AsDouble(object number) => number is Half half ? (double)half : Convert.ToDouble(number, CultureInfo.InvariantCulture);

    public static Int128? AsInteger(object number) =>
        number switch
        {
            long value => value,
            ulong value => value,
            Int128 value => value,
            _ => AsDouble(number) is var value && double.IsInteger(value) ? Int128.CreateSaturating(value) : null,
        };

    /// <summary>The number that the same bits are with the other signedness.</summary>
    public static object Flipped(object number, int size) =>
        AsInteger(number) is { } value ? value + ((value < 0 ? Int128.One : Int128.NegativeOne) << (8 * size)) : number;

    /// <summary>Whether a float holds every unpacked value as well as the file does.</summary>
    public bool UnpacksToFloat(Element stored) => _packing.All(number => number is float) && (stored.Size <= 2 || stored.Type == typeof(float));

    /// <summary>The values in the type that is wanted, or else the one that the attributes imply.</summary>
    public IDimArray Decode(IDimArray stored, Element? wanted)
    {
        stored = FlipsSign ? ((INumberElement)_stored).FlipSign(stored) : stored;
        return ((INumberElement)Element.Of(stored)).Decode(stored, this, wanted);
    }

    public IDimArray Encode(IDimArray values)
    {
        var logical = (INumberElement)(FlipsSign ? OtherSign(_stored)! : _stored);
        return FlipsSign ? logical.FlipSign(logical.Encode(values, this)) : logical.Encode(values, this);
    }

    public ArgumentException CannotHold(string value, string reason) => new($"{_place} cannot hold {value}: {reason}.");

    // Whole limits may be packed values in the wrong type. They are unpacked ones if the packing can reach them.
    private bool Covers(object limit) => Math.Abs((AsDouble(limit) - Offset) / Scale) <= Math.ScaleB(1, 8 * _stored.Size);
}
