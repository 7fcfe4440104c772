namespace TypedDims;

/// <summary>The parts of one axis, and the axis that has a label for each.</summary>
internal sealed record Partition(Segments Segments, Axis Axis)
{
    /// <summary>The positions whose labels the parts have, where the axis has fewer than before.</summary>
    public Selection? Labelled { get; init; }

    public static Partition ByPeriod(Axis axis, Every period, TimeZoneInfo? zone) =>
        axis.Accept(new Periods(period, zone));

    public static Partition ByPeriod<TLabel>(Axis<TLabel> axis, Every period, TimeZoneInfo? zone)
    {
        var scale = period.ScaleFor<TLabel>(axis.Title);
        axis.RequireSorted("Resample");
        var times = CellTimes.Rising(axis, scale, period);
        var edges = times.Count == 0 ? [] : PeriodEdges.Cover(axis, times[0], times[times.Count - 1], period, zone);
        int[] starts = new LabelSearch<TLabel>(times, period: 0).CountBelowEach(
            period.IncludesEnd ? Array.ConvertAll(edges, edge => scale.AddTicks(edge, scale.Resolution)) : edges
        );

        int count = Math.Max(0, edges.Length - 1);
        var segments = new Segments(count, bin => (starts[bin], starts[bin + 1]))
        {
            Order = axis.Order == AxisOrder.Descending ? Backwards(axis, "Resample") : null,
        };
        return new(segments, IntervalsBetween(new Lookup<TLabel>(edges), count, axis, period.IsLabelledByEnd));
    }

    public static Partition InBlocks(Axis axis, int size, bool trim)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(size, 1);
        int blocks = trim ? axis.Length / size : Work.Pieces(axis.Length, size);
        return new(
            new(blocks, block => (block * size, (int)Math.Min(axis.Length, (block + 1L) * size))) { AreEven = true },
            axis.InBlocks(size, blocks)
        )
        {
            Labelled = Selection.Stride(0, blocks, size),
        };
    }

    public static Partition Rolling(Axis axis, int window, int? minCount, bool centered, int stride, int dilation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(window, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(stride, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(dilation, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(minCount ?? 1, 1, nameof(minCount));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minCount ?? 1, window, nameof(minCount));

        var windows = new RollingWindows(axis.Length, window, centered, stride);
        var segments = dilation == 1 ? windows.Plain() : windows.Dilated(dilation);
        Selection? labelled = stride == 1 ? null : Selection.Stride(0, segments.Count, stride);
        var kept = labelled is { } positions ? axis.Select(positions) : axis;
        return new(segments with { MinCount = minCount ?? window }, kept) { Labelled = labelled };
    }

    public static Partition RollingSpan<TLabel>(Axis<TLabel> axis, LabelDistance span, int minCount, bool centered)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(minCount, 1);
        double width = span.On<TLabel>(axis.Title);
        ArgumentOutOfRangeException.ThrowIfZero(width, nameof(span));

        var path = axis.RequirePath(nameof(RollingSpan));
        var windows = SpanWindows.Of(axis, path, centered ? width / 2 : width, looksAhead: centered) with
        {
            Order = path.List,
            Outputs = path.List,
            Slides = true,
            MinCount = minCount,
        };
        return new(windows, axis);
    }

    public static Partition Cumulative(Axis axis, bool backward, int minCount)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(minCount, 1);
        int[]? order = backward ? Backwards(axis, nameof(Cumulative)) : null;
        return new(
            new(axis.Length, step => (0, step + 1))
            {
                Order = order,
                Outputs = order,
                Slides = true,
                MinCount = minCount,
            },
            axis
        );
    }

    /// <summary>For each cell of the grouped axes, the position of its group's label on another axis, or -1.</summary>
    /// <exception cref="LabelNotFoundException">That lacks the label of a group which is not empty.</exception>
    public int[] PositionsOn(Axis other, AxisList grouped)
    {
        int[] groupOf = Segments.GroupOf ?? GroupOfEachCell((int)Box.CellsOf(grouped.Lengths()));
        return ReferenceEquals(other, Axis)
            ? groupOf
            : Bulk.Gather<int>(Axis.Accept(new Places(other, Segments)), groupOf, -1);
    }

    private int[] GroupOfEachCell(int cells)
    {
        int[] groupOf = Bulk.Filled(cells, -1);
        for (int group = 0; group < Segments.Count; group++)
        {
            var (start, end) = Segments.Range(group);
            for (int step = start; step < end; step++)
            {
                groupOf[Segments.PositionAt(step)] = group;
            }
        }

        return groupOf;
    }

    private static Axis<TLabel> IntervalsBetween<TLabel>(
        Lookup<TLabel> edges,
        int count,
        Axis<TLabel> axis,
        bool labelledByEnd
    )
    {
        var lower = edges.Select(Selection.Stride(0, count));
        var upper = edges.Select(Selection.Stride(1, count));
        return axis.WithLabels(labelledByEnd ? upper : lower) with { Intervals = new(lower, upper, 0) };
    }

    private static int[] Backwards(Axis axis, string operation) =>
        axis.ForEachPosition(operation, sizeof(int), () => PositionLists.Sequence(axis.Length - 1, axis.Length, -1));

    private sealed class Periods(Every period, TimeZoneInfo? zone) : IAxisVisitor<Partition>
    {
        public Partition Visit<TLabel>(Axis<TLabel> axis) => ByPeriod(axis, period, zone);
    }

    private sealed class Places(Axis other, Segments groups) : IAxisVisitor<int[]>
    {
        public int[] Visit<TLabel>(Axis<TLabel> axis)
        {
            var known = GivenLabels<TLabel>.Adopt(other);
            int[] places = known.Search.FindAll(axis.Lookup.AsMemory(axis.Title));
            for (int group = 0; group < places.Length; group++)
            {
                if (places[group] < 0 && groups.Range(group) is var (start, end) && end > start)
                {
                    _ = known.At(axis.Labels[group]);
                }
            }

            return places;
        }
    }
}
