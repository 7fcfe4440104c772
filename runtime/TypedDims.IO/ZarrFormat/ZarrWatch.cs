using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>
/// Notices that an open store was replaced. After each chunk it looks at the version of the array's metadata. If that
/// has changed, the array must be the same one grown longer, with the labels that were read.
/// </summary>
internal sealed class ZarrWatch(ZarrTree tree)
{
    private readonly Dictionary<string, Watched> _arrays = [];
    private readonly Lock _gate = new();

    private Store Store => tree.Store;

    /// <summary>The values of an array, which from now on is watched.</summary>
    public ChunkedSource<T> Source<T>(ZarrArray array)
    {
        // A server has not been asked for the array's own document, and a store may even lack it.
        var node = array.Node;
        var copy = Store.StampOf(node.Key) is null ? tree.Consolidated : null;
        var (key, document) = copy ?? (node.Key, node.Metadata);
        Watched watched = new(array, key, document, Store.StampOf(key), Store.IdentityOf(node.Prefix));
        _arrays[node.Path] = watched;
        return new WatchedSource<T>(this, watched);
    }

    /// <exception cref="DataFileException">The array is not the one that was opened.</exception>
    public void Require(ZarrArray array) => Require(_arrays[array.Node.Path], null);

    /// <summary>The attributes without which the stored numbers would mean something else.</summary>
    private static bool MeansTheSame(ZarrNode old, ZarrNode present)
    {
        var (before, after) = (ZarrConventions.Attributes(old), ZarrConventions.Attributes(present));
        bool IsKept(string name) => JsonNode.DeepEquals(old.Attributes[name], present.Attributes[name]);

        // Another program that appends may spell the units of time in its own way.
        bool hasSameUnits =
            (IsKept("units") && IsKept("calendar")) || TimeUnits.Of(before)?.Equals(TimeUnits.Of(after)) == true;
        return hasSameUnits && IsKept("_Unsigned") && NumberCoding.Attributes.All(IsKept);
    }

    private void Require(Watched watched, Stamp? chunk)
    {
        if (watched.Opened is not { } opened)
        {
            return;
        }

        Store.Recheck(watched.Key, chunk);
        if (Store.StampOf(watched.Key)?.Tag == watched.Accepted)
        {
            return;
        }

        lock (_gate)
        {
            var present = Store.StampOf(watched.Key) ?? throw Gone();
            if (present.Tag == watched.Accepted)
            {
                return;
            }

            bool IsTheSameArray()
            {
                bool isNewStore = present.Supersedes(opened) && IsWrittenAnew(watched);
                return !isNewStore && CoordinatesOf(watched).Prepend(watched).All(HasOnlyGrown);
            }

            bool hasOnlyGrown = DataFileException.Guard(Store.Name, IsTheSameArray);
            watched.Accepted = hasOnlyGrown ? present.Tag : throw ByteSource.Changed(Store.Name);
        }
    }

    private IOException Gone() =>
        Store is FolderStore folder && !Directory.Exists(folder.Root)
            ? new DirectoryNotFoundException($"{Store.Name} is gone.")
            : ByteSource.Changed(Store.Name);

    // An append changes a shape, and a region no metadata. So the same document, written again, belongs to another
    // store.
    private bool IsWrittenAnew(Watched watched)
    {
        // In version 3, xarray saves the unchanged attributes of every array when it appends, and with them the rest.
        var node = watched.Array.Node;
        return !(node.Version == 3 && watched.Key == node.Key)
            && JsonNode.DeepEquals(watched.Document, ZarrJson.Probe(Store, watched.Key));
    }

    private IEnumerable<Watched> CoordinatesOf(Watched watched) =>
        from name in watched.Array.Dimensions ?? []
        let places = ZarrNode.Visible(watched.Array.Node.Path, name ?? "")
        let coordinate = places.Select(_arrays.GetValueOrDefault).FirstOrDefault(each => each is not null)
        where coordinate is not null
        select coordinate;

    private bool HasOnlyGrown(Watched watched)
    {
        var old = watched.Array;
        if (Store.IdentityOf(old.Node.Prefix) != watched.Folder)
        {
            return false;
        }

        if (ZarrNode.Read(Store, old.Node.Path, old.Node.Version) is not { IsArray: true } node)
        {
            return false;
        }

        var present = new ZarrArray(Store, node, old.IsFromNetCdf);
        return present.IsStoredLike(old)
            && (present.Dimensions ?? []).SequenceEqual(old.Dimensions ?? [])
            && present.Shape.Zip(old.Shape).All(each => each.First >= each.Second)
            && MeansTheSame(old.Node, node)
            && watched.Labels.Values.All(isUnchanged => isUnchanged(present));
    }

    /// <param name="Key">The document whose version is looked at.</param>
    /// <param name="Folder">What tells the array's folder from a later one.</param>
    private sealed record Watched(ZarrArray Array, string Key, JsonObject Document, Stamp? Opened, string? Folder)
    {
        /// <summary>The last version of the document under which the array was found to be the same.</summary>
        public string? Accepted { get; set; } = Opened?.Tag;

        /// <summary>For each block of a coordinate that was read, a test of whether an array still has it.</summary>
        public ConcurrentDictionary<(int Start, int Count), Func<ZarrArray, bool>> Labels { get; } = new(1, 1);
    }

    private sealed class WatchedSource<T>(ZarrWatch watch, Watched watched)
        : ChunkedSource<T>(watched.Array.Shape, watched.Array.Format.Innermost.Shape)
    {
        private readonly bool _isCoordinate =
            watched is { Opened: not null, Array.Dimensions: [{ } name] }
            && watched.Array.Node.Path.Split('/')[^1] == name;

        public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination)
        {
            Stamp? chunk;
            try
            {
                chunk = watched.Array.Read([.. start], count, destination);
            }
            catch (IOException error) when (error is DataFileException or FileNotFoundException)
            {
                // The chunks of another store look damaged.
                watch.Require(watched, null);
                throw;
            }

            watch.Require(watched, chunk);
            if (_isCoordinate)
            {
                Remember(start[0], count[0], Hash(destination));
            }
        }

        private static int Hash(ReadOnlySpan<T> values)
        {
            HashCode hash = new();
            if (!RuntimeHelpers.IsReferenceOrContainsReferences<T>())
            {
                hash.AddBytes(Cells.Bytes(values));
                return hash.ToHashCode();
            }

            foreach (var value in values)
            {
                hash.Add(value);
            }

            return hash.ToHashCode();
        }

        private void Remember(int start, int count, int hash) => watched.Labels.TryAdd((start, count), array =>
            {
                using var labels = new Pooled<T>(count);
                array.Read([start], [count], labels.Span);
                return Hash(labels.Span) == hash;
            });
    }
}
