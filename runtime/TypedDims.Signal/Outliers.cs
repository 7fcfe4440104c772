using MathNet.Numerics.Statistics;

namespace TypedDims.Signal;

/// <summary>What a value is measured against.</summary>
public enum OutlierMethod
{
    /// <summary>
    /// The median, and 1.4826 times the median absolute deviation, which for normal data is the standard deviation.
    /// </summary>
    Median,

    /// <summary>The mean and the sample standard deviation.</summary>
    Mean,
}

/// <summary>Finds and replaces values that lie far from the others.</summary>
[ReturnsCopy]
public static class Outliers
{
    private const double DeviationsPerMad = 1.482602218505602;

    /// <summary>
    /// Where values are more than some deviations from the centre of the present ones. A missing value is no outlier.
    /// </summary>
    /// <param name="window">
    /// The positions around each value that count, as in a centred <c>Rolling</c>; by default the whole lane.
    /// </param>
    public static DimArray<bool, TDims> FindOutliers<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        OutlierMethod method = OutlierMethod.Median,
        double threshold = 3,
        int? window = null
    )
        where T : IFloatingPointIeee754<T>
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threshold);
        ArgumentOutOfRangeException.ThrowIfLessThan(window ?? 2, 2, nameof(window));
        var found = along.MapLanes(
            (ReadOnlySpan<T> lane, Span<bool> results) =>
            {
                double[] values = Lane.Doubles(lane);
                var (centre, spread) = window is null ? Measure(values, method) : default;
                for (int i = 0; i < values.Length; i++)
                {
                    (centre, spread) = window is { } length
                        ? Measure(
                            values[
                                Math.Max(0, i - (length / 2))..(int)
                                    Math.Min(values.Length, (long)i - (length / 2) + length)
                            ],
                            method
                        )
                        : (centre, spread);
                    results[i] = Math.Abs(values[i] - centre) > threshold * spread;
                }
            }
        );
        return found with { Units = null };
    }

    /// <summary>
    /// A copy in which each outlier comes from the other values. One at an end becomes missing, and gaps stay gaps.
    /// </summary>
    /// <param name="outliers">By default, what <c>FindOutliers</c> finds.</param>
    public static DimArray<T, TDims> ReplaceOutliers<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        [Broadcasts] DimArray<bool>? outliers = null,
        InterpolationMethod method = InterpolationMethod.Linear
    )
        where T : IFloatingPointIeee754<T> =>
        along.Array.Mask(
            outliers ??= along.FindOutliers(),
            along.With(along.Array.Mask(outliers, T.NaN)).FillGaps(method)
        );

    private static (double Centre, double Spread) Measure(double[] values, OutlierMethod method)
    {
        double[] present = Array.FindAll(values, value => !double.IsNaN(value));
        return method == OutlierMethod.Mean ? ArrayStatistics.MeanStandardDeviation(present)
            : ArrayStatistics.MedianInplace(present) is var median
                ? (
                    median,
                    DeviationsPerMad
                        * ArrayStatistics.MedianInplace(Array.ConvertAll(present, value => Math.Abs(value - median)))
                )
            : default;
    }
}
