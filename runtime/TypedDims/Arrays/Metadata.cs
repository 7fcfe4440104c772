namespace TypedDims;

/// <summary>What describes an array's values.</summary>
internal sealed record Metadata(string? Name, string? Units, AttributeSet Attributes)
{
    public static Metadata None { get; } = new(null, null, AttributeSet.Empty);

    public CarriedCoordinates Coordinates { get; init; } = CarriedCoordinates.None;

    /// <summary>For results in other units, such as a count or a variance.</summary>
    public Metadata WithoutUnits => WithUnits(null);

    public Metadata WithUnits(string? units) => units == Units ? this : this with { Units = units };

    public Metadata With(CarriedCoordinates coordinates) =>
        coordinates == Coordinates ? this : this with { Coordinates = coordinates };

    /// <summary>For values that have changed: without the attributes that no longer hold.</summary>
    public Metadata After(ValueChange change) => With(Attributes.After(change));

    /// <summary>For a result of two operands: also without what the other's metadata contradicts.</summary>
    public Metadata After(ValueChange change, Metadata other) =>
        With(Attributes.After(change).AgreeingWith(other.Attributes)).With(Coordinates.AgreeingWith(other.Coordinates));

    private Metadata With(AttributeSet attributes) =>
        attributes == Attributes ? this : this with { Attributes = attributes };
}
