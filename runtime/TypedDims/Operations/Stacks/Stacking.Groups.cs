namespace TypedDims;

// Groups and windows, whose parts are found once for all layers.
public static partial class Stacking
{
    /// <summary>Groups the positions by a function of their labels. A reduction puts the new dimension first.</summary>
    /// <param name="groups">A dimension's <c>Dim</c>, for the keys that occur; or an axis, for exactly its own.</param>
    /// <example>
    /// <code>
    /// var weather = NetCdf.Open&lt;DimStack&gt;("weather.nc");
    /// var months = weather.Along(Time.Dim).GroupBy(Month.Dim, time => time.Month);
    /// DimStack anomaly = weather - months.Transform(month => month.Mean());
    /// </code>
    /// </example>
    public static StackGroups<TLayers, TAveraged, TDims, NewDimension<TNew, TRest, TAveraged>> GroupBy<
        TLayers,
        TAveraged,
        TDim,
        TLabel,
        TDims,
        TRest,
        TNew,
        TKey
    >(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        IKeys<TNew, TKey> groups,
        Func<TLabel, TKey> key
    )
        where TDim : struct, IDimension<TDim> =>
        StackGroups<TLayers, TAveraged, TDims, NewDimension<TNew, TRest, TAveraged>>.ByKeys(
            along.Stack,
            new(along.OwnAxis),
            groups.Classify(along.OwnAxis.Lookup.Map(key, along.OwnAxis.Title))
        );

    /// <summary>
    /// Groups the positions by the values of an array along this dimension, such as one of the layers.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The keys have another dimension, or other labels.</exception>
    public static StackGroups<TLayers, TAveraged, TDims, NewDimension<TNew, TRest, TAveraged>> GroupBy<
        TLayers,
        TAveraged,
        TDim,
        TLabel,
        TDims,
        TRest,
        TNew,
        TKey
    >(this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along, IKeys<TNew, TKey> groups, IDimArray keys)
        where TDim : struct, IDimension<TDim> =>
        ByValues<TLayers, TAveraged, TDims, TRest, TNew, TKey>(along.Stack, new(along.OwnAxis), groups, keys);

    /// <summary>
    /// Groups the positions by the values of an array along this dimension, such as one of the layers.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The keys have another dimension, or other labels.</exception>
    public static StackGroups<AnyLayers, AnyLayers, AnyDims, NewDimension<TNew, AnyDims, AnyLayers>> GroupBy<
        TNew,
        TKey
    >(this NamedStackAlong along, IKeys<TNew, TKey> groups, IDimArray keys) =>
        ByValues<AnyLayers, AnyLayers, AnyDims, AnyDims, TNew, TKey>(along.Stack, new(along.Axis), groups, keys);

    /// <summary>Groups the positions by a function of their labels: <c>(DateTime time) => time.Month</c>.</summary>
    public static StackGroups<AnyLayers, AnyLayers, AnyDims, NewDimension<TNew, AnyDims, AnyLayers>> GroupBy<
        TLabel,
        TNew,
        TKey
    >(this NamedStackAlong along, IKeys<TNew, TKey> groups, Func<TLabel, TKey> key) =>
        along.As<TLabel>().GroupBy(groups, key);

    /// <summary>
    /// Groups the cells of the dimensions that are not kept by an array over them, such as a map of regions.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// The keys have a kept dimension or another one, or other labels.
    /// </exception>
    public static StackGroups<TLayers, TAveraged, AnyDims, NewDimension<TNew, TRest, TAveraged>> GroupBy<
        TLayers,
        TAveraged,
        TRest,
        TNew,
        TKey
    >(this StackPer<TLayers, TAveraged, TRest> per, IKeys<TNew, TKey> groups, IDimArray keys) =>
        ByValues<TLayers, TAveraged, AnyDims, TRest, TNew, TKey>(per.Stack, per.Consumed, groups, keys);

    /// <summary>Groups the positions into blocks, each labelled by its first label.</summary>
    /// <param name="trim">Leaves out a last block that is not full.</param>
    public static StackGroups<TLayers, TAveraged, TDims, TDims> Coarsen<TLayers, TAveraged, TDim, TLabel, TDims, TRest>(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        int size,
        bool trim = false
    )
        where TDim : struct, IDimension<TDim> =>
        StackGroups<TLayers, TAveraged, TDims, TDims>.InParts(
            along.Stack,
            along.OwnAxis,
            Partition.InBlocks(along.OwnAxis, size, trim)
        );

    /// <summary>
    /// A window for each position of the labels less than a span behind it, or within half a span on each side.
    /// </summary>
    public static StackReducible<TLayers, TAveraged, TDims> RollingSpan<TLayers, TAveraged, TDim, TLabel, TDims, TRest>(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        LabelDistance span,
        int minCount = 1,
        bool centered = false
    )
        where TDim : struct, IDimension<TDim> =>
        new(
            along.Stack.Adopting([along.Dimension]),
            LayerPlans.Along(along.Dimension, Partition.RollingSpan(along.OwnAxis, span, minCount, centered))
        );

