namespace TypedDims;

/// <summary>
/// Reductions of nullable values. Sums, products and extremes keep the type; other statistics are doubles. Missing
/// values follow the rules of <see cref="Reductions"/>.
/// </summary>
[ReturnsCopy]
public static partial class NullableReductions
{
    /// <summary>The sum, accumulated in a wider type.</summary>
    /// <exception cref="OverflowException">An integer sum does not fit the element type.</exception>
    public static DimArray<T?, TRest> Sum<T, TRest>(this IReducible<T?, TRest> source, bool skipMissing = true)
        where T : struct, IAdditionOperators<T, T, T> =>
        Folds.Sum<T?, T, TRest>(source.Plan, skipMissing, value => value.GetValueOrDefault(), value => value);

    /// <summary>The product.</summary>
    /// <exception cref="OverflowException">An integer product does not fit the element type.</exception>
    public static DimArray<T?, TRest> Product<T, TRest>(this IReducible<T?, TRest> source, bool skipMissing = true)
        where T : struct, IMultiplyOperators<T, T, T> =>
        Folds.Product<T?, T, TRest>(source.Plan, skipMissing, value => value.GetValueOrDefault(), value => value);

    /// <summary>The least value.</summary>
    public static DimArray<T?, TRest> Min<T, TRest>(this IReducible<T?, TRest> source, bool skipMissing = true)
        where T : struct, IComparable =>
        Folds.Extreme<T?, LessOperator<double>, TRest>(source.Plan, nameof(Min), skipMissing);

    /// <summary>The greatest value.</summary>
    public static DimArray<T?, TRest> Max<T, TRest>(this IReducible<T?, TRest> source, bool skipMissing = true)
        where T : struct, IComparable =>
        Folds.Extreme<T?, GreaterOperator<double>, TRest>(source.Plan, nameof(Max), skipMissing);

    /// <summary>The arithmetic mean.</summary>
    public static DimArray<double, TRest> Mean<T, TRest>(this IReducible<T?, TRest> source, bool skipMissing = true)
        where T : struct, INumber<T> =>
        Folds.Total<T?, double, TRest>(
            source.Plan,
            new(nameof(Mean), skipMissing),
            Statistic.Mean,
            Number<T>(),
            PlainNumber<double>.Instance
        );

    /// <summary>The variance, Σ(x − mean)² / (n − ddof). The default is the sample form.</summary>
    public static DimArray<double, TRest> Var<T, TRest>(
        this IReducible<T?, TRest> source,
        int ddof = 1,
        bool skipMissing = true
    )
        where T : struct, INumber<T> =>
        Folds.Spread<T?, double, TRest>(
            source.Plan,
            Statistic.Var,
            ddof,
            skipMissing,
            Number<T>(),
            PlainNumber<double>.Instance
        );

    /// <summary>The standard deviation, √(Σ(x − mean)² / (n − ddof)). The default is the sample form.</summary>
    public static DimArray<double, TRest> Std<T, TRest>(
        this IReducible<T?, TRest> source,
        int ddof = 1,
        bool skipMissing = true
    )
        where T : struct, INumber<T> =>
        Folds.Spread<T?, double, TRest>(
            source.Plan,
            Statistic.Std,
            ddof,
            skipMissing,
            Number<T>(),
            PlainNumber<double>.Instance
        );

    /// <summary>The standard error of the mean: the standard deviation over √n.</summary>
    public static DimArray<double, TRest> StdError<T, TRest>(
        this IReducible<T?, TRest> source,
        int ddof = 1,
        bool skipMissing = true
    )
        where T : struct, INumber<T> =>
        Folds.Spread<T?, double, TRest>(
            source.Plan,
            Statistic.StdError,
            ddof,
            skipMissing,
            Number<T>(),
            PlainNumber<double>.Instance
        );

    /// <summary>The median.</summary>
    public static DimArray<double, TRest> Median<T, TRest>(this IReducible<T?, TRest> source, bool skipMissing = true)
        where T : struct, INumber<T> => Quantile(source, 0.5, skipMissing);

    /// <summary>The quantile at q, from 0 to 1, interpolated linearly between the two nearest ranks.</summary>
    public static DimArray<double, TRest> Quantile<T, TRest>(
        this IReducible<T?, TRest> source,
        double q,
        bool skipMissing = true
    )
        where T : struct, INumber<T> =>
        Folds.Quantile<double, TRest>(
            source.Plan.Apply(Converting.Kernel(Number<T>(), PlainNumber<double>.Instance)),
            q,
            skipMissing
        );

    private static NullableNumber<T> Number<T>()
        where T : struct, INumberBase<T> => new(PlainNumber<T>.Instance);
}
