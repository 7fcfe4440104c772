namespace TypedDims;

// Label selectors as positions, with the errors that say what is there instead.
public partial record Axis<TLabel>
{
    /// <summary>
    /// The position of a label, or -1 if the axis lacks it. Floating labels match within their stored precision.
    /// </summary>
    /// <exception cref="InvalidOperationException">The axis has the label more than once.</exception>
    public int IndexOf(TLabel label) =>
        Search.Find(label) is var position and not LabelSearch<TLabel>.Repeated ? position : throw Ambiguous(label);

    internal int At(TLabel label) =>
        IndexOf(label) is >= 0 and var position ? position : throw NotFound($"no label {Text.Quoted(label)}", label);

    internal Selection At(IEnumerable<TLabel> labels)
    {
        var sought = LabelArrays.View(labels, Title);
        int[] positions = Search.FindAll(sought);
        if (positions.AsSpan().IndexOfAnyInRange(LabelSearch<TLabel>.Repeated, -1) is >= 0 and var failed)
        {
            _ = At(sought.Span[failed]);
        }

        return Selection.Of(positions);
    }

    /// <summary>For each label, the position that stands for it under a rule of matching, or -1.</summary>
    internal int[] IndexOfAll(ReadOnlyMemory<TLabel> labels, LabelMatch match, LabelDistance? within)
    {
        if (match == LabelMatch.Exact)
        {
            int[] positions = Search.FindAll(labels);
            int repeated = Array.IndexOf(positions, LabelSearch<TLabel>.Repeated);
            return repeated < 0 ? positions : throw Ambiguous(labels.Span[repeated]);
        }

        // Labels without distances, or a distance of another kind, get their errors one by one.
        bool canMeasure = LabelScale<TLabel>.Default is not null && (within?.Fits<TLabel>() ?? true);
        double farthest = canMeasure ? within?.On<TLabel>(Title) ?? double.PositiveInfinity : 0;
        return (canMeasure ? Search.TryMatchAll(labels, match, farthest) : null)
            ?? Bulk.Map(labels.Span, label => IndexOf(label, match, within));
    }

    /// <summary>For each label, the position of the interval or the point that holds it, or -1.</summary>
    internal int[] IndexOfAllContaining(ReadOnlyMemory<TLabel> labels) =>
        Intervals is null
            ? IndexOfAll(labels, LabelMatch.Exact, null)
            : Intervals.TryFindAll(labels) ?? Bulk.Map(labels.Span, IndexOfContaining);

    internal int Near(TLabel label, LabelDistance? within) =>
        IndexOf(label, LabelMatch.Nearest, within) is >= 0 and var position
            ? position
            : throw NotFound(
                within is null
                    ? $"no label near {Text.Quoted(label)}"
                    : $"no label within {within} of {Text.Quoted(label)}",
                label
            );

    /// <summary>The position that stands for a label under a rule of matching, or -1.</summary>
    internal int IndexOf(TLabel label, LabelMatch match, LabelDistance? within)
    {
        if (match == LabelMatch.Exact || Length == 0 || Missing<TLabel>.Is(label))
        {
            return IndexOf(label);
        }

        // An infinite label is nowhere on a cycle.
        if (Period is not null && !double.IsFinite(RequireScale("A period").ToDouble(label)))
        {
            return -1;
        }

        double distance;
        int position = match is LabelMatch.Previous or LabelMatch.Next
            ? Neighbour(label, match == LabelMatch.Previous, out distance)
            : NearestTo(label, out distance);
        if (position >= 0 && within is { } limit)
        {
            var scale = RequireScale("A distance");
            return distance <= limit.On<TLabel>(Title) + Lookup.Tolerance.At(scale.ToDouble(label)) ? position : -1;
        }

        return position;
    }

    internal int IndexOfContaining(TLabel label) =>
        Missing<TLabel>.Is(label) ? -1 : Intervals?.Find(label) ?? IndexOf(label);

    /// <summary>Throws if a label is there more than once.</summary>
    internal void RequireDistinct()
    {
        for (int position = 0; position < Length && Search.HasRepeats; position++)
        {
            _ = IndexOf(Lookup[position]);
        }
    }

    internal void RequireSorted(string operation)
    {
        if (Order == AxisOrder.Unordered)
        {
            throw new InvalidOperationException(
                $"{operation} needs sorted labels, and those of {Title} are not. Use SortByLabel first."
            );
        }
    }

