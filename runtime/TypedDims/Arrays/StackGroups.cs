namespace TypedDims;

/// <summary>The cells of a stack in groups that do not overlap. Reduce them, or transform them back.</summary>
/// <typeparam name="TLayers">The stack's record.</typeparam>
/// <typeparam name="TAveraged">The same, unless it has layers of integers, whose averages are doubles.</typeparam>
/// <typeparam name="TDims">The stack's dimensions.</typeparam>
/// <typeparam name="TRest">The dimensions of a reduction's result.</typeparam>
public sealed class StackGroups<TLayers, TAveraged, TDims, TRest> : StackReducible<TLayers, TAveraged, TRest>
{
    private readonly AxisList _grouped;
    private readonly Partition _groups;

    private StackGroups(DimStack stack, AxisList grouped, Partition groups, LayerPlans plans)
        : base(stack.Adopting(plans.Dimensions), plans) => (_grouped, _groups) = (grouped, groups);

    /// <summary>The labels of the groups.</summary>
    public Axis Axis => _groups.Axis;

    /// <summary>
    /// Each cell replaced by a reduction of its group: <c>weather - months.Transform(month => month.Mean())</c>.
    /// </summary>
    public DimStack<TResult, TDims> Transform<TResult>(
        Func<StackGroups<TLayers, TAveraged, TDims, TRest>, DimStack<TResult, TRest>> reduce
    ) => Expand<TResult>(reduce(this));

    /// <summary>
    /// Each cell replaced by what another stack, such as the climatology of another period, holds for its group.
    /// </summary>
    /// <exception cref="LabelNotFoundException">That stack lacks a group's label.</exception>
    public DimStack<TResult, TDims> Expand<TResult>(DimStack<TResult, TRest> perGroup) =>
        Expand<TResult>((DimStack)perGroup);

    /// <inheritdoc cref="Expand{TResult}(DimStack{TResult, TRest})"/>
    public DimStack Expand(IDimStack perGroup) => Expand<AnyLayers>(perGroup.ToStack());

    internal static StackGroups<TLayers, TAveraged, TDims, TRest> InParts(DimStack stack, Axis axis, Partition parts) =>
        new(stack, new(axis), parts, LayerPlans.Along(LayerPlans.DimensionOf(axis), parts));

    internal static StackGroups<TLayers, TAveraged, TDims, TRest> ByKeys(
        DimStack stack,
        AxisList grouped,
        KeyColumn keys
    )
    {
        var groups = KeyGroups.Of(keys);
        return new(stack, grouped, new(groups, keys.Axis), LayerPlans.InGroups(grouped, groups, keys.Axis));
    }

    private DimStack<TResult, TDims> Expand<TResult>(DimStack perGroup)
    {
        var dimension = LayerPlans.DimensionOf(Axis);
        perGroup = perGroup.Adopting([dimension]);
        var axis = perGroup.Axes[perGroup.Axes.Require(dimension)];
        var regathering = new Regathering(new(axis), _grouped, _groups.PositionsOn(axis, _grouped), nameof(Transform));
        var describing = Stack.DescribingLayers();
        IDimArray Expanded(IDimArray reduced, IDimArray own)
        {
            if (!regathering.Touches(reduced))
            {
                return reduced;
            }

            // In the layer's own order, so that arithmetic with it reads both alike.
            var cells = regathering.OfLayer(reduced, LayerTypes.AreDeclared<TResult>());
            int[] first = [.. cells.Axes.NumbersOf(own.Axes).Where(number => number >= 0)];
            return cells.Permute([.. first, .. cells.Axes.Others(first)]);
        }

        return Stack.With<TResult, TDims>(name =>
        {
            var own = Stack.Find(name)!.Value.Layer;
            return describing.Contains(name) ? own
                : perGroup.Find(name)?.Layer is { } reduced ? LayerLoop.Naming(name, () => Expanded(reduced, own))
                : null;
        });
    }
}
