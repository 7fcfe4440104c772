namespace TypedDims.IO;

/// <summary>How to write a NetCDF, HDF5 or Zarr file.</summary>
public record WriteOptions
{
    /// <summary>Replaces a file that is there, once the new one is whole.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Attributes of the whole file, added to those of a stack.</summary>
    public AttributeSet Attributes { get; init; } = AttributeSet.Empty;

    /// <summary>
    /// The variables to store as scaled integers, by name, ignoring case. How a variable was packed when it was read
    /// never carries over.
    /// </summary>
    public IReadOnlyDictionary<string, Packing> Packing { get; init; } = new Dictionary<string, Packing>();
}

/// <summary>
/// Stores a value as the integer nearest to (value − offset) / scale. A value that does not fit is an error.
/// </summary>
/// <param name="StoredType">
/// An integer type, such as <c>typeof(short)</c>. Its least value, or if unsigned its greatest, marks a gap.
/// </param>
/// <param name="Scale">The step between stored values.</param>
/// <param name="Offset">The value that 0 stands for.</param>
public sealed record Packing(Type StoredType, double Scale, double Offset = 0);

/// <summary>How to write an HDF5 file.</summary>
public sealed record Hdf5Options : WriteOptions
{
    /// <summary>
    /// The length of a chunk along some dimensions, by name, ignoring case. Along the others, chunks follow those of a
    /// lazy array, or hold about 1 MB. A variable has chunks only if it is compressed, can grow, or has one of these
    /// dimensions.
    /// </summary>
    public IReadOnlyDictionary<string, int> Chunks { get; init; } = new Dictionary<string, int>();

    /// <summary>The level of compression, from 1, the fastest, to 9. The default is 0, for none.</summary>
    public int Deflate { get; init; }

    /// <summary>
    /// Regroups the bytes of numbers before they are compressed, which most often makes them smaller. The default is true.
    /// </summary>
    public bool Shuffle { get; init; } = true;
}

/// <summary>How to write a NetCDF file. Chunks and compression need <see cref="NetCdfFormat.NetCdf4"/>.</summary>
public sealed record NetCdfOptions : WriteOptions
{
    /// <summary>The version of the format. Unless it is set, a tree is written as NetCDF-4, and all else as classic.</summary>
    public NetCdfFormat Format
    {
        get => ChosenFormat ?? NetCdfFormat.Classic;
        init => ChosenFormat = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(Format));
    }

    /// <summary>
    /// The dimension that <c>Append</c> can extend. The default is one of dates, which in a classic file must come
    /// first in every variable that has it; "" is none.
    /// </summary>
    public string? RecordDimension { get; init; }

    /// <inheritdoc cref="Hdf5Options.Chunks"/>
    public IReadOnlyDictionary<string, int> Chunks { get; init; } = new Dictionary<string, int>();

    /// <inheritdoc cref="Hdf5Options.Deflate"/>
    public int Deflate { get; init; }

    /// <inheritdoc cref="Hdf5Options.Shuffle"/>
    public bool Shuffle { get; init; } = true;

    internal NetCdfFormat? ChosenFormat { get; private init; }

    internal Hdf5Options ForHdf5 =>
        new()
        {
            Chunks = Chunks,
            Deflate = Deflate,
            Shuffle = Shuffle,
        };
}

/// <summary>The versions of NetCDF that can be written.</summary>
public enum NetCdfFormat
{
    /// <summary>The 64-bit offset format or, where types or sizes need it, CDF-5.</summary>
    Classic,

    /// <summary>The format on top of HDF5, with chunks, compression, groups and strings.</summary>
    NetCdf4,
}

/// <summary>How to write a Zarr store.</summary>
public sealed record ZarrOptions : WriteOptions
{
    /// <summary>The version of the format: 2, which every reader knows, or 3.</summary>
    public int Format { get; init; } = 2;

    /// <summary>How chunks are compressed.</summary>
    public ZarrCompression Compression { get; init; }

    /// <summary>
    /// The length of a chunk along some dimensions, by name, ignoring case. Along the others, chunks follow those of a
    /// lazy array, or hold about 2 MB.
    /// </summary>
    public IReadOnlyDictionary<string, int> Chunks { get; init; } = new Dictionary<string, int>();

    /// <summary>Stores each chunk with its first dimension varying fastest.</summary>
    public bool ColumnMajor { get; init; }

    /// <summary>Ends each chunk with a checksum: CRC-32C in version 3, and CRC-32 in version 2.</summary>
    public bool Checksum { get; init; }
}

/// <summary>The compression of Zarr chunks.</summary>
public enum ZarrCompression
{
    /// <summary>Blosc with LZ4 and byte shuffling: the fastest.</summary>
    Blosc,

    /// <summary>Blosc with Zstandard and bit shuffling.</summary>
    BloscBitShuffle,

    /// <summary>Zstandard.</summary>
    Zstd,

    /// <summary>Deflate in a gzip frame.</summary>
    Gzip,

    /// <summary>Deflate in a zlib frame.</summary>
    Zlib,

    /// <summary>LZ4.</summary>
    Lz4,

    /// <summary>None.</summary>
    None,
}
