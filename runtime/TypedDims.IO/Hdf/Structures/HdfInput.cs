namespace TypedDims.IO;

/// <summary>An HDF5 file while one thread reads it. No forged address or length gets more than the file has.</summary>
internal sealed class HdfInput : IDisposable
{
    // A sound file's metadata is read about once. Structures that are forged to overlap would be read without end.
    private const int MostRereads = 8;

    private readonly Stream _stream;
    private readonly FileWindow _window;
    private long _allowance;

    public HdfInput(HdfFile file)
    {
        File = file;
        _stream = file.Source.Open();
        _window = new(_stream);
        _allowance = MostRereads * file.Length;
        Heap = new(this);
    }

    public HdfFile File { get; }

    public FieldSizes Sizes => File.Superblock.Sizes;

    /// <summary>Where values of variable length are.</summary>
    public GlobalHeap Heap { get; }

    /// <param name="what">The structure, for a message.</param>
    public HdfCursor Read(long address, long length, string what)
    {
        File.Require(address, length, what);
        _allowance -= length;
        if (_allowance < 0 || length > Array.MaxLength)
        {
            throw new InvalidDataException("Its metadata overlaps itself, or leads in a circle.");
        }

        byte[] bytes = new byte[length];
        ReadValues(address, bytes);
        return new(bytes, Sizes);
    }

    /// <summary>The start of a structure whose length is not known yet, or as much of that as the file has.</summary>
    public HdfCursor ReadStart(long address, int length, string what) =>
        Read(address, Math.Clamp(File.Length - address, 1, length), what);

    /// <summary>What lies between a structure's signature and its checksum, both of which are checked.</summary>
    /// <param name="length">Of that part.</param>
    public HdfCursor ReadChecked(long address, long length, ReadOnlySpan<byte> signature, string what)
    {
        File.Require(address, length, what);
        var whole = Read(address, signature.Length + length + Lookup3.Size, what).Expect(signature, what);
        var content = whole.Part(length);
        whole.VerifyChecksum(what);
        return content;
    }

    /// <summary>The caller has checked that the file holds them.</summary>
    public void ReadValues(long address, Span<byte> bytes) => _window.Read(File.Superblock.Origin + address, bytes);

    public void Dispose()
    {
        _window.Dispose();
        _stream.Dispose();
    }
}
