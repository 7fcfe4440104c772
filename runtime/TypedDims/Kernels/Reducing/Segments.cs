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
        // A counting sort, which keeps the positions of each group rising.
        int[] starts = StartsOfGroups(groupOf, count);
        int[] order = new int[starts[count]];
        int[] nextStep = [.. starts];
        for (int position = 0; position < groupOf.Length; position++)
        {
            if (groupOf[position] >= 0)
            {
                order[nextStep[groupOf[position]]++] = position;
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
    public (Selection Positions, Segments Segments) ForOutputs(int first, int count) =>
        Order is null ? ForOutputsInPlace(first, count) : ForOutputsInOrder(Order, first, count);

    /// <summary>
    /// The segments that have a part in a range of positions, and those parts. Segments must not overlap, and positions
    /// rise within each.
    /// </summary>
    public (int[] Present, Segments Parts) Clip(int origin, int length)
    {
        (int Start, int End) PartOf(int segment) =>
            (FirstStepFrom(origin, segment), FirstStepFrom(origin + length, segment));

        int[] present = [.. Enumerable.Range(0, Count).Where(segment => !IsEmpty(PartOf(segment)))];
        if (Order is null)
        {
            return (present, new(present.Length, part => CountedFrom(origin, PartOf(present[part]))));
        }

        int[] partAt = [.. Enumerable.Repeat(-1, length)];
        for (int part = 0; part < present.Length; part++)
        {
            var (start, end) = PartOf(present[part]);
            foreach (int position in Order.AsSpan(start..end))
            {
                partAt[position - origin] = part;
            }
        }

        return (present, OfGroups(partAt, present.Length));
    }

    /// <summary>
    /// How many values of a segment must be present. To propagate missing values is to need them all.
    /// </summary>
    public long Required(long length, bool skipMissing) => skipMissing ? MinCount : Math.Max(MinCount, length);

    private static bool IsEmpty((int Start, int End) steps) => steps.End <= steps.Start;

    private static (int Start, int End) CountedFrom(int origin, (int Start, int End) steps) =>
        (steps.Start - origin, steps.End - origin);

    /// <summary>The first step of each group, and the end of the last.</summary>
    private static int[] StartsOfGroups(int[] groupOf, int count)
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

        return starts;
    }

    /// <summary>A segment's first step at or after a position; its end if there is none.</summary>
    private int FirstStepFrom(int position, int segment)
    {
        var (start, end) = Range(segment);
        if (Order is null)
        {
            return Math.Clamp(position, start, end);
        }

        int found = Array.BinarySearch(Order, start, end - start, position);
        return found >= 0 ? found : ~found;
    }

    // Steps are positions, so neighbouring results need one range of them.
    private (Selection, Segments) ForOutputsInPlace(int first, int count)
    {
        int origin = count == 0 ? 0 : Range(first).Start;
        int end = count == 0 ? 0 : Range(first + count - 1).End;
        var narrowed = this with { Count = count, Range = segment => CountedFrom(origin, Range(first + segment)) };
        return (Selection.Stride(origin, end - origin), narrowed);
    }

    private (Selection, Segments) ForOutputsInOrder(int[] order, int first, int count)
    {
        bool IsWanted(int segment) => OutputOf(segment) >= first && OutputOf(segment) - first < count;

        int[] chosen = [.. Enumerable.Range(0, Count).Where(IsWanted)];
        var (needed, ranges) = StepsOf(chosen, order);
        var narrowed = this with
        {
            Count = count,
            Range = segment => ranges[segment],
            Outputs = Outputs is null ? null : Array.ConvertAll(chosen, segment => Outputs[segment] - first),
        };

        // Falling positions can be read as they come, and then need no order.
        int[] rising = [.. needed.Order()];
        if (needed.SequenceEqual(Enumerable.Reverse(rising)))
        {
            return (Selection.Of(needed), narrowed with { Order = null });
        }

        int[] places = Array.ConvertAll(needed, position => Array.BinarySearch(rising, position));
        return (Selection.Of(rising), narrowed with { Order = places });
    }

    /// <summary>
    /// The position at each step of some segments, shared steps once, and each segment's range of those.
    /// </summary>
    private (int[] Positions, (int Start, int End)[] Ranges) StepsOf(int[] segments, int[] order)
    {
        List<int> positions = [];
        var ranges = new (int Start, int End)[segments.Length];
        int reached = 0;
        for (int i = 0; i < segments.Length; i++)
        {
            var (start, end) = Range(segments[i]);
            positions.AddRange(order.AsSpan(Math.Max(start, reached)..end));
            ranges[i] = (positions.Count - (end - start), positions.Count);
            reached = end;
        }

        return ([.. positions], ranges);
    }
}
