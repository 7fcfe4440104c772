namespace TypedDims.Signal;

/// <summary>
/// Butterworth filters, run forwards and backwards so that nothing is delayed. Frequencies are cycles in a second, or
/// in a unit of numeric labels. Each run of present values is filtered by itself; one too short for that becomes
/// missing.
/// </summary>
[ReturnsCopy]
public static partial class Filters
{
    private const int MostOrder = 24;

    /// <summary>Keeps what is slower than a frequency, at which half the amplitude is left.</summary>
    /// <param name="order">That of one pass.</param>
    /// <exception cref="InvalidOperationException">
    /// The labels are not evenly spaced, or too few for the order.
    /// </exception>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A frequency is not between 0 and half the sampling rate, or the order not from 1 to 24.
    /// </exception>
    [EachLayer]
    public static DimArray<T, TDims> LowPass<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        double cutoff,
        int order = 4
    )
        where T : IFloatingPointIeee754<T> =>
        Apply(along, nameof(LowPass), null, cutoff, order).AsEstimateOf(along.Array);

    /// <summary>Keeps what is faster than a frequency, at which half the amplitude is left.</summary>
    /// <inheritdoc cref="LowPass{T, TLabel, TDims, TRest}"/>
    [EachLayer]
    public static DimArray<T, TDims> HighPass<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        double cutoff,
        int order = 4
    )
        where T : IFloatingPointIeee754<T> => Apply(along, nameof(HighPass), cutoff, null, order);

    /// <summary>Keeps what is between two frequencies.</summary>
    /// <inheritdoc cref="LowPass{T, TLabel, TDims, TRest}"/>
    [EachLayer]
    public static DimArray<T, TDims> BandPass<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        double low,
        double high,
        int order = 4
    )
        where T : IFloatingPointIeee754<T> => Apply(along, nameof(BandPass), low, high, order);

    private static DimArray<T, TDims> Apply<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        string name,
        double? low,
        double? high,
        int order
    )
        where T : IFloatingPointIeee754<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(order, MostOrder);
        double step = Math.Abs(Places.Step(along.Axis, name));
        bool Fits(double? frequency) => frequency * step is null or (> 0 and < 0.5);
        if (low >= high || !Fits(low) || !Fits(high))
        {
            throw new ArgumentOutOfRangeException(
                low is null || high is null ? "cutoff" : nameof(low),
                $"{name} along {along.Axis.Name} needs rising frequencies between 0 and "
                    + FormattableString.Invariant($"{0.5 / step}, half its sampling rate.")
            );
        }

        var filter = new ZeroPhaseFilter(new(low * step, high * step, order));
        if (along.Axis.Length <= filter.Padding)
        {
            throw new InvalidOperationException(
                $"{name} of order {order} needs more than {filter.Padding} positions, "
                    + $"and {along.Axis.Name} has {along.Axis.Length}."
            );
        }

        return along.MapLaneBlocks(along.Axis.Labels, (LaneBlock<T> values, LaneBlock<T> results) =>
            Overlapping.Run(values, results, filter)
        );
    }
}
