using System.IO.Compression;
using ICSharpCode.SharpZipLib.Checksum;

namespace TypedDims.IO;

/// <summary>A store in a zip file, at its root or in its only folder.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "Nothing is open between reads.")]
internal sealed class ZipStore : Store
{
    private const int BestRatio = 1100;

    private readonly Dictionary<string, ZipArchiveEntry> _entries = [];
    private readonly Reopening _file;
    private readonly Lock _gate = new();

    public ZipStore(ByteSource file)
        : base(file.Name)
    {
        using var session = (_file = new(file)).Begin();
        var entries = DataFileException.Guard(
            $"{file.Name} is no folder, and no whole zip file",
            () => new ZipArchive(_file).Entries.Where(entry => !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal)).ToArray()
        );
        int skipped = entries.Select(entry => entry.FullName[..(entry.FullName.IndexOf('/') + 1)]).Distinct().ToArray() is [var only]
            ? only.Length
            : 0;

        // Of two entries with one name, the later is an update.
        Array.ForEach(entries, entry => _entries[entry.FullName[skipped..]] = entry);
    }

    public override IEnumerable<string>? Children(string prefix) =>
        _entries
            .Keys.Where(key => key.StartsWith(prefix, StringComparison.Ordinal))
            .Select(key => key[prefix.Length..].Split('/'))
            .Where(parts => parts.Length > 1)
            .Select(parts => parts[0])
            .Distinct()
            .Order(StringComparer.Ordinal);

    protected override Pooled<byte>? ReadValue(string key, (long Offset, int Length)? range) =>
        !_entries.TryGetValue(key, out var entry)
            ? null
            : DataFileException.Guard(
                $"{Name}, {key}",
                () =>
                {
                    var (offset, length) =
                        entry.Length / BestRatio <= _file.Length
                            ? Within(key, entry.Length, range)
                            : throw new InvalidDataException("It claims more bytes than the file can hold.");
                    var value = new Pooled<byte>(length);
                    lock (_gate)
                    {
                        using var session = _file.Begin();
                        using var stream = entry.Open();
                        for (
                            long left = stream.CanSeek ? offset - stream.Seek(offset, SeekOrigin.Begin) : offset;
                            left > 0;
                            left -= value.Array.Length
                        )
                        {
                            stream.ReadExactly(value.Array, 0, (int)Math.Min(left, value.Array.Length));
                        }

                        stream.ReadExactly(value.Span);
                    }

                    return range is not null || ChecksumCodec.Sum(new Crc32(), value) == entry.Crc32
                        ? value
                        : throw new InvalidDataException("Its checksum in the zip file does not match.");
                }
            );

    /// <summary>The file as a stream that the archive can keep, open only during a session.</summary>
    private sealed class Reopening(ByteSource file) : ReadOnlyStream(file.Length)
    {
        private Stream _open = Null;

        public Stream Begin() => _open = file.Open();

        protected override int ReadAt(long offset, Span<byte> buffer)
        {
            _open.Position = offset;
            return _open.Read(buffer);
        }
    }
}
