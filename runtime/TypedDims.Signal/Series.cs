namespace TypedDims.Signal;

/// <summary>Brings series with different labels together: <c>Series.Synchronize(field.Time, speed.Time)</c>.</summary>
public static class Series
{
    /// <summary>The greatest of some axes' least labels, and the least of their greatest.</summary>
    /// <exception cref="InvalidOperationException">The axes have no range in common.</exception>
    public static (TLabel From, TLabel To) CommonRange<TLabel>(params IReadOnlyList<Axis<TLabel>> axes) =>
        axes.Count > 0
        && axes.All(axis => axis.Length > 0)
        && (axes.Max(axis => axis.Labels.Min())!, axes.Min(axis => axis.Labels.Max())!) is var (from, to)
        && axes[0].Distance(from, to) >= 0
            ? (from, to)
            : throw new InvalidOperationException($"These have no range in common: {string.Join(" and ", axes)}.");

    /// <summary>Two series, each with its own labels in their common range.</summary>
    /// <inheritdoc cref="CommonRange{TLabel}"/>
    public static (DimArray<T1, TDims1> First, DimArray<T2, TDims2> Second) Clip<TLabel, T1, TDims1, TRest1, T2, TDims2, TRest2>(
        IAlong<T1, TLabel, TDims1, TRest1> first,
        IAlong<T2, TLabel, TDims2, TRest2> second
    ) => CommonRange(first.Axis, second.Axis) is var (from, to) ? (first.Between(from, to), second.Between(from, to)) : default;

    /// <summary>Any number of series of one type, each with its own labels in their common range.</summary>
    /// <inheritdoc cref="CommonRange{TLabel}"/>
    public static DimArray<T, TDims>[] Clip<T, TLabel, TDims, TRest>(IReadOnlyList<IAlong<T, TLabel, TDims, TRest>> series) =>
        CommonRange([.. series.Select(each => each.Axis)]) is var (from, to) ? [.. series.Select(each => each.Between(from, to))] : [];

    /// <summary>Two series on the first one's labels in their common range.</summary>
    /// <inheritdoc cref="CommonRange{TLabel}"/>
    public static (DimArray<T1, TDims1> First, DimArray<T2, TDims2> Second) Synchronize<TLabel, T1, TDims1, TRest1, T2, TDims2, TRest2>(
        IAlong<T1, TLabel, TDims1, TRest1> first,
        IAlong<T2, TLabel, TDims2, TRest2> second,
        InterpolationMethod method = InterpolationMethod.Linear
    )
        where T2 : IFloatingPointIeee754<T2> =>
        Clip(first, second).First is var lead ? (lead, second.Interpolate((Axis<TLabel>)lead.Axes[first.Number], method)) : default;

    /// <summary>Any number of series of one type on the first one's labels in their common range.</summary>
    /// <inheritdoc cref="CommonRange{TLabel}"/>
    public static DimArray<T, TDims>[] Synchronize<T, TLabel, TDims, TRest>(
        IReadOnlyList<IAlong<T, TLabel, TDims, TRest>> series,
        InterpolationMethod method = InterpolationMethod.Linear
    )
        where T : IFloatingPointIeee754<T> =>
        Clip(series)[0] is var lead
            ? [lead, .. series.Skip(1).Select(each => each.Interpolate((Axis<TLabel>)lead.Axes[series[0].Number], method))]
            : [];
}
