namespace TypedDims;

/// <summary>The parts of one axis, and the axis that has a label for each.</summary>
internal sealed record Partition(Segments Segments, Axis Axis)
{
    public static Partition ByPeriod<TLabel>(Axis<TLabel> axis, Every period, TimeZoneInfo? zone)
    {
        var scale = period.ScaleFor<TLabel>(axis.Title);
        axis.RequireSorted("Resample");
        var times = CellTimes.Rising(axis, scale, period);
        var edges = times.Count == 0 ? [] : PeriodEdges.Cover(axis, times[0], times[times.Count - 1], period, zone);
        int[] starts = new int[edges.Length];
        for (int edge = 1, rank = 0; edge < edges.Length; starts[edge++] = rank)
        {
            while (rank < times.Count && scale.Ticks(times[rank]) < scale.Ticks(edges[edge]))
            {
                rank++;
            }
        }

        int count = Math.Max(0, edges.Length - 1);
        var all = new Lookup<TLabel>(edges);
        var lower = all.Select(Selection.Stride(0, count));
        var segments = new Segments(count, bin => (starts[bin], starts[bin + 1]))
        {
            Order = axis.Order == AxisOrder.Descending ? Backwards(axis, "Resample") : null,
        };
        return new(
            segments,
            axis.WithLabels(lower) with
            {
                Intervals = new(lower, all.Select(Selection.Stride(1, count)), 0),
            }
        );
    }

    public static Partition InBlocks(Axis axis, int size, bool trim)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(size, 1);
        int blocks = trim ? axis.Length / size : Work.Pieces(axis.Length, size);
        return new(
            new(blocks, block => (block * size, (int)Math.Min(axis.Length, (block + 1L) * size))),
            axis.InBlocks(size, blocks)
        );
    }

    public static Partition Rolling(Axis axis, int window, int? minCount, bool centered, int stride, int dilation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(window, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(stride, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(dilation, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(minCount ?? 1, 1, nameof(minCount));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minCount ?? 1, window, nameof(minCount));
        int length = axis.Length,
            count = Work.Pieces(length, stride),
            before = centered ? window / 2 : window - 1;

        // A dilated window is a plain one among the positions that leave the same remainder, so steps go through those
        // first.
        int[]? order = dilation == 1 ? null : [.. Enumerable.Range(0, length).OrderBy(position => position % dilation)];
        int[]? outputs =
            dilation == 1 ? null : [.. Enumerable.Range(0, count).OrderBy(output => output * stride % dilation)];
        (int, int) Window(int index, int origin, int members) =>
            (origin + Math.Max(0, index - before), origin + (int)Math.Min(members, (long)index - before + window));
        (int, int) Dilated(int segment)
        {
            var (index, remainder) = Math.DivRem(outputs![segment] * stride, dilation);
            return Window(
                index,
                (remainder * (length / dilation)) + Math.Min(remainder, length % dilation),
                Work.Pieces(length - remainder, dilation)
            );
        }

        return new(
            new(count, dilation == 1 ? segment => Window(segment * stride, 0, length) : Dilated)
            {
                Order = order,
                Outputs = outputs,
                Slides = true,
                MinCount = minCount ?? window,
            },
            stride == 1 ? axis : axis.Select(Selection.Stride(0, count, stride))
        );
    }

    public static Partition RollingSpan<TLabel>(Axis<TLabel> axis, LabelDistance span, int minCount, bool centered)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(minCount, 1);
        double width = span.On<TLabel>(axis.Title),
            behind = centered ? width / 2 : width;
        ArgumentOutOfRangeException.ThrowIfZero(width, nameof(span));
        var path = axis.RequirePath(nameof(RollingSpan));
        var scale = LabelScale<TLabel>.Default!;
        var labels = axis.Lookup.Select(path);
        var line = axis.Line;
        double Apart(int from, int to) => Math.Abs(line.Distance(labels[from], labels[to]));

        var ranges = axis.ForEachPosition(nameof(RollingSpan), 2 * sizeof(int), () =>
            new (int Start, int End)[axis.Length]
        );
        for (int position = 0, start = 0, end = 0; position < ranges.Length; ranges[position++] = (start, end))
        {
            double slack = labels.Tolerance.At(
                line.CrossesSeam ? axis.Period!.Value : scale.ToDouble(labels[position])
            );
            while (start < position && Apart(start, position) >= behind - slack)
            {
                start++;
            }

            end = Math.Max(end, position + 1);
            while (centered && end < ranges.Length && Apart(position, end) <= behind + slack)
            {
                end++;
            }
        }

        var windows = new Segments(ranges.Length, position => ranges[position])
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

    private static int[] Backwards(Axis axis, string operation)
    {
        var positions = Enumerable.Range(1, axis.Length).Select(fromEnd => axis.Length - fromEnd);
        return axis.ForEachPosition(operation, sizeof(int), positions.ToArray);
    }
}
