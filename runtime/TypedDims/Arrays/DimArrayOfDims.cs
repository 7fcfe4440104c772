using System.Text.Json.Serialization;

namespace TypedDims;

/// <summary>
/// The array type that operations return. It converts to and from each <c>[DimArray]</c> record of its shape without
/// copying.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TDims">One dimension, or a tuple of two to six.</typeparam>
[JsonConverter(typeof(DimJsonConverterFactory))]
public sealed record DimArray<T, TDims> : DimArrayBase<T, TDims>, IDimData<DimArray<T, TDims>>
{
    /// <summary>A view of a record's values, axes and metadata under the unnamed type.</summary>
    public DimArray(DimArrayBase<T, TDims> source)
        : base(source, name: null, units: null) { }

    /// <summary>
    /// The caller makes sure that the axes are those of <typeparamref name="TDims"/> and fit the storage.
    /// </summary>
    internal DimArray(Storage<T> storage, AxisList axes, Metadata metadata)
        : base(storage, axes, metadata) { }

    /// <summary>Whether two arrays have the same dimensions in the same order, labels and values.</summary>
    [OverloadResolutionPriority(1)]
    public static bool operator ==(DimArray<T, TDims>? left, IDimArray? right) => (DimArray<T>?)left == right;

    /// <summary>Whether two arrays differ in dimensions, labels or values.</summary>
    [OverloadResolutionPriority(1)]
    public static bool operator !=(DimArray<T, TDims>? left, IDimArray? right) => !(left == right);

    static IReadOnlyList<LayerSchema> IDimData<DimArray<T, TDims>>.Schema => [LayerSchema.Of<T, TDims>()];

    static DimArray<T, TDims> IDimData<DimArray<T, TDims>>.FromLayers(DimStack layers) =>
        layers.GetLayer<T>(layers.LayerNames.Single()).As<TDims>();
}
