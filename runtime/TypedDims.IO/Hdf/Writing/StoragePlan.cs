namespace TypedDims.IO;

/// <summary>Chooses how each variable of a new file is stored: in one run or in chunks, and through which filters.</summary>
internal sealed class StoragePlan
{
    // The C library's cache holds a chunk of up to this size. Smaller ones compress worse.
    private const int UsualChunkBytes = 1 << 20;

    // A dataset that starts with a few small records would otherwise go on in tiny chunks.
    private const int SmallestGrowingChunkBytes = 4 << 10;

    // Compressing a shorter coordinate would save less than its index takes, and slow every Open.
    private const int LargestPlainCoordinate = 64 << 10;

    private readonly Hdf5Options _options;
    private readonly ChunkChoice _choice;

    /// <exception cref="ArgumentException">The options do not fit the data.</exception>
    public StoragePlan(StoredGroup root, Hdf5Options options)
    {
        if (options.Deflate is < 0 or > 9)
        {
            throw new ArgumentException($"Deflate must be a level from 0 to 9, not {options.Deflate}.");
        }

        _options = options;
        _choice = new(options.Chunks);
        _choice.RequireFit(root);
    }

    /// <summary>The chunks of a scale without values, which needs some only so that it can grow.</summary>
    public static DataLayout OfBareScale(Dataspace space, Datatype type) =>
        space.IsUnlimited(0) ? Chunked([1], type) : Unwritten(space, type);

    /// <summary>Strings lie in the heap, which is never compressed. NetCDF refuses to filter the references to them.</summary>
    public FilterPipeline FiltersOf(StoredVariable variable, Datatype type)
    {
        bool isSmallCoordinate = variable.IsCoordinate && variable.Values.Size * type.Size <= LargestPlainCoordinate;
        if (_options.Deflate == 0 || type is HeapTextType || variable.Dimensions.Length == 0 || isSmallCoordinate)
        {
            return FilterPipeline.None;
        }

        var deflate = new HdfFilter(HdfFilter.Deflate, [(uint)_options.Deflate]);
        return new(_options.Shuffle ? [new(HdfFilter.Shuffle, [(uint)type.Size]), deflate] : [deflate]);
    }

    /// <summary>The layout before any value is written.</summary>
    /// <exception cref="ArgumentException">The chunks that the user asks for are too large.</exception>
    public DataLayout LayoutOf(StoredVariable variable, Dataspace space, Datatype type)
    {
        int?[] asked = _choice.AskedOf(variable);
        bool canGrow = space.Limits.Contains(FieldSizes.Undefined);
        bool wantsChunks = asked.Any(length => length is not null) || !FiltersOf(variable, type).IsEmpty;
        if (!canGrow && (!wantsChunks || space.Count == 0))
        {
            return Unwritten(space, type);
        }

        int[] longest = LongestChunk(variable.Shape, space, type);
        int[] chunks = _choice.For(variable, longest, UsualChunkBytes / type.Size);
        for (int d = 0; d < chunks.Length; d++)
        {
            chunks[d] = space.IsUnlimited(d) ? chunks[d] : Math.Min(chunks[d], longest[d]);
            if (asked[d] is null && variable.Values.ChunkShape is null)
            {
                // The last chunk is stored whole, so it should not be nearly empty.
                chunks[d] = (int)
                    ChunkNumbering.Covering(longest[d], (int)ChunkNumbering.Covering(longest[d], chunks[d]));
            }
        }

        return Cells.Count(chunks) * type.Size < Array.MaxLength
            ? Chunked(chunks, type)
            : throw new ArgumentException(
                $"Chunks of {string.Join(" × ", chunks)} would take 2 GB or more of {variable.Name}."
            );
    }

    private static ContiguousLayout Unwritten(Dataspace space, Datatype type) =>
        new(FieldSizes.Undefined, (long)space.Count * type.Size);

    private static ChunkedLayout Chunked(int[] shape, Datatype type) =>
        new(shape, type.Size, ChunkIndexType.BTree1, FieldSizes.Undefined);

    private static int[] LongestChunk(int[] shape, Dataspace space, Datatype type)
    {
        int[] longest = [.. shape.Select(length => Math.Max(1, length))];
        if (Array.IndexOf(space.Limits, FieldSizes.Undefined) is >= 0 and var growing)
        {
            double recordBytes = Cells.Count(longest) / longest[growing] * type.Size;
            longest[growing] = Math.Max(longest[growing], (int)Math.Ceiling(SmallestGrowingChunkBytes / recordBytes));
        }

        return longest;
    }
}
