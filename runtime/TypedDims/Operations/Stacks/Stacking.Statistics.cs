namespace TypedDims;

// Reductions that take weights, or give a new dimension.
public static partial class Stacking
{
    /// <summary>
    /// Gives each value of each layer a weight, from an array or from another stack's layer of its name.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// A layer that is reduced lacks a dimension of the weights.
    /// </exception>
    public static StackWeighted<TAveraged, TRest> Weighted<TLayers, TAveraged, TRest>(
        this StackReducible<TLayers, TAveraged, TRest> source,
        IDimData weights
    ) =>
        new(reduce =>
            source.EachReduced<TAveraged>(LayerResult.Averaged, [weights], (name, layer) =>
                reduce(new(layer, LayerLoop.OperandFor(name, weights)))
            )
        );

    /// <summary>Gives each value a weight, which is broadcast by name.</summary>
    /// <exception cref="DimensionMismatchException">
    /// The weights have a dimension that the array lacks, or other labels.
    /// </exception>
    public static LayerWeighted Weighted(this LayerReducible source, IDimArray weights) => new(source, weights);

    /// <inheritdoc cref="Weighting.WeightedByBounds{T, TRest}(IReducible{T, TRest})"/>
    public static StackWeighted<TAveraged, TRest> WeightedByBounds<TLayers, TAveraged, TRest>(
        this StackReducible<TLayers, TAveraged, TRest> source
    ) =>
        new(reduce =>
            source.EachReduced<TAveraged>(LayerResult.Averaged, [], (_, layer) => reduce(layer.WeightedByBounds()))
        );

    /// <inheritdoc cref="Weighting.WeightedByBounds{T, TRest}(IReducible{T, TRest})"/>
    public static LayerWeighted WeightedByBounds(this LayerReducible source) =>
        new(source, Weighting.SizesOfCells(source.Plans.For(LayerPlans.Phantom(source.Array.Axes))));

    /// <summary>
    /// Several quantiles of each layer, along a new first dimension whose labels, from 0 to 1, say which.
    /// </summary>
    public static DimStack<TAveraged, NewDimension<TNew, TRest, TAveraged>> Quantile<TLayers, TAveraged, TRest, TNew>(
        this StackReducible<TLayers, TAveraged, TRest> source,
        Axis<TNew, double> quantiles,
        bool skipMissing = true
    )
        where TNew : struct, IDimension<TNew> =>
        OfFractions<TLayers, TAveraged, TRest, TNew>(
            source,
            floats => floats.Quantile(quantiles, skipMissing),
            doubles => doubles.Quantile(quantiles, skipMissing)
        );

    /// <summary>
    /// The covariance matrix of each layer, over a dimension that is kept and a copy of it that comes first.
    /// </summary>
    public static DimStack<TAveraged, NewDimension<TNew, TRest, TAveraged>> CovarianceMatrix<
        TLayers,
        TAveraged,
        TRest,
        TNew,
        TKey
    >(
        this StackReducible<TLayers, TAveraged, TRest> source,
        Dimension variables,
        Dimension<TNew, TKey> copy,
        int ddof = 1,
        bool skipMissing = true
    )
        where TNew : struct, IDimension<TNew> =>
        OfFractions<TLayers, TAveraged, TRest, TNew>(
            source,
            floats => floats.CovarianceMatrix(variables, copy, ddof, skipMissing),
            doubles => doubles.CovarianceMatrix(variables, copy, ddof, skipMissing)
        );

    /// <summary>
    /// The correlation matrix of each layer, over a dimension that is kept and a copy of it that comes first.
    /// </summary>
    public static DimStack<TAveraged, NewDimension<TNew, TRest, TAveraged>> CorrelationMatrix<
        TLayers,
        TAveraged,
        TRest,
        TNew,
        TKey
    >(
        this StackReducible<TLayers, TAveraged, TRest> source,
        Dimension variables,
        Dimension<TNew, TKey> copy,
        bool skipMissing = true
    )
        where TNew : struct, IDimension<TNew> =>
        OfFractions<TLayers, TAveraged, TRest, TNew>(
            source,
            floats => floats.CorrelationMatrix(variables, copy, skipMissing),
            doubles => doubles.CorrelationMatrix(variables, copy, skipMissing)
        );

