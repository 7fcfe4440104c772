namespace TypedDims;

// The array as a layer of a stack, or of a file.
public abstract partial record DimArray<T>
{
    ChunkLayout? IDimArray.Chunks => Storage.IsChunked ? Storage.Layout : null;

    static IReadOnlyList<LayerSchema> IDimData<DimArray<T>>.Schema => [LayerSchema.Of<T, AnyDims>()];

    static DimArray<T> IDimData<DimArray<T>>.FromLayers(DimStack layers) =>
        layers.GetLayer<T>(layers.LayerNames.Single());

    DimStack IDimData.ToStack() => new((string.IsNullOrEmpty(Name) ? "values" : Name, this));

    IDimArray IDimArray.Select(int number, SharedSelection selection) =>
        this.Select<T, AnyDims>(number, selection.Selection, selection.From(Axes[number]));

    IDimArray IDimArray.Drop(int number, int position) => this.Drop<T, AnyDims>(number, position);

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

    bool IDimArray.CanReduce(LayerReduction reduction, bool leavesGaps) =>
        Layers.Applies<T>(reduction) && (!leavesGaps || Layers.CanHoldGaps<T>(reduction));

    IDimArray IDimArray.Reduce(int number, Partition? parts, LayerReduction reduction) =>
        Layers.Reduce(
            parts is null ? ReductionPlan.Along(this, number) : ReductionPlan.InParts(this, number, parts),
            reduction
        );
}
