namespace TypedDims;

/// <summary>Masks as numbers, and counts of any size.</summary>
[ReturnsCopy]
public static partial class MaskReductions
{
    /// <summary>The number of true values, as <c>CountTrue</c> gives it.</summary>
    public static DimArray<int, TRest> Sum<TRest>(this IReducible<bool, TRest> source) => source.CountTrue();

    /// <summary>The share of true values, from 0 to 1; missing if there are no values.</summary>
    public static DimArray<double, TRest> Mean<TRest>(this IReducible<bool, TRest> source)
    {
        var plan = source.Plan;
        return plan.Segments.IsWhole
            ? Tallies.Count<double, TRest>(plan, nameof(Mean), counted: true)
                / plan.Layout.LaneLength(plan.Source.Storage.Shape)
            : Folds.Mean<double, TRest>(plan.InDoubles(), skipMissing: true);
    }

    /// <summary>The number of true values among those that are not null; null if all are.</summary>
    public static DimArray<int?, TRest> Sum<TRest>(this IReducible<bool?, TRest> source, bool skipMissing = true) =>
        new Planned<int?, TRest>(source.Plan.Apply(Converting.Kernel<bool?, int?>(nameof(Sum)))).Sum(skipMissing);

    /// <summary>The share of true values among those that are not null.</summary>
    public static DimArray<double, TRest> Mean<TRest>(this IReducible<bool?, TRest> source, bool skipMissing = true) =>
        Folds.Mean<double, TRest>(source.Plan.InDoubles(), skipMissing);

    /// <summary>The number of values that are not missing, which may be 2³¹ or more.</summary>
    [EachLayer]
    public static DimArray<long, TRest> LongCount<T, TRest>(this IReducible<T, TRest> source) =>
        Tallies.CountPresent<T, long, TRest>(source.Plan, nameof(LongCount));

    /// <summary>The number of true values, which may be 2³¹ or more.</summary>
    [EachLayer]
    public static DimArray<long, TRest> LongCountTrue<TRest>(this IReducible<bool, TRest> source) =>
        Tallies.Count<long, TRest>(source.Plan, nameof(LongCountTrue), counted: true);
}
