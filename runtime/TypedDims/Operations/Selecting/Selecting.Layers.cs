namespace TypedDims;

// The dimensions of an array whose element type is known only at run time, such as a stack's layer.
public static partial class Selecting
{
    /// <summary>A dimension of an array of any element type, matched by name.</summary>
    /// <exception cref="DimensionMismatchException">The array lacks it, or its labels do not fit.</exception>
    public static LayerAlong<TLabel> Along<TDim, TLabel>(this IDimArray array, Dimension<TDim, TLabel> dimension)
        where TDim : struct, IDimension<TDim> => new(array, dimension);

    /// <summary>The dimension with this name, ignoring case, of an array of any element type.</summary>
    /// <exception cref="DimensionMismatchException">The array has none.</exception>
    public static LayerAlong Along(this IDimArray array, string name) =>
        new(array, LayerPlans.DimensionOf(array.Axes[name]));

    /// <summary>Prepares to reduce all other dimensions of an array of any element type at once.</summary>
    /// <typeparam name="TKept">The dimensions of the result, in any order.</typeparam>
    /// <exception cref="DimensionMismatchException">The array lacks one of them.</exception>
    public static LayerReducible Per<TKept>(this IDimArray array)
    {
        var kept = DimList.Of<TKept>();
        return new(array.Adopting(kept), LayerPlans.Keeping(array.Axes, kept));
    }

    /// <summary>Prepares to reduce all dimensions but those of these names at once.</summary>
    /// <exception cref="DimensionMismatchException">The array lacks one of them.</exception>
    public static LayerReducible Per(this IDimArray array, params string[] kept) =>
        new(array, LayerPlans.Keeping(array.Axes, [.. kept.Select(name => LayerPlans.DimensionOf(array.Axes[name]))]));

    /// <inheritdoc cref="Per(IDimArray, string[])"/>
    public static IReducible<T, AnyDims> Per<T>(this DimArray<T> array, params string[] kept) =>
        new Planned<T, AnyDims>(ReductionPlan.Keeping(array, [.. kept.Select(array.Axes.Require).Distinct()]));
}
