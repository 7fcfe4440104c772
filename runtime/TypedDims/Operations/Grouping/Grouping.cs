namespace TypedDims;

/// <summary>Makes groups. The overloads of <c>GroupBy</c> for each rank come from the template.</summary>
public static partial class Grouping
{
    /// <summary>
    /// Groups a sorted time axis into periods, each labelled by its start, in ascending order. A period without data
    /// gives a missing result, so integers become nullable. Fixed periods count from the first day's midnight. A cell
    /// with bounds that is stamped at its end goes to the period that its bounds say.
    /// </summary>
    /// <param name="zone">
    /// The zone whose calendar counts. <see cref="DateTime"/> labels are then taken as UTC. Without it, the first
    /// label's own clock counts.
    /// </param>
    /// <exception cref="InvalidOperationException">
    /// The labels are not sorted, or the periods are too many for memory.
    /// </exception>
    /// <exception cref="ArgumentException">The period is not positive, or does not fit the labels.</exception>
    /// <example>
    /// <code>
    /// Temperature monthly = air.Time.Resample(Every.Month).Mean();
    /// </code>
    /// </example>
    [IntegersBecomeNullable]
    public static Groups<T, TLabel, TDims, TDims> Resample<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        Every period,
        TimeZoneInfo? zone = null
    ) =>
        new(
            along.Array,
            along.Number,
            ReductionPlan.InParts(along.Array, along.Number, Partition.ByPeriod(along.Axis, period, zone))
        );

    /// <summary>
    /// Groups the positions into blocks, each labelled by its first label. Bounds, if any, span the block.
    /// </summary>
    /// <param name="trim">Leaves out a last block that is not full.</param>
    /// <exception cref="ArgumentOutOfRangeException">The size is below 1.</exception>
    public static Groups<T, TLabel, TDims, TDims> Coarsen<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int size,
        bool trim = false
    ) =>
        new(
            along.Array,
            along.Number,
            ReductionPlan.InParts(along.Array, along.Number, Partition.InBlocks(along.Axis, size, trim))
        );
}
