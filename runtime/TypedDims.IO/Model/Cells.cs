using System.Buffers;

namespace TypedDims.IO;

/// <summary>Row-major cells as bytes and as blocks.</summary>
internal static class Cells
{
    /// <summary>The size of a piece to read or write, where a format leaves it open.</summary>
    public const int ChunkBytes = 2 << 20;

    /// <summary>The type must hold no references.</summary>
    public static Span<byte> Bytes<T>(Span<T> values) =>
        MemoryMarshal.CreateSpan(
            ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(values)),
            checked(values.Length * Unsafe.SizeOf<T>())
        );

    public static ReadOnlySpan<byte> Bytes<T>(ReadOnlySpan<T> values) =>
        Bytes(MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(values), values.Length));

    public static Span<T> As<T>(Span<byte> bytes) =>
        MemoryMarshal.CreateSpan(
            ref Unsafe.As<byte, T>(ref MemoryMarshal.GetReference(bytes)),
            bytes.Length / Unsafe.SizeOf<T>()
        );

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
        for (int i = shape.Count - 1; i >= 0; size *= shape[order?[i] ?? i], i--)
        {
            strides[order?[i] ?? i] = size;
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
        var (outer, origin, lengths) = (count.Length, 0L, count.ToArray());
        for (; outer > 0 && (strides[outer - 1] == size || count[outer - 1] == 1); outer--)
        {
            size *= count[outer - 1];
        }

        for (int d = 0; d < start.Length; d++)
        {
            origin += start[d] * strides[d];
        }

        IEnumerable<long> Starts()
        {
            int[] position = new int[outer];
            for (int d = 0; d >= 0; )
            {
                yield return origin;
                for (d = outer - 1; d >= 0 && ++position[d] == lengths[d]; d--)
                {
                    (origin, position[d]) = (origin - ((lengths[d] - 1) * strides[d]), 0);
                }

                origin += d < 0 ? 0 : strides[d];
            }
        }

        return (Starts(), size);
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
}

/// <summary>Pooled memory with arbitrary contents, of which a first part is in use.</summary>
internal sealed class Pooled<T>(int length) : IDisposable
{
    public T[] Array { get; private set; } = ArrayPool<T>.Shared.Rent(length);

    public int Length { get; set; } = length;

    public Span<T> Span => Array.AsSpan(0, Length);

    public static Pooled<T> CopyOf(ReadOnlySpan<T> values)
    {
        var copy = new Pooled<T>(values.Length);
        values.CopyTo(copy.Span);
        return copy;
    }

    /// <summary>Lengthens the part in use, and gives the new end.</summary>
    public Span<T> Extend(int more)
    {
        if (checked(Length + more) > Array.Length)
        {
            var larger = ArrayPool<T>.Shared.Rent((int)Math.Clamp(2L * Length, Length + more, System.Array.MaxLength));
            Span.CopyTo(larger);
            Dispose();
            Array = larger;
        }

        Length += more;
        return Span[^more..];
    }

    public void Dispose()
    {
        ArrayPool<T>.Shared.Return(Array, RuntimeHelpers.IsReferenceOrContainsReferences<T>());
        Array = [];
    }
}
