namespace TypedDims;

/// <summary>
/// What can be reduced of an array whose element type is known only at run time: a dimension, <c>Per</c>, groups or
/// windows. Each reduction follows its namesake for arrays, and throws <see cref="InvalidOperationException"/> for a
/// type that it does not apply to.
/// </summary>
public class LayerReducible
{
    internal LayerReducible(IDimArray array, LayerPlans plans) => (Array, Plans) = (array, plans);

    /// <summary>The whole array.</summary>
    public IDimArray Array { get; }

    internal LayerPlans Plans { get; }

    /// <summary>
    /// The same for values of a type, to which other numbers are converted, for any reduction of yours.
    /// </summary>
    /// <exception cref="InvalidOperationException">The values are of another type, and are not numbers.</exception>
    public IReducible<T, AnyDims> Of<T>() => new Planned<T, AnyDims>(Plans.For(LayerTypes.As<T>(Array)));

    /// <summary>The sum.</summary>
    public IDimArray Sum(bool skipMissing = true) => Reduce(new(nameof(Sum), skipMissing));

    /// <summary>The least value.</summary>
    public IDimArray Min(bool skipMissing = true) => Reduce(new(nameof(Min), skipMissing));

    /// <summary>The greatest value.</summary>
    public IDimArray Max(bool skipMissing = true) => Reduce(new(nameof(Max), skipMissing));

    /// <summary>The first present value.</summary>
    public IDimArray First() => Reduce(new(nameof(First)));

    /// <summary>The last present value.</summary>
    public IDimArray Last() => Reduce(new(nameof(Last)));

    /// <summary>The mean.</summary>
    public IDimArray Mean(bool skipMissing = true) => Reduce(new(nameof(Mean), skipMissing));

    /// <summary>The standard deviation.</summary>
    public IDimArray Std(int ddof = 1, bool skipMissing = true) => Reduce(new(nameof(Std), skipMissing, ddof));

    /// <summary>The variance.</summary>
    public IDimArray Var(int ddof = 1, bool skipMissing = true) => Reduce(new(nameof(Var), skipMissing, ddof));

    /// <summary>The median.</summary>
    public IDimArray Median(bool skipMissing = true) => Reduce(new(nameof(Median), skipMissing));

    /// <summary>The quantile at q, from 0 to 1.</summary>
    public IDimArray Quantile(double q, bool skipMissing = true) => Reduce(new(nameof(Quantile), skipMissing, Q: q));

    internal LayerReducible With(IDimArray values) => new(values, Plans);

    private IDimArray Reduce(LayerReduction reduction) =>
        Layers.ReduceLifting(Array, Plans, reduction, Plans.LeavesGaps());
}
