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
    /// <summary>What the type needs: one layer without a name for an array, and none for a stack that takes whatever there is.</summary>
    static abstract IReadOnlyList<LayerSchema> Schema { get; }

    /// <summary>A value from layers that have the schema's names and element types.</summary>
    static abstract TSelf FromLayers(DimStack layers);
}

/// <summary>What a type needs of one array.</summary>
/// <param name="Name">The layer's name in a stack; null for an array by itself.</param>
/// <param name="ElementType">The type of the values.</param>
/// <param name="Dims">The dimensions; null if any will do.</param>
/// <param name="DeclaredName">The <c>Name</c> in the array's <c>[DimArray]</c> attribute.</param>
public sealed record LayerSchema(string? Name, Type ElementType, DimList? Dims, string? DeclaredName = null);

public partial interface IDimArray : IDimData;

public abstract partial record DimArray<T> : IDimData<DimArray<T>>
{
    static IReadOnlyList<LayerSchema> IDimData<DimArray<T>>.Schema => [new(null, typeof(T), null)];

    static DimArray<T> IDimData<DimArray<T>>.FromLayers(DimStack layers) => layers.GetLayer<T>(layers.LayerNames.Single());

    DimStack IDimData.ToStack() => new((string.IsNullOrEmpty(Name) ? "values" : Name, this));
}

public sealed partial record DimArray<T, TDims> : IDimData<DimArray<T, TDims>>
{
    static IReadOnlyList<LayerSchema> IDimData<DimArray<T, TDims>>.Schema => [new(null, typeof(T), typeof(TDims) == typeof(AnyDims) ? null : DimList.Of<TDims>())];

    static DimArray<T, TDims> IDimData<DimArray<T, TDims>>.FromLayers(DimStack layers) => StackSupport.Layer<T, TDims>(layers, layers.LayerNames.Single());
}

public partial class DimStack : IDimData<DimStack>
{
    static IReadOnlyList<LayerSchema> IDimData<DimStack>.Schema => [];

    static DimStack IDimData<DimStack>.FromLayers(DimStack layers) => layers;

    DimStack IDimData.ToStack() => this;
}
