using System.Buffers;

namespace TypedDims;

/// <summary>Pooled working memory, with arbitrary contents.</summary>
internal readonly struct Scratch<T>(int length) : IDisposable
{
    private readonly T[] _array = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => new(_array, 0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(_array, RuntimeHelpers.IsReferenceOrContainsReferences<T>());
}
