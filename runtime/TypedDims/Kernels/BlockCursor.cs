namespace TypedDims;

/// <summary>
/// Reads or writes strided cells in row-major blocks: in place where a block is contiguous, else through a buffer.
/// </summary>
internal sealed class BlockCursor<T>(Strided<T> cells) : BlockReader<T>
{
    private readonly Walk _walk = cells.Walk();
    private readonly Scratch<T> _buffer = new((int)Math.Min(cells.Size, CacheBlocks.Length));
    private bool _holdsConstant;

    public override ReadOnlySpan<T> Read(int block)
    {
        if (_holdsConstant)
        {
            return Buffer(block);
        }

        // A scalar operand is the same in every block. Blocks are read in order, so no later one is longer.
        _holdsConstant = _walk.RunStride == 0 && _walk.RunLength == _walk.Count;
        return _walk.Read(cells.Buffer, cells.Offset, block * CacheBlocks.Length, Buffer(block));
    }

    public override void ReadInto(int block, Span<T> results) =>
        _walk.Gather(cells.Buffer, cells.Offset, block * CacheBlocks.Length, results);

    /// <summary>Where to write a block. <see cref="Commit"/> must follow.</summary>
    public Span<T> Open(int block) =>
        IsContiguous(block)
            ? cells.Buffer.AsSpan(cells.Offset + _walk.OffsetOf(block * CacheBlocks.Length), Length(block))
            : Buffer(block);

    public void Commit(int block)
    {
        if (!IsContiguous(block))
        {
            _walk.Scatter(cells.Buffer, cells.Offset, block * CacheBlocks.Length, Buffer(block));
        }
    }

    public override void Dispose() => _buffer.Dispose();

    private int Length(int block) => Math.Min(CacheBlocks.Length, _walk.Count - (block * CacheBlocks.Length));

    private Span<T> Buffer(int block) => _buffer.Span[..Length(block)];

    private bool IsContiguous(int block) => _walk.IsContiguous(block * CacheBlocks.Length, Length(block));
}
