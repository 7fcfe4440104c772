namespace TypedDims;

/// <summary>
/// The parts of a lane that each give one result: all of it, its groups, its bins or its windows.
/// A segment is a range of steps, and a step is a position unless <see cref="Order"/> says otherwise.
/// </summary>
/// <param name="Count">The number of segments.</param>
/// <param name="Range">The steps of each.</param>
internal sealed record Segments(int Count, Func<int, (int Start, int End)> Range)
{
    /// <summary>The position at each step.</summary>
    public int[]? Order { get; init; }

    /// <summary>Where each segment's result goes, if not in segment order.</summary>
    public int[]? Outputs { get; init; }

    /// <summary>Whether segments overlap, with starts and ends that never go back.</summary>
    public bool Slides { get; init; }

    /// <summary>How many present values a result needs.</summary>
    public int MinCount { get; init; } = 1;

    /// <summary>
    /// Whether the one segment is the whole lane, which in chunks may be longer than a range can say.
    /// </summary>
    public bool IsWhole { get; private init; }

    public static Segments Whole(long length) => new(1, _ => (0, int.CreateSaturating(length))) { IsWhole = true };

    /// <summary>Groups from the group of each position. A position of group -1 is in none.</summary>
    public static Segments OfGroups(int[] groupOf, int count)
    {
        int[] starts = new int[count + 1];
        foreach (int group in groupOf.Where(group => group >= 0))
        {
            starts[group + 1]++;
        }

        for (int group = 0; group < count; group++)
        {
            starts[group + 1] += starts[group];
        }

        int[] order = new int[starts[count]],
            next = [.. starts];
        for (int position = 0; position < groupOf.Length; position++)
        {
            if (groupOf[position] >= 0)
            {
                order[next[groupOf[position]]++] = position;
            }
        }

        bool inPlace =
            order.Length == 0
            || (order[^1] == order.Length - 1 && order.SequenceEqual(Enumerable.Range(0, order.Length)));
        return new(count, group => (starts[group], starts[group + 1])) { Order = inPlace ? null : order };
    }

    public int PositionAt(int step) => Order is null ? step : Order[step];

    public int OutputOf(int segment) => Outputs is null ? segment : Outputs[segment];

    /// <summary>The positions of one segment.</summary>
    public Selection Positions(int segment)
    {
        var (start, end) = Range(segment);
        return Order is null ? Selection.Stride(start, end - start) : Selection.Of(Order[start..end]);
    }

    /// <summary>
    /// The positions that some results need, in the direction of the steps, and the segments over those positions
    /// alone.
    /// </summary>
    public (Selection Positions, Segments Segments) ForOutputs(int first, int count)
    {
        if (Order is null)
        {
            int origin = count == 0 ? 0 : Range(first).Start;
            return (
                Selection.Stride(origin, count == 0 ? 0 : Range(first + count - 1).End - origin),
                this with
                {
                    Count = count,
                    Range = segment =>
                        Range(first + segment) is var (start, end) ? (start - origin, end - origin) : default,
                }
            );
        }

        int[] chosen =
        [
            .. Enumerable
                .Range(0, Count)
                .Where(segment => OutputOf(segment) >= first && OutputOf(segment) - first < count),
        ];
        var (needed, ranges, reached) = (new List<int>(), new (int, int)[count], 0);
        for (int i = 0; i < count; i++)
        {
            var (start, end) = Range(chosen[i]);
            needed.AddRange(Order.AsSpan(Math.Max(start, reached)..end));
            (ranges[i], reached) = ((needed.Count - (end - start), needed.Count), end);
        }

        int[] positions = [.. needed.Order()];
        bool backwards = needed.SequenceEqual(Enumerable.Reverse(positions));
        return (
            Selection.Of(backwards ? [.. needed] : positions),
            this with
            {
                Count = count,
                Range = segment => ranges[segment],
                Order = backwards ? null : [.. needed.Select(position => Array.BinarySearch(positions, position))],
                Outputs = Outputs is null ? null : Array.ConvertAll(chosen, segment => Outputs[segment] - first),
            }
        );
    }

    /// <summary>
    /// The segments that have a part in a range of positions, and those parts. Segments must not overlap, and positions
    /// rise within each.
    /// </summary>
    public (int[] Present, Segments Parts) Clip(int origin, int length)
    {
        int StepAt((int Start, int End) steps, int position) =>
            Order is null ? Math.Clamp(position, steps.Start, steps.End)
            : Array.BinarySearch(Order, steps.Start, steps.End - steps.Start, position) is var found && found >= 0
                ? found
            : ~found;
        (int Start, int End) Part(int segment) =>
            (StepAt(Range(segment), origin), StepAt(Range(segment), origin + length));
        int[] present =
        [
            .. Enumerable.Range(0, Count).Where(segment => Part(segment) is var (start, end) && end > start),
        ];
        if (Order is null)
        {
            return (
                present,
                new(present.Length, i =>
                    Part(present[i]) is var (start, end) ? (start - origin, end - origin) : default
                )
            );
        }

        int[] groupOf = [.. Enumerable.Repeat(-1, length)];
        for (int i = 0; i < present.Length; i++)
        {
            var (start, end) = Part(present[i]);
            Array.ForEach(Order[start..end], position => groupOf[position - origin] = i);
        }

        return (present, OfGroups(groupOf, present.Length));
    }

    /// <summary>
    /// How many values of a segment must be present. To propagate missing values is to need them all.
    /// </summary>
    public long Required(long length, bool skipMissing) => skipMissing ? MinCount : Math.Max(MinCount, length);
}
