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

    /// <inheritdoc cref="DimArray{T}.ConvertTo{TOut}"/>
    DimArray<TOut> ConvertTo<TOut>();

    /// <summary>Calls a visitor with this array under its element type.</summary>
    TResult Accept<TResult>(IDimArrayVisitor<TResult> visitor);
}

/// <summary>Generic code for an array whose element type is known only at run time, without reflection.</summary>
/// <typeparam name="TResult">What it makes of an array.</typeparam>
public interface IDimArrayVisitor<out TResult>
{
    /// <summary>Works on the array.</summary>
    TResult Visit<T>(DimArray<T> array);
}
