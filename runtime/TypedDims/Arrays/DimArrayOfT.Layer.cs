namespace TypedDims;

// The array as a layer of a stack or of a file, or as a coordinate.
public abstract partial record DimArray<T>
{
    ChunkLayout? IDimArray.Chunks => Storage.IsChunked ? Storage.Layout : null;

    bool IDimArray.CanHoldGaps => Missing<T>.Exists;

    bool IDimArray.HoldsNumbers => NumberType<T>.Default is not null;

    static IReadOnlyList<LayerSchema> IDimData<DimArray<T>>.Schema => [LayerSchema.Of<T, AnyDims>()];

    static DimArray<T> IDimData<DimArray<T>>.FromLayers(DimStack layers) =>
        layers.GetLayer<T>(layers.LayerNames.Single());

    DimStack IDimData.ToStack() => new((string.IsNullOrEmpty(Name) ? "values" : Name, this));

    IDimArray IDimArray.Select(int number, SharedSelection selection) =>
        this.Select<T, AnyDims>(number, selection.Selection, selection.From(Axes[number]));

    IDimArray IDimArray.Drop(int number, int position) => this.Drop<T, AnyDims>(number, position);

    IDimArray IDimArray.Take(int number, int[] positions, Axis axis, string operation) =>
        this.Take<T, AnyDims>(number, positions, axis, operation);

    IDimArray IDimArray.Regather(Regathering regathering) => regathering.Of<T, AnyDims>(this);

    IDimArray IDimArray.Permute(int[] order) => this.Permute<T, AnyDims>(order);

    IDimArray IDimArray.OnAxes(AxisList axes) => this.OnAxes<T, AnyDims>(axes);

    IDimArray IDimArray.SpreadOver(AxisList axes) => new DimArray<T, AnyDims>(this.SpreadOver(axes), axes, Metadata);

    IDimArray IDimArray.InMemory() =>
        Storage is Strided<T> && Metadata.Coordinates.IsEmpty ? this : this.InMemory<T, AnyDims>();

    bool IDimArray.SharesValuesWith(IDimArray other) => other is DimArray<T> same && same.Storage == Storage;

    bool IDimArray.HasContentsOf(IDimArray other) => this == other;

    IDimArray IDimArray.Concat(int number, IDimArray[] layers, string name, Axis? joined) =>
        Array.Exists(layers, layer => layer is not DimArray<T>)
            ? throw new DimensionMismatchException($"The layer {name} has different element types in the stacks.")
        : number >= 0
            ? Concatenation.Join<T, AnyDims>(Array.ConvertAll(layers, layer => (DimArray<T>)layer), number, joined)
        : layers.All(layer => this == layer) ? this
        : throw new DimensionMismatchException(
            $"The layer {name} lacks the dimension, so it must be the same in every stack, and it is not."
        );

    IDimArray IDimArray.WithAttributes(AttributeSet attributes) =>
        attributes == Attributes ? this : this with { Attributes = attributes };

    IDimArray IDimArray.WithMetadata(Metadata metadata) =>
        ReferenceEquals(metadata, Metadata) ? this : this with { Metadata = metadata };

    bool IDimArray.CanReduce(LayerReduction reduction, bool leavesGaps) =>
        Layers.Applies<T>(reduction) && (!leavesGaps || Layers.CanHoldGaps<T>(reduction));

    IDimArray IDimArray.Reduce(LayerPlans plans, LayerReduction reduction) => Layers.Reduce(plans.For(this), reduction);
}
