namespace Baseband;

/// <summary>Some files as one run of bytes. A frame may be split between two.</summary>
internal sealed class FileSequence : IDisposable
{
    private readonly List<(Microsoft.Win32.SafeHandles.SafeFileHandle File, long Start)> _files = [];

    public FileSequence(IReadOnlyList<string> paths)
    {
        Name = paths.Count == 1 ? paths[0] : $"{paths[0]} and the files after it";
        foreach (string path in paths)
        {
            _files.Add((File.OpenHandle(path), Length));
            Length += RandomAccess.GetLength(_files[^1].File);
        }
    }

    public string Name { get; }

    public long Length { get; }

    /// <summary>Several threads may call this at once.</summary>
    public void Read(long offset, Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var (file, start) = _files.FindLast(each => each.Start <= offset);
            int count = RandomAccess.Read(file, bytes, offset - start) is > 0 and var some
                ? some
                : throw Error(offset, "the data end too soon");
            bytes = bytes[count..];
            offset += count;
        }
    }

    /// <summary>The little-endian 32-bit words at a place.</summary>
    public uint[] Words(long offset, int count)
    {
        byte[] bytes = new byte[4 * count];
        Read(offset, bytes);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(word => BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(4 * word))),
        ];
    }

    public InvalidDataException Error(long offset, string problem) => new($"{Name}, byte {offset}: {problem}.");

    public void Dispose() => _files.ForEach(each => each.File.Dispose());
}
