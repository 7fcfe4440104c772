namespace TypedDims;

/// <summary>Weighted reductions.</summary>
[ReturnsCopy]
public static partial class Weighting
{
    /// <summary>
    /// Gives each value a weight, a number or a Boolean, which is broadcast by name. It serves a dimension, <c>Per</c>,
    /// groups and windows.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// The weights have a dimension that the array lacks, or other labels.
    /// </exception>
    /// <exception cref="ArgumentException">A weight is missing.</exception>
    /// <example>
    /// <code>
    /// var area = DimArray.FromFunction(air.Lat.Axis, lat => Math.Cos(lat * Math.PI / 180));
    /// DimArray&lt;float, Time&gt; globalMean = air.Per&lt;Time&gt;().Weighted(area).Mean();
    /// </code>
    /// </example>
    [IntegersBecomeDoubles]
    public static Weighted<T, TRest> Weighted<T, TWeight, TRest>(
        this IReducible<T, TRest> source,
        [Broadcasts] DimArray<TWeight> weights
    )
        where T : IFloatingPoint<T> => new(source.Plan, weights.ConvertTo<double>());

    /// <summary>Gives each value a weight, so that <c>Mean</c> is the share of the weight that is true.</summary>
    /// <inheritdoc cref="Weighted{T, TWeight, TRest}"/>
    public static Weighted<double, TRest> Weighted<TWeight, TRest>(
        this IReducible<bool, TRest> source,
        [Broadcasts] DimArray<TWeight> weights
    ) => ElementTypes.Widen(source).Weighted(weights);

    /// <summary>
    /// Gives each value the size of its cell as its weight: the product of the widths of its bounds along the
    /// dimensions that are reduced, times in seconds. A cell belongs whole to one group.
    /// </summary>
    /// <exception cref="InvalidOperationException">One of those dimensions has no bounds.</exception>
    /// <example>
    /// <code>
    /// var monthly = air.Time.Resample(Every.Month).Mean();
    /// var yearly = monthly.Time.Resample(Every.Year).WeightedByBounds().Mean();   // a long month counts for more
    /// </code>
    /// </example>
    [IntegersBecomeDoubles]
    public static Weighted<T, TRest> WeightedByBounds<T, TRest>(this IReducible<T, TRest> source)
        where T : IFloatingPoint<T> => new(source.Plan, SizesOfCells(source.Plan));

    /// <summary>Σ w x.</summary>
    public static DimArray<T, TRest> Sum<T, TRest>(this Weighted<T, TRest> source, bool skipMissing = true)
        where T : IFloatingPoint<T> => source.Total(Statistic.Sum, skipMissing);

    /// <summary>Σ w x / Σ w; missing where the weights sum to 0.</summary>
    public static DimArray<T, TRest> Mean<T, TRest>(this Weighted<T, TRest> source, bool skipMissing = true)
        where T : IFloatingPoint<T> => source.Total(Statistic.Mean, skipMissing);

    /// <summary>Σ w (x − mean)² / (Σ w − ddof × Σ w² / Σ w). With equal weights, that is the plain variance.</summary>
    /// <exception cref="InvalidOperationException">A weight is negative.</exception>
    public static DimArray<T, TRest> Var<T, TRest>(
        this Weighted<T, TRest> source,
        int ddof = 1,
        bool skipMissing = true
    )
        where T : IFloatingPoint<T> => source.Spread(Statistic.Var, ddof, skipMissing);

    /// <summary>The square root of the weighted variance.</summary>
    /// <exception cref="InvalidOperationException">A weight is negative.</exception>
    public static DimArray<T, TRest> Std<T, TRest>(
        this Weighted<T, TRest> source,
        int ddof = 1,
        bool skipMissing = true
    )
        where T : IFloatingPoint<T> => source.Spread(Statistic.Std, ddof, skipMissing);

    /// <summary>
    /// The weighted quantile at q, from 0 to 1, as xarray has it. With equal weights, that is the plain quantile.
    /// </summary>
    /// <exception cref="InvalidOperationException">A weight is negative.</exception>
    public static DimArray<T, TRest> Quantile<T, TRest>(
        this Weighted<T, TRest> source,
        double q,
        bool skipMissing = true
    )
        where T : IFloatingPoint<T> => source.Quantiles<TRest>([], [q], skipMissing);

    /// <summary>The weighted quantile at 0.5.</summary>
    /// <exception cref="InvalidOperationException">A weight is negative.</exception>
    public static DimArray<T, TRest> Median<T, TRest>(this Weighted<T, TRest> source, bool skipMissing = true)
        where T : IFloatingPoint<T> => source.Quantiles<TRest>([], [0.5], skipMissing);

    internal static DimArray<double> SizesOfCells<T>(ReductionPlan<T> plan)
    {
        var axes = plan.Source.Axes.Pick(plan.Layout.Along);
        var sizes = DimArray.Filled(1.0, axes);
        foreach (var axis in axes)
        {
            sizes *= axis.Accept(new Widths());
        }

        return sizes;
    }

    private sealed class Widths : IAxisVisitor<DimArray<double>>
    {
        public DimArray<double> Visit<TLabel>(Axis<TLabel> axis)
        {
            var bounds = axis.Bounds
                ?? throw new InvalidOperationException(
                    $"{axis.Title} has no bounds to weigh by. Give it some with AsIntervals or WithBounds, and Relabel."
                );
            var scale = axis.RequireScale(nameof(WeightedByBounds));
            double unit = scale is TimeScale<TLabel> ? TimeSpan.TicksPerSecond : 1;
            return DimArray.Create<double>(
                [.. bounds.Select(cell => scale.Distance(cell.Lower, cell.Upper) / unit)],
                axis
            );
        }
    }
}
