using System.IO.Compression;
using ICSharpCode.SharpZipLib.Checksum;

namespace TypedDims.IO;

/// <summary>A store in a zip file, at its root or in its only folder.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "Nothing is open between reads.")]
internal sealed class ZipStore : Store
{
    private const int BestRatio = 1100;

    private readonly Dictionary<string, ZipArchiveEntry> _entries = [];
    private readonly Dictionary<string, SortedSet<string>> _folders = [];
    private readonly Reopening _file;
    private readonly Lock _gate = new();

    public ZipStore(ByteSource file)
        : base(file.Name)
    {
        using var session = (_file = new(file)).Begin();
        var entries = DataFileException.Guard($"{file.Name} is no folder, and no whole zip file", () =>
            new ZipArchive(_file)
                .Entries.Where(entry => !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal))
                .ToArray()
        );
        int skipped = entries.Select(entry => entry.FullName[..(entry.FullName.IndexOf('/') + 1)]).Distinct().ToArray()
            is [var only]
            ? only.Length
            : 0;

        foreach (var entry in entries)
        {
            Add(entry.FullName[skipped..], entry);
        }
    }

    public override IEnumerable<string> Children(string prefix) => _folders.GetValueOrDefault(prefix) ?? [];

    protected override StoredValue? ReadValue(string key, (long Offset, int Length)? range)
    {
        if (_entries.TryGetValue(key, out var entry))
        {
            return new(DataFileException.Guard($"{Name}, {key}", () => Extract(key, entry, range)));
        }

        // Opening the file shows whether it is still the one that lacks the key.
        lock (_gate)
        {
            _file.Begin().Dispose();
        }

        return null;
    }

    private void Add(string key, ZipArchiveEntry entry)
    {
        // Of two entries with one name, the later is an update.
        _entries[key] = entry;
        string prefix = "";
        foreach (string folder in key.Split('/').SkipLast(1).Take(StoredGroup.Deepest + 1))
        {
            _folders.TryAdd(prefix, new(StringComparer.Ordinal));
            _folders[prefix].Add(folder);
            prefix += folder + "/";
        }
    }

    private Pooled<byte> Extract(string key, ZipArchiveEntry entry, (long Offset, int Length)? range)
    {
        if (entry.Length / BestRatio > _file.Length)
        {
            throw new InvalidDataException($"It claims {entry.Length} bytes, more than the file can hold.");
        }

        var (offset, length) = Within(key, entry.Length, range);
        var value = new Pooled<byte>(length);
        lock (_gate)
        {
            using var session = _file.Begin();
            using var stream = entry.Open();
            Skip(stream, offset);
            stream.ReadExactly(value.Span);
        }

        return range is not null || ChecksumCodec.Sum(new Crc32(), value) == entry.Crc32
            ? value
            : throw new InvalidDataException("Its checksum in the zip file does not match.");
    }

    private static void Skip(Stream stream, long count)
    {
        if (stream.CanSeek)
        {
            stream.Position = count;
            return;
        }

        using var passed = new Pooled<byte>(1 << 16);
        for (; count > 0; count -= passed.Length)
        {
            stream.ReadExactly(passed.Span[..(int)Math.Min(count, passed.Length)]);
        }
    }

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
