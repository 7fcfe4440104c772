using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>Changes the group in a folder.</summary>
internal sealed class ZarrUpdate
{
    /// <summary>A file that is there while an append's shapes are ahead of the consolidated copy.</summary>
    private const string UnfinishedMark = ".typeddims.appending";

    private readonly FolderStore _store;
    private readonly ZarrTree _tree;
    private readonly ZarrReader _reader;
    private readonly Updating _updating;

    private ZarrUpdate(FolderStore store, DimStack data)
    {
        _store = store;
        _tree = ZarrTree.Read(store, null);
        if (_tree.Nodes.GetValueOrDefault("")?.IsArray != false)
        {
            throw NotChangeable(store);
        }

        _reader = new(_tree);
        _updating = new(_reader.Root(), data);
    }

    public static void Append(string path, DimStack data, string? along)
    {
        var store = FolderAt(path);
        SafeOutput.Change(path, () =>
        {
            using var turn = new WriteLock();
            var ancestors = ZarrAncestors.LockAll(turn, path);
            var update = new ZarrUpdate(store, data);
            update.Append(along ?? FileSets.Differing(data.Axes, update._updating.StoredAxis, $"{path} and the data"));
            ancestors.Update(() => update._tree);
        });
    }

    public static void WriteRegion(string path, DimStack data)
    {
        var update = new ZarrUpdate(FolderAt(path), data);
        var parts = update._updating.Region().Select(each => (update.Storable(each.Part), each.Start));
        new ZarrRegion(update._store, update._reader).Write([.. parts]);
    }

    private static FolderStore FolderAt(string path)
    {
        var store = Store.At(path);
        return store as FolderStore ?? throw NotChangeable(store);
    }

    private static DataFileException NotChangeable(Store store) =>
        new($"{store.Name} is not a Zarr group in a folder, and only such a store can be changed.");

    private StoredVariable Storable(StoredVariable part) =>
        part with
        {
            Stored = _reader.ArrayAt(part.Name).Storable(part.Values),
        };

    // The new cells lie beyond the shapes, so nobody sees them yet, and what the data reads of this store stays as it
    // is.
    private void Append(string along)
    {
        int DimensionOf(StoredVariable part) =>
            Array.IndexOf(part.Dimensions, along) is >= 0 and var exact
                ? exact
                : Array.FindIndex(part.Dimensions, name => name.Equals(along, StringComparison.OrdinalIgnoreCase));

        StoredVariable[] parts = [.. _updating.Appended(along).Select(Storable)];
        RequireAll(parts, along);
        RequireCurrent(parts);
        SafeOutput.Each(parts, part =>
        {
            var array = _reader.ArrayAt(part.Name);
            int[] origin = new int[array.Shape.Length];
            origin[DimensionOf(part)] = array.Shape[DimensionOf(part)];
            array.Write(part.Values, origin, isNew: false);
        });
        if (parts.Any(part => part.Shape[DimensionOf(part)] > 0))
        {
            Grow(parts, DimensionOf);
        }
    }

    /// <summary>Refuses to leave behind an array that has the dimension, and cannot be read.</summary>
    private void RequireAll(StoredVariable[] parts, string along)
    {
        HashSet<string> growing = [.. parts.Select(part => part.Name)];
        foreach (var node in _tree.Nodes.Values.Where(node => node.IsArray && !node.Path.Contains('/')))
        {
            var dimensions = DataFileException.Guard(_store.Name, () => ZarrConventions.DimensionsOf(node)) ?? [];
            if (!growing.Contains(node.Path) && dimensions.Contains(along, StringComparer.OrdinalIgnoreCase))
            {
                _reader.RequireReadable(node.Path);
            }
        }
    }

    /// <summary>Refuses to write over what another program has appended without consolidating.</summary>
    private void RequireCurrent(StoredVariable[] parts)
    {
        if (_tree.Consolidated is not var (key, _) || File.Exists(_store.PathOf(UnfinishedMark)))
        {
            return;
        }

        var consolidated = _store.StampOf(key)?.Modified;
        foreach (var node in parts.Select(part => _tree.Nodes[part.Name]))
        {
            bool isNewer = _store.StampOf(node.Key)?.Modified > consolidated;
            if (isNewer && !JsonNode.DeepEquals(ZarrJson.Read(_store, node.Key)?["shape"], node.Metadata["shape"]))
            {
                throw new DataFileException(
                    $"{_store.Name}: {node.Path} has another shape than the consolidated metadata says. "
                        + "Consolidate it again."
                );
            }
        }
    }

    // Each array has its own shape, and the consolidated copy changes them all in one step.
    private void Grow(StoredVariable[] parts, Func<StoredVariable, int> dimensionOf)
    {
        if (_tree.Consolidated is null)
        {
            _tree.Consolidate();
        }

        _store.Write(UnfinishedMark, [], durably: false);
        bool hasListedLength = false;
        foreach (var part in parts)
        {
            int d = dimensionOf(part);
            var node = _tree.Nodes[part.Name];
            int length = checked(_reader.ArrayAt(part.Name).Shape[d] + part.Shape[d]);
            node.Metadata.Need("shape")[d] = length;
            ZarrJson.Write(_store, node.Key, node.Metadata);
            hasListedLength |= NcZarr.TryResize(_tree.Nodes[""], part.Dimensions[d], length);
        }

        if (hasListedLength)
        {
            _tree.Save(_tree.Nodes[""]);
        }

        _tree.Consolidate();
        File.Delete(_store.PathOf(UnfinishedMark));
    }
}
