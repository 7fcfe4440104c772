namespace TypedDims.IO;

/// <summary>A dataset in a file, and the chunks that an append has made ready for it in a temporary file.</summary>
internal sealed class GrowingDataset
{
    private readonly Dataset _dataset;
    private readonly ChunkedLayout _layout;
    private readonly ChunkedValues _oldValues;
    private readonly Dictionary<long, StoredChunk> _oldChunks;
    private readonly int _fanOut;
    private readonly int _along;
    private readonly int _oldLength;
    private readonly int[] _newShape;
    private readonly List<PlacedChunk> _staged = [];

    /// <param name="shape">As NetCDF sees it before the append.</param>
    /// <param name="along">The number of the dimension that grows.</param>
    /// <param name="fanOut">The children of a node of the file's chunk B-trees.</param>
    public GrowingDataset(HdfInput input, Dataset dataset, int[] shape, int along, int added, int fanOut)
    {
        _dataset = dataset;
        _layout = (ChunkedLayout)dataset.Layout;
        _oldValues = new(dataset, _layout);
        _oldChunks = new(_oldValues.Index(input));
        _fanOut = fanOut;
        _along = along;
        _oldLength = shape[along];
        _newShape = [.. shape.Select((length, d) => d == along ? checked(length + added) : length)];

        var tree = new BTree1(input, BTree1.OfChunks, ChunkIndex.KeySize(shape.Length));
        Nodes = _layout.Address == FieldSizes.Undefined ? [] : [.. tree.Nodes(_layout.Address)];
        if (fanOut < 2 || Nodes.Any(node => node.Count > fanOut))
        {
            throw new InvalidDataException("The index of its chunks is damaged.");
        }
    }

    /// <summary>The nodes of its old index that are not known to be superseded.</summary>
    public HashSet<BTree1Node> Nodes { get; }

    /// <summary>What only its old version uses.</summary>
    public List<Extent> Superseded { get; } = [];

    /// <summary>Staged chunks that take the place of their old selves, whose cells they repeat byte for byte.</summary>
    public List<(Extent Staged, long Address)> Overwrites { get; } = [];

    /// <summary>Why a dataset cannot take records, as the end of a sentence about it; null if it can.</summary>
    /// <param name="shape">As NetCDF sees it.</param>
    /// <param name="rank">
    /// Of its variable, which lacks a dimension of characters. Null for a bare dimension, whose values mean nothing.
    /// </param>
    public static string? ProblemOf(Dataset dataset, int[] shape, int along, int? rank) =>
        dataset switch
        {
            _ when !dataset.Space.IsUnlimited(along) || dataset.Layout is not ChunkedLayout => "cannot grow",
            { Layout: ChunkedLayout { Index: not ChunkIndexType.BTree1 } } => "has an index of HDF5 1.10 or later",
            _ when dataset.Header.Find(MessageType.Dataspace)!.IsShared => "shares its shape with other datasets",
            _ when rank is null => null,
            _ when !ValueWriter.CanWrite(dataset.Type) => "has a type that can only be read",
            _ when dataset.Fill.Length == 0
                    && dataset.Type is not (TextType or HeapTextType)
                    && !shape.SequenceEqual(dataset.Shape) => "is shorter than its dimensions, and has no fill value",
            { Layout: ChunkedLayout chunks } when rank < shape.Length && chunks.Shape[^1] != shape[^1] =>
                "has chunks that cut its strings",
            _ => null,
        };

    /// <summary>Encodes new records, together with the old ones that share their first chunks.</summary>
    public void Stage(StoredVariable records, GlobalHeapWriter heap, HdfOutput scratch)
    {
        int rank = records.Dimensions.Length;
        var type = rank < _newShape.Length ? new TextType(_newShape[^1]) : _dataset.Type;
        var encoder = new ValueWriter(type, heap, records.Name, isNetCdf: true);

        // A string in the heap belongs to one cell, and goes when another program overwrites that.
        byte[] fill = type is HeapTextType ? [] : _dataset.Fill;
        var writer = new ChunkWriter(_layout.Shape[..rank], encoder, fill, _dataset.Filters, scratch)
        {
            Offset = [.. Enumerable.Range(0, rank).Select(d => d == _along ? _oldLength : 0)],
            Restore = (place, chunk) => Restore(WholePlace(place), chunk),
        };
        foreach (var (place, staged) in writer.Write(records.Values))
        {
            Supersede(WholePlace(place), staged);
        }
    }