    /// <summary>
    /// The correlation of each layer with another array some positions later, for each lag on a new first axis.
    /// </summary>
    public static DimStack<TAveraged, NewDimension<TNew, TRest, TAveraged>> LaggedCorrelation<
        TLayers,
        TAveraged,
        TDim,
        TLabel,
        TDims,
        TRest,
        TNew
    >(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        IDimData other,
        Axis<TNew, int> lags,
        bool skipMissing = true
    )
        where TDim : struct, IDimension<TDim>
        where TNew : struct, IDimension<TNew> =>
        along.Each<TAveraged, NewDimension<TNew, TRest, TAveraged>>(LayerResult.Averaged, [other], (name, layer) =>
        {
            var own = LayerTypes.Operand<double>(LayerLoop.OperandFor(name, other), layer.Array);
            return StackSupport.IsSingle(layer.Array, nameof(LaggedCorrelation))
                ? layer.Of<float>().LaggedCorrelation(own, lags, skipMissing)
                : layer.Of<double>().LaggedCorrelation(own, lags, skipMissing);
        });

    /// <summary>
    /// How many values of each layer lie in each interval of an axis, which comes first in the result.
    /// </summary>
    public static DimStack<LayersOf<TLayers, long>, NewDimension<TNew, TRest, LayersOf<TLayers, double>>> Histogram<
        TLayers,
        TAveraged,
        TRest,
        TNew,
        TKey
    >(this StackReducible<TLayers, TAveraged, TRest> source, Axis<TNew, TKey> bins)
        where TNew : struct, IDimension<TNew> =>
        source
            .EachReduced<AnyLayers>(LayerResult.Uniform, [], (_, layer) =>
                layer.Array.Accept(new Counting<TNew, TKey>(layer, bins))
            )
            .EachLayer<LayersOf<TLayers, long>, NewDimension<TNew, TRest, LayersOf<TLayers, double>>>(
                (_, layer) => layer
            );

    /// <summary>The layers with their dates in another calendar. Dates that it lacks are left out.</summary>
    /// <inheritdoc cref="Reshaping.ConvertCalendar{T, TLabel, TDims, TRest}(IAlong{T, TLabel, TDims, TRest}, CalendarKind, CalendarMatch)"/>
    public static DimStack<TLayers, NewDimension<TNew, TRest, TAveraged>> ConvertCalendar<
        TLayers,
        TAveraged,
        TDim,
        TLabel,
        TDims,
        TRest,
        TNew,
        TKey
    >(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        Dimension<TNew, TKey> dimension,
        CalendarKind calendar = CalendarKind.ProlepticGregorian,
        CalendarMatch match = CalendarMatch.Date
    )
        where TDim : struct, IDimension<TDim>
        where TNew : struct, IDimension<TNew>
    {
        var (kept, axis) = new CalendarConversion(calendar, match).Of(along.OwnAxis, dimension);
        return OnAxis<TLayers, NewDimension<TNew, TRest, TAveraged>>(along.Select(kept), along.OwnAxis, axis);
    }

    private static DimStack<TAveraged, NewDimension<TNew, TRest, TAveraged>> OfFractions<
        TLayers,
        TAveraged,
        TRest,
        TNew
    >(
        StackReducible<TLayers, TAveraged, TRest> source,
        Func<IReducible<float, AnyDims>, IDimArray> ofFloats,
        Func<IReducible<double, AnyDims>, IDimArray> ofDoubles
    ) =>
        source
            .EachReduced<TAveraged>(LayerResult.Averaged, [], (_, layer) =>
                StackSupport.IsSingle(layer.Array, "The statistic")
                    ? ofFloats(layer.Of<float>())
                    : ofDoubles(layer.Of<double>())
            )
            .EachLayer<TAveraged, NewDimension<TNew, TRest, TAveraged>>((_, layer) => layer);

    private sealed class Counting<TNew, TKey>(LayerReducible layer, Axis<TNew, TKey> bins) : IDimArrayVisitor<IDimArray>
        where TNew : struct, IDimension<TNew>
    {
        public IDimArray Visit<T>(DimArray<T> array) => layer.Of<T>().Histogram(bins);
    }
}
