namespace TypedDims;

/// <summary>Applies your own function along a dimension, whatever the array's rank and layout.</summary>
public static class Lanes
{
    /// <summary>A function's results for each lane, missing values included. It runs on your thread.</summary>
    [ReturnsCopy]
    public static DimArray<TOut, TDims> MapLanes<T, TOut, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        LaneFunction<T, TOut> function
    ) => along.MapLanes(along.Axis.Labels, function);

    /// <summary>A function's results for each lane, one for each of some new labels. It runs on your thread.</summary>
    [ReturnsCopy]
    public static DimArray<TOut, TDims> MapLanes<T, TOut, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        IEnumerable<TLabel> labels,
        LaneFunction<T, TOut> function
    ) =>
        Map<T, TOut, TDims>(
            along.Array,
            along.Number,
            along.Axis.WithLabels(labels),
            (lane, results) => function(lane, results),
            Caller.User
        );

    /// <summary>
    /// A function's results for each lane, on the axis of another dimension, which comes first in place of this one.
    /// <c>As</c> gives them their type.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The array already has that dimension.</exception>
    [ReturnsCopy]
    public static DimArray<TOut> MapLanes<T, TOut, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        Axis axis,
        LaneFunction<T, TOut> function
    )
    {
        _ = AxisList.Checked([axis, .. along.Array.Axes.Without(along.Number)]);
        return Map<T, TOut, AnyDims>(
                along.Array,
                along.Number,
                axis,
                (lane, results) => function(lane, results),
                Caller.User
            )
            .WithFirst(along.Number);
    }

    internal static DimArray<TOut, TDims> Map<T, TOut, TDims>(
        DimArray<T> array,
        int number,
        Axis axis,
        LaneKernel<T, TOut> kernel,
        Caller caller = Caller.Library,
        ValueChange change = ValueChange.Derived
    )
    {
        var results = Lanewise.Map(array.Storage, new([number], number, axis.Length), kernel, caller);
        return new(results, array.Axes.With(number, axis), array.Metadata.After(change));
    }
}
