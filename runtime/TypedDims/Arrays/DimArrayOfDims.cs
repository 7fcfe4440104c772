using System.Diagnostics.CodeAnalysis;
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

    /// <inheritdoc cref="DimArrayBase{T, TDims}.this[TDims]"/>
    // Declared again, or the indexer by selectors would hide it for one dimension.
    [SuppressMessage("Design", "CA1043", Justification = "Typed positions are the point.")]
    [OverloadResolutionPriority(1)]
    public new ref T this[TDims position] => ref base[position];

    /// <summary>
    /// The cell at a position or a point selector for each dimension, in any order: <c>a[Lat.At(50), x]</c>.
    /// </summary>
    /// <exception cref="DimensionMismatchException">They are not one for each dimension.</exception>
    [SuppressMessage("Design", "CA1043", Justification = "Selectors are the point.")]
    public T this[params IPointSelector[] points]
    {
        get
        {
            var cell = ViewAt(points).Storage.Load();
            return cell.Buffer[cell.Offset];
        }
        set
        {
            var cell = ViewAt(points).Storage.InMemory;
            cell.Buffer[cell.Offset] = value;
        }
    }

    /// <summary>Whether two arrays have the same dimensions in the same order, labels and values.</summary>
    [OverloadResolutionPriority(1)]
    public static bool operator ==(DimArray<T, TDims>? left, IDimArray? right) => (DimArray<T>?)left == right;

    /// <summary>Whether two arrays differ in dimensions, labels or values.</summary>
    [OverloadResolutionPriority(1)]
    public static bool operator !=(DimArray<T, TDims>? left, IDimArray? right) => !(left == right);

    static IReadOnlyList<LayerSchema> IDimData<DimArray<T, TDims>>.Schema => [LayerSchema.Of<T, TDims>()];

    static DimArray<T, TDims> IDimData<DimArray<T, TDims>>.FromLayers(DimStack layers) =>
        layers.GetLayer<T>(layers.LayerNames.Single()).As<TDims>();

    private DimArray<T, NoDims> ViewAt(ISelector[] points) =>
        points.Length == Axes.Count
            ? this.SliceAt<T, NoDims>(points)
            : throw new DimensionMismatchException(
                $"A cell of {Axes} needs a selector for each dimension. For a slice, select along each in turn."
            );
}
