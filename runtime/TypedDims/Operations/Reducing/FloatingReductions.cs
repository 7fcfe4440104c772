namespace TypedDims;

/// <summary>
/// Statistics of floating and decimal values, in their own type. Missing values follow the rules of
/// <see cref="Reductions"/>.
/// </summary>
[ReturnsCopy]
public static partial class FloatingReductions
{
    /// <summary>The arithmetic mean.</summary>
    /// <example>
    /// <code>
    /// DimArray&lt;float, (Lat, Lon)&gt; mean = air.Time.Mean();
    /// float overall = air.Mean();
    /// </code>
    /// </example>
    public static DimArray<T, TRest> Mean<T, TRest>(this IReducible<T, TRest> source, bool skipMissing = true)
        where T : IFloatingPoint<T> => Folds.Mean<T, TRest>(source.Plan, skipMissing);

    /// <summary>The variance, Σ(x − mean)² / (n − ddof). The default is the sample form.</summary>
    public static DimArray<T, TRest> Var<T, TRest>(
        this IReducible<T, TRest> source,
        int ddof = 1,
        bool skipMissing = true
    )
        where T : IFloatingPoint<T> =>
        Folds.Spread<T, T, TRest>(
            source.Plan,
            Statistic.Var,
            ddof,
            skipMissing,
            PlainNumber<T>.Instance,
            PlainNumber<T>.Instance
        );

    /// <summary>The standard deviation, √(Σ(x − mean)² / (n − ddof)). The default is the sample form.</summary>
    public static DimArray<T, TRest> Std<T, TRest>(
        this IReducible<T, TRest> source,
        int ddof = 1,
        bool skipMissing = true
    )
        where T : IFloatingPoint<T> =>
        Folds.Spread<T, T, TRest>(
            source.Plan,
            Statistic.Std,
            ddof,
            skipMissing,
            PlainNumber<T>.Instance,
            PlainNumber<T>.Instance
        );

    /// <summary>The standard error of the mean: the standard deviation over √n.</summary>
    [EachLayer]
    public static DimArray<T, TRest> StdError<T, TRest>(
        this IReducible<T, TRest> source,
        int ddof = 1,
        bool skipMissing = true
    )
        where T : IFloatingPoint<T> =>
        Folds.Spread<T, T, TRest>(
            source.Plan,
            Statistic.StdError,
            ddof,
            skipMissing,
            PlainNumber<T>.Instance,
            PlainNumber<T>.Instance
        );

    /// <summary>The median.</summary>
    public static DimArray<T, TRest> Median<T, TRest>(this IReducible<T, TRest> source, bool skipMissing = true)
        where T : IFloatingPoint<T> => Quantile(source, 0.5, skipMissing);

    /// <summary>The quantile at q, from 0 to 1, interpolated linearly between the two nearest ranks.</summary>
    public static DimArray<T, TRest> Quantile<T, TRest>(
        this IReducible<T, TRest> source,
        double q,
        bool skipMissing = true
    )
        where T : IFloatingPoint<T> => Folds.Quantile<T, TRest>(source.Plan, q, skipMissing);
}
