namespace TypedDims.IO;

/// <summary>
/// The heap of the links or attributes of an object that has many, or of shared messages. Its blocks form a table
/// whose rows double in size. An entry too large for a direct block is a table in turn.
/// </summary>
internal sealed class FractalHeap
{
    public const int ChecksumsFlag = 0x02;
    public const int HugeKind = 1;

    private const int ManagedKind = 0;
    private const int TinyKind = 2;
    private const string What = "fractal heap";

    private readonly HdfInput _input;
    private readonly FilterPipeline _filters = FilterPipeline.None;
    private readonly bool _hasChecksums;
    private readonly long _hugeIndex;
    private readonly int _width;
    private readonly long _firstBlockSize;
    private readonly long _largestDirectSize;
    private readonly int _offsetSize;
    private readonly int _lengthSize;
    private readonly Place _root;
    private readonly int _rootRows;

    private readonly Dictionary<long, ReadOnlyMemory<byte>> _directBlocks = [];
    private readonly Dictionary<long, Place[]> _tables = [];
    private Dictionary<long, (Place Place, long Size)>? _hugeObjects;

    public FractalHeap(HdfInput input, long address)
    {
        _input = input;
        var sizes = input.Sizes;
        int filtersLength = input.Read(address, 9, What).Skip(7).Word();
        int length = 18 + (12 * sizes.Length) + (3 * sizes.Address);
        length += filtersLength == 0 ? 0 : sizes.Length + 4 + filtersLength;

        var header = input.ReadChecked(address, length, "FRHP"u8, What).Expect([0], What);
        _hasChecksums = (header.Skip(4).Byte() & ChecksumsFlag) != 0;
        long largestManaged = header.DoubleWord();
        _hugeIndex = header.Skip(sizes.Length).Address();

        // Between lie counts of objects and of free space.
        _width = header.Skip((9 * sizes.Length) + sizes.Address).Word();
        _firstBlockSize = header.Length();
        _largestDirectSize = header.Length();
        _offsetSize = (header.Word() + 7) / 8;
        _lengthSize = Math.Min((Log2(_largestDirectSize) + 7) / 8, FieldSizes.BytesFor(largestManaged));
        _root = new(header.Skip(2).Address());
        _rootRows = header.Word();
        if (filtersLength > 0)
        {
            _root = new(_root.Address, header.Length(), header.DoubleWord());
            _filters = FilterPipeline.Parse(header);
        }

        if (!long.IsPow2(_width) || !long.IsPow2(_firstBlockSize) || _largestDirectSize < _firstBlockSize)
        {
            throw new InvalidDataException("Its fractal heap has impossible sizes.");
        }
    }

    private int DirectRows => Log2(_largestDirectSize) - Log2(_firstBlockSize) + 2;

    private int BlockHeadSize => 5 + _input.Sizes.Address + _offsetSize;

    /// <summary>The object that an identifier stands for.</summary>
    public HdfCursor Find(HdfCursor id)
    {
        int first = id.Byte();
        return (first >> 4) switch
        {
            ManagedKind => FindManaged(id.Number(_offsetSize), id.Number(_lengthSize)),
            HugeKind => FindHuge(id),
            TinyKind => id.Part((first & 0x0F) + 1),
            _ => throw new InvalidDataException("An object in its fractal heap is of an unknown kind."),
        };
    }

    private static int Log2(long number) => BitOperations.Log2((ulong)number);

    private HdfCursor FindManaged(long offset, long length)
    {
        var place = _root;
        long size = _firstBlockSize;
        for (int rows = _rootRows; rows > 0; )
        {
            // The first two rows have blocks of the same size.
            long firstRowsBefore = offset / _firstBlockSize / _width;
            int row = firstRowsBefore == 0 ? 0 : Log2(firstRowsBefore) + 1;
            if (row >= rows)
            {
                throw new InvalidDataException("An object lies outside its fractal heap.");
            }

            size = _firstBlockSize << Math.Max(0, row - 1);
            offset -= row == 0 ? 0 : size * _width;
            place = TableAt(place.Address, rows)[(row * _width) + (offset / size)];
            offset %= size;
            rows = row < DirectRows ? 0 : row - Log2(_width);
        }

        return new HdfCursor(DirectBlockAt(place, size), _input.Sizes).Skip(offset).Part(length);
    }

