namespace TypedDims;

/// <summary>
/// The parts of a lane that each give one result: all of it, its groups, its bins or its windows.
/// A segment is a range of steps, and a step is a position unless <see cref="Order"/> says otherwise.
/// </summary>
/// <param name="Count">The number of segments.</param>
/// <param name="Range">The steps of each.</param>
internal sealed record Segments(int Count, Func<int, (int Start, int End)> Range)
{
    private Lazy<Segments>? _sorted;

    public Func<int, (int Start, int End)> Range
    {
        get;
        init => (field, GroupOf) = (value, null);
    } = Range;

    /// <summary>The position at each step.</summary>
    public int[]? Order
    {
        get => _sorted is null ? field : _sorted.Value.Order;
        init => (field, _sorted, GroupOf) = (value, null, null);
    }

    /// <summary>
    /// The segment of each position or -1, if they were made from that and have kept their ranges and order.
    /// </summary>
    public int[]? GroupOf { get; private init; }

    /// <summary>Whether they are groups whose positions may lie anywhere.</summary>
    public bool AreScattered => !Slides && (GroupOf is not null || Order is not null);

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

    /// <summary>Whether all segments but some at the ends are equal in length, and equally far apart.</summary>
    public bool AreEven { get; init; }

    /// <summary>Whether the segments are windows that all start at the same step.</summary>
    public bool OnlyGrow => Slides && Count > 0 && Range(0).Start == Range(Count - 1).Start;

    /// <summary>The length of the middle or the last segment, whichever is longer.</summary>
    public int UsualLength => Count == 0 ? 0 : Math.Max(LengthOf(Count / 2), LengthOf(Count - 1));

    /// <summary>The length of the longest segment.</summary>
    public int Longest =>
        AreEven && Count > 0
            ? Math.Max(LengthOf(0), UsualLength)
            : Enumerable.Range(0, Count).Select(LengthOf).DefaultIfEmpty().Max();

    public static Segments Whole(long length) => new(1, _ => (0, int.CreateSaturating(length))) { IsWhole = true };

    /// <summary>Groups that are sorted only if their steps are asked for, which a fold of a few does not.</summary>
    public static Segments OfKeys(int[] groupOf, int count, Func<Segments> sort)
    {
        if (count > KeyFolding.MostGroups)
        {
            return sort();
        }

        var sorted = new Lazy<Segments>(sort);
        return new(count, group => sorted.Value.Range(group)) { _sorted = sorted, GroupOf = groupOf };
    }

    /// <summary>Groups from the group of each position. A position of group -1 is in none.</summary>
    [MethodImpl(Jit.Hot)]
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

        bool inPlace = true;
        for (int step = 0; inPlace && step < order.Length; step++)
        {
            inPlace = order[step] == step;
        }

        return new(count, group => (starts[group], starts[group + 1])) { Order = inPlace ? null : order };
    }

    public int PositionAt(int step) => Order is null ? step : Order[step];

    public int OutputOf(int segment) => Outputs is null ? segment : Outputs[segment];

    /// <summary>Copies a lane's values at some steps.</summary>
    [MethodImpl(Jit.Hot)]
    public void CopySteps<T>(ReadOnlySpan<T> lane, int start, Span<T> destination)
    {
        if (Order is null)
        {
            lane.Slice(start, destination.Length).CopyTo(destination);
            return;
        }

        var positions = Order.AsSpan(start, destination.Length);
        for (int i = 0; i < positions.Length; i++)
        {
            destination[i] = lane[positions[i]];
        }
    }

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
        if (GroupOf is not null)
        {
            return ClipKeys(GroupOf.AsSpan(origin, length));
        }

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
    /// The segments around the middle one that are as long as it, and as far from each other; or none.
    /// </summary>
    public (int First, int Count, int Length, int Step) EvenRun()
    {
        if (!AreEven || Count < 3)
        {
            return default;
        }

        var (start, end) = Range(Count / 2);
        int step = Range((Count / 2) + 1).Start - start;
        bool IsAlike(int segment)
        {
            long shift = (long)(segment - (Count / 2)) * step;
            return Range(segment) == (start + shift, end + shift);
        }

        int first = 0;
        int last = Count - 1;
        while (!IsAlike(first))
        {
            first++;
        }

        while (!IsAlike(last))
        {
            last--;
        }

        return step > 0 ? (first, last - first + 1, end - start, step) : default;
    }

    /// <summary>Each segment cut into one or more, and the number of the first of each, and of one more.</summary>
    public (Segments Pieces, int[] FirstPieces) InPieces(int mostSteps)
    {
        List<(int Start, int End)> pieces = [];
        int[] firstPieces = new int[Count + 1];
        for (int segment = 0; segment < Count; segment++)
        {
            var (start, end) = Range(segment);
            for (; end - start > mostSteps; start += mostSteps)
            {
                pieces.Add((start, start + mostSteps));
            }

            pieces.Add((start, end));
            firstPieces[segment + 1] = pieces.Count;
        }

        return (new(pieces.Count, piece => pieces[piece]) { Order = Order }, firstPieces);
    }

    public Quorum QuorumFor(bool skipMissing) => new(MinCount, NeedsAll: !skipMissing);

    /// <summary>How many of a segment's values must be present.</summary>
    public long Required(Quorum quorum, int segment) => quorum.NeedsAll ? quorum.Of(LengthOf(segment)) : quorum.Least;

    [MethodImpl(Jit.Hot)]
    private (int[] Present, Segments Parts) ClipKeys(ReadOnlySpan<int> groupOf)
    {
        // These are counted from group -1.
        bool[] occurs = new bool[Count + 1];
        foreach (int group in groupOf)
        {
            occurs[group + 1] = true;
        }

        int[] present = [.. Enumerable.Range(0, Count).Where(group => occurs[group + 1])];
        int[] partOf = new int[Count];
        for (int part = 0; part < present.Length; part++)
        {
            partOf[present[part]] = part;
        }

        int[] partAt = GC.AllocateUninitializedArray<int>(groupOf.Length);
        Bulk.Gather(partOf, groupOf, partAt, -1);
        return (present, OfKeys(partAt, present.Length, () => OfGroups(partAt, present.Length)));
    }

    private int LengthOf(int segment) => Range(segment).End - Range(segment).Start;

    private static bool IsEmpty((int Start, int End) steps) => steps.End <= steps.Start;

    private static (int Start, int End) CountedFrom(int origin, (int Start, int End) steps) =>
        (steps.Start - origin, steps.End - origin);

    /// <summary>The first step of each group, and the end of the last.</summary>
    [MethodImpl(Jit.Hot)]
    private static int[] StartsOfGroups(int[] groupOf, int count)
    {
        int[] starts = new int[count + 1];
        foreach (int group in groupOf)
        {
            starts[group + 1]++;
        }

        // Those in no group were counted here.
        starts[0] = 0;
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
