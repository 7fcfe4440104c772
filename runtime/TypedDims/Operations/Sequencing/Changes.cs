namespace TypedDims;

/// <summary>
/// Compares each value with an earlier one. The result has the later labels, so it is shorter by the lag.
/// </summary>
public static partial class Changes
{
    /// <summary>Each value less the one <paramref name="lag"/> positions before it.</summary>
    /// <exception cref="OverflowException">An integer difference does not fit its type.</exception>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Diff<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int lag = 1
    )
        where T : ISubtractionOperators<T, T, T> =>
        Compare(along, lag, Arithmetic.Run<T, SubtractOperator<T>>, UnitRule.Same);

    /// <inheritdoc cref="Diff{T, TLabel, TDims, TRest}(IAlong{T, TLabel, TDims, TRest}, int)"/>
    [ReturnsCopy]
    public static DimArray<T?, TDims> Diff<T, TLabel, TDims, TRest>(
        this IAlong<T?, TLabel, TDims, TRest> along,
        int lag = 1
    )
        where T : struct, ISubtractionOperators<T, T, T> =>
        Compare(along, lag, Arithmetic.RunLifted<T, SubtractOperator<T>>, UnitRule.Same);

    /// <summary>The relative change, x / earlier − 1, as a fraction: 0.05 for five percent.</summary>
    [IntegersBecomeDoubles, ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> PercentChange<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int lag = 1
    )
        where T : IFloatingPoint<T> => Compare(along, lag, Arithmetic.Run<T, RelativeChangeOperator<T>>, UnitRule.None);

    /// <summary>The logarithmic change, ln(x / earlier).</summary>
    [IntegersBecomeDoubles, ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> LogChange<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int lag = 1
    )
        where T : IFloatingPointIeee754<T> => Compare(along, lag, LogOfRatio<T>(), UnitRule.None);

    private static BinaryKernel<T, T, T> LogOfRatio<T>()
        where T : IFloatingPointIeee754<T>
    {
        var log = Elementary<T, LogFunction>.Kernel(x => T.Log(x));
        return (later, earlier, results) =>
        {
            Arithmetic.Run<T, DivideOperator<T>>(later, earlier, results);
            log(results, results);
        };
    }

    private static DimArray<T, TDims> Compare<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        int lag,
        BinaryKernel<T, T, T> kernel,
        UnitRule units
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(lag, 1);
        return Broadcasting.Combine<T, T, T, TDims>(
            along.Tail(Math.Max(0, along.Axis.Length - lag)),
            along.Lag(lag),
            kernel,
            units
        );
    }
}
