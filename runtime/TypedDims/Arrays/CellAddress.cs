using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// An array's layout, copied into the array object so that an indexer follows no reference but the buffer.
/// The lengths of values that are not in memory are 0, which sends every access to the slow path and its error.
/// </summary>
internal readonly struct CellAddress<T>
{
    public readonly SixIntegers Lengths;
    public readonly SixIntegers Strides;
    private readonly T[] _buffer = [];
    private readonly int _offset;

    public CellAddress(Storage<T> storage)
    {
        if (storage is Strided<T> { Shape.Length: <= SixIntegers.Length } cells)
        {
            (_buffer, _offset) = (cells.Buffer, cells.Offset);
            cells.Shape.CopyTo(Lengths);
            cells.Strides.CopyTo(Strides);
        }
    }

    /// <summary>The caller has checked each position against <see cref="Lengths"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int offset) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_buffer), (uint)(_offset + offset));
}

[InlineArray(Length)]
internal struct SixIntegers
{
    public const int Length = 6;

    private int _first;
}
