namespace TypedDims.IO;

/// <summary>
/// A file or a stream that several threads read. A file is opened for each use, so arrays need no disposing.
/// </summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Open">Gives a stream with a position of its own.</param>
internal sealed record ByteSource(string Name, long Length, Func<Stream> Open)
{
    public static ByteSource Of(string path)
    {
        string fullPath = Path.GetFullPath(path);
        FileStream Open() =>
            new(fullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        using var first = Directory.Exists(fullPath)
            ? throw new DataFileException($"{path} is a folder, not a file.")
            : Open();
        if (!first.CanSeek)
        {
            return Of(first) with { Name = path };
        }

        string version = Stamp.Of(first).Tag;
        return new(path, first.Length, () =>
        {
            var file = Open();
            if (Stamp.Of(file).Tag != version)
            {
                file.Dispose();
                throw Changed(path);
            }

            return file;
        });
    }

    public static DataFileException Changed(string name) =>
        new($"{name} has changed since it was opened. Open it again.");

    /// <summary>What follows a stream's position.</summary>
    public static ByteSource Of(Stream stream)
    {
        if (!stream.CanSeek)
        {
            var copy = new MemoryStream();
            stream.CopyTo(copy);
            copy.Position = 0;
            stream = copy;
        }

        long origin = stream.Position;
        long length = stream.Length - origin;
        var gate = new Lock();
        return new("The stream", length, () => new View(stream, gate, origin, length));
    }

    /// <summary>Up to a number of bytes from an offset.</summary>
    public byte[] Peek(long offset, int count)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(Length - offset, 0, count));
        using var stream = Open();
        stream.Position = offset;
        stream.ReadExactly(bytes);
        return bytes;
    }

    private sealed class View(Stream shared, Lock gate, long origin, long length) : ReadOnlyStream(length)
    {
        protected override int ReadAt(long offset, Span<byte> buffer)
        {
            lock (gate)
            {
                shared.Position = origin + offset;
                return shared.Read(buffer);
            }
        }
    }
}
