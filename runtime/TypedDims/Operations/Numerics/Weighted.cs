namespace TypedDims;

/// <summary>
/// Values with a weight each, to be reduced. A missing value takes its weight with it, and a weight of 0 its value.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TRest">The dimensions of the result.</typeparam>
public sealed class Weighted<T, TRest>
    where T : IFloatingPoint<T>
{
    private readonly ReductionPlan<T> _plan;
    private readonly Storage<double> _weights;
    private readonly double _leastWeight;

    internal Weighted(ReductionPlan<T> plan, DimArray<double> weights)
    {
        (_plan, _weights, _leastWeight) = (
            plan,
            plan.Partners(weights),
            weights.Size == 0 ? 0 : weights.Min(skipMissing: false)
        );
        if (double.IsNaN(_leastWeight))
        {
            throw new ArgumentException(
                "Weights cannot be missing. Use FillMissing(0) to leave those cells out.",
                nameof(weights)
            );
        }
    }

    internal DimArray<T, TRest> Total(Statistic statistic, bool skipMissing) =>
        Fold<WeightedSumState>(new(statistic), skipMissing);

    internal DimArray<T, TRest> Spread(Statistic statistic, int ddof, bool skipMissing)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(ddof);
        return _leastWeight >= 0
            ? Fold<WeightedVarianceState>(new(statistic, ddof), skipMissing)
            : throw new InvalidOperationException(
                $"A weighted {statistic} needs weights of 0 or more, and one is {Text.Of(_leastWeight)}."
            );
    }

    private DimArray<T, TRest> Fold<TState>(Formula formula, bool skipMissing)
        where TState : unmanaged, IVectorState<TState> =>
        Folds.Vectorised<T, TState, T, TRest>(
            skipMissing ? _plan : WithoutWeightlessGaps(),
            new(formula.Statistic.ToString(), skipMissing, formula.Statistic != Statistic.Var),
            formula,
            PlainNumber<T>.Instance,
            PlainNumber<T>.Instance,
            _weights
        );

    // A missing value that has no weight must not make the result missing.
    private ReductionPlan<T> WithoutWeightlessGaps()
    {
        if (_leastWeight > 0 || !Missing<T>.Exists)
        {
            return _plan;
        }

        var source = _plan.Source;
        var kernel = Elementwise.Each<T, double, T>((value, weight) => weight == 0 ? T.Zero : value);
        var values = Elementwise.Zip(source.Storage, _weights, kernel);
        return _plan.Of(new DimArray<T, AnyDims>(values, source.Axes, source.Metadata));
    }
}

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
}
