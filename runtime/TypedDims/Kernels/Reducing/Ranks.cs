using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>Each value's place in its lane, from 1. Equal values share the mean of their places.</summary>
internal static class Ranks
{
    // Up to this many vectors, comparing every pair of values is quicker than sorting.
    private const int FewVectors = 48;

    [MethodImpl(Jit.Hot)]
    public static void Of<T>(ReadOnlySpan<T> lane, Span<double> results, IComparer<T> comparer)
    {
        bool hasWordMasks = Vector.IsHardwareAccelerated && Vector<T>.IsSupported && Unsafe.SizeOf<T>() >= sizeof(int);
        if (hasWordMasks && lane.Length >= Vector<T>.Count && lane.Length <= FewVectors * Vector<T>.Count)
        {
            ByCounting(lane, results);
        }
        else
        {
            BySorting(lane, results, new DirectComparer<T>(comparer), comparer);
        }
    }

    // Twice a rank is 1, and 2 for each lesser value, and 1 for each equal one. A mask is -1 in each of its words.
    [MethodImpl(Jit.Hot)]
    private static void ByCounting<T>(ReadOnlySpan<T> lane, Span<double> results)
    {
        Span<Vector<int>> counted = [default];
        var words = MemoryMarshal.Cast<Vector<int>, int>(counted);
        for (int next = 0; next < lane.Length; next += Vector<T>.Count)
        {
            int first = Math.Min(next, lane.Length - Vector<T>.Count);
            var values = new Vector<T>(lane[first..]);
            var twice = Vector<int>.One;
            foreach (T value in lane)
            {
                var other = Vector.Create(value);
                twice -=
                    Vector.LessThan(other, values).As<T, int>() + Vector.LessThanOrEqual(other, values).As<T, int>();
            }

            counted[0] = twice;
            for (int i = 0; i < Vector<T>.Count; i++)
            {
                // Only NaN is not equal to itself.
                int count = words[i * (Unsafe.SizeOf<T>() / sizeof(int))];
                results[first + i] = count == 1 ? double.NaN : count * 0.5;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void BySorting<T>(
        ReadOnlySpan<T> lane,
        Span<double> results,
        DirectComparer<T> direct,
        IComparer<T> comparer
    )
    {
        using var positions = new Scratch<int>(lane.Length);
        var order = LaneOrder.PresentInOrder(lane, positions.Span, comparer);
        if (order.Length < lane.Length)
        {
            results.Fill(double.NaN);
        }

        for (int start = 0, end; start < order.Length; start = end)
        {
            T value = lane[order[start]];
            for (end = start + 1; end < order.Length && direct.Compare(value, lane[order[end]]) == 0; )
            {
                end++;
            }

            foreach (int position in order[start..end])
            {
                results[position] = (start + (end + 1.0)) / 2;
            }
        }
    }
}
