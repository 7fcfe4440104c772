namespace TypedDims;

/// <summary>The usual summary of some values. With none, all but the count are NaN.</summary>
/// <param name="Count">How many are present.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Std">Their sample standard deviation.</param>
/// <param name="Min">The least.</param>
/// <param name="LowerQuartile">The quantile at 0.25.</param>
/// <param name="Median">The quantile at 0.5.</param>
/// <param name="UpperQuartile">The quantile at 0.75.</param>
/// <param name="Max">The greatest.</param>
public readonly record struct Description(
    int Count,
    double Mean,
    double Std,
    double Min,
    double LowerQuartile,
    double Median,
    double UpperQuartile,
    double Max
)
{
    /// <summary>The figures in a line of text.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"count {Count}, mean {Mean:G6}, std {Std:G6}, min {Min:G6}, quartiles {LowerQuartile:G6} {Median:G6} {UpperQuartile:G6}, max {Max:G6}"
        );
}

/// <summary>Statistics of two variables, ranks and summaries.</summary>
[ReturnsCopy]
public static partial class StatisticalFunctions
{
    /// <summary>
    /// Σ (x − mean x)(y − mean y) / (n − ddof), over the pairs in which both are present. The other is broadcast by
    /// name.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// The other has a dimension that the array lacks, or other labels.
    /// </exception>
    [IntegersBecomeDoubles, EachLayer]
    public static DimArray<T, TRest> Covariance<T, TOther, TRest>(
        this IReducible<T, TRest> source,
        [Broadcasts] DimArray<TOther> other,
        int ddof = 1,
        bool skipMissing = true
    )
        where T : IFloatingPoint<T> =>
        OfPairs<T, TOther, TRest>(source.Plan, other, new(Statistic.Covariance, ddof), skipMissing);

    /// <summary>
    /// Pearson's correlation, over the pairs in which both are present. The other is broadcast by name.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// The other has a dimension that the array lacks, or other labels.
    /// </exception>
    [IntegersBecomeDoubles, EachLayer]
    public static DimArray<T, TRest> Correlation<T, TOther, TRest>(
        this IReducible<T, TRest> source,
        [Broadcasts] DimArray<TOther> other,
        bool skipMissing = true
    )
        where T : IFloatingPoint<T> =>
        OfPairs<T, TOther, TRest>(source.Plan, other, new(Statistic.Correlation), skipMissing);

    /// <summary>The count, mean, standard deviation, extremes and quartiles of built-in numbers.</summary>
    [EachLayer]
    public static DimArray<Description, TRest> Describe<T, TRest>(this IReducible<T, TRest> source)
    {
        var plan = ElementTypes.Widen(source).Plan;
        var none = new Description(
            0,
            double.NaN,
            double.NaN,
            double.NaN,
            double.NaN,
            double.NaN,
            double.NaN,
            double.NaN
        );
        return plan.Gather<Description, TRest>(new(nameof(Describe)), Summarise, () => none);
    }

    /// <summary>
    /// Each value's place in ascending order, from 1. Equal values share the mean of their places, and a missing one
    /// has NaN.
    /// </summary>
    [EachLayer]
    public static DimArray<double, TDims> Rank<T, TLabel, TDims, TRest>(this IAlong<T, TLabel, TDims, TRest> along)
    {
        var comparer = Ordering<T>.Require(nameof(Rank));
        var ranks = Lanes.Map<T, double, TDims>(along.Array, along.Number, along.Axis, (lane, results) =>
            Ranks.Of(lane, results, comparer)
        );
        return ranks with { Units = null };
    }

    private static DimArray<T, TRest> OfPairs<T, TOther, TRest>(
        ReductionPlan<T> plan,
        DimArray<TOther> other,
        Formula formula,
        bool skipMissing
    )
        where T : INumberBase<T>
    {
        ArgumentOutOfRangeException.ThrowIfNegative(formula.Ddof, "ddof");
        var call = new ReductionCall(formula.Statistic.ToString(), skipMissing, KeepsUnits: false);
        return Folds.Vectorised<T, CovarianceState, T, TRest>(
            plan,
            call,
            formula,
            PlainNumber<T>.Instance,
            PlainNumber<T>.Instance,
            plan.Partners(other)
        );
    }

    private static Description Summarise(Span<double> values)
    {
        double mean = System.Numerics.Tensors.TensorPrimitives.Average<double>(values),
            squares = 0;
        foreach (double value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        return new(
            values.Length,
            mean,
            Math.Sqrt(squares / (values.Length - 1)),
            OrderStatistics.Quantile(values, 0),
            OrderStatistics.Quantile(values, 0.25),
            OrderStatistics.Quantile(values, 0.5),
            OrderStatistics.Quantile(values, 0.75),
            OrderStatistics.Quantile(values, 1)
        );
    }
}
