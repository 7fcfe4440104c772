namespace TypedDims;

/// <summary>An array of any element type and dimensions.</summary>
public partial interface IDimArray
{
    /// <summary>The axes, in dimension order.</summary>
    AxisList Axes { get; }

    /// <summary>What the values are.</summary>
    string? Name { get; }

    /// <summary>The units of the values.</summary>
    string? Units { get; }

    /// <summary>Other metadata.</summary>
    AttributeSet Attributes { get; }

    /// <summary>The type of the values.</summary>
    Type ElementType { get; }

    internal Metadata Metadata { get; }
}
