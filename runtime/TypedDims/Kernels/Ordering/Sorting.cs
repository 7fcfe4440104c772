namespace TypedDims;

/// <summary>Finds the order of labels or values.</summary>
internal static class Sorting
{
    /// <summary>
    /// The positions of the items in sorted order. Equal items keep their order, and missing ones come last.
    /// </summary>
    public static int[] Positions<T>(ReadOnlyMemory<T> items, string purpose, bool descending = false)
    {
        if (!OrderKey<T>.Exists)
        {
            return ByComparer(items, Ordering<T>.Require(purpose), descending);
        }

        // Labels that were joined are often sorted already, or in two sorted runs.
        int firstRun = RunLength(items, descending);
        if (firstRun == items.Length)
        {
            return PositionLists.Sequence(0, items.Length);
        }

        bool isTwoRuns = IsSorted(items[firstRun..], descending);
        return isTwoRuns ? Merged(items, firstRun, descending) : RadixSort.Positions(items, descending);
    }

    /// <summary>Whether items with keys are in order.</summary>
    public static bool IsSorted<T>(ReadOnlyMemory<T> items, bool descending = false) =>
        RunLength(items, descending) == items.Length;

    // The number of items at the start that are in order.
    private static int RunLength<T>(ReadOnlyMemory<T> items, bool descending)
    {
        int head = RunLength(items.Span[..Math.Min(items.Length, Bulk.PieceLength)], descending);
        return head < Bulk.PieceLength ? head : LongRunLength(items, descending);
    }

    private static int LongRunLength<T>(ReadOnlyMemory<T> items, bool descending)
    {
        // Each piece starts at the last item of the one before it.
        int EndOfRun(int start, int end)
        {
            start = Math.Max(0, start - 1);
            int reached = start + RunLength(items.Span[start..end], descending);
            return reached < end ? reached : items.Length;
        }

        return Bulk.OfPieces(items.Length, EndOfRun).Min();
    }

    [MethodImpl(Jit.Hot)]
    private static int RunLength<T>(ReadOnlySpan<T> items, bool descending)
    {
        ulong previous = 0;
        for (int i = 0; i < items.Length; i++)
        {
            ulong key = KeyOf(items[i], descending);
            if (key < previous)
            {
                return i;
            }

            previous = key;
        }

        return items.Length;
    }

    /// <summary>A number that rises in the order asked for. No present floating value has the greatest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyOf<T>(T item, bool descending) =>
        OrderKey<T>.IsFloating && Missing<T>.Is(item) ? ulong.MaxValue : KeyOf(OrderKey<T>.Of(item), descending);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyOf(long orderKey, bool descending) =>
        (ulong)(orderKey ^ long.MinValue ^ -(long)(descending ? 1 : 0));

    private static int[] ByComparer<T>(ReadOnlyMemory<T> items, IComparer<T> comparer, bool descending)
    {
        var present = Enumerable.Range(0, items.Length).OrderBy(position => Missing<T>.Is(items.Span[position]));
        return [.. present.CreateOrderedEnumerable(position => items.Span[position], comparer, descending)];
    }

    private static int[] Merged<T>(ReadOnlyMemory<T> items, int firstRun, bool descending)
    {
        int[] positions = FreshMemory.Allocate<int>(items.Length);
        Bulk.For(items.Length, (start, end) =>
        {
            int fromFirst = TakenFromFirst(items.Span, firstRun, start, descending);
            Merge(
                items.Span,
                fromFirst,
                firstRun,
                firstRun + start - fromFirst,
                descending,
                positions.AsSpan(start..end)
            );
        });
        return positions;
    }

    // How many of the first results of a merge come from the first run.
    private static int TakenFromFirst<T>(ReadOnlySpan<T> items, int firstRun, int results, bool descending)
    {
        int low = Math.Max(0, results - (items.Length - firstRun));
        int high = Math.Min(results, firstRun);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            ulong lastOfSecond = KeyOf(items[firstRun + results - middle - 1], descending);
            (low, high) = KeyOf(items[middle], descending) <= lastOfSecond ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    [MethodImpl(Jit.Hot)]
    private static void Merge<T>(
        ReadOnlySpan<T> items,
        int left,
        int leftEnd,
        int right,
        bool descending,
        Span<int> into
    )
    {
        int written = 0;
        for (; written < into.Length && left < leftEnd && right < items.Length; written++)
        {
            // Arithmetic, since a branch here would be mispredicted half of the time.
            int takesRight = KeyOf(items[right], descending) < KeyOf(items[left], descending) ? 1 : 0;
            into[written] = left + ((right - left) & -takesRight);
            right += takesRight;
            left += 1 - takesRight;
        }

        PositionLists.WriteSequence(into[written..], left < leftEnd ? left : right);
    }
}
