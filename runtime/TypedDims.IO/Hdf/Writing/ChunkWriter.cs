namespace TypedDims.IO;

/// <summary>Cuts values into chunks, and filters those in parallel within the memory budget.</summary>
/// <param name="chunkShape">Along the dimensions of the values.</param>
/// <param name="fill">Repeated in the cells of a chunk that lie past the values; none for zeros.</param>
/// <param name="output">Takes the chunks.</param>
internal sealed class ChunkWriter(
    int[] chunkShape,
    ValueWriter encoder,
    byte[] fill,
    FilterPipeline filters,
    HdfOutput output
) : IDimArrayVisitor<bool>
{
    private readonly List<PlacedChunk> _chunks = [];
    private readonly long[] _strides = Cells.Strides(chunkShape, encoder.Size);
    private readonly int _chunkBytes = checked((int)(Cells.Count(chunkShape) * encoder.Size));

    /// <summary>Puts what a file already has of a chunk into it.</summary>
    public delegate void Restorer(long[] place, Span<byte> chunk);

    /// <summary>Where the values start in the dataset.</summary>
    public int[] Offset { get; init; } = new int[chunkShape.Length];

    /// <summary>For a chunk that the values fill only in part.</summary>
    public Restorer? Restore { get; init; }

    /// <returns>The chunks, in any order.</returns>
    public List<PlacedChunk> Write(IDimArray values)
    {
        values.Accept(this);
        return _chunks;
    }

    bool IDimArrayVisitor<bool>.Visit<T>(DimArray<T> array)
    {
        array.ForEachChunk(chunkShape, Add, Offset);
        return true;
    }

    private void Add<T>(ReadOnlySpan<int> start, ReadOnlySpan<int> count, ReadOnlySpan<T> values)
    {
        long[] place = new long[chunkShape.Length];
        int[] startInChunk = new int[chunkShape.Length];
        for (int d = 0; d < place.Length; d++)
        {
            (place[d], startInChunk[d]) = Math.DivRem(start[d] + Offset[d], chunkShape[d]);
        }

        bool isReady = filters.IsEmpty && encoder.KeepsBytesOf<T>() && values.Length * encoder.Size == _chunkBytes;
        var chunk = isReady
            ? new(output.Add(Cells.Bytes(values)), _chunkBytes, 0)
            : Store(place, startInChunk, count, encoder.Encode(values));
        lock (_chunks)
        {
            _chunks.Add(new(place, chunk));
        }
    }

    private StoredChunk Store(long[] place, int[] start, ReadOnlySpan<int> count, Pooled<byte> values)
    {
        var whole = values.Length == _chunkBytes ? values : Completed(place, start, count, values);
        using var stored = filters.Encode(whole, out uint mask);
        return new(output.Add(stored.Span), stored.Length, mask);
    }

    // The rest must hold the fill value, because it comes to light if another program lengthens the dataset.
    private Pooled<byte> Completed(long[] place, int[] start, ReadOnlySpan<int> count, Pooled<byte> values)
    {
        using (values)
        {
            var chunk = new Pooled<byte>(_chunkBytes);
            chunk.Span.Clear();
            if (fill.Length > 0)
            {
                StridedCopy.Run(fill, [0], chunk.Span, [fill.Length], [_chunkBytes / fill.Length], fill.Length);
            }

            Restore?.Invoke(place, chunk.Span);
            var target = chunk.Span[(int)Cells.OffsetOf(start, _strides)..];
            StridedCopy.Run(
                values.Span,
                Cells.Strides(count.ToArray(), encoder.Size),
                target,
                _strides,
                count,
                encoder.Size
            );
            return chunk;
        }
    }
}
