namespace TypedDims;

/// <summary>
/// Something whose values can be reduced: a whole array, one dimension, <c>Per</c>, groups, bins or windows.
/// A reduction that extends this serves them all.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TRest">The dimensions of the result.</typeparam>
public interface IReducible<T, TRest>
{
    internal ReductionPlan<T> Plan { get; }
}

/// <summary>An array with the dimensions that a reduction is to keep, as <c>Per</c> gives it.</summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TDims">The array's dimensions.</typeparam>
/// <typeparam name="TRest">The dimensions to keep.</typeparam>
public sealed class Per<T, TDims, TRest> : IReducible<T, TRest>
{
    private readonly ReductionPlan<T> _plan;

    internal Per(ReductionPlan<T> plan) => _plan = plan;

    ReductionPlan<T> IReducible<T, TRest>.Plan => _plan;
}

public abstract partial record DimArray<T> : IReducible<T, NoDims>
{
    ReductionPlan<T> IReducible<T, NoDims>.Plan => ReductionPlan.Keeping(this, []);

    /// <summary>Prepares to reduce all other dimensions at once: <c>air.Per&lt;Time&gt;().Mean()</c>.</summary>
    /// <typeparam name="TKept">The dimensions of the result, in any order.</typeparam>
    /// <exception cref="DimensionMismatchException">The array lacks one of them.</exception>
    public Per<T, AnyDims, TKept> Per<TKept>() => new(ReductionPlan.Keeping(this, DimList.Of<TKept>()));
}

public abstract partial record DimArrayBase<T, TDims>
{
    /// <inheritdoc cref="DimArray{T}.Per{TKept}"/>
    public new Per<T, TDims, TKept> Per<TKept>() => new(ReductionPlan.Keeping(this, DimList.Of<TKept>()));
}
