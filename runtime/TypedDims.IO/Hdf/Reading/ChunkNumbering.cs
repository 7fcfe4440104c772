namespace TypedDims.IO;

/// <summary>
/// Numbers the chunks that cover a shape, in row-major order. A chunk's place counts the chunks before it along each
/// dimension.
/// </summary>
internal sealed class ChunkNumbering(int[] shape, int[] chunkShape)
{
    private readonly long[] _counts = [.. shape.Zip(chunkShape, (length, chunk) => Covering(length, chunk))];

    public int[] Shape => shape;

    public int[] ChunkShape => chunkShape;

    public long Count => _counts.Aggregate(1L, (all, count) => all * count);

    /// <summary>The chunks that it takes to cover a length.</summary>
    public static long Covering(long length, int chunk) => length == 0 ? 0 : ((length - 1) / chunk) + 1;

    /// <summary>Null for a place outside the shape.</summary>
    public long? NumberOf(ReadOnlySpan<long> place)
    {
        long number = 0;
        for (int d = 0; d < _counts.Length; d++)
        {
            if (place[d] >= _counts[d])
            {
                return null;
            }

            number = (number * _counts[d]) + place[d];
        }

        return number;
    }

    public long[] PlaceOf(long number)
    {
        long[] place = new long[_counts.Length];
        for (int d = place.Length - 1; d >= 0; d--)
        {
            (number, place[d]) = Math.DivRem(number, _counts[d]);
        }

        return place;
    }

    /// <summary>Whether a chunk reaches past the shape's end along a dimension.</summary>
    public bool IsPartial(ReadOnlySpan<long> place, int dimension) =>
        (place[dimension] + 1) * chunkShape[dimension] > shape[dimension];
}
