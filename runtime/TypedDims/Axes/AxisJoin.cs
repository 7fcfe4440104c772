namespace TypedDims;

/// <summary>Which labels a join keeps.</summary>
public enum JoinKind
{
    /// <summary>Those that all arrays have, in the order of the first.</summary>
    Inner,

    /// <summary>Those that any array has: descending if every axis is, else ascending.</summary>
    Outer,

    /// <summary>Those of the first array.</summary>
    Left,

    /// <summary>Those of the last array.</summary>
    Right,
}

/// <summary>The labels that several axes have in common, and where each of them is on each axis.</summary>
/// <param name="Axes">For each axis, those labels with its own bounds.</param>
/// <param name="Positions">
/// For each axis, a position or -1 for each label; null if the axes were already the same.
/// </param>
internal sealed record AxisJoin(IReadOnlyList<Axis> Axes, int[][]? Positions)
{
    public static AxisJoin Of<TLabel>(Axis<TLabel>[] axes, JoinKind join, LabelDistance? within)
    {
        var lead = join == JoinKind.Right ? axes[^1] : axes[0];
        if (Array.Find(axes, axis => !lead.HasLabelsOf(axis)) is not { } different)
        {
            return new(axes, null);
        }

        if (Lookup<TLabel>.IsUnlabelled)
        {
            throw new DimensionMismatchException(
                $"Cannot align along {lead.Title}, which has no labels: {lead.DifferenceFrom(different)}."
            );
        }

        // Each label of the lead is listed, with a position on every axis.
        return MemoryLimit.Guard(
            lead.Length,
            Unsafe.SizeOf<TLabel>() + (axes.Length * sizeof(int)),
            () => $"Align would join {string.Join(" and ", axes.AsEnumerable())}.",
            () => ByLabel(axes, lead, join, within)
        );
    }

    private static AxisJoin ByLabel<TLabel>(
        Axis<TLabel>[] axes,
        Axis<TLabel> lead,
        JoinKind join,
        LabelDistance? within
    )
    {
        Array.ForEach(axes, axis => axis.RequireDistinct());
        var match = within?.Fits<TLabel>() == true ? LabelMatch.Nearest : LabelMatch.Exact;

        // An outer join appends the labels that each axis adds, so the lists of the earlier axes end before those.
        var labels = lead.Lookup;
        int[][] positions = new int[axes.Length][];
        for (int i = 0; i < axes.Length; i++)
        {
            bool isLead = ReferenceEquals(axes[i], lead) && labels.Count == lead.Length;
            positions[i] = isLead ? PositionLists.Sequence(0, lead.Length) : Match(labels, axes[i], match, within);
            if (join == JoinKind.Outer && !isLead)
            {
                (labels, positions[i]) = WithUnmatched(labels, axes[i], positions[i]);
            }
        }

        int[]? kept = Kept(labels, axes, positions, join);
        int[][] sources = kept is null
            ? positions
            : Array.ConvertAll(positions, own => Bulk.Gather<int>(own, kept, -1));
        var selection = kept is null ? Selection.Stride(0, labels.Count) : Selection.Of(kept);
        var joined = labels.Count == lead.Length ? lead.Select(selection) : lead.WithLabels(Reordered(labels, kept));
        return new([.. axes.Select((_, axis) => WithOwnBounds(joined, axes, sources, axis))], sources);
    }

    private static (Lookup<TLabel> Labels, int[] Positions) WithUnmatched<TLabel>(
        Lookup<TLabel> labels,
        Axis<TLabel> axis,
        int[] matches
    )
    {
        int[] unmatched = PositionLists.WhereTrue(PositionLists.NotIn(matches, axis.Length));
        if (unmatched.Length == 0)
        {
            return (labels, matches);
        }

        int[] positions = FreshMemory.Allocate<int>(checked(matches.Length + unmatched.Length));
        matches.CopyTo(positions, 0);
        unmatched.CopyTo(positions, matches.Length);
        return (Lookup<TLabel>.Copied(labels, axis.Lookup.Select(Selection.Of(unmatched))), positions);
    }

    // Which of the labels the result has, in its order; null for all as they are.
    private static int[]? Kept<TLabel>(Lookup<TLabel> labels, Axis<TLabel>[] axes, int[][] positions, JoinKind join)
    {
        if (join == JoinKind.Outer && Ordering<TLabel>.Comparer is null)
        {
            return PositionLists.Sequence(0, labels.Count);
        }

        if (join == JoinKind.Outer)
        {
            bool descending =
                Array.Exists(axes, axis => axis.Length > 1)
                && Array.TrueForAll(axes, axis => axis.Length < 2 || axis.Order == AxisOrder.Descending);
            return Sorting.Positions(labels.AsMemory(axes[0].Title), "A join", descending);
        }

        if (join != JoinKind.Inner)
        {
            return null;
        }

        bool[] isInAll = Bulk.Filled(labels.Count, true);
        foreach (int[] own in positions.AsSpan(1))
        {
            Bulk.For(own.Length, (start, end) => ClearUnmatched(own.AsSpan(start..end), isInAll.AsSpan(start..end)));
        }

        return PositionLists.WhereTrue(isInAll);
    }

    [MethodImpl(Jit.Hot)]
    private static void ClearUnmatched(ReadOnlySpan<int> positions, Span<bool> flags)
    {
        for (int i = 0; i < positions.Length; i++)
        {
            flags[i] &= positions[i] >= 0;
        }
    }

    // Unlike a selection, this finds its own precision when it is first asked for it.
    private static Lookup<TLabel> Reordered<TLabel>(Lookup<TLabel> labels, int[]? order) =>
        order is null ? labels : new(labels.Gather(order));

    // A label that the axis lacks has the bounds that another gives it.
    private static Axis<TLabel> WithOwnBounds<TLabel>(
        Axis<TLabel> joined,
        Axis<TLabel>[] axes,
        int[][] positions,
        int own
    )
    {
        var points = joined.WithLabels(joined.Lookup);
        if (axes[own].Intervals is null)
        {
            // The lead's bounds would move these times to other periods.
            return LabelScale<TLabel>.Default is TimeScale<TLabel> ? points : joined;
        }

        var others = Enumerable.Range(0, axes.Length).Where(axis => axis != own && axes[axis].Intervals is not null);
        int[] donors = [own, .. others];
        return points.WithBoundsFrom(
            Array.ConvertAll(donors, axis => axes[axis]),
            Array.ConvertAll(donors, axis => positions[axis])
        );
    }

    private static int[] Match<TLabel>(
        Lookup<TLabel> labels,
        Axis<TLabel> axis,
        LabelMatch match,
        LabelDistance? within
    )
    {
        var sought = labels.AsMemory(axis.Title);
        int[] positions = axis.IndexOfAll(sought, match, within);
        if (!Lookup<TLabel>.IsFloating || match != LabelMatch.Exact || !positions.Contains(-1))
        {
            return positions;
        }

        // The labels that are sought may be the less precise ones.
        var own = new Lookup<TLabel>(labels.ToArray(axis.Title));
        int[] nearest = axis.IndexOfAll(sought, LabelMatch.Nearest, null);
        for (int i = 0; i < positions.Length; i++)
        {
            if (positions[i] < 0 && nearest[i] >= 0 && own.Matches(i, axis.Lookup[nearest[i]]))
            {
                positions[i] = nearest[i];
            }
        }

        return positions;
    }
}
