namespace TypedDims.Signal;

/// <summary>Brings series with different labels together: <c>Series.Synchronize(field.Time, speed.Time)</c>.</summary>
public static class Series
{
    /// <summary>
    /// The greatest of some axes' least labels, and the least of their greatest. On a cyclic dimension the range goes
    /// upwards from one to the other, as <c>Between</c> does, and may cross the seam.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The axes have no range in common, or on a cycle have two.
    /// </exception>
    public static (TLabel From, TLabel To) CommonRange<TLabel>(params IReadOnlyList<Axis<TLabel>> axes)
    {
        if (axes.Count == 0 || axes.Any(axis => axis.Length == 0))
        {
            throw NothingInCommon(axes);
        }

        if (axes[0].Period is { } period && Arc<TLabel>.PartsOfCycle(axes, period) is { Length: > 0 } arcs)
        {
            return CommonArc(arcs, axes);
        }

        var from = axes.Max(axis => Extreme(axis, greatest: false))!;
        var to = axes.Min(axis => Extreme(axis, greatest: true))!;
        return Places.WithoutPeriod(axes[0]).Distance(from, to) >= 0 ? (from, to) : throw NothingInCommon(axes);
    }

    /// <summary>Two series, each with its own labels in their common range.</summary>
    /// <inheritdoc cref="CommonRange{TLabel}"/>
    public static (DimArray<T1, TDims1> First, DimArray<T2, TDims2> Second) Clip<
        TLabel,
        T1,
        TDims1,
        TRest1,
        T2,
        TDims2,
        TRest2
    >(IAlong<T1, TLabel, TDims1, TRest1> first, IAlong<T2, TLabel, TDims2, TRest2> second) =>
        CommonRange(first.Axis, second.Axis) is var (from, to)
            ? (first.Between(from, to), second.Between(from, to))
            : default;

    /// <summary>Any number of series of one type, each with its own labels in their common range.</summary>
    /// <inheritdoc cref="CommonRange{TLabel}"/>
    public static DimArray<T, TDims>[] Clip<T, TLabel, TDims, TRest>(
        IReadOnlyList<IAlong<T, TLabel, TDims, TRest>> series
    ) =>
        CommonRange([.. series.Select(each => each.Axis)]) is var (from, to)
            ? [.. series.Select(each => each.Between(from, to))]
            : [];

    /// <summary>Two series on the first one's labels in their common range.</summary>
    /// <inheritdoc cref="CommonRange{TLabel}"/>
    public static (DimArray<T1, TDims1> First, DimArray<T2, TDims2> Second) Synchronize<
        TLabel,
        T1,
        TDims1,
        TRest1,
        T2,
        TDims2,
        TRest2
    >(
        IAlong<T1, TLabel, TDims1, TRest1> first,
        IAlong<T2, TLabel, TDims2, TRest2> second,
        InterpolationMethod method = InterpolationMethod.Linear
    )
        where T2 : IFloatingPointIeee754<T2> =>
        Clip(first, second).First is var lead
            ? (lead, second.Interpolate((Axis<TLabel>)lead.Axes[first.Number], method))
            : default;

    /// <summary>Any number of series of one type on the first one's labels in their common range.</summary>
    /// <inheritdoc cref="CommonRange{TLabel}"/>
    public static DimArray<T, TDims>[] Synchronize<T, TLabel, TDims, TRest>(
        IReadOnlyList<IAlong<T, TLabel, TDims, TRest>> series,
        InterpolationMethod method = InterpolationMethod.Linear
    )
        where T : IFloatingPointIeee754<T> =>
        Clip(series)[0] is var lead
            ?
            [
                lead,
                .. series.Skip(1).Select(each => each.Interpolate((Axis<TLabel>)lead.Axes[series[0].Number], method)),
            ]
            : [];

    private static TLabel Extreme<TLabel>(Axis<TLabel> axis, bool greatest)
    {
        var labels = axis.Labels;
        if (axis.Order == AxisOrder.Unordered)
        {
            return (greatest ? labels.Max() : labels.Min())!;
        }

        return greatest == (axis.Order == AxisOrder.Ascending) ? labels[^1] : labels[0];
    }

    // A common part starts where one arc does, inside all the others, and ends with the first of them to end.
    private static (TLabel From, TLabel To) CommonArc<TLabel>(Arc<TLabel>[] arcs, IReadOnlyList<Axis<TLabel>> axes)
    {
        var starts = arcs.Select(arc => arc.From).Where(start => arcs.All(arc => arc.Holds(start))).ToArray();
        if (starts.Length == 0)
        {
            throw NothingInCommon(axes);
        }

        var from = starts[0];
        var shortest = arcs.MinBy(arc => arc.LengthFrom(from))!;
        return starts.All(start => (shortest with { From = from }).Holds(start))
            ? (from, shortest.To)
            : throw new InvalidOperationException(
                $"These overlap at both ends: {string.Join(" and ", axes)}. Select one range first."
            );
    }

    private static InvalidOperationException NothingInCommon<TLabel>(IReadOnlyList<Axis<TLabel>> axes) =>
        new($"These have no range in common: {string.Join(" and ", axes)}.");
}
