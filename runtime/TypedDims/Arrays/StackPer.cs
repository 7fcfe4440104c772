namespace TypedDims;

/// <summary>A stack with the dimensions that a reduction is to keep, as <c>Per</c> gives it.</summary>
/// <typeparam name="TLayers">The stack's record.</typeparam>
/// <typeparam name="TAveraged">The same, unless it has layers of integers, whose averages are doubles.</typeparam>
/// <typeparam name="TRest">The dimensions to keep.</typeparam>
public sealed class StackPer<TLayers, TAveraged, TRest> : StackReducible<TLayers, TAveraged, TRest>
{
    internal StackPer(DimStack stack, IReadOnlyList<Dimension> kept)
        : base(stack.Adopting([.. kept]), LayerPlans.Keeping(AxesOfData(stack), kept)) { }

    /// <summary>The axes that are not kept.</summary>
    internal AxisList Consumed => Stack.Axes.Pick([.. Plans.Dimensions.Select(Stack.Axes.Require)]);

    // Bounds have a dimension of their own, which is no dimension of the data.
    private static AxisList AxesOfData(DimStack stack)
    {
        var describing = stack.DescribingLayers();
        var data = stack.Bare.Where(each => !describing.Contains(each.Name)).ToList();
        return new([.. stack.Axes.Where(axis => data.Exists(each => each.Layer.Axes.IndexOf(axis) >= 0))]);
    }
}
