namespace TypedDims;

/// <summary>An array of any element type and dimensions.</summary>
public interface IDimArray : IDimData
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

    /// <summary>Null for values in memory.</summary>
    internal ChunkLayout? Chunks { get; }

    /// <inheritdoc cref="DimArray{T}.ConvertTo{TOut}"/>
    DimArray<TOut> ConvertTo<TOut>();

    /// <summary>Calls a visitor with this array under its element type.</summary>
    TResult Accept<TResult>(IDimArrayVisitor<TResult> visitor);

    // What a stack does to a layer without knowing its element type.
    internal IDimArray Select(int number, SharedSelection selection);

    internal IDimArray Drop(int number, int position);

    /// <summary>
    /// The layers joined end to end, or where they lack the dimension (-1), this one if they are all the same.
    /// </summary>
    /// <param name="joined">The joined axis of another layer of the same stacks, if there is one yet.</param>
    internal IDimArray Concat(int number, IDimArray[] layers, string name, Axis? joined);

    internal IDimArray WithAttributes(AttributeSet attributes);

    /// <summary>Whether the element type has a result for the reduction, in every part.</summary>
    internal bool CanReduce(LayerReduction reduction, bool leavesGaps);

    internal IDimArray Reduce(int number, Partition? parts, LayerReduction reduction);
}

/// <summary>Generic code for an array whose element type is known only at run time, without reflection.</summary>
/// <typeparam name="TResult">What it makes of an array.</typeparam>
public interface IDimArrayVisitor<out TResult>
{
    /// <summary>Works on the array.</summary>
    TResult Visit<T>(DimArray<T> array);
}
