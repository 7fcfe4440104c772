namespace TypedDims.IO;

/// <summary>The values of a chunked dataset. Its index is read when the first of them is wanted.</summary>
internal sealed class ChunkedValues(Dataset dataset, ChunkedLayout layout) : RawValues(dataset)
{
    // Below this share of a plain chunk, reading just the wanted runs beats reading it whole.
    private const int SmallShare = 4;

    private readonly Lock _gate = new();
    private readonly int _chunkBytes = (int)layout.ChunkBytes;
    private readonly long[] _chunkStrides = Cells.Strides(layout.Shape, layout.ValueSize);
    private Dictionary<long, StoredChunk>? _index;
    private WeakReference<byte[]>? _onlyChunk;

    public ChunkNumbering Numbering { get; } = new(dataset.Shape, layout.Shape);

    public override int[] ChunkShape => layout.Shape;

    public IReadOnlyDictionary<long, StoredChunk> Index(HdfInput input)
    {
        lock (_gate)
        {
            return _index ??= ChunkIndex.Read(input, Dataset);
        }
    }

    public override double WrittenBytes(HdfInput input) => Index(input).Count * layout.ChunkBytes;

    public override void Read(HdfInput input, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<byte> block)
    {
        var index = Index(input);
        long[] blockStrides = Cells.Strides(count.ToArray(), ValueSize);
        var part = new ChunkOverlap(Numbering, start.ToArray(), count.ToArray());
        do
        {
            var target = block[(int)Cells.OffsetOf(part.StartInBlock, blockStrides)..];
            if (index.TryGetValue(part.Number, out var chunk))
            {
                ReadPart(input, chunk, part, target, blockStrides);
            }
            else
            {
                Fill(target, blockStrides, part.Count);
            }
        } while (part.MoveNext());
    }

    private void ReadPart(HdfInput input, StoredChunk chunk, ChunkOverlap part, Span<byte> target, long[] strides)
    {
        bool isPlain = Dataset.Filters.SkipsAll(chunk.Mask);
        int partBytes = part.Cells * ValueSize;
        if (partBytes == _chunkBytes && IsUnbroken(part.Count, strides))
        {
            Decode(input, chunk, target[.._chunkBytes]);
        }
        else if (isPlain && partBytes < _chunkBytes / SmallShare)
        {
            using var runs = new Pooled<byte>(partBytes);
            ReadRuns(input, chunk.Address, _chunkStrides, part.StartInChunk, part.Count, runs.Span);
            StridedCopy.Run(runs.Span, Cells.Strides(part.Count, ValueSize), target, strides, part.Count, ValueSize);
        }
        else if (isPlain || part.IsAllOfChunk)
        {
            using var whole = Decoded(input, chunk);
            CopyPart(whole.Span, part, target, strides);
        }
        else if (_chunkBytes > ChunkCache.Capacity && _index!.Count == 1)
        {
            CopyPart(OnlyChunk(input, chunk), part, target, strides);
        }
        else
        {
            // The rest of the chunk is likely to be wanted next.
            using var kept = ChunkCache.Borrow((this, part.Number), _chunkBytes);
            CopyPart(kept.Bytes(() => Decoded(input, chunk)), part, target, strides);
        }
    }

    // Whether a chunk's cells follow each other in a block as they do in the chunk.
    private bool IsUnbroken(int[] count, long[] strides)
    {
        for (int d = 0; d < count.Length; d++)
        {
            if (count[d] > 1 && strides[d] != _chunkStrides[d])
            {
                return false;
            }
        }

        return true;
    }

    private void CopyPart(ReadOnlySpan<byte> chunk, ChunkOverlap part, Span<byte> target, long[] strides)
    {
        var first = chunk[(int)Cells.OffsetOf(part.StartInChunk, _chunkStrides)..];
        StridedCopy.Run(first, _chunkStrides, target, strides, part.Count, ValueSize);
    }

    // Each part of a dataset that is one huge chunk would decode all of it. So it stays until memory is collected.
    private byte[] OnlyChunk(HdfInput input, StoredChunk chunk)
    {
        lock (_gate)
        {
            if (_onlyChunk is null || !_onlyChunk.TryGetTarget(out byte[]? bytes))
            {
                bytes = Decoded(input, chunk).Array;
                _onlyChunk = new(bytes);
            }

            return bytes;
        }
    }

    private Pooled<byte> Decoded(HdfInput input, StoredChunk chunk)
    {
        var bytes = new Pooled<byte>(_chunkBytes);
        Decode(input, chunk, bytes.Span);
        return bytes;
    }

    private void Decode(HdfInput input, StoredChunk chunk, Span<byte> bytes)
    {
        if (Dataset.Filters.SkipsAll(chunk.Mask))
        {
            input.ReadValues(chunk.Address, bytes);
            return;
        }

        var stored = new Pooled<byte>(chunk.Size);
        input.ReadValues(chunk.Address, stored.Span);
        Dataset.Filters.Decode(stored, chunk.Mask, bytes);
    }
}