    private Place[] TableAt(long address, int rows)
    {
        if (_tables.TryGetValue(address, out var known) && known.Length == (long)rows * _width)
        {
            return known;
        }

        long count = (long)rows * _width;
        long filtered = _filters.IsEmpty ? 0 : (long)Math.Min(rows, DirectRows) * _width;
        long length = BlockHeadSize - 4 + (count * _input.Sizes.Address) + (filtered * (_input.Sizes.Length + 4));
        var table = _input.ReadChecked(address, length, "FHIB"u8, What).Skip(BlockHeadSize - 4);
        return _tables[address] = [.. Enumerable.Range(0, (int)count).Select(i => ReadPlace(table, i < filtered))];
    }

    private static Place ReadPlace(HdfCursor entry, bool isFiltered) =>
        isFiltered ? new(entry.Address(), entry.Length(), entry.DoubleWord()) : new(entry.Address());

    private ReadOnlyMemory<byte> DirectBlockAt(Place place, long size)
    {
        if (_directBlocks.TryGetValue(place.Address, out var known))
        {
            return known;
        }

        var block = Load(place, size).Expect("FHDB\0"u8, What);
        if (_hasChecksums)
        {
            // This checksum lies within what it covers, and counts as zero.
            uint stored = block.Skip(BlockHeadSize - block.Position).DoubleWord();
            byte[] covered = block.All.ToArray();
            covered.AsSpan(BlockHeadSize, Lookup3.Size).Clear();
            if (Lookup3.Hash(covered) != stored)
            {
                throw new InvalidDataException($"The checksum of its {What} does not match.");
            }
        }

        return _directBlocks[place.Address] = block.All;
    }

    private HdfCursor FindHuge(HdfCursor id)
    {
        var sizes = _input.Sizes;
        bool holdsPlace = id.Remaining >= sizes.Address + sizes.Length + (_filters.IsEmpty ? 0 : 4 + sizes.Length);
        var (place, size) = holdsPlace ? ReadHuge(id) : HugeObject(id.Number(Math.Min(id.Remaining, sizeof(long))));
        return Load(place, size);
    }

    private (Place Place, long Size) HugeObject(long number)
    {
        if (_hugeObjects is null)
        {
            var type = _filters.IsEmpty ? RecordType.HugeObject : RecordType.FilteredHugeObject;
            var records = new BTree2(_input, _hugeIndex, type).Records();
            _hugeObjects = records
                .Select(record => (Found: ReadHuge(record), Number: record.Length()))
                .ToDictionary(each => each.Number, each => each.Found);
        }

        return _hugeObjects.TryGetValue(number, out var found)
            ? found
            : throw new InvalidDataException("A large object is missing from its fractal heap.");
    }

    private (Place Place, long Size) ReadHuge(HdfCursor record) =>
        (ReadPlace(record, isFiltered: !_filters.IsEmpty), record.Length());

    private HdfCursor Load(Place place, long size)
    {
        if (_filters.IsEmpty)
        {
            return _input.Read(place.Address, size, What);
        }

        var stored = _input.Read(place.Address, place.StoredSize, What);
        if (size > (double)HdfFile.BestDeflateRatio * place.StoredSize)
        {
            throw new InvalidDataException("A block of its fractal heap claims more than it can hold.");
        }

        byte[] bytes = new byte[size];
        _filters.Decode(Pooled<byte>.CopyOf(stored.All.Span), place.Mask, bytes);
        return new(bytes, _input.Sizes);
    }

    /// <summary>Where a block is. Only a filtered one has a stored size and a mask.</summary>
    private readonly record struct Place(long Address, long StoredSize = 0, uint Mask = 0);
}