    /// <summary>A window for each position of all positions up to it, or backward from the end to it.</summary>
    public static StackReducible<TLayers, TAveraged, TDims> Cumulative<TLayers, TAveraged, TDim, TLabel, TDims, TRest>(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        bool backward = false,
        int minCount = 1
    )
        where TDim : struct, IDimension<TDim> =>
        new(
            along.Stack.Adopting([along.Dimension]),
            LayerPlans.Along(along.Dimension, Partition.Cumulative(along.OwnAxis, backward, minCount))
        );

    /// <summary>Windows over several dimensions at once, in each layer over those of them that it has.</summary>
    /// <inheritdoc cref="Windowing.Rolling{T, TDims}(DimArrayBase{T, TDims}, ValueTuple{Dimension, int}[], int?, bool)"/>
    public static StackReducible<TLayers, TAveraged, TDims> Rolling<TLayers, TAveraged, TDims>(
        this IDimStack<TLayers, TAveraged, TDims> stack,
        (Dimension Dimension, int Length)[] windows,
        int? minCount = null,
        bool centered = false
    ) => InBoxes<TLayers, TAveraged, TDims>(stack.ToStack(), windows, Boxes.Rolling(minCount, centered));

    /// <inheritdoc cref="Rolling{TLayers, TAveraged, TDims}"/>
    public static StackReducible<AnyLayers, AnyLayers, AnyDims> Rolling(
        this IDimStack stack,
        (Dimension Dimension, int Length)[] windows,
        int? minCount = null,
        bool centered = false
    ) => InBoxes<AnyLayers, AnyLayers, AnyDims>(stack.ToStack(), windows, Boxes.Rolling(minCount, centered));

    /// <summary>Blocks over several dimensions at once, in each layer over those of them that it has.</summary>
    /// <inheritdoc cref="Grouping.Coarsen{T, TDims}(DimArrayBase{T, TDims}, ValueTuple{Dimension, int}[], bool)"/>
    public static StackReducible<TLayers, TAveraged, TDims> Coarsen<TLayers, TAveraged, TDims>(
        this IDimStack<TLayers, TAveraged, TDims> stack,
        (Dimension Dimension, int Length)[] blocks,
        bool trim = false
    ) => InBoxes<TLayers, TAveraged, TDims>(stack.ToStack(), blocks, Boxes.Blocks(trim));

    /// <inheritdoc cref="Coarsen{TLayers, TAveraged, TDims}"/>
    public static StackReducible<AnyLayers, AnyLayers, AnyDims> Coarsen(
        this IDimStack stack,
        (Dimension Dimension, int Length)[] blocks,
        bool trim = false
    ) => InBoxes<AnyLayers, AnyLayers, AnyDims>(stack.ToStack(), blocks, Boxes.Blocks(trim));

    /// <inheritdoc cref="Rolling{TLayers, TAveraged, TDims}"/>
    public static StackReducible<AnyLayers, AnyLayers, AnyDims> Rolling(
        this IDimStack stack,
        (string Name, int Length)[] windows,
        int? minCount = null,
        bool centered = false
    ) => stack.Rolling(Boxes.Named(stack.ToStack().Axes, windows), minCount, centered);

    /// <inheritdoc cref="Coarsen{TLayers, TAveraged, TDims}"/>
    public static StackReducible<AnyLayers, AnyLayers, AnyDims> Coarsen(
        this IDimStack stack,
        (string Name, int Length)[] blocks,
        bool trim = false
    ) => stack.Coarsen(Boxes.Named(stack.ToStack().Axes, blocks), trim);

    private static StackReducible<TLayers, TAveraged, TDims> InBoxes<TLayers, TAveraged, TDims>(
        DimStack stack,
        (Dimension Dimension, int Length)[] sides,
        Boxes boxes
    )
    {
        Dimension[] dimensions = [.. sides.Select(side => side.Dimension)];
        stack = stack.Adopting(dimensions);
        var all = boxes.Plan(LayerPlans.Phantom(stack.Axes), sides);
        ReductionPlan<byte> Make(DimArray<byte, AnyDims> layer) =>
            boxes.Plan(layer, Array.FindAll(sides, side => layer.Axes.IndexOf(side.Dimension) >= 0), isPart: true);

        return new(stack, new(dimensions, Make) { Parts = all.Segments });
    }

    private static StackGroups<TLayers, TAveraged, TDims, NewDimension<TNew, TRest, TAveraged>> ByValues<
        TLayers,
        TAveraged,
        TDims,
        TRest,
        TNew,
        TKey
    >(DimStack stack, AxisList grouped, IKeys<TNew, TKey> groups, IDimArray keys)
    {
        // The layer that holds the keys becomes the labels of the groups, and needs no reduction.
        if (
            stack.Bare.FirstOrDefault(each => each.Layer.SharesValuesWith(keys)).Name is { } own
            && !LayerTypes.AreDeclared<TLayers>()
        )
        {
            var all = stack;
            stack = all.With<AnyLayers, AnyDims>(name => name == own ? null : all.Find(name)!.Value.Layer);
        }

        grouped = ((IDimArray)LayerPlans.Phantom(grouped)).Adopting(keys.Axes).Axes;
        var values = LayerTypes.As<TKey>(keys.Adopting(grouped)).ViewOn(grouped);
        return StackGroups<TLayers, TAveraged, TDims, NewDimension<TNew, TRest, TAveraged>>.ByKeys(
            stack,
            grouped,
            groups.Classify(values)
        );
    }
}