    /// <summary>Finds room for the staged chunks.</summary>
    /// <param name="partial">Whether for those that the next append will supersede, or for the others.</param>
    public IEnumerable<(PlacedChunk Chunk, Extent Staged)> Place(FreeSpace space, bool partial)
    {
        var numbering = new ChunkNumbering(_newShape, _layout.Shape);
        return from chunk in _staged
            where partial == (numbering.IsPartial(chunk.Place, _along) && !_dataset.Filters.IsEmpty)
            let staged = chunk.Stored
            select (
                chunk with
                {
                    Stored = staged with { Address = space.Take(staged.Size) },
                },
                new Extent(staged.Address, staged.Size)
            );
    }

    /// <summary>Builds the index of the old chunks that stay and of the new ones.</summary>
    public (ChunkTree Tree, long Root) Index(IEnumerable<PlacedChunk> added, FreeSpace space)
    {
        var kept = _oldChunks.Select(each => new PlacedChunk(_oldValues.Numbering.PlaceOf(each.Key), each.Value));
        var tree = new ChunkTree(_layout, _dataset.File.Superblock.Sizes, _fanOut) { OldNodes = Nodes };
        long root = tree.Build(kept.Concat(added), space.Take);
        Superseded.AddRange(Nodes.Except(tree.KeptNodes).Select(node => new Extent(node.Address, tree.NodeSize)));
        Nodes.IntersectWith(tree.KeptNodes);
        return (tree, root);
    }

    /// <summary>The blocks of its header that change, with the one that gives its shape last.</summary>
    public IEnumerable<Patch> Header(long root)
    {
        var sizes = _dataset.File.Superblock.Sizes;
        var layout = _dataset.Header.Find(MessageType.Layout)!;
        var space = _dataset.Header.Find(MessageType.Dataspace)!;
        byte[] first = layout.Block!.Bytes.ToArray();
        byte[] second = ReferenceEquals(layout.Block, space.Block) ? first : space.Block!.Bytes.ToArray();
        HdfBuilder.Put(first.AsSpan(layout.Offset + _layout.AddressOffset, sizes.Address), root);
        foreach (var (d, length) in _newShape.Index())
        {
            HdfBuilder.Put(
                second.AsSpan(space.Offset + _dataset.Space.LengthsOffset + (d * sizes.Length), sizes.Length),
                length
            );
        }

        return first == second
            ? [Sealed(space.Block!, second)]
            : [Sealed(layout.Block, first), Sealed(space.Block!, second)];
    }

    private static Patch Sealed(HeaderBlock block, byte[] changed)
    {
        if (block.HasChecksum)
        {
            Lookup3.Seal(changed);
        }

        return new(block.Address, changed);
    }

    private long[] WholePlace(long[] place) => [.. place, .. new long[_newShape.Length - place.Length]];

    private void Restore(long[] place, Span<byte> chunk)
    {
        if (_oldValues.Numbering.NumberOf(place) is not { } number || !_oldChunks.ContainsKey(number))
        {
            return;
        }

        int size = _dataset.Type.Size;
        int[] start = [.. place.Zip(_layout.Shape, (before, length) => (int)before * length)];
        int[] count = [.. start.Select((first, d) => Math.Min(_layout.Shape[d], _dataset.Shape[d] - first))];
        using var old = new Pooled<byte>((int)Cells.Count(count) * size);
        try
        {
            using var input = _dataset.File.Open();
            _oldValues.Read(input, start, count, old.Span);
        }
        catch (Exception error) when (DataFileException.IsDamage(error))
        {
            throw DataFileException.At(_dataset.File.Source.Name, error);
        }

        StridedCopy.Run(old.Span, Cells.Strides(count, size), chunk, Cells.Strides(_layout.Shape, size), count, size);
    }

    private void Supersede(long[] place, StoredChunk staged)
    {
        if (_oldValues.Numbering.NumberOf(place) is { } number && _oldChunks.TryGetValue(number, out var old))
        {
            if (_dataset.Filters.IsEmpty)
            {
                Overwrites.Add((new(staged.Address, staged.Size), old.Address));
                return;
            }

            _oldChunks.Remove(number);
            Superseded.Add(new(old.Address, old.Size));
        }

        _staged.Add(new(place, staged));
    }
}
