namespace TypedDims;

/// <summary>Applies your own function along a dimension, whatever the array's rank and layout.</summary>
public static partial class Lanes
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
    ) => Map<T, TOut, TDims>(along.Array, along.Number, along.Axis.WithLabels(labels), KernelOf(function), Caller.User);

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
    ) => MapOnto(along.Array, along.Number, axis, function, Caller.User);

    /// <summary>A function's results for each lane, computed on several threads and in any order.</summary>
    [ReturnsCopy]
    public static DimArray<TOut, TDims> MapLanesInParallel<T, TOut, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        LaneFunction<T, TOut> function
    ) => along.MapLanesInParallel(along.Axis.Labels, function);

    /// <summary>
    /// A function's results for each lane, one for each of some new labels, computed on several threads and in any
    /// order.
    /// </summary>
    [ReturnsCopy]
    public static DimArray<TOut, TDims> MapLanesInParallel<T, TOut, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        IEnumerable<TLabel> labels,
        LaneFunction<T, TOut> function
    ) => Map<T, TOut, TDims>(along.Array, along.Number, along.Axis.WithLabels(labels), KernelOf(function));

    /// <summary>
    /// A function's results for each lane, computed on several threads and in any order. They lie on the axis of
    /// another dimension, which comes first in place of this one.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The array already has that dimension.</exception>
    [ReturnsCopy]
    public static DimArray<TOut> MapLanesInParallel<T, TOut, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        Axis axis,
        LaneFunction<T, TOut> function
    ) => MapOnto(along.Array, along.Number, axis, function, Caller.Library);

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

    private static LaneKernel<T, TOut> KernelOf<T, TOut>(LaneFunction<T, TOut> function) =>
        [MethodImpl(Jit.Hot)]
        (lane, results) =>
        {
            // Old memory must not show through where a user's function leaves a result unwritten.
            results.Clear();
            function(lane, results);
        };

    private static DimArray<TOut> MapOnto<T, TOut>(
        DimArray<T> array,
        int number,
        Axis axis,
        LaneFunction<T, TOut> function,
        Caller caller
    )
    {
        _ = AxisList.Checked([axis, .. array.Axes.Without(number)]);
        return Map<T, TOut, AnyDims>(array, number, axis, KernelOf(function), caller).WithFirst(number);
    }
}
