using System.Buffers;

namespace TypedDims.Signal;

/// <summary>Working memory from the pool, with arbitrary contents.</summary>
internal readonly struct Pooled<T> : IDisposable
{
    private readonly T[] _array;
    private readonly int _length;

    /// <exception cref="InvalidOperationException">It is too large for memory.</exception>
    public Pooled(long length)
    {
        bool isSmall = length * Unsafe.SizeOf<T>() <= MemoryLimit.SmallBytes;
        _array = isSmall ? ArrayPool<T>.Shared.Rent((int)length) : RentLarge(length);
        _length = (int)length;
    }

    public Span<T> Span => new(_array, 0, _length);

    public Memory<T> Memory => new(_array, 0, _length);

    public ArraySegment<T> Items => new(_array, 0, _length);

    public void Dispose() => ArrayPool<T>.Shared.Return(_array);

    private static T[] RentLarge(long length) =>
        MemoryLimit.Guard(
            length,
            Unsafe.SizeOf<T>(),
            () => $"The operation works on {MemoryLimit.Number(length)} numbers at once.",
            () => ArrayPool<T>.Shared.Rent((int)length)
        );
}
