namespace TypedDims;

/// <summary>
/// A quantile of long windows that overlap closely. The values under some windows are sorted once. A window is then a
/// set of ranks, among which the wanted one moves little from one window to the next.
/// </summary>
internal sealed class SlidingRanks<T>(Segments segments, double q, Quorum quorum, Func<T> noData) : IDisposable
    where T : INumber<T>
{
    // Neighbouring stretches both sort the length of a window. Longer ones repeat less, but leave the ranks farther
    // apart.
    private const int WindowsPerStretch = 4;
    private const int FewestSteps = 256;

    private const int BitsPerWord = 64;

    private readonly Workspace<T> _values = new();
    private readonly Workspace<int> _order = new();
    private readonly Workspace<int> _ranks = new();
    private readonly Workspace<ulong> _inWindow = new();

    public void Run(ReadOnlySpan<T> lane, Span<T> results)
    {
        for (int segment = 0; segment < segments.Count; )
        {
            var (start, end) = segments.Range(segment);
            long steps = Math.Max(FewestSteps, (long)WindowsPerStretch * (end - start));
            var values = _values.Take((int)Math.Min(steps, segments.Range(segments.Count - 1).End - start));
            segments.CopySteps(lane, start, values);
            segment = RunStretch(values, start, segment, results);
        }
    }

    public void Dispose()
    {
        _values.Dispose();
        _order.Dispose();
        _ranks.Dispose();
        _inWindow.Dispose();
    }

    /// <summary>The least rank in the set that is not below one. There must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextIn(ReadOnlySpan<ulong> set, int rank)
    {
        int word = (int)((uint)rank / BitsPerWord);
        ulong bits = set[word] & (ulong.MaxValue << rank);
        while (bits == 0)
        {
            bits = set[++word];
        }

        return (word * BitsPerWord) + BitOperations.TrailingZeroCount(bits);
    }

    /// <summary>The greatest rank in the set that is below one. There must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PreviousIn(ReadOnlySpan<ulong> set, int rank)
    {
        int word = (int)((uint)rank / BitsPerWord);
        ulong bits = set[word] & ~(ulong.MaxValue << rank);
        while (bits == 0)
        {
            bits = set[--word];
        }

        return (word * BitsPerWord) + BitOperations.Log2(bits);
    }

    /// <summary>Does the segments from one on that lie within some values, and gives the next.</summary>
    [MethodImpl(Jit.Hot)]
    private int RunStretch(ReadOnlySpan<T> values, int origin, int segment, Span<T> results)
    {
        var order = LaneOrder.PresentInOrder(values, _order.Take(values.Length), Comparer<T>.Default);
        var ranks = _ranks.Take(values.Length);
        ranks.Fill(-1);
        for (int rank = 0; rank < order.Length; rank++)
        {
            ranks[order[rank]] = rank;
        }

        var set = _inWindow.Take((values.Length / BitsPerWord) + 1);
        set.Clear();
        var window = new RankSet();
        for (int left = 0, entered = 0; segment < segments.Count; segment++)
        {
            var (start, end) = segments.Range(segment);
            if (end - origin > values.Length)
            {
                break;
            }

            for (; entered < end - origin; entered++)
            {
                window.Toggle(set, ranks[entered], change: 1);
            }

            for (; left < start - origin; left++)
            {
                window.Toggle(set, ranks[left], change: -1);
            }

            if (window.Count < quorum.Of(end - start))
            {
                results[segments.OutputOf(segment)] = noData();
                continue;
            }

            double place = q * (window.Count - 1);
            int wanted = double.ConvertToIntegerNative<int>(place);
            int low = window.Find(set, wanted);
            results[segments.OutputOf(segment)] =
                place == wanted
                    ? values[order[low]]
                    : OrderStatistics.Between(values[order[low]], values[order[NextIn(set, low + 1)]], place - wanted);
        }

        return segment;
    }

    /// <summary>The size of a set of ranks, and a cursor that knows how many of them are below it.</summary>
    private struct RankSet
    {
        private int _cursor;
        private int _below;

        public int Count { readonly get; private set; }

        /// <param name="rank">-1 for a missing value, which changes nothing.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Toggle(Span<ulong> set, int rank, int change)
        {
            if (rank >= 0)
            {
                set[(int)((uint)rank / BitsPerWord)] ^= 1UL << rank;
                Count += change;
                _below += change * ((rank - _cursor) >>> 31);
            }
        }

        /// <summary>The rank that has so many others below it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Find(ReadOnlySpan<ulong> set, int wanted)
        {
            for (; _below > wanted; _below--)
            {
                _cursor = PreviousIn(set, _cursor);
            }

            for (_cursor = NextIn(set, _cursor); _below < wanted; _below++)
            {
                _cursor = NextIn(set, _cursor + 1);
            }

            return _cursor;
        }
    }
}
