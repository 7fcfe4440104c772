namespace TypedDims;

/// <summary>The order in which the labels of a key come onto their axis.</summary>
internal enum LabelOrder
{
    FirstSeen,
    Sorted,

    /// <summary>Sorted, but labels that are first seen in descending order stay so.</summary>
    SortedUnlessDescending,
}

/// <summary>The different keys of some rows, and the position among them of each row's.</summary>
/// <param name="Positions">For each row; -1 where its key is missing.</param>
internal sealed record KeyLabels<TLabel>(TLabel[] Labels, int[] Positions)
{
    /// <summary>The same keys with their labels in another order. Labels that compare equal keep theirs.</summary>
    /// <param name="comparer">Null for labels that have no order, and so stay as they are.</param>
    public KeyLabels<TLabel> InOrder(LabelOrder order, IComparer<TLabel>? comparer)
    {
        if (comparer is null || order == LabelOrder.FirstSeen)
        {
            return this;
        }

        if (order == LabelOrder.SortedUnlessDescending && KeyLabels.AreMonotonic(Labels, comparer))
        {
            return this;
        }

        return InOrder(SortedPositions(comparer));
    }

    /// <summary>The same keys with their labels in the order of these positions.</summary>
    public KeyLabels<TLabel> InOrder(int[] sources)
    {
        var labels = new TLabel[sources.Length];
        int[] ranks = new int[sources.Length];
        bool moves = false;
        for (int rank = 0; rank < sources.Length; rank++)
        {
            labels[rank] = Labels[sources[rank]];
            ranks[sources[rank]] = rank;
            moves |= sources[rank] != rank;
        }

        if (!moves)
        {
            return this;
        }

        int[] positions = GC.AllocateUninitializedArray<int>(Positions.Length);
        for (int row = 0; row < positions.Length; row++)
        {
            positions[row] = Positions[row] < 0 ? -1 : ranks[Positions[row]];
        }

        return new(labels, positions);
    }

    // Array.Sort is faster than OrderBy, but not stable, so each run of equal labels is put back in order.
    private int[] SortedPositions(IComparer<TLabel> comparer)
    {
        TLabel[] sorted = [.. Labels];
        int[] positions = [.. Enumerable.Range(0, sorted.Length)];
        Array.Sort(sorted, positions, comparer);

        int runStart = 0;
        for (int end = 1; end <= sorted.Length; end++)
        {
            if (end == sorted.Length || comparer.Compare(sorted[runStart], sorted[end]) != 0)
            {
                positions.AsSpan(runStart..end).Sort();
                runStart = end;
            }
        }

        return positions;
    }
}

/// <summary>The first step from rows to a grid: finds the labels of one key.</summary>
internal static class KeyLabels
{
    // Names are mostly a few objects that repeat. So many are remembered, and need no hashing.
    private const int RecentKeys = 1 << 12;

    /// <summary>The labels in the order in which they are first seen.</summary>
    /// <param name="isMissing">Tells the keys that get no label. Without it, none may be null.</param>
    public static KeyLabels<TLabel> Of<TLabel>(ReadOnlySpan<TLabel> keys, Predicate<TLabel>? isMissing = null)
    {
#pragma warning disable CS8714 // A null key is missing, and never reaches the dictionary.
        var known = new Dictionary<TLabel, int>();
#pragma warning restore CS8714
        int[] positions = GC.AllocateUninitializedArray<int>(keys.Length);
        var recent = new (object? Key, int Position)[
            typeof(TLabel).IsValueType || keys.Length < RecentKeys ? 1 : RecentKeys
        ];
        for (int row = 0; row < keys.Length; row++)
        {
            var key = keys[row];
            ref var seen = ref recent[typeof(TLabel).IsValueType ? 0 : SlotOf(key) & (recent.Length - 1)];
            if (!typeof(TLabel).IsValueType && key is not null && ReferenceEquals(seen.Key, key))
            {
                positions[row] = seen.Position;
                continue;
            }

            if (isMissing is not null && isMissing(key))
            {
                positions[row] = -1;
            }
            else if (row > 0 && EqualityComparer<TLabel>.Default.Equals(key, keys[row - 1]))
            {
                // Outer keys come in long runs, which need no hashing.
                positions[row] = positions[row - 1];
            }
            else if (!known.TryGetValue(key, out positions[row]))
            {
                positions[row] = known.Count;
                known.Add(key, known.Count);
            }

            if (!typeof(TLabel).IsValueType)
            {
                seen = (key, positions[row]);
            }
        }

        return new([.. known.Keys], positions);
    }

    /// <summary>Whether each label is greater than the one before it, or each is less.</summary>
    public static bool AreMonotonic<TLabel>(TLabel[] labels, IComparer<TLabel> comparer)
    {
        int direction = 0;
        for (int i = 1; i < labels.Length; i++)
        {
            int step = Math.Sign(comparer.Compare(labels[i - 1], labels[i]));
            if (step == 0 || step == -direction)
            {
                return false;
            }

            direction = step;
        }

        return true;
    }

    // Any slot is right, so it does not matter that the object may move.
    private static int SlotOf(object? key) =>
        (int)(System.Runtime.CompilerServices.Unsafe.As<object?, nint>(ref key) >> 5);
}
