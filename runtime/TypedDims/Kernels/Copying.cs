namespace TypedDims;

/// <summary>Moves values between layouts.</summary>
internal static class Copying
{
    private const int TileSide = 32;

    /// <summary>A row-major copy.</summary>
    public static Strided<T> Clone<T>(Storage<T> source)
    {
        var copy = Strided<T>.Allocate(source.Shape);
        Copy(source, copy);
        return copy;
    }

    /// <summary>Reads or computes all of a source at once, into a destination of its shape.</summary>
    public static void Copy<T>(Storage<T> source, Strided<T> destination)
    {
        if (source is PendingStorage<T> pending)
        {
            pending.WriteTo(destination);
        }
        else
        {
            Copy(source.InMemory, destination);
        }
    }

    /// <summary>Copies between equal shapes. The two must not overlap.</summary>
    public static void Copy<T>(Strided<T> source, Strided<T> destination)
    {
        int[] order = destination.InMemoryOrder(
            Enumerable.Range(0, source.Shape.Length).Where(d => source.Shape[d] != 1)
        );
        (source, destination) = (source.Permute(order).InMemory, destination.Permute(order).InMemory);
        int fast = Array.FindIndex(source.Strides, stride => Math.Abs(stride) == 1),
            last = order.Length - 1;
        if (fast >= 0 && fast != last && source.Strides[last] != 0 && source.Size >= TileSide * TileSide)
        {
            CopyByTiles(source, destination, fast, last);
        }
        else
        {
            Expression<T>.Of(source).WriteTo(destination);
        }
    }

    /// <summary>A copy of some positions of one dimension. A position of -1 gives the fill.</summary>
    public static Strided<T> Take<T>(Strided<T> source, int dimension, int[] positions, FillValue<T> fill = default)
    {
        var result = Strided<T>.Allocate(source.ShapeWith(dimension, positions.Length));
        ForEachSlab(
            source,
            dimension,
            positions,
            (inner, origin, slab) =>
            {
                var destination = result.Buffer.AsSpan(slab * inner.Count, inner.Count);
                if (origin < 0)
                {
                    destination.Fill(fill.Value);
                }
                else
                {
                    inner.Gather(source.Buffer, origin, 0, destination);
                }
            },
            Caller.Library
        );
        return result;
    }

    /// <summary>Writes back what <see cref="Take"/> gave. Where a position repeats, the last value stays.</summary>
    public static void Put<T>(Strided<T> destination, int dimension, int[] positions, Strided<T> taken) =>
        ForEachSlab(
            destination,
            dimension,
            positions,
            (inner, origin, slab) =>
                inner.Scatter<T>(destination.Buffer, origin, 0, taken.Buffer.AsSpan(slab * inner.Count, inner.Count)),
            Caller.User
        );

    // A slab is everything after one position of the dimension. Its origin is -1 for a position of -1.
    private static void ForEachSlab<T>(
        Strided<T> cells,
        int dimension,
        int[] positions,
        Action<Walk, int, int> visit,
        Caller caller
    )
    {
        var outer = cells.Walk([.. Enumerable.Range(0, dimension)]);
        var inner = cells.Walk([.. Enumerable.Range(dimension + 1, cells.Shape.Length - dimension - 1)]);
        int slabs = inner.Count == 0 ? 0 : outer.Count * positions.Length;
        Work.Split(slabs, (long)slabs * inner.Count, caller, (first, end) =>
        {
            for (int slab = first; slab < end; slab++)
            {
                var (row, index) = Math.DivRem(slab, positions.Length);
                visit(
                    inner,
                    positions[index] < 0
                        ? -1
                        : cells.Offset + outer.OffsetOf(row) + (positions[index] * cells.Strides[dimension]),
                    slab
                );
            }
        });
    }

    // Squares small enough for the cache, so that both sides use every line that they touch.
    private static void CopyByTiles<T>(Strided<T> source, Strided<T> destination, int rows, int columns)
    {
        int[] others = [.. Enumerable.Range(0, columns).Where(d => d != rows)];
        var (from, to) = (source.Walk(others), destination.Walk(others));
        int bands = Work.Pieces(source.Shape[rows], TileSide);
        Work.Split(from.Count * bands, source.Size, Caller.Library, [MethodImpl(Jit.Hot)] (first, end) =>
        {
            var (input, output) = (source.Buffer, destination.Buffer);
            var (readStep, writeStep) = (source.Strides[columns], destination.Strides[columns]);
            for (int task = first; task < end; task++)
            {
                var (plane, band) = Math.DivRem(task, bands);
                var (readOrigin, writeOrigin) = (
                    source.Offset + from.OffsetOf(plane),
                    destination.Offset + to.OffsetOf(plane)
                );
                for (int column = 0; column < source.Shape[columns]; column += TileSide)
                {
                    int width = Math.Min(TileSide, source.Shape[columns] - column);
                    for (int row = band * TileSide; row < Math.Min(source.Shape[rows], (band + 1) * TileSide); row++)
                    {
                        int read = readOrigin + (row * source.Strides[rows]) + (column * readStep);
                        int write = writeOrigin + (row * destination.Strides[rows]) + (column * writeStep);
                        for (int i = 0; i < width; i++, read += readStep, write += writeStep)
                        {
                            output[write] = input[read];
                        }
                    }
                }
            }
        });
    }
}
