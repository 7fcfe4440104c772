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
    internal const double DeviationsPerMad = 1.482602218505602;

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
        var found = window is { } length
            ? InWindows(along, method, threshold, length)
            : along.MapLanesInParallel(new LaneFunction<T, bool>(new LaneOutliers<T>(method, threshold).Run));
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

    private static DimArray<bool, TDims> InWindows<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        OutlierMethod method,
        double threshold,
        int window
    )
        where T : IFloatingPointIeee754<T>
    {
        // From any position, a window of this length already holds the whole lane.
        if (window >= 2L * along.Axis.Length)
        {
            return along.FindOutliers(method, threshold);
        }

        WindowOutliers kernel =
            method == OutlierMethod.Mean ? new MeanOutliers(window, threshold) : new MedianOutliers(window, threshold);
        var flags = along.MapLaneBlocks(along.Axis.Labels, (LaneBlock<T> values, LaneBlock<byte> results) =>
            Overlapping.Run(values, results, kernel)
        );
        return flags.MapSpans(
            (ReadOnlySpan<byte> bytes, Span<bool> results) => bytes.CopyTo(MemoryMarshal.AsBytes(results))
        );
    }
}
