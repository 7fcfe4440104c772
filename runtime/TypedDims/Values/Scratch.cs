using System.Buffers;

namespace TypedDims;

/// <summary>Pooled working memory, with arbitrary contents.</summary>
internal readonly struct Scratch<T>(int length) : IDisposable
{
    /// <summary>At least as long as was asked.</summary>
    public T[] Array { get; } = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => new(Array, 0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(Array, RuntimeHelpers.IsReferenceOrContainsReferences<T>());
}
