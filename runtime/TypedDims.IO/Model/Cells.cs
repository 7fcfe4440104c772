using System.Diagnostics;

namespace TypedDims.IO;

/// <summary>Row-major cells as bytes and as blocks.</summary>
internal static class Cells
{
    /// <summary>
    /// The size of a piece to read or write, where a format leaves it open. Larger ones make fewer calls, and smaller
    /// ones stay in the cache and spread over more threads.
    /// </summary>
    public const int ChunkBytes = 2 << 20;

    /// <summary>The type must hold no references.</summary>
    public static Span<byte> Bytes<T>(Span<T> values)
    {
        // MemoryMarshal.AsBytes would check this, but needs a constraint that callers, generic over text too, lack.
        Debug.Assert(!RuntimeHelpers.IsReferenceOrContainsReferences<T>(), "References have no bytes to show.");
        ref byte first = ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(values));
        return MemoryMarshal.CreateSpan(ref first, checked(values.Length * Unsafe.SizeOf<T>()));
    }

    /// <inheritdoc cref="Bytes{T}(Span{T})"/>
    public static ReadOnlySpan<byte> Bytes<T>(ReadOnlySpan<T> values) =>
        Bytes(MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(values), values.Length));

    /// <summary>As many whole values as the bytes hold. The type must hold no references.</summary>
    public static Span<T> As<T>(Span<byte> bytes)
    {
        Debug.Assert(!RuntimeHelpers.IsReferenceOrContainsReferences<T>(), "Bytes must never pass for references.");
        ref var first = ref Unsafe.As<byte, T>(ref MemoryMarshal.GetReference(bytes));
        return MemoryMarshal.CreateSpan(ref first, bytes.Length / Unsafe.SizeOf<T>());
    }

    public static double Count(IEnumerable<int> shape) => shape.Aggregate(1.0, (cells, length) => cells * length);

    /// <summary>Reverses the bytes of each word.</summary>
    public static void Swap(Span<byte> bytes, int width)
    {
        if (width == 2)
        {
            BinaryPrimitives.ReverseEndianness(As<ushort>(bytes), As<ushort>(bytes));
        }
        else if (width == 4)
        {
            BinaryPrimitives.ReverseEndianness(As<uint>(bytes), As<uint>(bytes));
        }
        else if (width == 8)
        {
            BinaryPrimitives.ReverseEndianness(As<ulong>(bytes), As<ulong>(bytes));
        }
    }

    /// <summary>
    /// The largest multiple of a unit, within a shape and a number of cells, grown along the last dimension first.
    /// </summary>
    public static int[] Grow(IReadOnlyList<int> shape, IReadOnlyList<int>? unit, double cells)
    {
        int[] lengths = [.. shape.Select((length, d) => Math.Clamp(unit?[d] ?? 1, 1, Math.Max(1, length)))];
        for (int d = lengths.Length - 1; d >= 0; d--)
        {
            lengths[d] = (int)
                Math.Min(Math.Max(1, shape[d]), lengths[d] * Math.Max(1, Math.Floor(cells / Count(lengths))));
        }

        return lengths;
    }

    /// <summary>
    /// The distance between neighbours along each dimension, where the dimensions lie in an order, the slowest first.
    /// </summary>
    public static long[] Strides(IReadOnlyList<int> shape, long size = 1, int[]? order = null)
    {
        long[] strides = new long[shape.Count];
        for (int i = shape.Count - 1; i >= 0; i--)
        {
            int dimension = order?[i] ?? i;
            strides[dimension] = size;
            size *= shape[dimension];
        }

        return strides;
    }

    /// <summary>
    /// The unbroken pieces of a block in row-major order: where each starts, and their common length, in the units of
    /// the strides.
    /// </summary>
    public static (IEnumerable<long> Starts, int Length) Runs(
        long[] strides,
        ReadOnlySpan<int> start,
        ReadOnlySpan<int> count,
        int size = 1
    )
    {
        // The last dimensions join one run for as long as each continues where the one after it ends.
        int outer = count.Length;
        int length = size;
        while (outer > 0 && (strides[outer - 1] == length || count[outer - 1] == 1))
        {
            outer--;
            length *= count[outer];
        }

        return (Offsets(OffsetOf(start, strides), strides, count[..outer].ToArray()), length);
    }

    /// <summary>Where a position lies, in the units of the strides.</summary>
    public static long OffsetOf(ReadOnlySpan<int> position, ReadOnlySpan<long> strides)
    {
        long offset = 0;
        for (int d = 0; d < position.Length; d++)
        {
            offset += position[d] * strides[d];
        }

        return offset;
    }

    /// <summary>Copies a block out of strided cells.</summary>
    public static void Gather<T>(
        ReadOnlySpan<T> cells,
        long[] strides,
        ReadOnlySpan<int> start,
        ReadOnlySpan<int> count,
        Span<T> block
    )
    {
        var (starts, length) = Runs(strides, start, count);
        foreach (long offset in starts)
        {
            cells.Slice((int)offset, length).CopyTo(block);
            block = block[length..];
        }
    }

    /// <summary>Copies a block into strided cells.</summary>
    public static void Scatter<T>(
        Span<T> cells,
        long[] strides,
        ReadOnlySpan<int> start,
        ReadOnlySpan<int> count,
        ReadOnlySpan<T> block
    )
    {
        var (starts, length) = Runs(strides, start, count);
        foreach (long offset in starts)
        {
            block[..length].CopyTo(cells[(int)offset..]);
            block = block[length..];
        }
    }

    // Counts through the positions as an odometer does, the last dimension fastest.
    private static IEnumerable<long> Offsets(long offset, long[] strides, int[] lengths)
    {
        int[] position = new int[lengths.Length];
        while (true)
        {
            yield return offset;
            int d = lengths.Length - 1;
            while (d >= 0 && position[d] == lengths[d] - 1)
            {
                offset -= position[d] * strides[d];
                position[d] = 0;
                d--;
            }

            if (d < 0)
            {
                yield break;
            }

            position[d]++;
            offset += strides[d];
        }
    }
}
