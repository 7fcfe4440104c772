namespace TypedDims;

/// <summary>The time by which each cell of an axis falls into a period.</summary>
internal static class CellTimes
{
    // A longer cell has no period that holds most of it. Between 1 and 2, so that months of any length are alike.
    private const double LongestInPeriods = 1.5;

    /// <summary>
    /// The times of a sorted axis, in rising order. A label counts if it lies in its cell. One at the upper bound does
    /// not, since that belongs to the next cell: the cell's middle counts then, or the last instant of a long cell.
    /// </summary>
    public static Lookup<TLabel> Rising<TLabel>(Axis<TLabel> axis, TimeScale<TLabel> scale, Every period)
    {
        var ranks = axis.Search.Sorted();
        var labels = axis.Lookup.Select(ranks);
        if (axis.Intervals?.Select(ranks) is not { } cells)
        {
            return labels;
        }

        var times = new TLabel[labels.Count];
        long lastEnd = long.MinValue;
        long earlierEnd = long.MinValue;
        for (int rank = 0; rank < times.Length; rank++)
        {
            long label = scale.Ticks(labels[rank]);
            long start = scale.Ticks(cells.Lower[rank]);
            long end = scale.Ticks(cells.Upper[rank]);
            earlierEnd = lastEnd < end ? lastEnd : earlierEnd;
            lastEnd = end;

            // Of cells that overlap, such as running totals, only the part that is new counts.
            bool labelCounts = start == end || (start <= label && label < end);
            long time = labelCounts ? label : Inside(Math.Max(start, earlierEnd), end, period, scale.Resolution);
            times[rank] = scale.AddTicks(labels[rank], time - label);
            if (rank > 0 && time < scale.Ticks(times[rank - 1]))
            {
                throw new InvalidOperationException(
                    $"Resample follows the bounds of {axis.Title}, and those at {Text.Of(labels[rank - 1])} and "
                        + $"{Text.Of(labels[rank])} are not in the order of their labels. Relabel drops the bounds."
                );
            }
        }

        return new(times);
    }

    private static long Inside(long start, long end, Every period, long resolution)
    {
        bool isLong = (double)end - start > LongestInPeriods * period.TypicalTicks;
        return isLong ? end - resolution : start + ((end - start) / 2 / resolution * resolution);
    }
}
