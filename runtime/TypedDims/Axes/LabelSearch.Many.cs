namespace TypedDims;

// Finding many labels at once, by their keys. The results are those of finding them one by one.
internal sealed partial class LabelSearch<TLabel>
{
    // To prepare an axis costs about as much for this many of its labels as to bisect for one.
    private const int LabelsWorthOneSearch = 32;

    // Bisection is quick in up to this many labels, which stay in the cache. For more, what is sought is sorted first.
    private const int LabelsInCache = 1 << 16;

    private StrongBox<SlotTable<TLabel>?>? _slots;
    private StrongBox<bool>? _hasRepeats;

    /// <summary>Whether a label is there more than once.</summary>
    public bool HasRepeats => labels.ComputedStep == 0 && (_hasRepeats ??= new(FindRepeats())).Value;

    private SlotTable<TLabel>? Slots => (_slots ??= new(SlotTable<TLabel>.Of(labels))).Value;

    /// <summary>For each label, its position, <see cref="Absent"/> or <see cref="Repeated"/>.</summary>
    public int[] FindAll(ReadOnlyMemory<TLabel> sought)
    {
        if (SuitsKeys(sought.Length) && Slots is { } slots)
        {
            return FindInSlots(slots, sought);
        }

        return TryMatchAll(sought, LabelMatch.Exact, double.PositiveInfinity) ?? FindEach(sought.Span);
    }

    /// <summary>
    /// For each label, the position that stands for it under a rule, or <see cref="Absent"/>. Null if they are better
    /// looked up one by one.
    /// </summary>
    /// <param name="within">The farthest that a match may be.</param>
    public int[]? TryMatchAll(ReadOnlyMemory<TLabel> sought, LabelMatch match, double within)
    {
        if (!SuitsKeys(sought.Length) || HasRepeats)
        {
            return null;
        }

        var rising = labels.Select(Sorted());
        var stored = rising.KeyStep == 0 ? rising.AsMemory("A search") : default;
        bool isRising = Sorting.IsSorted(sought);
        int[]? order = isRising || stored.Length <= LabelsInCache ? null : Sorting.Positions(sought, "A search");

        var rule = new Rule(match, within, labels.Tolerance, InOrder: isRising || order is not null);
        int[] positions = FreshMemory.Allocate<int>(sought.Length);
        Bulk.For(sought.Length, (start, end) =>
            Match(new(rising, stored.Span), sought.Span, order, start..end, rule, positions)
        );
        return positions;
    }

    /// <summary>For each of some rising labels, the number of those here that are below it.</summary>
    public int[] CountBelowEach(ReadOnlySpan<TLabel> sought)
    {
        int[] counts = new int[sought.Length];
        if (!SuitsKeys(sought.Length, mayPrepare: _order != AxisOrder.Ascending || !labels.IsStoredInARow))
        {
            for (int i = 0; i < sought.Length; i++)
            {
                counts[i] = CountBelow(sought[i], orEqual: false);
            }

            return counts;
        }

        var rising = labels.Select(Sorted());
        CountBelow(new(rising, rising.KeyStep == 0 ? rising.AsMemory("A search").Span : default), sought, counts);
        return counts;
    }

    [MethodImpl(Jit.Hot)]
    private static void CountBelow(RisingKeys<TLabel> keys, ReadOnlySpan<TLabel> sought, Span<int> counts)
    {
        int count = 0;
        for (int i = 0; i < sought.Length; i++)
        {
            counts[i] = count = keys.CountBelow(OrderKey<TLabel>.Of(sought[i]), count);
        }
    }

    private static int[] FindInSlots(SlotTable<TLabel> slots, ReadOnlyMemory<TLabel> sought)
    {
        int[] positions = FreshMemory.Allocate<int>(sought.Length);
        Bulk.For(sought.Length, (start, end) => slots.Find(sought.Span[start..end], positions.AsSpan(start..end)));
        return positions;
    }

