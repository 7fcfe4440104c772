using Microsoft.Win32.SafeHandles;

namespace TypedDims.IO;

/// <summary>A file that grows by the structures and values that several threads add to it.</summary>
/// <param name="origin">The address of the file's first byte.</param>
internal sealed class HdfOutput(FileStream file, long origin = 0)
{
    private readonly Lock _gate = new();
    private readonly SafeFileHandle _handle = file.SafeFileHandle;
    private long _length;

    // Where the bytes start that have not been sent on their way to the disk.
    private long _unsent;

    /// <summary>Whether the file will be flushed to the disk, as a scratch file will not.</summary>
    public bool IsLasting { get; init; }

    /// <summary>The address after all that has been added or reserved.</summary>
    public long End => origin + Interlocked.Read(ref _length);

    /// <returns>The address of the room.</returns>
    public long Reserve(long length) => origin + Interlocked.Add(ref _length, length) - length;

    /// <returns>The address of the bytes.</returns>
    public long Add(ReadOnlySpan<byte> bytes)
    {
        long address = Reserve(bytes.Length);
        Write(address, bytes);
        SendUpTo(address - origin);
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

        if (IsLasting)
        {
            WriteBehind.Start(_handle, address - origin, offsets, length);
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

    private void SendUpTo(long offset)
    {
        long start = Interlocked.Read(ref _unsent);
        long end = offset - (offset % WriteBehind.LeastBytes);
        if (IsLasting && end > start && Interlocked.CompareExchange(ref _unsent, end, start) == start)
        {
            WriteBehind.Start(_handle, start, end - start);
        }
    }
}
