using System.Buffers;

namespace TypedDims;

/// <summary>Pooled working memory, with arbitrary contents.</summary>
internal readonly struct Scratch<T>(int length) : IDisposable
{
    /// <summary>At least as long as was asked.</summary>
    public T[] Array { get; } =
        (long)length * Unsafe.SizeOf<T>() <= MemoryLimit.SmallBytes
            ? ArrayPool<T>.Shared.Rent(length)
            : RentLarge(length);

    public Span<T> Span => new(Array, 0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(Array, RuntimeHelpers.IsReferenceOrContainsReferences<T>());

    private static T[] RentLarge(int count) =>
        MemoryLimit.Guard(
            count,
            Unsafe.SizeOf<T>(),
            () => $"The operation works on {MemoryLimit.Number(count)} values of {Text.TypeName(typeof(T))} at once.",
            () => ArrayPool<T>.Shared.Rent(count)
        );
}
