namespace TypedDims;

/// <summary>
/// Sorts many items into their groups on every thread. The result is that of <see cref="Segments.OfGroups"/>.
/// </summary>
internal static class KeyGroups
{
    // Up to this many groups, each piece of the items counts its own, and their ends stay in the cache.
    private const int FewGroups = 1 << 11;

    public static Segments Of(KeyColumn keys) =>
        Segments.OfKeys(keys.Positions, keys.Axis.Length, () =>
            KeyColumn.ForCombinations([keys], bytesEach: 0, () => Of(keys.Positions, keys.Axis.Length))
        );

    /// <param name="groupOf">The group of each item, or -1.</param>
    public static Segments Of(int[] groupOf, int count)
    {
        if (groupOf.Length <= Bulk.PieceLength)
        {
            return Segments.OfGroups(groupOf, count);
        }

        // A bucket is one group or a range of them. Bucket 0 has the items of no group, which the order leaves out.
        int shift = Math.Max(0, BitOperations.Log2((uint)count / FewGroups) + (count > FewGroups ? 1 : 0));
        int buckets = (count >> shift) + 2;
        int[][] places = Bulk.OfPieces(groupOf.Length, (start, end) =>
            Count(groupOf.AsSpan(start..end), shift, buckets)
        );
        int[] bucketStarts = Bulk.PlacesInBuckets(places, firstBucket: 1);
        int total = bucketStarts[^1];

        bool isInPlace = total == groupOf.Length && Sorting.IsSorted<int>(groupOf);
        int[]? order = isInPlace ? null : FreshMemory.Allocate<int>(total);
        int[]? dealtGroups =
            isInPlace ? groupOf
            : shift == 0 ? null
            : FreshMemory.Allocate<int>(total);
        if (order is not null)
        {
            Bulk.ForPieces(groupOf.Length, (start, end) =>
                Deal(groupOf.AsSpan(..end), start, shift, places[start / Bulk.PieceLength], order, dealtGroups)
            );
        }

        int[] starts = shift == 0 ? bucketStarts : SortBuckets(dealtGroups!, order, bucketStarts, shift, count);
        return new(count, group => (starts[group], starts[group + 1])) { Order = order };
    }

    [MethodImpl(Jit.Hot)]
    private static int[] Count(ReadOnlySpan<int> groups, int shift, int buckets)
    {
        int[] counts = new int[buckets];
        foreach (int group in groups)
        {
            counts[(group >> shift) + 1]++;
        }

        return counts;
    }

    [MethodImpl(Jit.Hot)]
    private static void Deal(ReadOnlySpan<int> groupOf, int start, int shift, int[] places, int[] order, int[]? groups)
    {
        for (int item = start; item < groupOf.Length; item++)
        {
            int group = groupOf[item];
            if (group >= 0)
            {
                int place = places[(group >> shift) + 1]++;
                order[place] = item;
                groups?[place] = group;
            }
        }
    }

    /// <returns>The first step of each group, and the end of the last.</returns>
    private static int[] SortBuckets(int[] groups, int[]? order, int[] bucketStarts, int shift, int count)
    {
        int[] starts = FreshMemory.Allocate<int>(count + 1);
        starts[count] = bucketStarts[^1];
        Work.Split(Work.Pieces(count, 1 << shift), groups.Length, Caller.Library, (first, end) =>
        {
            using var memory = new Workspace<int>();
            for (int bucket = first; bucket < end; bucket++)
            {
                var steps = bucketStarts[bucket]..bucketStarts[bucket + 1];
                var own = starts.AsSpan(bucket << shift, Math.Min(1 << shift, count - (bucket << shift)));
                FindStarts(groups.AsSpan(steps), bucket << shift, steps.Start.Value, own);
                if (order is not null)
                {
                    SortBucket(groups.AsSpan(steps), bucket << shift, own, order, memory);
                }
            }
        });
        return starts;
    }

    [MethodImpl(Jit.Hot)]
    private static void FindStarts(ReadOnlySpan<int> groups, int firstGroup, int firstStep, Span<int> starts)
    {
        starts.Clear();
        foreach (int group in groups)
        {
            starts[group - firstGroup]++;
        }

        foreach (ref int start in starts)
        {
            (start, firstStep) = (firstStep, firstStep + start);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void SortBucket(
        ReadOnlySpan<int> groups,
        int firstGroup,
        ReadOnlySpan<int> starts,
        int[] order,
        Workspace<int> memory
    )
    {
        var both = memory.Take(starts.Length + groups.Length);
        var next = both[..starts.Length];
        var items = both[starts.Length..];
        starts.CopyTo(next);
        order.AsSpan(starts[0], groups.Length).CopyTo(items);
        for (int i = 0; i < groups.Length; i++)
        {
            order[next[groups[i] - firstGroup]++] = items[i];
        }
    }
}
