namespace TypedDims;

/// <summary>Moves values between layouts.</summary>
internal static class Copying
{
    private const int Gap = -1;

    /// <summary>
    /// Works on a slab: the cells of all later dimensions, at one position of a dimension and those before it.
    /// </summary>
    /// <param name="origin">The offset of its first cell, or <see cref="Gap"/>.</param>
    /// <param name="number">Its place among the chosen slabs, in row-major order.</param>
    private delegate void SlabAction(Walk slab, int origin, int number);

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
        // In the destination's memory order, writing runs along the last dimension.
        var longDimensions = Enumerable.Range(0, source.Shape.Length).Where(d => source.Shape[d] != 1);
        int[] order = destination.InMemoryOrder(longDimensions);
        var from = source.Permute(order).InMemory;
        var to = destination.Permute(order).InMemory;
        if (Transposition<T>.Between(from, to) is { } transposition)
        {
            transposition.Run();
        }
        else
        {
            Expression<T>.Of(from).WriteTo(to);
        }
    }

    /// <summary>A copy of some positions of one dimension. A position of -1 gives the fill.</summary>
    public static Strided<T> Take<T>(Strided<T> source, int dimension, int[] positions, FillValue<T> fill = default)
    {
        var result = Strided<T>.Allocate(source.ShapeWith(dimension, positions.Length));
        void TakeSlab(Walk slab, int origin, int number)
        {
            var destination = result.Buffer.AsSpan(number * slab.Count, slab.Count);
            if (origin == Gap)
            {
                destination.Fill(fill.Value);
            }
            else
            {
                slab.Gather(source.Buffer, origin, 0, destination);
            }
        }

        ForEachSlab(source, dimension, positions, TakeSlab, Caller.Library);
        return result;
    }

    /// <summary>Writes back what <see cref="Take"/> gave. Where a position repeats, the last value stays.</summary>
    public static void Put<T>(Strided<T> destination, int dimension, int[] positions, Strided<T> taken)
    {
        void PutSlab(Walk slab, int origin, int number) =>
            slab.Scatter<T>(destination.Buffer, origin, 0, taken.Buffer.AsSpan(number * slab.Count, slab.Count));

        // Run as a user's function is, in order on one thread, so that the last value does come last.
        ForEachSlab(destination, dimension, positions, PutSlab, Caller.User);
    }

    private static void ForEachSlab<T>(
        Strided<T> cells,
        int dimension,
        int[] positions,
        SlabAction visit,
        Caller caller
    )
    {
        var rows = cells.Walk([.. Enumerable.Range(0, dimension)]);
        var slab = cells.Walk([.. Enumerable.Range(dimension + 1, cells.Shape.Length - dimension - 1)]);
        int stride = cells.Strides[dimension];
        int slabs = slab.Count == 0 ? 0 : rows.Count * positions.Length;
        Work.Split(slabs, (long)slabs * slab.Count, caller, (first, end) =>
        {
            for (int number = first; number < end; number++)
            {
                var (row, index) = Math.DivRem(number, positions.Length);
                int position = positions[index];
                int origin = position < 0 ? Gap : cells.Offset + rows.OffsetOf(row) + (position * stride);
                visit(slab, origin, number);
            }
        });
    }
}
