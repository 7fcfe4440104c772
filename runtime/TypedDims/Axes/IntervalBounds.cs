namespace TypedDims;

/// <summary>The lower and upper bound of each label's interval.</summary>
internal sealed class IntervalBounds<TLabel>(Lookup<TLabel> lower, Lookup<TLabel> upper, double period)
{
    // The regions of an interval cost as much to make as finding this many labels one by one.
    private const int LabelsWorthRegions = 16;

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
    public int[]? TryFindAll(ReadOnlyMemory<TLabel> labels) =>
        OrderKey<TLabel>.Exists && period == 0 && labels.Length > (long)LabelsWorthRegions * lower.Count
            ? new IntervalRegions<TLabel>(this).FindAll(labels)
            : null;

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
