namespace TypedDims;

internal static class LaneOrder
{
    /// <summary>
    /// The positions of the present values in rising order, at the start of as many as there are values.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static Span<int> PresentInOrder<T>(ReadOnlySpan<T> values, Span<int> positions, IComparer<T> comparer)
    {
        if (!OrderKey<T>.Exists)
        {
            return ByComparer(values, positions, comparer);
        }

        // Missing values come last.
        RadixSort.SortInCache(values, descending: false, positions);
        int count = values.Length;
        while (count > 0 && Missing<T>.Is(values[positions[count - 1]]))
        {
            count--;
        }

        return positions[..count];
    }

    private static Span<int> ByComparer<T>(ReadOnlySpan<T> values, Span<int> positions, IComparer<T> comparer)
    {
        using var copy = new Scratch<T>(values.Length);
        var present = copy.Span;
        int count = 0;
        for (int position = 0; position < values.Length; position++)
        {
            (positions[count], present[count]) = (position, values[position]);
            count += Missing<T>.Is(values[position]) ? 0 : 1;
        }

        present[..count].Sort(positions[..count], comparer);
        return positions[..count];
    }
}
