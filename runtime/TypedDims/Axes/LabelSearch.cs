namespace TypedDims;

/// <summary>
/// Finds labels in a lookup: by arithmetic when it has a step, by bisection when it is sorted, and else by a table
/// or a sorted index made on first use. A rank is a place in ascending label order.
/// </summary>
/// <param name="labels">The labels.</param>
/// <param name="period">The distance after which labels repeat, or 0.</param>
internal sealed partial class LabelSearch<TLabel>(Lookup<TLabel> labels, double period)
{
    public const int Absent = -1;
    public const int Repeated = -2;

    private static readonly LabelScale<TLabel>? Scale = LabelScale<TLabel>.Default;

    private readonly AxisOrder _order = labels.Order;
    private readonly int _count = labels.Count;
    private int[]? _ranked;
    private LabelTable<TLabel>? _table;

    /// <summary>The position of a label, <see cref="Absent"/> or <see cref="Repeated"/>.</summary>
    public int Find(TLabel label)
    {
        if (_count == 0 || Missing<TLabel>.Is(label))
        {
            return Absent;
        }

        if (_order == AxisOrder.Unordered && !Lookup<TLabel>.IsFloating)
        {
            label = Wrap(label);
            return Slots is { } slots ? slots.Find(label) : (_table ??= BuildTable()).GetValueOrDefault(label, Absent);
        }

        if (!Lookup<TLabel>.IsFloating)
        {
            label = Wrap(label);
            int rank = CountBelow(label, orEqual: false);
            return rank < _count && Compare(LabelAt(rank), label) == 0 ? Single(rank) : Absent;
        }

        int nearest = NearestRank(label, out double distance);
        return distance == 0 || distance <= Slack(label) ? Single(nearest) : Absent;
    }

    /// <summary>The position of the nearest label. Of two equally near, the greater wins.</summary>
    public int Nearest(TLabel label, out double distance) => PositionOf(NearestRank(label, out distance));

    /// <summary>The position of the greatest label that is not above this one, or <see cref="Absent"/>.</summary>
    public int AtOrBefore(TLabel label) =>
        RankAbove(label, Slack(label)) is > 0 and var rank ? PositionOf(rank - 1) : Absent;

    /// <summary>The position of the least label that is not below this one, or <see cref="Absent"/>.</summary>
    public int AtOrAfter(TLabel label) =>
        RankFrom(label, Slack(label)) is var rank && rank < _count ? PositionOf(rank) : Absent;

    /// <summary>The positions of the labels from one to another, both included, in the order of the axis.</summary>
    public Selection Between(TLabel from, TLabel to)
    {
        if (period == 0 || _count == 0)
        {
            return Compare(from, to) <= 0
                ? Ranks(RankFrom(from, Slack(from)), RankAbove(to, Slack(to)))
                : Between(to, from);
        }

        double slack = Math.Max(Slack(from), Slack(to)),
            span = Scale!.Distance(from, to);
        if (Math.Abs(span) >= period - slack)
        {
            return Selection.Stride(0, _count);
        }

        var (low, high) = (Wrap(from, slack), Wrap(to, slack));
        var (start, end) = (RankFrom(low, slack), RankAbove(high, slack));
        if (Scale.Distance(low, high) >= -slack)
        {
            return Ranks(start, end);
        }

        var (upper, lower) = (Ranks(start, _count), Ranks(0, Math.Min(start, end)));
        if (upper.Count == 0 || lower.Count == 0)
        {
            return upper.Count == 0 ? lower : upper;
        }

        int[] wrapped =
        [
            .. Enumerable.Range(start, upper.Count).Concat(Enumerable.Range(0, lower.Count)).Select(PositionOf),
        ];
        if (_order == AxisOrder.Descending)
        {
            Array.Reverse(wrapped);
        }

        return Selection.Of(_order == AxisOrder.Unordered ? [.. wrapped.Order()] : wrapped);
    }

    /// <summary>
    /// Every position, in label order. A sorted axis is kept or reversed; otherwise equal labels keep their order.
    /// </summary>
    public Selection Sorted(bool descending = false) =>
        _order == AxisOrder.Unordered
            ? Selection.Of(descending ? SortedPositions("Sorting labels", descending) : Ranked)
        : descending == (_order == AxisOrder.Descending) ? Selection.Stride(0, _count)
        : Selection.Reversed(_count);

    /// <summary>Moves a label of a cyclic axis by whole periods into the axis's own range.</summary>
    public TLabel Wrap(TLabel label, double slack = 0)
    {
        if (period == 0 || _count == 0 || (Compare(LabelAt(0), label) <= 0 && Compare(label, LabelAt(_count - 1)) <= 0))
        {
            return label;
        }

        return Scale!.Add(label, -period * Math.Floor((Scale.Distance(LabelAt(0), label) + slack) / period));
    }

