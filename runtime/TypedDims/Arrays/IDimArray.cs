namespace TypedDims;

/// <summary>An array of any element type and dimensions.</summary>
public partial interface IDimArray : IDimData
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

    internal bool CanHoldGaps { get; }

    internal bool HoldsNumbers { get; }

    /// <inheritdoc cref="DimArray{T}.ConvertTo{TOut}"/>
    DimArray<TOut> ConvertTo<TOut>();

    /// <summary>Calls a visitor with this array under its element type.</summary>
    TResult Accept<TResult>(IDimArrayVisitor<TResult> visitor);

    /// <summary>Where values are among some. A missing value is in no set.</summary>
    /// <exception cref="InvalidOperationException">
    /// They are of another type than the array's, and not all are numbers.
    /// </exception>
    sealed DimArray<bool> IsIn<TValue>(params IEnumerable<TValue> values) => Membership.OfLayer(this, values);

    // What a stack does to a layer without knowing its element type.
    internal IDimArray Select(int number, SharedSelection selection);

    internal IDimArray Drop(int number, int position);

    internal IDimArray Take(int number, int[] positions, Axis axis, string operation);

    internal IDimArray Regather(Regathering regathering);

    internal IDimArray Permute(int[] order);

    internal IDimArray OnAxes(AxisList axes);

    internal IDimArray SpreadOver(AxisList axes);

    internal IDimArray InMemory();

    internal bool HasContentsOf(IDimArray other);

    internal bool SharesValuesWith(IDimArray other);

    /// <summary>
    /// The layers joined end to end, or where they lack the dimension (-1), this one if they are all the same.
    /// </summary>
    /// <param name="joined">The joined axis of another layer of the same stacks, if there is one yet.</param>
    internal IDimArray Concat(int number, IDimArray[] layers, string name, Axis? joined);

    internal IDimArray WithAttributes(AttributeSet attributes);

    /// <param name="metadata">Its coordinates lie on this array's axes.</param>
    internal IDimArray WithMetadata(Metadata metadata);

    /// <summary>Whether the element type has a result for the reduction, in every part.</summary>
    internal bool CanReduce(LayerReduction reduction, bool leavesGaps);

    internal IDimArray Reduce(LayerPlans plans, LayerReduction reduction);
}

/// <summary>Generic code for an array whose element type is known only at run time, without reflection.</summary>
/// <typeparam name="TResult">What it makes of an array.</typeparam>
public interface IDimArrayVisitor<out TResult>
{
    /// <summary>Works on the array.</summary>
    TResult Visit<T>(DimArray<T> array);
}
