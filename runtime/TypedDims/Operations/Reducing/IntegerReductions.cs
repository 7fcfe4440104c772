namespace TypedDims;

/// <summary>Statistics of integers, as doubles. Missing values follow the rules of <see cref="Reductions"/>.</summary>
[ReturnsCopy]
public static partial class IntegerReductions
{
    /// <summary>The arithmetic mean.</summary>
    public static DimArray<double, TRest> Mean<T, TRest>(this IReducible<T, TRest> source, bool skipMissing = true)
        where T : IBinaryInteger<T> =>
        Folds.Total<T, double, TRest>(
            source.Plan,
            new(nameof(Mean), skipMissing),
            Statistic.Mean,
            PlainNumber<T>.Instance,
            PlainNumber<double>.Instance
        );

    /// <summary>The variance, Σ(x − mean)² / (n − ddof). The default is the sample form.</summary>
    public static DimArray<double, TRest> Var<T, TRest>(
        this IReducible<T, TRest> source,
        int ddof = 1,
        bool skipMissing = true
    )
        where T : IBinaryInteger<T> =>
        Folds.Spread<T, double, TRest>(
            source.Plan,
            Statistic.Var,
            ddof,
            skipMissing,
            PlainNumber<T>.Instance,
            PlainNumber<double>.Instance
        );

    /// <summary>The standard deviation, √(Σ(x − mean)² / (n − ddof)). The default is the sample form.</summary>
    public static DimArray<double, TRest> Std<T, TRest>(
        this IReducible<T, TRest> source,
        int ddof = 1,
        bool skipMissing = true
    )
        where T : IBinaryInteger<T> =>
        Folds.Spread<T, double, TRest>(
            source.Plan,
            Statistic.Std,
            ddof,
            skipMissing,
            PlainNumber<T>.Instance,
            PlainNumber<double>.Instance
        );

    /// <summary>The standard error of the mean: the standard deviation over √n.</summary>
    public static DimArray<double, TRest> StdError<T, TRest>(
        this IReducible<T, TRest> source,
        int ddof = 1,
        bool skipMissing = true
    )
        where T : IBinaryInteger<T> =>
        Folds.Spread<T, double, TRest>(
            source.Plan,
            Statistic.StdError,
            ddof,
            skipMissing,
            PlainNumber<T>.Instance,
            PlainNumber<double>.Instance
        );

    /// <summary>The median.</summary>
    public static DimArray<double, TRest> Median<T, TRest>(this IReducible<T, TRest> source, bool skipMissing = true)
        where T : IBinaryInteger<T> => Quantile(source, 0.5, skipMissing);

    /// <summary>The quantile at q, from 0 to 1, interpolated linearly between the two nearest ranks.</summary>
    public static DimArray<double, TRest> Quantile<T, TRest>(
        this IReducible<T, TRest> source,
        double q,
        bool skipMissing = true
    )
        where T : IBinaryInteger<T> =>
        Folds.Quantile<double, TRest>(
            source.Plan.Apply(Converting.Kernel(PlainNumber<T>.Instance, PlainNumber<double>.Instance)),
            q,
            skipMissing
        );
}
