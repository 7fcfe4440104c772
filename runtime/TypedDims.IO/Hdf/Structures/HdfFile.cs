namespace TypedDims.IO;

/// <summary>An HDF5 file, which is not held open.</summary>
internal sealed record HdfFile(ByteSource Source, Superblock Superblock)
{
    /// <summary>The most that deflate can shrink anything by.</summary>
    public const int BestDeflateRatio = 1032;

    /// <summary>The number of addresses.</summary>
    public long Length => Source.Length - Superblock.Origin;

    /// <summary>
    /// The most memory that this file's word alone is good for: the budget, or what so large a file could expand to.
    /// </summary>
    public double CredibleBytes => Math.Max(Streaming.MemoryBudget, (double)BestDeflateRatio * Length);

    public static HdfFile Of(ByteSource source) => new(source, Superblock.Read(source));

    public HdfInput Open() => new(this);

    /// <exception cref="InvalidDataException">The file does not hold all these bytes.</exception>
    public void Require(long address, long length, string what)
    {
        if (address < 0 || length < 0 || length > Length - address)
        {
            throw new InvalidDataException($"Its {what} would lie outside the file.");
        }
    }
}
