namespace TypedDims;

/// <summary>Finds the different keys of some items, and the position among them of each item's.</summary>
internal static class DistinctKeys
{
    // Pieces pay only if they leave far fewer keys than items, since those are hashed again. So many items tell.
    private const int Sample = 1 << 14;
    private const int ItemsPerKey = 4;

    /// <param name="sorted">
    /// Whether the keys come in ascending order, if they have one, or as they are first seen.
    /// </param>
    public static KeyLabels<TLabel> Of<TLabel>(ReadOnlyMemory<TLabel> keys, bool sorted)
    {
        if (KeyGrid.DenseThrough(keys) is { } grid)
        {
            return OnGrid(keys, grid, sorted);
        }

        // The keys of other types are hashed by their own code, which may not expect threads.
        bool mayShare = keys.Length > Bulk.PieceLength && (OrderKey<TLabel>.Exists || typeof(TLabel) == typeof(string));
        return mayShare && AreFew(keys.Span[..Sample]) ? ByHashInPieces(keys, sorted) : ByHash(keys.Span, sorted);
    }

    /// <summary>For each item, whether no earlier one has its key; or no later one.</summary>
    public static bool[] AreFirst<TLabel>(ReadOnlyMemory<TLabel> keys, bool fromEnd)
    {
        var (labels, positions) = Of(keys, sorted: false);
        return AreFirst(positions, labels.Length, fromEnd);
    }

    [MethodImpl(Jit.Hot)]
    private static bool[] AreFirst(int[] positions, int distinct, bool fromEnd)
    {
        bool[] isNew = Bulk.Filled(distinct, true);
        bool[] areFirst = FreshMemory.Allocate<bool>(positions.Length);
        for (int step = 0; step < positions.Length; step++)
        {
            int item = fromEnd ? positions.Length - 1 - step : step;
            areFirst[item] = isNew[positions[item]];
            isNew[positions[item]] = false;
        }

        return areFirst;
    }

    private static KeyLabels<TLabel> ByHash<TLabel>(ReadOnlySpan<TLabel> keys, bool sorted)
    {
        var found = KeyLabels.Of(keys, Missing<TLabel>.Exists ? Missing<TLabel>.Is : null);
        if (!sorted || !OrderKey<TLabel>.Exists)
        {
            return found.InOrder(sorted ? LabelOrder.Sorted : LabelOrder.FirstSeen, Ordering<TLabel>.Comparer);
        }

        return found.InOrder(Sorting.Positions<TLabel>(found.Labels, "Sorting keys"));
    }

    private static bool AreFew<TLabel>(ReadOnlySpan<TLabel> sample) =>
        ByHash(sample, sorted: false).Labels.Length <= sample.Length / ItemsPerKey;

    // Each piece finds its own keys, and those are then sorted together.
    private static KeyLabels<TLabel> ByHashInPieces<TLabel>(ReadOnlyMemory<TLabel> keys, bool sorted)
    {
        int[] positions = FreshMemory.Allocate<int>(keys.Length);
        TLabel[][] ofPieces = Bulk.OfPieces(keys.Length, (start, end) =>
        {
            var found = ByHash(keys.Span[start..end], sorted: false);
            found.Positions.CopyTo(positions, start);
            return found.Labels;
        });

        var (labels, renumbered) = ByHash<TLabel>([.. ofPieces.SelectMany(piece => piece)], sorted);
        int[] firsts = new int[ofPieces.Length];
        for (int piece = 1; piece < firsts.Length; piece++)
        {
            firsts[piece] = firsts[piece - 1] + ofPieces[piece - 1].Length;
        }

        Bulk.ForPieces(keys.Length, (start, end) =>
        {
            var own = positions.AsSpan(start..end);
            Bulk.Gather(renumbered.AsSpan(firsts[start / Bulk.PieceLength]), own, own, -1);
        });
        return new(labels, positions);
    }

    private static KeyLabels<TLabel> OnGrid<TLabel>(ReadOnlyMemory<TLabel> keys, KeyGrid grid, bool sorted)
    {
        // A slot holds its first item, and then the position of its label. Equal times may be spelled differently.
        int[] slots = Bulk.Filled((int)grid.LastSlot + 1, int.MaxValue);
        MarkFirstItems(keys.Span, grid, slots);
        var labels = new TLabel[slots.Length - slots.AsSpan().Count(int.MaxValue)];
        if (sorted)
        {
            NumberBySlot(keys.Span, slots, labels);
        }
        else
        {
            NumberByItem(keys.Span, grid, slots, labels);
        }

        int[] positions = FreshMemory.Allocate<int>(keys.Length);
        Bulk.For(keys.Length, (start, end) => LookUp(keys.Span[start..end], grid, slots, positions.AsSpan(start..end)));
        return new(labels, positions);
    }

    [MethodImpl(Jit.Hot)]
    private static void MarkFirstItems<TLabel>(ReadOnlySpan<TLabel> keys, KeyGrid grid, int[] slots)
    {
        // Without a branch, since a quarter of the keys may be new. A few codes fill every slot at once.
        int free = slots.Length;
        for (int item = 0; item < keys.Length && free > 0; item++)
        {
            ref int first = ref slots[grid.SlotOf(OrderKey<TLabel>.Of(keys[item]))];
            int isNew = first == int.MaxValue ? 1 : 0;
            first += (item - first) & -isNew;
            free -= isNew;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void NumberBySlot<TLabel>(ReadOnlySpan<TLabel> keys, Span<int> slots, TLabel[] labels)
    {
        int next = 0;
        foreach (ref int slot in slots)
        {
            if (slot != int.MaxValue)
            {
                labels[next] = keys[slot];
                slot = next++;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void NumberByItem<TLabel>(ReadOnlySpan<TLabel> keys, KeyGrid grid, int[] slots, TLabel[] labels)
    {
        // A label's position is at most its first item, so no later item takes a numbered slot for its own.
        for (int item = 0, next = 0; next < labels.Length; item++)
        {
            ref int slot = ref slots[grid.SlotOf(OrderKey<TLabel>.Of(keys[item]))];
            if (slot == item)
            {
                labels[next] = keys[item];
                slot = next++;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void LookUp<TLabel>(ReadOnlySpan<TLabel> keys, KeyGrid grid, int[] slots, Span<int> positions)
    {
        for (int item = 0; item < keys.Length; item++)
        {
            positions[item] = slots[grid.SlotOf(OrderKey<TLabel>.Of(keys[item]))];
        }
    }
}
