using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// A stable sort of the keys of <see cref="Sorting"/>. It deals them into buckets by the leading bits in which they
/// differ, and then each bucket likewise. Only the first deal goes through memory; the buckets mostly fit the cache.
/// </summary>
internal static class RadixSort
{
    // The ends of more buckets than this would not stay in the first-level cache and its table of pages.
    private const int MostBits = 11;

    // Up to this many keys are sorted by insertion.
    private const int FewKeys = 24;

    /// <summary>The positions of the items in sorted order.</summary>
    public static int[] Positions<T>(ReadOnlyMemory<T> items, bool descending)
    {
        int[] positions = FreshMemory.Allocate<int>(items.Length);
        if (items.Length <= Bulk.PieceLength)
        {
            SortInCache(items.Span, descending, positions);
            return positions;
        }

        var (entries, starts) = Deal(items, descending);
        Work.Split(starts.Length - 1, items.Length, Caller.Library, (first, end) =>
        {
            using var spare = new Scratch<Entry>(LongestBucket(starts.AsSpan(first..(end + 1))));
            for (int bucket = first; bucket < end; bucket++)
            {
                var range = starts[bucket]..starts[bucket + 1];
                Sort(entries.AsSpan(range), spare.Span);
                CopyPositions(entries.AsSpan(range), positions.AsSpan(range));
            }
        });
        return positions;
    }

    /// <summary>Writes the positions of the items in sorted order, on this thread.</summary>
    [MethodImpl(Jit.Hot)]
    public static void SortInCache<T>(ReadOnlySpan<T> items, bool descending, Span<int> positions)
    {
        using var memory = new Scratch<Entry>(2 * items.Length);
        var entries = memory.Span[..items.Length];
        for (int position = 0; position < entries.Length; position++)
        {
            entries[position] = new(Sorting.KeyOf(items[position], descending), position);
        }

        Sort(entries, memory.Span[items.Length..]);
        CopyPositions(entries, positions);
    }

    // The items in buckets, and where each of those starts. The last is that of the missing ones.
    private static (Entry[] Entries, int[] Starts) Deal<T>(ReadOnlyMemory<T> items, bool descending)
    {
        var (least, greatest) = KeyGrid.RangeOf(items);
        ulong first = Sorting.KeyOf(descending ? greatest : least, descending);
        var digit = new Digit(first, (ulong)(greatest - least), MostBits);

        int[][] places = Bulk.OfPieces(items.Length, (start, end) => Count(items.Span[start..end], descending, digit));
        int[] starts = Bulk.PlacesInBuckets(places);

        var entries = FreshMemory.Allocate<Entry>(items.Length);
        Bulk.ForPieces(items.Length, (start, end) =>
            Place(items.Span[..end], start, descending, digit, places[start / Bulk.PieceLength], entries)
        );
        return (entries, starts);
    }

    [MethodImpl(Jit.Hot)]
    private static int[] Count<T>(ReadOnlySpan<T> items, bool descending, Digit digit)
    {
        int[] counts = new int[digit.Buckets + 1];
        foreach (var item in items)
        {
            counts[BucketOf<T>(Sorting.KeyOf(item, descending), digit)]++;
        }

        return counts;
    }

    [MethodImpl(Jit.Hot)]
    private static void Place<T>(
        ReadOnlySpan<T> items,
        int start,
        bool descending,
        Digit digit,
        int[] places,
        Entry[] entries
    )
    {
        for (int position = start; position < items.Length; position++)
        {
            ulong key = Sorting.KeyOf(items[position], descending);
            entries[places[BucketOf<T>(key, digit)]++] = new(key, position);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BucketOf<T>(ulong key, Digit digit) =>
        OrderKey<T>.IsFloating && key == ulong.MaxValue ? digit.Buckets : digit.Of(key);

    // Each level uses up five bits of the keys at least, so the recursion is shallow.
    [MethodImpl(Jit.Hot)]
    private static void Sort(Span<Entry> entries, Span<Entry> spare)
    {
        if (entries.Length <= FewKeys)
        {
            Insert(entries, entries);
            return;
        }

        var (least, greatest) = RangeOf(entries);
        if (least == greatest)
        {
            return;
        }

        var digit = new Digit(
            least,
            greatest - least,
            Math.Min(MostBits, BitOperations.Log2((uint)entries.Length) + 1)
        );
        Span<int> ends = stackalloc int[digit.Buckets];
        spare = spare[..entries.Length];
        Deal(entries, digit, ends, spare);

        int start = 0;
        foreach (int end in ends)
        {
            if (end - start > FewKeys)
            {
                Sort(spare[start..end], entries[start..end]);
            }

            start = end;
        }

        // One pass sorts all the short buckets, since no key moves out of its own.
        Insert(spare, entries);
    }

    [MethodImpl(Jit.Hot)]
    private static void Deal(ReadOnlySpan<Entry> entries, Digit digit, Span<int> ends, Span<Entry> into)
    {
        ends.Clear();
        foreach (ref readonly var entry in entries)
        {
            ends[digit.Of(entry.Key)]++;
        }

        int next = 0;
        foreach (ref int place in ends)
        {
            (place, next) = (next, next + place);
        }

        foreach (ref readonly var entry in entries)
        {
            into[ends[digit.Of(entry.Key)]++] = entry;
        }
    }

    // The two may be the same.
    [MethodImpl(Jit.Hot)]
    private static void Insert(ReadOnlySpan<Entry> entries, Span<Entry> sorted)
    {
        for (int i = 0; i < entries.Length; i++)
        {
            var entry = entries[i];
            int place = i;
            for (; place > 0 && sorted[place - 1].Key > entry.Key; place--)
            {
                sorted[place] = sorted[place - 1];
            }

            sorted[place] = entry;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static (ulong Least, ulong Greatest) RangeOf(ReadOnlySpan<Entry> entries)
    {
        var (least, greatest) = (ulong.MaxValue, ulong.MinValue);
        foreach (ref readonly var entry in entries)
        {
            least = Math.Min(least, entry.Key);
            greatest = Math.Max(greatest, entry.Key);
        }

        return (least, greatest);
    }

    [MethodImpl(Jit.Hot)]
    private static void CopyPositions(ReadOnlySpan<Entry> entries, Span<int> positions)
    {
        for (int i = 0; i < entries.Length; i++)
        {
            positions[i] = entries[i].Position;
        }
    }

    private static int LongestBucket(ReadOnlySpan<int> starts)
    {
        int longest = 0;
        for (int bucket = 1; bucket < starts.Length; bucket++)
        {
            longest = Math.Max(longest, starts[bucket] - starts[bucket - 1]);
        }

        return longest;
    }

    [StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
    private readonly record struct Entry(ulong Key, int Position);

    /// <summary>The leading bits of the distance of a key from the least.</summary>
    private readonly struct Digit
    {
        private readonly ulong _least;
        private readonly int _shift;

        public Digit(ulong least, ulong extent, int bits)
        {
            _least = least;
            _shift = Math.Max(0, BitOperations.Log2(extent) + 1 - bits);
            Buckets = (int)(extent >> _shift) + 1;
        }

        public int Buckets { get; }

        public int Of(ulong key) => (int)((key - _least) >> _shift);
    }
}
