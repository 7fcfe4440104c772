namespace TypedDims.IO;

/// <summary>A variable on its way into a file, with its values not yet encoded.</summary>
/// <param name="Attributes">With its units.</param>
internal sealed record PlannedVariable(string Name, string[] Dimensions, IDimArray Values, AttributeSet Attributes)
{
    /// <summary>Whether it holds an axis's labels or bounds, which have no gaps.</summary>
    public bool IsPartOfAxis { get; init; }

    public bool IsAxisBounds => IsPartOfAxis && Dimensions.Length == 2;

    public bool IsTime => Element.Of(Values).IsTime;

    /// <exception cref="ArgumentException">An attribute would change the values when they are read.</exception>
    public static PlannedVariable Of(
        string name,
        string[] dimensions,
        IDimArray values,
        string? units,
        AttributeSet attributes
    )
    {
        if (attributes.Has("scale_factor") || attributes.Has("add_offset") || attributes.Has("_Unsigned"))
        {
            throw new ArgumentException(
                $"{name} has an attribute that would change its values when they are read: scale_factor, add_offset or _Unsigned. "
                    + "Use the option Packing."
            );
        }

        return new(name, dimensions, values, units is null ? attributes : attributes.With("units", units));
    }

    /// <summary>Whether one variable can stand for both.</summary>
    public bool IsSameAs(PlannedVariable other)
    {
        string? units = Attributes.Text("units");
        string? otherUnits = other.Attributes.Text("units");
        return Dimensions.SequenceEqual(other.Dimensions)
            && (units is null || otherUnits is null || UnitSpelling.AreSame(units, otherUnits))
            && (ReferenceEquals(Values, other.Values) || Labels.AreSame(Values, other.Values));
    }
}
