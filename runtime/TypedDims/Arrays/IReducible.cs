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
    internal Per(DimArray<T> array)
    {
        var dimensions = DimList.Of<TRest>();
        var axes = array.Axes;
        Kept = new int[dimensions.Rank];
        for (int i = 0; i < Kept.Length; i++)
        {
            Kept[i] = array.Axes.Require(dimensions[i]);
            axes = axes.With(Kept[i], dimensions[i].Adopt(axes[Kept[i]]));
        }

        Array = axes == array.Axes ? array : array.OnAxes<T, AnyDims>(axes);
    }

    ReductionPlan<T> IReducible<T, TRest>.Plan => ReductionPlan.Keeping(Array, Kept);

    internal DimArray<T> Array { get; }

    /// <summary>The numbers of the kept dimensions, in the order of the result.</summary>
    internal int[] Kept { get; }

    internal int[] Consumed => Array.Axes.Others(Kept);
}

/// <summary>A plan as something to reduce.</summary>
internal sealed class Planned<T, TRest>(ReductionPlan<T> plan) : IReducible<T, TRest>
{
    ReductionPlan<T> IReducible<T, TRest>.Plan => plan;
}
