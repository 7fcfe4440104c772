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
        if (axes.Select(lead.DifferenceFrom).OfType<string>().FirstOrDefault() is not { } difference)
        {
            return new(axes, null);
        }

        if (Lookup<TLabel>.IsUnlabelled)
        {
            throw new DimensionMismatchException(
                $"Cannot align along {lead.Title}, which has no labels: {difference}."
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
        List<TLabel> labels = [.. lead.Labels];
        List<int>[] positions = [.. axes.Select(_ => new List<int>())];
        for (int i = 0; i < axes.Length; i++)
        {
            positions[i]
                .AddRange(
                    ReferenceEquals(axes[i], lead) && labels.Count == lead.Length
                        ? Enumerable.Range(0, lead.Length)
                        : Match(labels, axes[i], match, within)
                );
            if (join == JoinKind.Outer)
            {
                int[] unmatched = [.. Enumerable.Range(0, axes[i].Length).Except(positions[i])];
                labels.AddRange(unmatched.Select(position => axes[i].Labels[position]));
                positions[i].AddRange(unmatched);
            }
        }

        int Position(int axis, int label) => label < positions[axis].Count ? positions[axis][label] : -1;

        bool descending =
            axes.Any(axis => axis.Length > 1)
            && axes.All(axis => axis.Length < 2 || axis.Order == AxisOrder.Descending);
        int[] kept =
            join == JoinKind.Outer && Ordering<TLabel>.Comparer is not null
                ? Ordering<TLabel>.SortedPositions(labels, "A join", descending)
                :
                [
                    .. Enumerable
                        .Range(0, labels.Count)
                        .Where(label => join != JoinKind.Inner || positions.All(each => each[label] >= 0)),
                ];
        var joined =
            labels.Count == lead.Length
                ? lead.Select(Selection.Of(kept))
                : lead.WithLabels(kept.Select(label => labels[label]));
        int[][] sources = [.. axes.Select((_, axis) => Array.ConvertAll(kept, label => Position(axis, label)))];
        return new([.. axes.Select((_, axis) => WithOwnBounds(joined, axes, sources, axis))], sources);
    }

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

    private static int[] Match<TLabel>(List<TLabel> labels, Axis<TLabel> axis, LabelMatch match, LabelDistance? within)
    {
        int[] positions = [.. labels.Select(label => axis.IndexOf(label, match, within))];
        if (Lookup<TLabel>.IsFloating && match == LabelMatch.Exact)
        {
            // The labels that are sought may be the less precise ones.
            var sought = new Lookup<TLabel>([.. labels]);
            for (int i = 0; i < positions.Length; i++)
            {
                if (
                    positions[i] < 0
                    && axis.IndexOf(labels[i], LabelMatch.Nearest, null) is >= 0 and var nearest
                    && sought.Matches(i, axis.Labels[nearest])
                )
                {
                    positions[i] = nearest;
                }
            }
        }

        return positions;
    }
}
