namespace TypedDims.IO;

/// <summary>Finds an integer to mark the gaps of a nullable array with: one that is not among its values.</summary>
internal sealed class FreeValue(IDimArray values) : INumberVisitor<object?>
{
    // Every byte. Of a wider type, data seldom has all of the greatest few.
    private const int Candidates = 256;

    /// <summary>Null if there is none.</summary>
    public static object? In(IDimArray values, Element stored) =>
        ((INumberElement)stored).Accept(new FreeValue(values));

    public object? Visit<T>(NumberElement<T> element)
        where T : unmanaged, INumber<T>, IMinMaxValue<T>
    {
        // Wide integers all but never hold the default, so a pass over a file to make sure is not worth its time.
        if (values.ChunkShape is not null && element.Size > 2)
        {
            return element.DefaultFill;
        }

        List<T> free =
        [
            (T)element.DefaultFill,
            (T)element.Extreme,
            .. Enumerable.Range(0, Candidates).Select(step => T.MaxValue - T.CreateTruncating(step)),
        ];
        var used = Used((DimArray<T?>)values, [.. free]);
        return free.Where(candidate => !used.Contains(candidate)).Cast<object>().FirstOrDefault();
    }

    private static HashSet<T> Used<T>(DimArray<T?> array, HashSet<T> candidates)
        where T : struct
    {
        HashSet<T> used = [];
        void Note(ReadOnlySpan<int> start, ReadOnlySpan<int> count, ReadOnlySpan<T?> block)
        {
            HashSet<T> found = [];
            foreach (var value in block)
            {
                if (value is { } present && candidates.Contains(present))
                {
                    found.Add(present);
                }
            }

            lock (used)
            {
                used.UnionWith(found);
            }
        }

        // Every node of a cluster must see every value, to choose the same mark.
        using var scope = Streaming.Local();
        array.ForEachChunk(Cells.Grow(array.Shape, array.ChunkShape, Cells.ChunkBytes / Unsafe.SizeOf<T?>()), Note);
        return used;
    }
}
