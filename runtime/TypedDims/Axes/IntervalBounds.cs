namespace TypedDims;

/// <summary>The lower and upper bound of each label's interval.</summary>
internal sealed class IntervalBounds<TLabel>(Lookup<TLabel> lower, Lookup<TLabel> upper, double period)
{
    private LabelSearch<TLabel>? _search;
    private int[]? _farthest;

    public Lookup<TLabel> Lower => lower;

    public Lookup<TLabel> Upper => upper;

    /// <summary>Bounds that reach from label to label, or from midpoint to midpoint. The outer intervals mirror their neighbours.</summary>
    public static (TLabel, TLabel)[] Around(Lookup<TLabel> labels, LabelScale<TLabel> scale, LabelPlace place)
    {
        TLabel[] sorted = [.. labels.Order == AxisOrder.Descending ? labels.Reverse() : labels];
        double share = place switch
        {
            LabelPlace.Start => 0,
            LabelPlace.End => 1,
            _ => 0.5,
        };
        double Gap(int above) => sorted.Length < 2 ? Math.Abs(labels.ComputedStep) : scale.Distance(sorted[above - 1], sorted[above]);
        TLabel Edge(int i) =>
            i == sorted.Length ? scale.Add(sorted[^1], (1 - share) * Gap(i - 1))
            : place == LabelPlace.End && i > 0 ? sorted[i - 1]
            : scale.Add(sorted[i], -share * Gap(Math.Max(1, i)));

        var bounds = Enumerable.Range(0, sorted.Length).Select(i => (Edge(i), Edge(i + 1)));
        return [.. labels.Order == AxisOrder.Descending ? bounds.Reverse() : bounds];
    }

    public (TLabel Lower, TLabel Upper) this[int position] => (lower[position], upper[position]);

    public IntervalBounds<TLabel> Select(Selection selection) => new(lower.Select(selection), upper.Select(selection), period);

    /// <summary>The position of the interval that holds a label, or -1. An upper bound counts unless another interval starts there.</summary>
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
