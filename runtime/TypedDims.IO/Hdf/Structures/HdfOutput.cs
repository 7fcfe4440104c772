namespace TypedDims.IO;

/// <summary>A file that grows by the structures and values that several threads add to it.</summary>
/// <param name="origin">The address of the file's first byte.</param>
internal sealed class HdfOutput(FileStream file, long origin = 0)
{
    private readonly Lock _gate = new();
    private long _length;

    /// <summary>The address after all that has been added or reserved.</summary>
    public long End => origin + Interlocked.Read(ref _length);

    /// <returns>The address of the room.</returns>
    public long Reserve(long length) => origin + Interlocked.Add(ref _length, length) - length;

    /// <returns>The address of the bytes.</returns>
    public long Add(ReadOnlySpan<byte> bytes)
    {
        long address = Reserve(bytes.Length);
        Write(address, bytes);
        return address;
    }

    public void Write(long address, ReadOnlySpan<byte> bytes)
    {
        lock (_gate)
        {
            // A seek would empty the buffer that joins small writes.
            if (file.Position != address - origin)
            {
                file.Position = address - origin;
            }

            file.Write(bytes);
        }
    }

    /// <summary>Writes pieces of one length, each at its offset from an address, into room that is reserved.</summary>
    public void Scatter(long address, IEnumerable<long> offsets, int length, ReadOnlySpan<byte> bytes)
    {
        lock (_gate)
        {
            Lengthen();
            using var window = new FileWindow(file);
            foreach (long offset in offsets)
            {
                window.Write(address - origin + offset, bytes[..length]);
                bytes = bytes[length..];
            }
        }
    }

    /// <summary>Makes the file as long as all that is reserved.</summary>
    public void Lengthen()
    {
        if (file.Length < End - origin)
        {
            file.SetLength(End - origin);
        }
    }
}