    /// <summary>How far a label may be from one of these and still match it.</summary>
    public double Slack(TLabel label) =>
        Lookup<TLabel>.IsFloating ? labels.Tolerance.At(Math.Max(Math.Abs(Scale!.ToDouble(label)), period)) : 0;

    private int[] Ranked => _ranked ??= SortedPositions("Searching labels by order", descending: false);

    private int[] SortedPositions(string purpose, bool descending) =>
        Sorting.Positions(labels.AsMemory(purpose), purpose, descending);

    private static int Compare(TLabel x, TLabel y) =>
        typeof(TLabel).IsValueType && Scale is not null
            ? Comparer<TLabel>.Default.Compare(x, y)
            : Ordering<TLabel>.Require("Searching labels by order").Compare(x, y);

    private int PositionOf(int rank) =>
        _order == AxisOrder.Ascending ? rank
        : _order == AxisOrder.Descending ? _count - 1 - rank
        : Ranked[rank];

    private TLabel LabelAt(int rank) => labels[PositionOf(rank)];

    private int Single(int rank) =>
        labels.ComputedStep == 0 && (SameLabel(rank, rank - 1) || SameLabel(rank, rank + 1))
            ? Repeated
            : PositionOf(rank);

    private bool SameLabel(int rank, int other) =>
        (uint)other < (uint)_count && Compare(LabelAt(rank), LabelAt(other)) == 0;

    private int RankFrom(TLabel label, double slack)
    {
        int rank = CountBelow(label, orEqual: false);
        return slack > 0 && rank > 0 && Scale!.Distance(LabelAt(rank - 1), label) <= slack
            ? CountBelow(LabelAt(rank - 1), orEqual: false)
            : rank;
    }

    private int RankAbove(TLabel label, double slack)
    {
        int rank = CountBelow(label, orEqual: true);
        return slack > 0 && rank < _count && Scale!.Distance(label, LabelAt(rank)) <= slack
            ? CountBelow(LabelAt(rank), orEqual: true)
            : rank;
    }

    private Selection Ranks(int start, int end)
    {
        int count = Math.Max(0, end - start);
        return _order == AxisOrder.Unordered
            ? Selection.Of(Rising(Ranked.AsSpan(start, count)))
            : Selection.Stride(_order == AxisOrder.Ascending ? start : _count - end, count);
    }

    private int[] Rising(ReadOnlySpan<int> positions)
    {
        // Many positions are put in order sooner by marking them than by sorting.
        if (!IsWorthPreparing(positions.Length))
        {
            int[] sorted = [.. positions];
            Array.Sort(sorted);
            return sorted;
        }

        bool[] isChosen = new bool[_count];
        foreach (int position in positions)
        {
            isChosen[position] = true;
        }

        return PositionLists.WhereTrue(isChosen);
    }

    private int NearestRank(TLabel label, out double distance)
    {
        label = Wrap(label);
        int rank = CountBelow(label, orEqual: false);
        double below = rank > 0 ? Scale!.Distance(LabelAt(rank - 1), label) : double.PositiveInfinity;
        double above =
            rank < _count ? Scale!.Distance(label, LabelAt(rank))
            : period > 0 ? Math.Abs(Scale!.Distance(label, LabelAt(0)) + period)
            : double.NaN;
        distance = above <= below ? above : below;
        return above <= below ? rank % _count : Math.Max(0, rank - 1);
    }

    private int CountBelow(TLabel label, bool orEqual)
    {
        int low = 0,
            high = _count,
            limit = orEqual ? 1 : 0;
        if (labels.ComputedStep != 0 && _count > 0 && Scale is not null)
        {
            // The guess is at most one rank out; the bisection below settles it.
            double guess = Scale.Distance(LabelAt(0), label) / Math.Abs(labels.ComputedStep);
            low = (int)Math.Clamp(guess - 0.25, 0, _count);
            high = (int)Math.Clamp(guess + 2, 0, _count);
        }

        while (low < high)
        {
            int middle = (int)((uint)(low + high) >> 1);
            (low, high) = Compare(LabelAt(middle), label) < limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private LabelTable<TLabel> BuildTable()
    {
        var table = new LabelTable<TLabel>();
        table.EnsureCapacity(_count);
        for (int position = 0; position < _count; position++)
        {
            if (!table.TryAdd(labels[position], position))
            {
                table[labels[position]] = Repeated;
            }
        }

        return table;
    }
}
