namespace TypedDims;

// Dimensions exchanged for others. The array's operation runs once, on the numbers of the cells, and all layers follow.
public static partial class Stacking
{
    /// <summary>
    /// For each value of an array of labels, what the layers hold there; missing where there is no such label.
    /// </summary>
    public static DimStack LookUp<TLayers, TAveraged, TDim, TLabel, TDims, TRest>(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        IDimArray labels,
        LabelMatch match = LabelMatch.Exact,
        LabelDistance? within = null
    )
        where TDim : struct, IDimension<TDim> =>
        along.Stack.Regather<AnyLayers, AnyDims>(Reindexing.AtLabels(along.OwnAxis, labels, match, within));

    /// <summary>Picks a point of the dimensions that are not kept for each label of a new one.</summary>
    /// <exception cref="DimensionMismatchException">
    /// A point does not select one position of each of those dimensions.
    /// </exception>
    public static DimStack<TLayers, NewDimension<TNew, TRest, TAveraged>> Pick<TLayers, TAveraged, TRest, TNew, TKey>(
        this StackPer<TLayers, TAveraged, TRest> per,
        Axis<TNew, TKey> axis,
        Func<TKey, ISelector[]> point
    )
        where TNew : struct, IDimension<TNew> =>
        per.Stack.Regather<TLayers, NewDimension<TNew, TRest, TAveraged>>(
            Reindexing.AtPoints(per.Consumed, axis, Reindexing.Points(per.Consumed, axis, point))
        );

    /// <summary>
    /// The layers with the two dimensions that are not kept as one first dimension, with tuples as labels.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The parts are not exactly those dimensions.</exception>
    public static DimStack<TLayers, NewDimension<TNew, TRest, TAveraged>> Fuse<
        TLayers,
        TAveraged,
        TRest,
        TNew,
        TE1,
        TK1,
        TE2,
        TK2
    >(
        this StackPer<TLayers, TAveraged, TRest> per,
        Dimension<TNew, (TK1, TK2)> fused,
        Dimension<TE1, TK1> part1,
        Dimension<TE2, TK2> part2
    )
        where TNew : struct, IDimension<TNew>
        where TE1 : struct, IDimension<TE1>
        where TE2 : struct, IDimension<TE2> =>
        Following<TLayers, NewDimension<TNew, TRest, TAveraged>>(per.Stack, per.Consumed, cells =>
            cells.Per<NoDims>().Fuse(fused, part1, part2)
        );

    /// <summary>
    /// The layers with the three dimensions that are not kept as one first dimension, with tuples as labels.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The parts are not exactly those dimensions.</exception>
    public static DimStack<TLayers, NewDimension<TNew, TRest, TAveraged>> Fuse<
        TLayers,
        TAveraged,
        TRest,
        TNew,
        TE1,
        TK1,
        TE2,
        TK2,
        TE3,
        TK3
    >(
        this StackPer<TLayers, TAveraged, TRest> per,
        Dimension<TNew, (TK1, TK2, TK3)> fused,
        Dimension<TE1, TK1> part1,
        Dimension<TE2, TK2> part2,
        Dimension<TE3, TK3> part3
    )
        where TNew : struct, IDimension<TNew>
        where TE1 : struct, IDimension<TE1>
        where TE2 : struct, IDimension<TE2>
        where TE3 : struct, IDimension<TE3> =>
        Following<TLayers, NewDimension<TNew, TRest, TAveraged>>(per.Stack, per.Consumed, cells =>
            cells.Per<NoDims>().Fuse(fused, part1, part2, part3)
        );

    /// <summary>
    /// The layers with each item of the tuple labels as a first dimension of its own; missing where there is no tuple.
    /// </summary>
    /// <exception cref="ArgumentException">A tuple is there twice.</exception>
    public static DimStack Unfuse<TLayers, TAveraged, TDim, TDims, TRest, TE1, TK1, TE2, TK2>(
        this StackAlong<TLayers, TAveraged, TDim, (TK1, TK2), TDims, TRest> along,
        Dimension<TE1, TK1> part1,
        Dimension<TE2, TK2> part2
    )
        where TDim : struct, IDimension<TDim>
        where TE1 : struct, IDimension<TE1>
        where TE2 : struct, IDimension<TE2> =>
        Following<AnyLayers, AnyDims>(along.Stack, new(along.OwnAxis), cells =>
            new PlainAlong<int, (TK1, TK2), AnyDims, NoDims>(cells, 0).Unfuse(part1, part2, fill: -1)
        );

