namespace TypedDims;

/// <summary>
/// Reads or writes strided cells in row-major blocks: in place where a block is contiguous, else through a buffer.
/// </summary>
internal sealed class BlockCursor<T>(Strided<T> cells) : BlockReader<T>
{
    private readonly Walk _walk = cells.Walk();
    private readonly Workspace<T> _buffer = new();
    private bool _holdsConstant;

    public override ReadOnlySpan<T> Read(int block)
    {
        if (_holdsConstant)
        {
            return Buffer(block);
        }

        if (IsContiguous(block))
        {
            return new(cells.Buffer, cells.Offset + _walk.OffsetOf(block * CacheBlocks.Length), Length(block));
        }

        // A scalar operand is the same in every block. Blocks are read in order, so no later one is longer.
        _holdsConstant = _walk.RunStride == 0 && _walk.RunLength == _walk.Count;
        ReadInto(block, Buffer(block));
        return Buffer(block);
    }

    public override void ReadInto(int block, Span<T> results) =>
        _walk.Gather(cells.Buffer, cells.Offset, block * CacheBlocks.Length, results);

    /// <summary>Where to write a block. <see cref="Commit"/> must follow.</summary>
    public Span<T> Open(int block) =>
        IsWrittenInPlace(block)
            ? cells.Buffer.AsSpan(cells.Offset + _walk.OffsetOf(block * CacheBlocks.Length), Length(block))
            : Buffer(block);

    public void Commit(int block)
    {
        if (!IsWrittenInPlace(block))
        {
            _walk.Scatter(cells.Buffer, cells.Offset, block * CacheBlocks.Length, Buffer(block));
        }
    }

    public override void Dispose() => _buffer.Dispose();

    private int Length(int block) => Math.Min(CacheBlocks.Length, _walk.Count - (block * CacheBlocks.Length));

    private Span<T> Buffer(int block) => _buffer.Take(Length(block));

    // The copy from the buffer is what writes a large result past the cache.
    private bool IsWrittenInPlace(int block) => !Uncached.Suits<T>(cells.Buffer.Length) && IsContiguous(block);

    private bool IsContiguous(int block) => _walk.IsContiguous(block * CacheBlocks.Length, Length(block));
}
