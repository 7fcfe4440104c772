namespace TypedDims.IO;

/// <summary>The least and the greatest value that is data, each in any number type, or null for no limit.</summary>
internal sealed record ValidRange(object? Least, object? Greatest)
{
    public static readonly string[] Attributes = ["valid_range", "valid_min", "valid_max"];

    public IEnumerable<object> Limits => new[] { Least, Greatest }.OfType<object>();

    private double Low => BoxedNumber.AsDouble(Least ?? double.NegativeInfinity);

    private double High => BoxedNumber.AsDouble(Greatest ?? double.PositiveInfinity);

    public static ValidRange Of(AttributeSet attributes) =>
        attributes.Numerals("valid_range") is [var least, var greatest]
            ? new(least, greatest)
            : new(attributes.Numerals("valid_min").FirstOrDefault(), attributes.Numerals("valid_max").FirstOrDefault());

    /// <summary>Its limits in a type. One that the type cannot hold is none.</summary>
    public IEnumerable<(string Name, object Value)> AsAttributes(INumberElement type) =>
        from limit in new[] { (Name: "valid_min", Value: Least), (Name: "valid_max", Value: Greatest) }
        let exact = limit.Value is null ? null : type.Exactly(limit.Value)
        where exact is not null
        select (limit.Name, exact);

    /// <summary>
    /// The range of a stored variable, in which an unsigned limit may have wrapped: 0 to -1 for 0 to 255.
    /// </summary>
    public static ValidRange Of(StoredVariable variable)
    {
        var range = Of(variable.Attributes);
        bool hasWrapped =
            variable.Element is { IsInteger: true, Size: <= 2 }
            && range is { Low: 0 or 1, High: < 0 }
            && !BoxedNumber.IsFloating(range.Greatest);
        return hasWrapped
            ? range with
            {
                Greatest = BoxedNumber.Flipped(range.Greatest!, variable.Element.Size),
            }
            : range;
    }

    public bool Contains(double value) => value >= Low && value <= High;

    public ValidRange Map(Func<object, object> change) =>
        new(Least is null ? null : change(Least), Greatest is null ? null : change(Greatest));

    /// <summary>Files give the ends of a falling coordinate in its own order.</summary>
    public ValidRange InOrder() => Low > High ? new(Greatest, Least) : this;

    /// <summary>Whether it reaches into the upper half of a byte or a short, which CF takes to mean unsigned.</summary>
    public bool MarksUnsigned(Element stored)
    {
        double count = Math.ScaleB(1, 8 * stored.Size);
        return stored.Size <= 2 && (Least is null || Low >= 0) && High >= count / 2 && High < count;
    }

    public bool HasTypeOfUnpacked(Scaling scaling) =>
        Limits.Any(limit => BoxedNumber.IsFloating(limit) || scaling.Types.Contains(limit.GetType()));

    /// <summary>The stored integers that the values in this range are packed as.</summary>
    public ValidRange Packed(Scaling scaling)
    {
        var packed = Map(limit => Math.Round(scaling.Pack(BoxedNumber.AsDouble(limit))));
        return scaling.Scale < 0 ? new(packed.Greatest, packed.Least) : packed;
    }
}
