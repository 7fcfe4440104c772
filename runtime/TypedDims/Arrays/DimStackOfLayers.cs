using System.ComponentModel;
using System.Text.Json.Serialization;

namespace TypedDims;

/// <summary>
/// What selecting or reducing a <c>[DimStack]</c> record gives. It has a property for each layer and for each dimension
/// that is left.
/// </summary>
/// <typeparam name="TLayers">The record.</typeparam>
/// <typeparam name="TDims">The dimensions that are left.</typeparam>
[JsonConverter(typeof(DimJsonConverterFactory))]
public sealed class DimStack<TLayers, TDims>
    : DimStack,
        IDimData<DimStack<TLayers, TDims>>,
        IDimStack<TLayers, TLayers, TDims>
{
    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public DimStack(params IEnumerable<(string Name, IDimArray Layer)> layers)
        : base(layers) { }

    static IReadOnlyList<LayerSchema> IDimData<DimStack<TLayers, TDims>>.Schema => [];

    static DimStack<TLayers, TDims> IDimData<DimStack<TLayers, TDims>>.FromLayers(DimStack layers) =>
        new(layers.Layers) { Attributes = layers.Attributes, Omissions = layers.Omissions };
}
