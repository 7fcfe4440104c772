namespace TypedDims;

/// <summary>Pooled working memory that is rented on first use, and again when more is needed.</summary>
internal sealed class Workspace<T> : IDisposable
{
    private Scratch<T>? _rented;

    /// <summary>Some cells with arbitrary contents. They are those of the last call, unless more were needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Take(int length) =>
        _rented is { } rented && rented.Array.Length >= length ? new(rented.Array, 0, length) : Grow(length);

    public void Dispose()
    {
        _rented?.Dispose();
        _rented = null;
    }

    private Span<T> Grow(int length)
    {
        Dispose();
        _rented = new(length);
        return _rented.Value.Span;
    }
}
