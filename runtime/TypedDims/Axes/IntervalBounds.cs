namespace TypedDims;

/// <summary>The lower and upper bound of each label's interval.</summary>
internal sealed class IntervalBounds<TLabel>(Lookup<TLabel> lower, Lookup<TLabel> upper, double period)
{
    private LabelSearch<TLabel>? _search;
    private int[]? _farthest;

    public Lookup<TLabel> Lower => lower;

    public Lookup<TLabel> Upper => upper;

    public (TLabel Lower, TLabel Upper) this[int position] => (lower[position], upper[position]);

    public IntervalBounds<TLabel> Select(Selection selection) =>
        new(lower.Select(selection), upper.Select(selection), period);

    /// <summary>
    /// The position of the interval that holds a label, or -1. An upper bound counts unless another interval starts
    /// there.
    /// </summary>
    public int Find(TLabel label)
    {
        _search ??= new(lower, period);
        label = _search.Wrap(label);
        int position = _search.AtOrBefore(label);
        if (position < 0 || Reaches(position, label))
        {
            return position;
        }

        // Where intervals overlap, one that starts earlier may end later.
        position = (_farthest ??= FindFarthest(_search.Sorted()))[position];
        return Reaches(position, label) ? position : -1;
    }

    /// <summary>What <see cref="Find"/> gives for each label, or null if they are better found one by one.</summary>
    public int[]? TryFindAll(ReadOnlyMemory<TLabel> labels)
    {
        _search ??= new(lower, period);
        int[]? positions = _search.TryMatchAll(labels, LabelMatch.Previous, double.PositiveInfinity);
        if (positions is not null)
        {
            var ends = upper.AsMemory("A search");
            Bulk.For(labels.Length, (start, end) =>
                Settle(labels.Span[start..end], ends.Span, positions.AsSpan(start..end))
            );
        }

        return positions;
    }

    // Most labels lie in the last interval that starts before them.
    [MethodImpl(Jit.Hot)]
    private void Settle(ReadOnlySpan<TLabel> labels, ReadOnlySpan<TLabel> ends, Span<int> positions)
    {
        for (int i = 0; i < labels.Length; i++)
        {
            if (positions[i] >= 0 && OrderKey<TLabel>.Of(labels[i]) > OrderKey<TLabel>.Of(ends[positions[i]]))
            {
                positions[i] = Find(labels[i]);
            }
        }
    }

    private bool Reaches(int position, TLabel label) =>
        Ordering<TLabel>.Comparer!.Compare(label, upper[position]) <= 0 || upper.Matches(position, label);

    // For each interval, the one that ends last of those that start no later.
    private int[] FindFarthest(Selection byLower)
    {
        int[] farthest = new int[byLower.Count];
        int leader = byLower[0];
        for (int rank = 0; rank < farthest.Length; rank++)
        {
            int position = byLower[rank];
            leader = Ordering<TLabel>.Comparer!.Compare(upper[position], upper[leader]) > 0 ? position : leader;
            farthest[position] = leader;
        }

        return farthest;
    }
}
