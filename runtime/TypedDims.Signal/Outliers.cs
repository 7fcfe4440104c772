using System.Runtime.InteropServices;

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
public static partial class Outliers
{
    internal const double DeviationsPerMad = 1.482602218505602;

    /// <summary>
    /// Where values are more than some deviations from the centre of the present ones. A missing value is no outlier.
    /// </summary>
    /// <param name="window">
    /// The positions around each value that count, as in a centred <c>Rolling</c>; by default the whole lane.
    /// </param>
    [EachLayer]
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
        var found = KernelFor(along.Axis.Length, method, threshold, window) is { } kernel
            ? Flag(along, kernel)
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

    /// <summary>Null for a long lane that counts whole.</summary>
    private static ILocalKernel? KernelFor(int length, OutlierMethod method, double threshold, int? window)
    {
        // From any position, a window of twice its length holds the whole lane.
        if (window is not { } positions || positions >= 2L * length)
        {
            return length <= ShortLaneOutliers.Longest ? new ShortLaneOutliers(method, threshold) : null;
        }

        return method == OutlierMethod.Mean
            ? new WindowSums<OutlierSums>(positions, threshold * threshold)
            : new WindowMedians(positions, threshold);
    }

    private static DimArray<bool, TDims> Flag<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        ILocalKernel kernel
    )
        where T : IFloatingPointIeee754<T>
    {
        var flags = along.MapLaneBlocks(along.Axis.Labels, (LaneBlock<T> values, LaneBlock<byte> results) =>
            Overlapping.Run(values, results, kernel)
        );
        return flags.MapSpans(
            (ReadOnlySpan<byte> bytes, Span<bool> results) => bytes.CopyTo(MemoryMarshal.AsBytes(results))
        );
    }
}
