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
        RequireNoNegatives(statistic.ToString());
        return Fold<WeightedVarianceState>(new(statistic, ddof), skipMissing);
    }

    /// <param name="made">The axis that has the quantiles; none for one.</param>
    internal DimArray<T, TAll> Quantiles<TAll>(Axis[] made, IEnumerable<double> quantiles, bool skipMissing)
    {
        RequireNoNegatives("Quantile");
        return WeightedQuantiles.Of<T, TAll>(_plan, _weights, made, [.. quantiles], skipMissing);
    }

    internal DimArray<double, TAll> Totals<TAll>(Axis bins) => Histograms.Weighted<T, TAll>(_plan, _weights, bins);

    private void RequireNoNegatives(string statistic)
    {
        if (_leastWeight < 0)
        {
            throw new InvalidOperationException(
                $"A weighted {statistic} needs weights of 0 or more, and one is {Text.Of(_leastWeight)}."
            );
        }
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