    internal int Containing(TLabel label)
    {
        int position = IndexOfContaining(label);
        return position >= 0 ? position
            : Intervals is null
                ? throw NotFound($"points, not intervals (see AsIntervals), and no label {Text.Quoted(label)}", label)
            : throw NotFound($"no interval that contains {Text.Quoted(label)}", label);
    }

    internal Selection Between(TLabel from, TLabel to)
    {
        if (Missing<TLabel>.Is(from) || Missing<TLabel>.Is(to))
        {
            throw new ArgumentException(
                $"Between on {Title} needs two labels, not {Text.Quoted(from)} and {Text.Quoted(to)}."
            );
        }

        var selection = Search.Between(from, to);
        if (Period is null || !LineOfPositions.CrossesSeam)
        {
            return selection;
        }

        double period = Period!.Value;
        bool isFullTurn =
            Math.Abs(LabelScale<TLabel>.Default!.Distance(from, to)) >= period - Lookup.Tolerance.At(period);
        return isFullTurn ? selection : InOrderFrom(from, selection);
    }

    internal Selection Where(Func<TLabel, bool> predicate) =>
        Selection.Of(PositionLists.WhereTrue(Lookup.Map(predicate, Title)));

    internal Selection Except(IEnumerable<TLabel> labels)
    {
        var sought = LabelArrays.View(labels, Title);
        int[] positions = Search.FindAll(sought);
        if (Array.IndexOf(positions, LabelSearch<TLabel>.Absent) is >= 0 and var absent)
        {
            _ = At(sought.Span[absent]);
        }

        bool[] isKept = PositionLists.NotIn(positions, Length);
        if (positions.Contains(LabelSearch<TLabel>.Repeated))
        {
            var repeated = Enumerable
                .Range(0, positions.Length)
                .Where(i => positions[i] == LabelSearch<TLabel>.Repeated)
                .Select(i => StoredAs(sought.Span[i]))
                .ToHashSet();
            for (int position = 0; position < Length; position++)
            {
                isKept[position] &= !repeated.Contains(Lookup[position]);
            }
        }

        return Selection.Of(PositionLists.WhereTrue(isKept));
    }

    // The axis's own spelling of a label that it has: not a period away, and not a rounding off.
    private TLabel StoredAs(TLabel label) =>
        Lookup<TLabel>.IsFloating ? Lookup[Search.Nearest(label, out _)] : Search.Wrap(label);

    private int Neighbour(TLabel label, bool isPrevious, out double distance)
    {
        if (Period is not null)
        {
            return NeighbourOnCycle(label, isPrevious, out distance);
        }

        int position = isPrevious ? Search.AtOrBefore(label) : Search.AtOrAfter(label);
        distance = position < 0 ? 0 : Math.Abs(LabelScale<TLabel>.Default?.Distance(Lookup[position], label) ?? 0);
        return position;
    }

    private int NearestTo(TLabel label, out double distance)
    {
        _ = RequireScale("Finding the nearest label");
        return Search.Nearest(label, out distance);
    }

    private InvalidOperationException Ambiguous(TLabel label)
    {
        var stored = StoredAs(label);
        int[] positions = Selection.Where(Length, position => Lookup.Matches(position, stored)).List!;
        return new(
            $"{Title} has the label {Text.Quoted(label)} more than once, at positions {Text.Some(positions.Select(p => Text.Of(p)), positions.Length)}. "
                + "Select by position, or use DropDuplicates."
        );
    }

    private LabelNotFoundException NotFound(string what, TLabel label)
    {
        if (Length == 0 || LabelScale<TLabel>.Default is null || Missing<TLabel>.Is(label))
        {
            return new(
                $"{Title} has {what}. "
                    + (
                        Length == 0
                            ? "It is empty."
                            : $"Its labels are {Text.Some(Lookup.Select(l => Text.Quoted(l)), Length)}."
                    )
            );
        }

        var wrapped = Search.Wrap(label);
        string[] nearest =
        [
            .. new[] { Search.AtOrBefore(wrapped), Search.AtOrAfter(wrapped) }
                .Where(p => p >= 0)
                .Select(p => Text.Of(Lookup[p])),
        ];
        var sorted = Search.Sorted();
        return new(
            $"{Title} has {what}. The nearest {(nearest.Length == 1 ? "is" : "are")} {string.Join(" and ", nearest)}; "
                + $"its labels run from {Text.Of(Lookup[sorted[0]])} to {Text.Of(Lookup[sorted[Length - 1]])}."
        );
    }
}
