using System.Numerics.Tensors;

namespace TypedDims;

/// <summary>
/// Evenly spaced keys of <see cref="OrderKey{T}"/>, each with a numbered slot. Times and codes mostly lie on a grid
/// that is not much larger than their number, and then an array of slots does the work of a hash table.
/// </summary>
internal readonly struct KeyGrid
{
    // A table of this many integers for each key is still smaller than a dictionary.
    private const int MostSlotsPerKey = 6;

    // A table of this size costs nothing to clear, however few the keys.
    private const int FewSlots = 256;

    private readonly ulong _inverse;
    private readonly int _twos;

    /// <param name="step">Positive.</param>
    public KeyGrid(long first, ulong step, ulong lastSlot)
    {
        First = first;
        Step = step;
        LastSlot = lastSlot;
        _twos = BitOperations.TrailingZeroCount(step);
        _inverse = InverseOf(step >> _twos);
    }

    public long First { get; }

    public ulong Step { get; }

    public ulong LastSlot { get; }

    /// <summary>The coarsest grid through exact labels, if it is small enough for a table.</summary>
    public static KeyGrid? DenseThrough<T>(ReadOnlyMemory<T> labels)
    {
        if (!OrderKey<T>.IsExact || labels.IsEmpty)
        {
            return null;
        }

        var (least, greatest) = RangeOf(labels);
        ulong extent = (ulong)(greatest - least);
        ulong mostSlots = (ulong)Math.Min(Array.MaxLength, FewSlots + ((long)MostSlotsPerKey * labels.Length));
        var grid = extent < mostSlots ? new(least, 1, extent) : Coarsest(labels.Span, least, extent, mostSlots);
        return grid.LastSlot < mostSlots ? grid : null;
    }

    /// <summary>The least and greatest key of the labels that are not missing.</summary>
    public static (long Least, long Greatest) RangeOf<T>(ReadOnlyMemory<T> labels)
    {
        var (least, greatest) = (long.MaxValue, long.MinValue);
        foreach (var piece in Bulk.OfPieces(labels.Length, (start, end) => RangeOf(labels.Span[start..end])))
        {
            least = Math.Min(least, piece.Least);
            greatest = Math.Max(greatest, piece.Greatest);
        }

        return (least, greatest);
    }

    /// <summary>The slot of a key. For one that is not on the grid, a number above <see cref="LastSlot"/>.</summary>
    /// <remarks>
    /// Multiplying by the inverse and rotating divides a multiple of the step exactly. It maps the 64-bit numbers one
    /// to one, so no other key can get the slot of a multiple.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong SlotOf(long key) => BitOperations.RotateRight((ulong)(key - First) * _inverse, _twos);

    [MethodImpl(Jit.Hot)]
    private static (long Least, long Greatest) RangeOf<T>(ReadOnlySpan<T> labels)
    {
        if (typeof(T) == typeof(int) && !labels.IsEmpty)
        {
            return (TensorPrimitives.Min(Spans.As<T, int>(labels)), TensorPrimitives.Max(Spans.As<T, int>(labels)));
        }

        var (least, greatest) = (long.MaxValue, long.MinValue);
        foreach (var label in labels)
        {
            if (!OrderKey<T>.IsFloating || !Missing<T>.Is(label))
            {
                least = Math.Min(least, OrderKey<T>.Of(label));
                greatest = Math.Max(greatest, OrderKey<T>.Of(label));
            }
        }

        return (least, greatest);
    }

    // Each label that is off the grid makes it finer, which keeps those before it on it.
    [MethodImpl(Jit.Hot)]
    private static KeyGrid Coarsest<T>(ReadOnlySpan<T> labels, long least, ulong extent, ulong mostSlots)
    {
        var grid = new KeyGrid(least, extent, 1);
        foreach (var label in labels)
        {
            long key = OrderKey<T>.Of(label);
            if (grid.SlotOf(key) > grid.LastSlot)
            {
                ulong step = CommonDivisor(grid.Step, (ulong)(key - least));
                grid = new(least, step, extent / step);
                if (grid.LastSlot >= mostSlots)
                {
                    break;
                }
            }
        }

        return grid;
    }

    private static ulong CommonDivisor(ulong x, ulong y) => y == 0 ? x : CommonDivisor(y, x % y);

    // Modulo 2^64. An odd number is its own inverse in the last three bits, and each of Newton's steps doubles them.
    private static ulong InverseOf(ulong odd)
    {
        ulong inverse = odd;
        for (int rightBits = 3; rightBits < 64; rightBits *= 2)
        {
            inverse *= 2 - (odd * inverse);
        }

        return inverse;
    }
}
