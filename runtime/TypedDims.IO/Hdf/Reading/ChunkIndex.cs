namespace TypedDims.IO;

/// <summary>A chunk in a file.</summary>
/// <param name="Mask">A bit for each filter that it skipped.</param>
internal readonly record struct StoredChunk(long Address, int Size, uint Mask);

/// <summary>Finds the chunks of a dataset that were ever written, in any of the six kinds of index.</summary>
internal sealed class ChunkIndex
{
    private const int MaskSize = sizeof(uint);

    private readonly Dictionary<long, StoredChunk> _chunks = [];
    private readonly HdfInput _input;
    private readonly Dataset _dataset;
    private readonly ChunkedLayout _layout;
    private readonly ChunkNumbering _numbering;
    private readonly int _chunkBytes;
    private long _storedBytes;

    private ChunkIndex(HdfInput input, Dataset dataset)
    {
        _input = input;
        _dataset = dataset;
        _layout = (ChunkedLayout)dataset.Layout;
        _numbering = new(dataset.Shape, _layout.Shape);
        _chunkBytes = (int)_layout.ChunkBytes;
    }

    private int Rank => _layout.Shape.Length;

    /// <summary>The chunks within the dataset's shape, by their numbers there.</summary>
    public static Dictionary<long, StoredChunk> Read(HdfInput input, Dataset dataset)
    {
        var index = new ChunkIndex(input, dataset);
        if (index._layout.Address != FieldSizes.Undefined && dataset.Space.Count > 0)
        {
            index.AddAll(index._layout.Address);
        }

        return index._chunks;
    }

    /// <summary>The bytes of a key of the old B-tree: a size, a mask, and a position along each dimension and in a value.</summary>
    public static int KeySize(int rank) => 8 + (8 * (rank + 1));

    private static InvalidDataException Damaged() => new("The index of its chunks is damaged.");

    private void AddAll(long address)
    {
        switch (_layout.Index)
        {
            case ChunkIndexType.BTree1:
                AddFromOldTree(address);
                break;
            case ChunkIndexType.Single:
                var (size, mask) = _layout.FilteredSingle ?? (_chunkBytes, 0);
                Add(new long[Rank], address, size, mask);
                break;
            case ChunkIndexType.Implicit:
                AddUnindexed(address);
                break;
            case ChunkIndexType.FixedArray:
                AddFromArray(FixedArray.Entries(_input, address));
                break;
            case ChunkIndexType.ExtensibleArray:
                AddFromArray(new ExtensibleArray(_input, address).Entries());
                break;
            default:
                AddFromNewTree(address);
                break;
        }
    }

    // With no checksum to go by, keys must at least lie on the grid, within the limits, and in order.
    private void AddFromOldTree(long root)
    {
        long[] previous = [-1];
        foreach (var (key, address) in new BTree1(_input, BTree1.OfChunks, KeySize(Rank)).Items(root))
        {
            long size = key.DoubleWord();
            uint mask = key.DoubleWord();
            long[] place = new long[Rank];
            for (int d = 0; d < Rank; d++)
            {
                long position = key.Number(8);
                bool isWithin = _dataset.Space.IsUnlimited(d) || position < _dataset.Space.Limits[d];
                place[d] = isWithin && position % _layout.Shape[d] == 0 ? position / _layout.Shape[d] : throw Damaged();
            }

            previous = previous.AsSpan().SequenceCompareTo(place) < 0 ? place : throw Damaged();
            Add(place, address, size, mask);
        }
    }

    private void AddFromNewTree(long address)
    {
        var type = _dataset.Filters.IsEmpty ? RecordType.Chunk : RecordType.FilteredChunk;
        foreach (var record in new BTree2(_input, address, type).Records())
        {
            var entry = record.Part(record.Remaining - (8 * Rank));
            AddEntry([.. _layout.Shape.Select(_ => record.Number(8))], entry);
        }
    }

    private void AddFromArray(IEnumerable<(long Number, HdfCursor Entry)> entries)
    {
        var (order, counts) = ArrayOrder();
        long[] place = new long[Rank];
        foreach (var (number, entry) in entries)
        {
            long rest = number;
            for (int i = Rank - 1; i > 0; i--)
            {
                (rest, place[order[i]]) = Math.DivRem(rest, counts[order[i]]);
            }

            place[order[0]] = rest;
            AddEntry(place, entry);
        }
    }

    // They follow each other from an address, as they would in an array.
    private void AddUnindexed(long address)
    {
        long[] counts = ArrayOrder().Counts;
        _input.File.Require(address, checked(_numbering.Count * _chunkBytes), "chunks");
        for (long number = 0; number < _numbering.Count; number++)
        {
            long[] place = _numbering.PlaceOf(number);
            long before = place.Zip(counts).Aggregate(0L, (all, each) => checked((all * each.Second) + each.First));
            Add(place, checked(address + (before * _chunkBytes)), _chunkBytes, 0);
        }
    }

    // Arrays number the chunks of the largest shape that the dataset can take, with an unlimited dimension first.
    private (int[] Order, long[] Counts) ArrayOrder() =>
        (
            [.. Enumerable.Range(0, Rank).OrderBy(d => !_dataset.Space.IsUnlimited(d))],
            [.. _dataset.Space.Limits.Zip(_layout.Shape, ChunkNumbering.Covering)]
        );

    private void AddEntry(long[] place, HdfCursor entry)
    {
        long address = entry.Address();
        if (address == FieldSizes.Undefined)
        {
            return;
        }

        bool isFiltered = entry.Remaining > 0;
        long size = isFiltered ? entry.Number(entry.Remaining - MaskSize) : _chunkBytes;
        Add(place, address, size, isFiltered ? entry.DoubleWord() : 0);
    }

    private void Add(long[] place, long address, long size, uint mask)
    {
        if (_numbering.NumberOf(place) is not { } number)
        {
            return;
        }

        if (_layout.HasPlainEdges && Enumerable.Range(0, Rank).Any(d => _numbering.IsPartial(place, d)))
        {
            mask = uint.MaxValue;
        }

        _input.File.Require(address, size, "chunk");
        _storedBytes += size;
        bool isCredible = _dataset.Filters.SkipsAll(mask)
            ? size == _chunkBytes
            : size <= Array.MaxLength && _dataset.Filters.MostFrom(size, mask) >= _chunkBytes;
        if (!isCredible || _storedBytes > _input.File.Length || !_chunks.TryAdd(number, new(address, (int)size, mask)))
        {
            throw Damaged();
        }
    }
}
