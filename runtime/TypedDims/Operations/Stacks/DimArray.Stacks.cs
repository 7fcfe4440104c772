namespace TypedDims;

// Joining stacks.
public static partial class DimArray
{
    /// <summary>
    /// Two stacks on the same labels along every dimension that they share; missing where one has no value.
    /// </summary>
    /// <inheritdoc cref="Align{TLeft, TLeftDims, TRight, TRightDims}"/>
    public static (DimStack<TLeft, TLeftDims> Left, DimStack<TRight, TRightDims> Right) Align<
        TLeft,
        TLeftAveraged,
        TLeftDims,
        TRight,
        TRightAveraged,
        TRightDims
    >(
        IDimStack<TLeft, TLeftAveraged, TLeftDims> left,
        IDimStack<TRight, TRightAveraged, TRightDims> right,
        JoinKind join = JoinKind.Inner,
        LabelDistance? within = null
    )
    {
        var (stacks, joins) = JoinStacks([left, right], join, within);
        return (Aligned<TLeft, TLeftDims>(stacks[0], joins[0]), Aligned<TRight, TRightDims>(stacks[1], joins[1]));
    }

    /// <summary>A stack and another, or an array as a stack of one layer, on the same labels.</summary>
    /// <inheritdoc cref="Align{TLeft, TLeftDims, TRight, TRightDims}"/>
    public static (DimStack Left, DimStack Right) Align(
        IDimStack left,
        IDimData right,
        JoinKind join = JoinKind.Inner,
        LabelDistance? within = null
    )
    {
        var (stacks, joins) = JoinStacks([left, right], join, within);
        return (Aligned<AnyLayers, AnyDims>(stacks[0], joins[0]), Aligned<AnyLayers, AnyDims>(stacks[1], joins[1]));
    }

    /// <summary>
    /// One stack with the layers of a stack and of another or of a named array, on the joined labels. Layers of one
    /// name are merged as arrays are.
    /// </summary>
    /// <exception cref="ArgumentException">Both have a value for a cell of a layer, and they differ.</exception>
    [ReturnsCopy]
    public static DimStack Merge(
        IDimStack left,
        IDimData right,
        JoinKind join = JoinKind.Outer,
        LabelDistance? within = null
    )
    {
        var (first, second) = Align(left, right, join, within);
        IDimArray Merged(string name, IDimArray layer) =>
            second.Find(name)?.Layer is { } other
                ? LayerLoop.Naming(name, () => Overlaid(name, layer, other, left.ToStack()[name]))
                : layer;

        var layers = first.Bare.Select(each => (each.Name, Merged(each.Name, each.Layer)));
        return new(layers.Concat(second.Bare.Where(each => first.Find(each.Name) is null)))
        {
            Attributes = first.Attributes.Count > 0 ? first.Attributes : second.Attributes,
        };
    }

    /// <summary>Two stacks of one record as one, on the joined labels.</summary>
    /// <inheritdoc cref="Merge(IDimStack, IDimData, JoinKind, LabelDistance?)"/>
    [ReturnsCopy]
    public static DimStack<TLayers, TDims> Merge<TLayers, TAveraged, TOtherAveraged, TDims>(
        IDimStack<TLayers, TAveraged, TDims> left,
        IDimStack<TLayers, TOtherAveraged, TDims> right,
        JoinKind join = JoinKind.Outer,
        LabelDistance? within = null
    ) =>
        Merge((IDimStack)left, (IDimData)right, join, within)
            .EachLayer<TLayers, TDims>(
                (name, layer) =>
                    left.ToStack().Find(name)?.Layer is { } own && LayerTypes.AreDeclared<TLayers>()
                        ? LayerLoop.Naming(name, () => LayerTypes.AsDeclared(layer, own, LayerResult.Same))
                        : layer
            );

    /// <summary>
    /// Joins stacks of the same layers and labels along a new first dimension, one for each of its positions.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// The stacks differ, already have the dimension, or are not as many as its positions.
    /// </exception>
    [ReturnsCopy]
    public static DimStack Stack(Axis axis, params IEnumerable<IDimStack> stacks)
    {
        IDimStack[] parts = [.. stacks];
        return parts.Length == axis.Length && parts.Length > 0
            ? DimStack
                .Concat<AnyLayers, AnyDims>(
                    LayerPlans.DimensionOf(axis),
                    [.. parts.Select((part, position) => part.AddDimension(Axis.Unlabelled(axis.Name, 1)))]
                )
                .EachLayer<AnyLayers, AnyDims>(
                    (_, layer) =>
                        layer.Axes.IndexOf(axis) is >= 0 and var number
                            ? layer.OnAxes(layer.Axes.With(number, axis))
                            : layer
                )
            : throw new DimensionMismatchException(
                $"Stack needs a stack for each of the {Text.Count(axis.Length, "position")} of {axis.Title}, and got {parts.Length}."
            );
    }

    private static (DimStack[] Stacks, (Axis Axis, int[]? Positions)[][] Joins) JoinStacks(
        IDimData[] parts,
        JoinKind join,
        LabelDistance? within
    )
    {
        var stacks = Array.ConvertAll(parts, part => part.ToStack());
        Dimension[] declared =
        [
            .. stacks.SelectMany(stack => stack.Axes).Select(axis => axis.Dimension).OfType<Dimension>(),
        ];
        stacks = Array.ConvertAll(stacks, stack => stack.Adopting(declared));
        return (stacks, Joins(Array.ConvertAll(stacks, stack => stack.Axes), join, within));
    }

    private static DimStack<TLayers, TDims> Aligned<TLayers, TDims>(
        DimStack stack,
        (Axis Axis, int[]? Positions)[] joins
    ) =>
        stack.EachLayer<TLayers, TDims>(
            (name, layer) =>
            {
                foreach (var (axis, positions) in joins)
                {
                    if (positions is not null && layer.Axes.IndexOf(axis) is >= 0 and var number)
                    {
                        var held =
                            positions.Contains(-1) && !LayerTypes.AreDeclared<TLayers>()
                                ? GapTypes.LiftIfPossible(layer)
                                : layer;
                        layer = LayerLoop.Naming(name, () => held.Take(number, positions, axis, nameof(Align)));
                    }
                }

                return layer;
            }
        );

    /// <param name="original">
    /// The left layer before it was aligned, whose type it gets back if the other fills its gaps.
    /// </param>
    private static IDimArray Overlaid(string name, IDimArray left, IDimArray right, IDimArray original)
    {
        left = LayerTypes.Holding(left, right);
        var merged = left.Accept(
            new Overlay(name, right.CanHoldGaps || !left.CanHoldGaps ? right : GapTypes.LiftIfPossible(right))
        );
        bool isWhole = !original.CanHoldGaps && merged.Chunks is null && !merged.IsMissing().Any();
        return (isWhole ? GapTypes.Lower(merged, original) : null) ?? merged;
    }

    private sealed class Overlay(string name, IDimArray other) : IDimArrayVisitor<IDimArray>
    {
        public IDimArray Visit<T>(DimArray<T> array)
        {
            try
            {
                return Merge(array.As<AnyDims>(), LayerTypes.As<T>(other));
            }
            catch (ArgumentException error)
            {
                throw new ArgumentException($"Layer {name}: {error.Message}", error);
            }
        }
    }
}
