namespace TypedDims;

// Selections that depend on values, and so must be the same for all layers.
public static partial class Stacking
{
    /// <summary>
    /// The layers at the positions where a mask along this dimension is true, such as a test of one of them.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The mask has another dimension, or other labels.</exception>
    public static DimStack<TLayers, TDims> Where<TLayers, TAveraged, TDim, TLabel, TDims, TRest>(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        IDimArray mask
    )
        where TDim : struct, IDimension<TDim> =>
        along.Select(Subsets.Where(along.OwnAxis, AlongOnly<bool>(mask, along.OwnAxis)));

    /// <inheritdoc cref="Where{TLayers, TAveraged, TDim, TLabel, TDims, TRest}"/>
    public static DimStack Where(this NamedStackAlong along, IDimArray mask) =>
        along.Stack.Select<AnyLayers, AnyDims>(
            along.Dimension,
            Subsets.Where(along.Axis, AlongOnly<bool>(mask, along.Axis))
        );

    /// <summary>The layers in the order of an array of keys along this dimension. Missing keys come last.</summary>
    /// <exception cref="DimensionMismatchException">The keys have another dimension, or other labels.</exception>
    public static DimStack<TLayers, TDims> SortBy<TLayers, TAveraged, TDim, TLabel, TDims, TRest>(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        IDimArray keys,
        bool descending = false
    )
        where TDim : struct, IDimension<TDim> =>
        along.Select(keys.Adopting([along.OwnAxis]).Accept(new KeyOrder(along.OwnAxis, descending)));

    /// <inheritdoc cref="SortBy{TLayers, TAveraged, TDim, TLabel, TDims, TRest}"/>
    public static DimStack SortBy(this NamedStackAlong along, IDimArray keys, bool descending = false) =>
        along.Stack.Select<AnyLayers, AnyDims>(along.Dimension, keys.Accept(new KeyOrder(along.Axis, descending)));

    /// <summary>The layers without the positions at which any value of any of them is missing.</summary>
    /// <param name="all">Drops only those at which all values are.</param>
    public static DimStack<TLayers, TDims> DropMissing<TLayers, TAveraged, TDim, TLabel, TDims, TRest>(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        bool all = false
    )
        where TDim : struct, IDimension<TDim> => along.Select(Present(along.Stack, along.OwnAxis, all));

    /// <inheritdoc cref="DropMissing{TLayers, TAveraged, TDim, TLabel, TDims, TRest}"/>
    public static DimStack DropMissing(this NamedStackAlong along, bool all = false) =>
        along.Stack.Select<AnyLayers, AnyDims>(along.Dimension, Present(along.Stack, along.Axis, all));

    /// <summary>The layers without this dimension, which must have length 1.</summary>
    /// <exception cref="DimensionMismatchException">It has another length.</exception>
    public static DimStack<TLayers, TRest> Squeeze<TLayers, TAveraged, TDim, TLabel, TDims, TRest>(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along
    )
        where TDim : struct, IDimension<TDim> => along.Drop(along.OwnAxis.OnlyPosition());

    /// <summary>
    /// The layers without the positions, along each dimension of a mask, at which it is nowhere true.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// The mask has a dimension that the stack lacks, or other labels.
    /// </exception>
    public static DimStack<TLayers, TDims> CropTo<TLayers, TAveraged, TDims>(
        this IDimStack<TLayers, TAveraged, TDims> stack,
        IDimArray mask
    ) => Cropped<TLayers, TDims>(stack.ToStack(), mask);

    /// <inheritdoc cref="CropTo{TLayers, TAveraged, TDims}"/>
    public static DimStack CropTo(this IDimStack stack, IDimArray mask) =>
        Cropped<AnyLayers, AnyDims>(stack.ToStack(), mask);

    /// <summary>Where the values of each layer are among some.</summary>
    public static DimStack<LayersOf<TLayers, bool>, TDims> IsIn<TLayers, TAveraged, TDims, TValue>(
        this IDimStack<TLayers, TAveraged, TDims> stack,
        params IEnumerable<TValue> values
    ) =>
        new LayerLoop(stack.ToStack(), LayerResult.Uniform, []).Run<LayersOf<TLayers, bool>, TDims>(
            (_, layer) => layer.IsIn(values)
        );

    /// <inheritdoc cref="IsIn{TLayers, TAveraged, TDims, TValue}"/>
    public static DimStack IsIn<TValue>(this IDimStack stack, params IEnumerable<TValue> values) =>
        new LayerLoop(stack.ToStack(), LayerResult.Uniform, []).Run<AnyLayers, AnyDims>(
            (_, layer) => layer.IsIn(values)
        );

    /// <summary>The layers of one stack where a mask is true, and those of another where it is not.</summary>
    public static DimStack<TLayers, TDims> Choose<TLayers, TAveraged, TDims>(
        this IDimData mask,
        IDimData whenTrue,
        IDimStack<TLayers, TAveraged, TDims> whenFalse
    ) => whenFalse.Mask(mask, whenTrue);

    /// <inheritdoc cref="Choose{TLayers, TAveraged, TDims}"/>
    public static DimStack Choose(this IDimData mask, IDimData whenTrue, IDimStack whenFalse) =>
        whenFalse.Mask(mask, whenTrue);

    private static DimArray<T, AnyDims> AlongOnly<T>(IDimArray values, Axis axis) =>
        LayerTypes.As<T>(values.Adopting([axis]));

    private static DimStack<TLayers, TDims> Cropped<TLayers, TDims>(DimStack stack, IDimArray mask)
    {
        stack = stack.Adopting([.. mask.Axes.Select(axis => axis.Dimension).OfType<Dimension>()]);
        foreach (var (axis, kept) in Subsets.Around(LayerTypes.As<bool>(mask.Adopting(stack.Axes)), stack.Axes))
        {
            stack = stack.Select<AnyLayers, AnyDims>(LayerPlans.DimensionOf(axis), kept);
        }

        return stack.EachLayer<TLayers, TDims>((_, layer) => layer);
    }

    private static Selection Present(DimStack stack, Axis axis, bool all)
    {
        bool[] isKept = Bulk.Filled(axis.Length, !all);
        var describing = stack.DescribingLayers();
        foreach (
            var (_, layer) in stack.Bare.Where(each =>
                !describing.Contains(each.Name) && each.Layer.Axes.IndexOf(axis) >= 0
            )
        )
        {
            var gaps = layer.Defer().IsMissing().Per(axis.Name);
            bool[] isDropped = (all ? gaps.All() : gaps.Any()).ToArray();
            for (int position = 0; position < isKept.Length; position++)
            {
                isKept[position] = all
                    ? isKept[position] || !isDropped[position]
                    : isKept[position] && !isDropped[position];
            }
        }

        return Selection.Of(PositionLists.WhereTrue(isKept));
    }

    private sealed class KeyOrder(Axis axis, bool descending) : IDimArrayVisitor<Selection>
    {
        public Selection Visit<T>(DimArray<T> array) =>
            Selection.Of(Sorting.Positions(array.ViewOn(new(axis)), nameof(SortBy), descending));
    }
}
