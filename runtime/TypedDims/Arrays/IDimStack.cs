namespace TypedDims;

/// <summary>A stack, typed or not. Operations accept this type, and so should your functions.</summary>
public interface IDimStack : IDimData;

/// <summary>A stack whose layers the compiler knows.</summary>
/// <typeparam name="TLayers">Its record, or what stands for that after an operation.</typeparam>
public interface IDimStack<TLayers> : IDimStack;

/// <summary>A stack whose layers and dimensions the compiler knows.</summary>
/// <typeparam name="TLayers">Its record, or what stands for that after an operation.</typeparam>
/// <typeparam name="TAveraged">What stands for the layers once those of integers have become doubles.</typeparam>
/// <typeparam name="TDims">The dimensions of all layers.</typeparam>
public interface IDimStack<TLayers, TAveraged, TDims> : IDimStack<TLayers>;

/// <summary>Stands for a record's layers after an operation that gives all one element type, as a count does.</summary>
/// <typeparam name="TLayers">The record.</typeparam>
/// <typeparam name="T">The element type.</typeparam>
public readonly struct LayersOf<TLayers, T>;

/// <summary>
/// Stands for a stack's dimensions after an operation that puts a new one first, as <c>GroupBy</c> does.
/// </summary>
/// <typeparam name="TNew">The new dimension.</typeparam>
/// <typeparam name="TRest">Those of the record that are left.</typeparam>
/// <typeparam name="TAveraged">What stands for the layers after a mean.</typeparam>
public readonly struct NewDimension<TNew, TRest, TAveraged>;

/// <summary>Stands in for the struct of a dimension that is known by name alone.</summary>
public readonly struct NamedDimension : IDimension<NamedDimension>
{
    /// <inheritdoc/>
    public int Position { get; private init; }

    Dimension ISelector.Dimension =>
        throw new InvalidOperationException("This dimension is known by name alone. Select along it by a number.");

    /// <inheritdoc/>
    public static NamedDimension Index(int position) => new() { Position = position };
}
