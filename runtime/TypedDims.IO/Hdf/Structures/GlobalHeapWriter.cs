namespace TypedDims.IO;

/// <summary>Fills one collection of the global heap after another. Several threads may add to it.</summary>
internal sealed class GlobalHeapWriter(HdfOutput output, FieldSizes sizes)
{
    // The format's least.
    private const int SmallestCollection = 4096;

    // A reader loads a collection whole, and its items are numbered in two bytes.
    private const int LargestCollection = 512 << 10;

    // A collection is this share of all before it. Larger ones would be fewer, and leave more of the last one empty.
    private const int GrowthShare = 4;

    private readonly Lock _gate = new();
    private HdfBuilder? _collection;
    private long _address;
    private long _size;
    private long _sizeOfAll;
    private int _items;

    private int HeadSize => GlobalHeap.HeadSize(sizes);

    /// <summary>Stores a string or a sequence.</summary>
    /// <param name="count">The number of its values, which for a string are bytes.</param>
    /// <param name="reference">Takes what a dataset or an attribute holds in its place.</param>
    public void Add(ReadOnlySpan<byte> bytes, int count, Span<byte> reference)
    {
        long needed = HeadSize + FieldSizes.Padded(bytes.Length);
        lock (_gate)
        {
            var collection = _collection?.Count + needed <= _size ? _collection! : Begin(needed);
            AddHead(collection, ++_items, bytes.Length);
            collection.Bytes(bytes).PadTo(FieldSizes.Padded(collection.Count));
            HdfBuilder.Put(reference[..4], count);
            HdfBuilder.Put(reference.Slice(4, sizes.Address), _address);
            HdfBuilder.Put(reference.Slice(4 + sizes.Address, 4), _items);
        }
    }

    /// <summary>Writes the collection that is being filled.</summary>
    public void Flush()
    {
        if (_collection is null)
        {
            return;
        }

        long free = _size - _collection.Count;
        if (free >= HeadSize)
        {
            AddHead(_collection, 0, free);
        }

        output.Write(_address, _collection.PadTo(_size).ToArray());
        _collection = null;
    }

    // Between the number and the length lie a count of references, which nothing uses, and reserved bytes.
    private void AddHead(HdfBuilder collection, int number, long length) =>
        collection.Word(number).Number(0, 6).Length(length).Number(0, HeadSize - 8 - sizes.Length);

    private HdfBuilder Begin(long needed)
    {
        Flush();
        long usual = Math.Clamp(FieldSizes.Padded(_sizeOfAll / GrowthShare), SmallestCollection, LargestCollection);
        _size = Math.Max(usual, HeadSize + needed);
        _sizeOfAll += _size;
        _address = output.Reserve(_size);
        _items = 0;
        _collection = new HdfBuilder(sizes).Bytes(GlobalHeap.SignatureAndVersion).PadTo(8).Length(_size);
        return _collection.PadTo(HeadSize);
    }
}
