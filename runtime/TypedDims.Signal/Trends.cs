namespace TypedDims.Signal;

/// <summary>Smoothing and polynomials. Labels may be uneven, and missing values are left out.</summary>
[ReturnsCopy]
public static partial class Trends
{
    // The pieces of a lane overlap by a window, and with a longer one would leave the cache.
    private const int LongestWindow = 1 << 12;

    /// <summary>
    /// The mean of the present values in a centred window of positions, which shrinks at the ends. Gaps stay gaps.
    /// </summary>
    [EachLayer]
    public static DimArray<T, TDims> Smooth<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int window
    )
        where T : IFloatingPointIeee754<T>
    {
        // Rolling takes any window, and reads files piece by piece, but then the gaps need two more passes.
        if (window is < 1 or > LongestWindow || window > along.Axis.Length || along.Array.ChunkShape is not null)
        {
            return along.Rolling(window, minCount: 1, centered: true).Mean().Mask(along.Array.IsMissing(), T.NaN);
        }

        var means = along.MapLaneBlocks(along.Axis.Labels, (LaneBlock<T> values, LaneBlock<T> results) =>
            Overlapping.Run(values, results, new WindowSums<MeanSums>(window))
        );
        return means.AsEstimateOf(along.Array);
    }

    /// <summary>
    /// The mean of the present values within half a span on each side, as <c>RollingSpan</c> takes them. Gaps stay
    /// gaps.
    /// </summary>
    [EachLayer]
    public static DimArray<T, TDims> SmoothSpan<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        LabelDistance span
    )
        where T : IFloatingPointIeee754<T> =>
        along.RollingSpan(span, centered: true).Mean().Mask(along.Array.IsMissing(), T.NaN);

    /// <summary>
    /// Each lane less its least-squares polynomial in the labels. A lane with no more values than the degree is
    /// missing.
    /// </summary>
    [EachLayer]
    public static DimArray<T, TDims> Detrend<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int degree = 1
    )
        where T : IFloatingPointIeee754<T>
    {
        var fit = new PolynomialFit<T>(Places.Of(along.Axis), degree);
        return along.MapLaneBlocks(along.Axis.Labels, new LaneBlockFunction<T, T>(fit.Detrend));
    }

    private static DimArray<T> Coefficients<T, TLabel, TDims, TRest, TNew>(
        IAlong<T, TLabel, TDims, TRest> along,
        Dimension<TNew, int> power,
        int degree
    )
        where T : IFloatingPointIeee754<T>
        where TNew : struct, IDimension<TNew>
    {
        var fit = new PolynomialFit<T>(Places.Of(along.Axis), degree);
        double origin = along.Axis.Length == 0 || Places.IsTime<TLabel>() ? 0 : ValueOfOrigin(along.Axis);
        var coefficients = along.MapLaneBlocks(
            power.Range(0, 1, degree + 1),
            (LaneBlock<T> values, LaneBlock<T> results) => fit.Coefficients(values, results, origin)
        );
        return coefficients with { Units = null };
    }

    // On a cycle, the label from which places count may itself lie a period from 0.
    private static double ValueOfOrigin<TLabel>(Axis<TLabel> axis)
    {
        var origin = Places.OriginOf(axis);
        return axis.Place(origin, default!) - axis.Place(origin, origin);
    }
}
