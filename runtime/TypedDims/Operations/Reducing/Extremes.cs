namespace TypedDims;

/// <summary>
/// Where along a dimension the least and greatest values are. Missing values are skipped unless <c>skipMissing</c> is
/// false.
/// </summary>
[ReturnsCopy]
public static partial class Extremes
{
    /// <summary>The position of the first greatest value.</summary>
    /// <exception cref="InvalidOperationException">A lane has no data. <c>ArgMaxOrNull</c> allows that.</exception>
    [EachLayer]
    public static DimArray<int, TRest> ArgMax<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool skipMissing = true
    ) =>
        Locate<T, GreaterOperator<int>, int, TRest>(along.Plan, new(nameof(ArgMax), skipMissing), position => position);

    /// <summary>The position of the first greatest value, or null where there is no data.</summary>
    [EachLayer]
    public static DimArray<int?, TRest> ArgMaxOrNull<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool skipMissing = true
    ) =>
        Locate<T, GreaterOperator<int>, int?, TRest>(along.Plan, new(nameof(ArgMax), skipMissing), position =>
            position
        );

    /// <summary>The label of the first greatest value.</summary>
    /// <exception cref="InvalidOperationException">
    /// A lane has no data, and labels have no missing value. <c>LabelOfMaxOrNull</c> allows that.
    /// </exception>
    [EachLayer]
    public static DimArray<TLabel, TRest> LabelOfMax<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool skipMissing = true
    ) =>
        Locate<T, GreaterOperator<int>, TLabel, TRest>(
            along.Plan,
            new(nameof(LabelOfMax), skipMissing),
            LabelsOf(along.Axis),
            along.Axis.Units
        );

    /// <summary>The label of the first greatest value, or null where there is no data.</summary>
    public static DimArray<TLabel?, TRest> LabelOfMaxOrNull<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool skipMissing = true
    )
        where TLabel : struct =>
        Locate<T, GreaterOperator<int>, TLabel?, TRest>(
            along.Plan,
            new(nameof(LabelOfMax), skipMissing),
            NullableLabelsOf(along.Axis),
            along.Axis.Units
        );

    /// <summary>The position of the first least value.</summary>
    /// <exception cref="InvalidOperationException">A lane has no data. <c>ArgMinOrNull</c> allows that.</exception>
    [EachLayer]
    public static DimArray<int, TRest> ArgMin<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool skipMissing = true
    ) => Locate<T, LessOperator<int>, int, TRest>(along.Plan, new(nameof(ArgMin), skipMissing), position => position);

    /// <summary>The position of the first least value, or null where there is no data.</summary>
    [EachLayer]
    public static DimArray<int?, TRest> ArgMinOrNull<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool skipMissing = true
    ) => Locate<T, LessOperator<int>, int?, TRest>(along.Plan, new(nameof(ArgMin), skipMissing), position => position);

    /// <summary>The label of the first least value.</summary>
    /// <exception cref="InvalidOperationException">
    /// A lane has no data, and labels have no missing value. <c>LabelOfMinOrNull</c> allows that.
    /// </exception>
    [EachLayer]
    public static DimArray<TLabel, TRest> LabelOfMin<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool skipMissing = true
    ) =>
        Locate<T, LessOperator<int>, TLabel, TRest>(
            along.Plan,
            new(nameof(LabelOfMin), skipMissing),
            LabelsOf(along.Axis),
            along.Axis.Units
        );

    /// <summary>The label of the first least value, or null where there is no data.</summary>
    public static DimArray<TLabel?, TRest> LabelOfMinOrNull<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool skipMissing = true
    )
        where TLabel : struct =>
        Locate<T, LessOperator<int>, TLabel?, TRest>(
            along.Plan,
            new(nameof(LabelOfMin), skipMissing),
            NullableLabelsOf(along.Axis),
            along.Axis.Units
        );

    private static Func<int, TLabel> LabelsOf<TLabel>(Axis<TLabel> axis)
    {
        var labels = axis.Lookup;
        return position => labels[position];
    }

    private static Func<int, TLabel?> NullableLabelsOf<TLabel>(Axis<TLabel> axis)
        where TLabel : struct
    {
        var labels = axis.Lookup;
        return position => labels[position];
    }

    private static DimArray<TResult, TRest> Locate<T, TBeats, TResult, TRest>(
        ReductionPlan<T> plan,
        ReductionCall call,
        Func<int, TResult> result,
        string? units = null
    )
        where TBeats : IComparison<int>
    {
        var comparer = new DirectComparer<T>(Ordering<T>.Require(call.Name));
        var located = plan.MapLanes<TResult, TRest>(call, [MethodImpl(Jit.Hot)] (lane, results) => results[0] =
                Peaks.IndexOfExtreme<T, TBeats>(lane, comparer, call.SkipMissing) is >= 0 and var position
                    ? result(position)
                : Missing<TResult>.Exists ? Missing<TResult>.Value
                : throw new InvalidOperationException(
                    $"{plan.Describe(call)} has a result with no data behind it. Use {call.Name}OrNull."
                ));
        return located with { Units = units };
    }
}
