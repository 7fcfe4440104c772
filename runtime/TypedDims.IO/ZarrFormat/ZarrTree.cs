using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>
/// The metadata of a whole store: from its consolidated copy if it has one, as xarray takes it, else node by node.
/// </summary>
internal sealed class ZarrTree(Store store)
{
    public Store Store => store;

    /// <summary>By path, each group before its members.</summary>
    public OrderedDictionary<string, ZarrNode> Nodes { get; } = [];

    /// <summary>The consolidated copy that the nodes were read from, if any.</summary>
    public (string Key, JsonObject Document)? Consolidated { get; private set; }

    /// <param name="wanted">The path of an array or a group, for a store that cannot list its keys.</param>
    public static ZarrTree Read(Store store, string? wanted)
    {
        string path = string.Join('/', (wanted ?? "").Split('/', StringSplitOptions.RemoveEmptyEntries));
        return DataFileException.Guard(store.Name, () => new ZarrTree(store).Load(path));
    }

    /// <summary>Null if the store has no consolidated copy.</summary>
    public static ZarrTree? ReadConsolidated(Store store)
    {
        var tree = new ZarrTree(store);
        DataFileException.Guard(store.Name, () => tree.TryAddConsolidated("", ZarrNode.Read(store, "", version: 3)));
        return tree.Consolidated is null ? null : tree;
    }

    /// <summary>Writes the consolidated copy, which decides what readers see.</summary>
    public void Consolidate()
    {
        var root = Nodes[""];
        var nodes = Nodes.Values.Where(node => node.Version == root.Version);
        JsonObject all = [];
        if (root.Version == 2)
        {
            foreach (var (key, document) in nodes.SelectMany(node => node.Documents))
            {
                all[key] = document.DeepClone();
            }

            ZarrJson.Write(
                (FolderStore)store,
                ".zmetadata",
                new() { ["metadata"] = all, ["zarr_consolidated_format"] = 1 }
            );
            return;
        }

        foreach (var node in nodes.Where(node => node != root))
        {
            all[node.Path] = AsMember(node);
        }

        root.Metadata[ZarrNode.ConsolidatedField] = Inline(all);
        Save(root);
    }

    public void Save(ZarrNode node)
    {
        foreach (var (key, document) in node.Documents)
        {
            ZarrJson.Write((FolderStore)store, key, document);
        }
    }

    private static JsonObject Inline(JsonObject members) =>
        new()
        {
            ["kind"] = "inline",
            ["must_understand"] = false,
            ["metadata"] = members,
        };

    // The list is flat, so a group in it does not list its members again.
    private static JsonNode AsMember(ZarrNode node)
    {
        var copy = node.Metadata.DeepClone();
        if (copy[ZarrNode.ConsolidatedField] is not null)
        {
            copy[ZarrNode.ConsolidatedField] = Inline([]);
        }

        return copy;
    }

    private ZarrTree Load(string wanted)
    {
        var root = ZarrNode.Read(store, "", version: 3);
        if (TryAddConsolidated("", root))
        {
            return Nodes.Count > 0 ? this : throw store.NothingFound();
        }

        root ??= ZarrNode.Read(store, "", version: 2);
        Walk(root, "");
        if (store.IsRemote && root?.IsArray != true)
        {
            Seek(wanted);
        }

        return Nodes.Count > 0 ? this : throw store.NothingFound();
    }

    /// <param name="group">The group at the path, if it is of version 3.</param>
    private bool TryAddConsolidated(string path, ZarrNode? group)
    {
        string prefix = ZarrNode.PrefixOf(path);
        if (group is not null)
        {
            if (group.Metadata[ZarrNode.ConsolidatedField]?["metadata"] is not JsonObject members)
            {
                return false;
            }

            AddAll([group, .. members.Select(each => ZarrNode.OfVersion3(prefix + each.Key, each.Value?.AsObject()))]);
            Consolidated = (group.Key, group.Metadata);
            return true;
        }

        if (ZarrJson.Probe(store, prefix + ".zmetadata") is not { } copy)
        {
            return false;
        }

        AddAll(NodesOfVersion2(copy, prefix));
        Consolidated = (prefix + ".zmetadata", copy);
        return true;
    }

    private static IEnumerable<ZarrNode> NodesOfVersion2(JsonObject copy, string prefix)
    {
        if (copy["zarr_consolidated_format"] is { } format && format.ToString() != "1")
        {
            throw new InvalidDataException($"Its consolidated metadata has the unknown format {format}.");
        }

        var documents = copy.Need("metadata").AsObject();
        foreach (string path in documents.Select(each => ZarrNode.ParentOf(each.Key)).Distinct())
        {
            JsonObject? Document(string name) => documents[ZarrNode.PrefixOf(path) + name]?.AsObject();
            if ((Document(".zarray") ?? Document(".zgroup")) is { } metadata)
            {
                yield return new((prefix + path).TrimEnd('/'), 2, metadata, Document(".zattrs") ?? []);
            }
        }
    }

    private void AddAll(IEnumerable<ZarrNode?> nodes)
    {
        foreach (var node in nodes.OfType<ZarrNode>().OrderBy(node => node.Prefix.Count('/')))
        {
            Add(node);
        }
    }

    private void Add(ZarrNode node)
    {
        string[] parts = node.Path.Length == 0 ? [] : node.Path.Split('/');
        if (!parts.All(Store.IsPlainName))
        {
            throw new DataFileException(
                $"{store.Name} has the name \"{node.Path}\", which could lead outside the store."
            );
        }

        if (parts.Length - (node.IsArray ? 1 : 0) > StoredGroup.Deepest)
        {
            throw new DataFileException($"{store.Name} has groups more than {StoredGroup.Deepest} deep.");
        }

        Nodes[node.Path] = node;
    }

    private void Walk(ZarrNode? node, string prefix)
    {
        if (node is not null)
        {
            Add(node);
        }

        foreach (string name in node?.IsArray == true ? [] : store.Children(prefix))
        {
            if (ZarrNode.Read(store, prefix + name) is { } child)
            {
                Walk(child, child.Prefix);
            }
        }
    }

    /// <summary>Finds a node that no listing shows.</summary>
    private void Seek(string path)
    {
        var node = path.Length == 0 ? Nodes.GetValueOrDefault("") : Fetch(path);
        if (node is null)
        {
            return;
        }

        if (node.IsArray)
        {
            AddWithRelated(node);
        }
        else if (path.Length == 0 || !TryAddConsolidated(path, node.Version == 3 ? node : null))
        {
            string place = path.Length == 0 ? store.Name : $"{store.Name}, group {path}";
            throw new DataFileException(
                $"{place} has no consolidated metadata, so its variables cannot be listed. Read them by name."
            );
        }
    }

    /// <summary>Adds an array, the coordinates that it names, and those that they name.</summary>
    private void AddWithRelated(ZarrNode array)
    {
        HashSet<string> asked = [array.Path];
        Queue<ZarrNode> found = new([array]);
        Add(array);
        while (found.TryDequeue(out var node))
        {
            foreach (string name in ZarrConventions.RelatedNames(node))
            {
                var places = ZarrNode.Visible(node.Path, name).TakeWhile(asked.Add);
                if (places.Select(Fetch).FirstOrDefault(each => each?.IsArray == true) is { } related)
                {
                    Add(related);
                    found.Enqueue(related);
                }
            }
        }
    }

    private ZarrNode? Fetch(string path) => path.Split('/').All(Store.IsPlainName) ? ZarrNode.Read(store, path) : null;
}
