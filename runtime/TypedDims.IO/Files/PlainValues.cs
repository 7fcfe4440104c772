namespace TypedDims.IO;

/// <summary>Numbers that lie in a file as they are, at strides from an offset.</summary>
/// <param name="Strides">In bytes.</param>
/// <param name="SwappedWord">The size of the numbers if they are big-endian, else 1.</param>
internal sealed record PlainValues(ByteSource File, long Begin, int[] Shape, long[] Strides, int SwappedWord)
    : IElementVisitor<IDimArray>
{
    /// <summary>A source that reads any block, whatever its chunks.</summary>
    public ChunkedSource<T> Source<T>() => new Reader<T>(this);

    public IDimArray Visit<T>() => StoredVariable.Lazy(Source<T>());

    private sealed class Reader<T>(PlainValues values)
        : ChunkedSource<T>(values.Shape, Cells.Grow(values.Shape, null, Cells.ChunkBytes / Unsafe.SizeOf<T>()))
    {
        public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination)
        {
            var (starts, length) = Cells.Runs(values.Strides, start, count, Unsafe.SizeOf<T>());
            var bytes = Cells.Bytes(destination);
            using var stream = values.File.Open();
            using var window = new FileWindow(stream);
            foreach (long offset in starts)
            {
                window.Read(values.Begin + offset, bytes[..length]);
                bytes = bytes[length..];
            }

            Cells.Swap(Cells.Bytes(destination), values.SwappedWord);
        }
    }
}
