namespace TypedDims;

/// <summary>An array or a stack, typed or not: what a format writes.</summary>
public interface IDimData
{
    /// <summary>The layers, not copied. An array is one layer under its name, or "values" if it has none.</summary>
    DimStack ToStack();
}

/// <summary>An array or stack type that a format can read.</summary>
/// <typeparam name="TSelf">The type itself.</typeparam>
public interface IDimData<TSelf> : IDimData
    where TSelf : IDimData<TSelf>
{
    /// <summary>
    /// What the type needs: one layer without a name for an array, and none for a stack that takes whatever there is.
    /// </summary>
    static abstract IReadOnlyList<LayerSchema> Schema { get; }

    /// <summary>A value from layers that have the schema's names and element types.</summary>
    static abstract TSelf FromLayers(DimStack layers);
}

/// <summary>What a type needs of one array.</summary>
public sealed record LayerSchema
{
    private LayerSchema(IDimArray prototype, DimList? dims, string? declaredName) =>
        (Prototype, Dims, DeclaredName) = (prototype, dims, declaredName);

    /// <summary>The layer's name in a stack; null for an array by itself.</summary>
    public string? Name { get; init; }

    /// <summary>The <c>Name</c> in the array's <c>[DimArray]</c> attribute.</summary>
    public string? DeclaredName { get; }

    /// <summary>The dimensions; null if any will do.</summary>
    public DimList? Dims { get; }

    /// <summary>The type of the values.</summary>
    public Type ElementType => Prototype.ElementType;

    /// <summary>An empty array of that type, whose <c>Accept</c> leads to generic code for it.</summary>
    public IDimArray Prototype { get; }

    internal static LayerSchema Of<T, TDims>(string? declaredName = null) =>
        new(Empty<T>(), typeof(TDims) == typeof(AnyDims) ? null : DimList.Of<TDims>(), declaredName);

    internal static IDimArray Empty<T>() => DimArray.Create(Array.Empty<T>(), Axis.Unlabelled("none", 0));
}
