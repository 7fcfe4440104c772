namespace TypedDims;

/// <summary>
/// Overlapping windows along one dimension. Sums, means, variances and extremes cost the same for any window length.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TLabel">The type of the dimension's labels.</typeparam>
/// <typeparam name="TDims">The dimensions of the array, and of a reduction's result.</typeparam>
public sealed class Windows<T, TLabel, TDims> : IReducible<T, TDims>
{
    private readonly DimArray<T> _array;
    private readonly int _number;
    private readonly Partition _windows;

    internal Windows(DimArray<T> array, int number, Partition windows) =>
        (_array, _number, _windows) = (array, number, windows);

    /// <summary>Each window, full or not, with the label of its result.</summary>
    public IEnumerable<(TLabel Label, DimArray<T, TDims> Slice)> Slices =>
        _windows.Slices<T, TLabel, TDims>(_array, _number);

    ReductionPlan<T> IReducible<T, TDims>.Plan => ReductionPlan.InParts(_array, _number, _windows);
}

/// <summary>Makes windows. Where they can leave gaps, integers become nullable.</summary>
public static partial class Windowing
{
    /// <summary>
    /// A window of a number of positions for each position. By default it trails, and its result is missing until it is
    /// full of present values.
    /// </summary>
    /// <param name="minCount">How many values must be present. The default is all of the window.</param>
    /// <param name="centered">
    /// Centres the window. An even one has one more position before its label than after.
    /// </param>
    /// <param name="stride">Keeps only every so many results, from the first.</param>
    /// <param name="dilation">The distance between a window's positions.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A number is below 1, or the minimum count is above the window.
    /// </exception>
    /// <example>
    /// <code>
    /// Temperature smooth = air.Time.Rolling(7, minCount: 4, centered: true).Mean();
    /// </code>
    /// </example>
    [IntegersBecomeNullable]
    public static Windows<T, TLabel, TDims> Rolling<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int window,
        int? minCount = null,
        bool centered = false,
        int stride = 1,
        int dilation = 1
    ) => new(along.Array, along.Number, Partition.Rolling(along.Axis, window, minCount, centered, stride, dilation));

    /// <summary>A window of decimals that is missing until it is full, so they become nullable.</summary>
    /// <inheritdoc cref="Rolling{T, TLabel, TDims, TRest}(IAlong{T, TLabel, TDims, TRest}, int, int?, bool, int, int)"/>
    [OverloadResolutionPriority(2)]
    public static Windows<decimal?, TLabel, TDims> Rolling<TLabel, TDims, TRest>(
        this IAlong<decimal, TLabel, TDims, TRest> along,
        int window,
        bool centered = false
    ) => ElementTypes.Lift(along).Rolling(window, minCount: null, centered);

    /// <summary>
    /// A window for each position of the labels less than a span behind it, or within half a span on each side, the
    /// earlier end left out.
    /// </summary>
    /// <exception cref="InvalidOperationException">The labels are not sorted.</exception>
    [IntegersBecomeNullable]
    public static Windows<T, TLabel, TDims> RollingSpan<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        LabelDistance span,
        int minCount = 1,
        bool centered = false
    ) => new(along.Array, along.Number, Partition.RollingSpan(along.Axis, span, minCount, centered));

    /// <summary>
    /// A window for each position of all positions up to it, or backward from the end to it: <c>Cumulative().Max()</c>.
    /// </summary>
    public static Windows<T, TLabel, TDims> Cumulative<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool backward = false,
        int minCount = 1
    ) => new(along.Array, along.Number, Partition.Cumulative(along.Axis, backward, minCount));

    /// <summary>
    /// The running sum. A missing value adds nothing; before the first present one, the sum is missing.
    /// </summary>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> CumSum<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool skipMissing = true
    )
        where T : IAdditionOperators<T, T, T> => along.Cumulative().Sum(skipMissing);

    /// <inheritdoc cref="CumSum{T, TLabel, TDims, TRest}(IAlong{T, TLabel, TDims, TRest}, bool)"/>
    [ReturnsCopy]
    public static DimArray<T?, TDims> CumSum<T, TLabel, TDims, TRest>(
        this IAlong<T?, TLabel, TDims, TRest> along,
        bool skipMissing = true
    )
        where T : struct, IAdditionOperators<T, T, T> => along.Cumulative().Sum(skipMissing);

    /// <summary>The number of true values up to each position.</summary>
    [ReturnsCopy]
    public static DimArray<int, TDims> CumSum<TLabel, TDims, TRest>(this IAlong<bool, TLabel, TDims, TRest> along) =>
        along.Cumulative().CountTrue();
}