    /// <inheritdoc cref="Unfuse{TLayers, TAveraged, TDim, TDims, TRest, TE1, TK1, TE2, TK2}"/>
    public static DimStack Unfuse<TLayers, TAveraged, TDim, TDims, TRest, TE1, TK1, TE2, TK2, TE3, TK3>(
        this StackAlong<TLayers, TAveraged, TDim, (TK1, TK2, TK3), TDims, TRest> along,
        Dimension<TE1, TK1> part1,
        Dimension<TE2, TK2> part2,
        Dimension<TE3, TK3> part3
    )
        where TDim : struct, IDimension<TDim>
        where TE1 : struct, IDimension<TE1>
        where TE2 : struct, IDimension<TE2>
        where TE3 : struct, IDimension<TE3> =>
        Following<AnyLayers, AnyDims>(along.Stack, new(along.OwnAxis), cells =>
            new PlainAlong<int, (TK1, TK2, TK3), AnyDims, NoDims>(cells, 0).Unfuse(part1, part2, part3, fill: -1)
        );

    /// <summary>A view in which another dimension, of the same length, takes the place of this one.</summary>
    /// <exception cref="DimensionMismatchException">The lengths differ, or a layer already has it.</exception>
    public static DimStack<TLayers, NewDimension<TNew, TRest, TAveraged>> Relabel<
        TLayers,
        TAveraged,
        TDim,
        TLabel,
        TDims,
        TRest,
        TNew,
        TKey
    >(this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along, Axis<TNew, TKey> axis)
        where TDim : struct, IDimension<TDim>
        where TNew : struct, IDimension<TNew> =>
        OnAxis<TLayers, NewDimension<TNew, TRest, TAveraged>>(along.Stack, along.OwnAxis, axis);

    /// <summary>A view with another axis of this dimension.</summary>
    /// <exception cref="DimensionMismatchException">Its length differs.</exception>
    public static DimStack<TLayers, TDims> Relabel<TLayers, TAveraged, TDim, TLabel, TDims, TRest>(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        Axis<TDim, TLabel> axis
    )
        where TDim : struct, IDimension<TDim> => OnAxis<TLayers, TDims>(along.Stack, along.OwnAxis, axis);

    /// <summary>A view in which this dimension has another name.</summary>
    /// <exception cref="DimensionMismatchException">A layer already has a dimension of that name.</exception>
    public static DimStack Rename(this NamedStackAlong along, string name) =>
        OnAxis<AnyLayers, AnyDims>(along.Stack, along.Axis, along.Axis.KnownAs(name));

    /// <summary>A view in which each layer that holds data has a new first dimension of length 1.</summary>
    /// <exception cref="DimensionMismatchException">The axis has another length, or a layer already has it.</exception>
    public static DimStack AddDimension(this IDimStack stack, Axis axis) =>
        stack.MapLayers(layer => layer.SpreadOver(Reshaping.Prepended(axis, layer.Axes)));

    private static DimStack<TLayers, TDims> OnAxis<TLayers, TDims>(DimStack stack, Axis old, Axis axis) =>
        stack.EachLayer<TLayers, TDims>(LayerPlans.DimensionOf(old), (_, layer, number) =>
            number < 0 ? layer : layer.OnAxes(Rearranging.Replacing(layer.Axes, number, axis))
        );

    /// <param name="reshape">The operation, for the row-major number of each cell of the axes that it consumes.</param>
    private static DimStack<TLayers, TDims> Following<TLayers, TDims>(
        DimStack stack,
        AxisList consumed,
        Func<DimArray<int, AnyDims>, DimArray<int>> reshape
    )
    {
        int[] numbers = PositionLists.Sequence(0, Strided<int>.LengthOf(consumed.Lengths()));
        var made = reshape(DimArray.Create(numbers, consumed).As<AnyDims>());
        return stack.Regather<TLayers, TDims>(new(consumed, made.Axes, made.ToArray(), "Unfuse"));
    }
}
