namespace TypedDims;

/// <summary>Collects positions or parts: as a copy of values in memory, or as a view of chunked ones.</summary>
internal static class Gathering
{
    /// <summary>Some positions of one dimension. A position of -1 gives the fill.</summary>
    public static Storage<T> Take<T>(Storage<T> values, int dimension, int[] positions, FillValue<T> fill) =>
        values.IsChunked
            ? LazyView<T>.Take(values, dimension, positions, fill.Value)
            : Copying.Take(values.Load(), dimension, positions, fill);

    /// <summary>The parts, which differ in one dimension only, one after another.</summary>
    public static Storage<T> Concat<T>(IReadOnlyList<Storage<T>> parts, int dimension)
    {
        if (parts.Any(part => part.IsChunked))
        {
            return new LazyView<T>(new JoinedSource<T>(parts, dimension));
        }

        var result = Strided<T>.Allocate(parts[0].ShapeWith(dimension, parts.Sum(part => part.Shape[dimension])));
        int start = 0;
        foreach (var part in parts)
        {
            Copying.Copy(part, result.Slice(dimension, Selection.Stride(start, part.Shape[dimension])));
            start += part.Shape[dimension];
        }

        return result;
    }
}