    /// <summary>The rank that stands for a key, or <see cref="Absent"/>.</summary>
    /// <param name="rank">The number of keys below it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RankOfMatch(in RisingKeys<TLabel> keys, long key, int rank, in Rule rule)
    {
        double slack = OrderKey<TLabel>.IsFloating ? rule.Tolerance.At(OrderKey<TLabel>.ToDouble(key)) : 0;
        double below = rank > 0 ? OrderKey<TLabel>.Distance(keys[rank - 1], key) : double.PositiveInfinity;
        double above = rank < keys.Count ? OrderKey<TLabel>.Distance(key, keys[rank]) : double.NaN;
        bool takesAbove = rule.Match switch
        {
            LabelMatch.Previous => above <= slack,
            LabelMatch.Next => below > slack,
            _ => above <= below,
        };

        // The NaN above the last label fails this test, and the rank below the first is Absent itself.
        double farthest = (rule.Match == LabelMatch.Exact ? 0 : rule.Within) + slack;
        return (takesAbove ? above : below) <= farthest ? rank - (takesAbove ? 0 : 1) : Absent;
    }

    [MethodImpl(Jit.Hot)]
    private void Match(
        RisingKeys<TLabel> keys,
        ReadOnlySpan<TLabel> sought,
        int[]? order,
        Range steps,
        Rule rule,
        int[] positions
    )
    {
        int rank = 0;
        for (int step = steps.Start.Value; step < steps.End.Value; step++)
        {
            int i = order is null ? step : order[step];
            if (OrderKey<TLabel>.IsFloating && Missing<TLabel>.Is(sought[i]))
            {
                positions[i] = Absent;
                continue;
            }

            long key = OrderKey<TLabel>.Of(sought[i]);
            rank = keys.CountBelow(key, rule.InOrder ? rank : -1);
            int match = RankOfMatch(keys, key, rank, rule);
            positions[i] = match < 0 ? Absent : PositionOf(match);
        }
    }

    private int[] FindEach(ReadOnlySpan<TLabel> sought)
    {
        // Texts are slow to compare, so many of them are hashed even if the axis is sorted.
        bool hashes = typeof(TLabel) == typeof(string) && IsWorthPreparing(sought.Length);
        var table = hashes ? _table ??= BuildTable() : null;

        int[] positions = FreshMemory.Allocate<int>(sought.Length);
        for (int i = 0; i < sought.Length; i++)
        {
            bool isInTable = table is not null && sought[i] is not null;
            positions[i] = isInTable ? table!.GetValueOrDefault(sought[i], Absent) : Find(sought[i]);
        }

        return positions;
    }

    private bool SuitsKeys(int sought, bool mayPrepare = true) =>
        OrderKey<TLabel>.Exists
        && period == 0
        && _count > 0
        && (labels.KeyStep != 0 || !mayPrepare || IsWorthPreparing(sought));

    private bool IsWorthPreparing(int sought) => sought >= _count / LabelsWorthOneSearch;

    private bool FindRepeats()
    {
        if (!OrderKey<TLabel>.Exists)
        {
            return labels.Any(label => Find(label) == Repeated);
        }

        return _order == AxisOrder.Unordered && Slots is { } slots
            ? slots.HasRepeats
            : HasEqualNeighbours(labels.Select(Sorted(_order == AxisOrder.Descending)).AsMemory("A search").Span);
    }

    [MethodImpl(Jit.Hot)]
    private static bool HasEqualNeighbours(ReadOnlySpan<TLabel> sorted)
    {
        for (int rank = 1; rank < sorted.Length; rank++)
        {
            if (OrderKey<TLabel>.Of(sorted[rank - 1]) == OrderKey<TLabel>.Of(sorted[rank]))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="InOrder">Whether the labels that are sought come in rising order.</param>
    private readonly record struct Rule(LabelMatch Match, double Within, Tolerance Tolerance, bool InOrder);
}
