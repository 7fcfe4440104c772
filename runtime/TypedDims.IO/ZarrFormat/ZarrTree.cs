using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>The metadata of one group or array.</summary>
/// <param name="Metadata">In version 3 it holds the attributes too.</param>
internal sealed record ZarrNode(string Path, int Version, JsonObject Metadata, JsonObject Attributes)
{
    public bool IsArray => Version == 2 ? Metadata.ContainsKey("shape") || Metadata.ContainsKey("dtype") : Metadata["node_type"].Text() != "group";

    public string Prefix => Path.Length == 0 ? "" : Path + "/";

    /// <summary>The stored documents, by key.</summary>
    public (string Key, JsonObject Document)[] Documents =>
        Version == 3
            ? [(Prefix + "zarr.json", Metadata)]
            : [(Prefix + (IsArray ? ".zarray" : ".zgroup"), Metadata), (Prefix + ".zattrs", Attributes)];
}

/// <summary>The metadata of a whole store: from its consolidated copy if it has one, as xarray takes it, else node by node.</summary>
internal sealed class ZarrTree(Store store)
{
    private const int DeepestGroup = 64;
    private const string Consolidated = "consolidated_metadata";

    public Store Store => store;

    /// <summary>By path, each group before its members.</summary>
    public OrderedDictionary<string, ZarrNode> Nodes { get; } = [];

    public bool IsConsolidated { get; private set; }

    /// <param name="wanted">The path of an array, for a store that cannot list its keys.</param>
    public static ZarrTree Read(Store store, string? wanted) =>
        DataFileException.Guard(store.Name, () => new ZarrTree(store).Load(wanted?.Trim('/')));

    public StoredGroup Root()
    {
        var root = new StoredGroup(store.Name) { Format = $"Zarr version {Nodes.GetAt(0).Value.Version}" };
        foreach (var node in Nodes.Values)
        {
            string[] parts =
                node.Path.Length > 0 ? node.Path.Split('/')
                : node.IsArray ? [Path.GetFileNameWithoutExtension(store.Name.TrimEnd('/', '\\')) is { Length: > 0 } stem ? stem : "values"]
                : [];
            var group = parts.SkipLast(node.IsArray ? 1 : 0).Aggregate(root, (parent, part) => parent.Child(part));
            if (node.IsArray)
            {
                group.Variables.Add(Variable(node, parts[^1], group.Place(parts[^1])));
            }
            else
            {
                group.Attributes = DataFileException.Guard(store.Name, () => ZarrJson.Attributes(node.Attributes, quoted: node.Version == 3));
            }
        }

        return root;
    }

    /// <summary>Writes the consolidated copy, which decides what readers see.</summary>
    public void Consolidate()
    {
        var root = Nodes[""];
        if (root.Version == 2)
        {
            JsonObject all = new(
                Nodes.Values.SelectMany(node => node.Documents).Select(each => KeyValuePair.Create(each.Key, (JsonNode?)each.Document.DeepClone()))
            );
            ZarrJson.Write((FolderStore)store, ".zmetadata", new() { ["metadata"] = all, ["zarr_consolidated_format"] = 1 });
            return;
        }

        JsonObject members = new(
            Nodes.Values.Where(node => node != root).Select(node => KeyValuePair.Create(node.Path, (JsonNode?)node.Metadata.DeepClone()))
        );
        root.Metadata[Consolidated] = new JsonObject
        {
            ["kind"] = "inline",
            ["must_understand"] = false,
            ["metadata"] = members,
        };
        Save(root);
    }

    public void Save(ZarrNode node) => Array.ForEach(node.Documents, each => ZarrJson.Write((FolderStore)store, each.Key, each.Document));

    private static ZarrNode? Version2(string path, Func<string, JsonObject?> document) =>
        (path.Length == 0 ? "" : path + "/") is var prefix && (document(prefix + ".zarray") ?? document(prefix + ".zgroup")) is { } metadata
            ? new(path, 2, metadata, document(prefix + ".zattrs") ?? [])
            : null;

    private static ZarrNode? Version3(string path, JsonObject? metadata) =>
        metadata is null ? null : new(path, 3, metadata, metadata["attributes"]?.AsObject() ?? []);

    private StoredVariable Variable(ZarrNode node, string name, string place)
    {
        try
        {
            return DataFileException.Guard(place, () => new ZarrArray(store, node).Variable(name));
        }
        catch (DataFileException error)
        {
            return StoredVariable.Unreadable(name, error.Message);
        }
    }

    private ZarrTree Load(string? wanted)
    {
        var root = Version3("", ZarrJson.Read(store, "zarr.json"));
        if (root?.Metadata[Consolidated]?["metadata"] is JsonObject members)
        {
            AddAll([root, .. members.Select(each => Version3(each.Key, each.Value?.AsObject()))]);
        }
        else if (root is null && ZarrJson.Read(store, ".zmetadata")?.Need("metadata").AsObject() is { } documents)
        {
            AddAll(
                documents
                    .Select(each => each.Key[..Math.Max(0, each.Key.LastIndexOf('/'))])
                    .Distinct()
                    .Select(path => Version2(path, key => documents[key]?.AsObject()))
            );
        }
        else
        {
            root ??= Version2("", key => ZarrJson.Read(store, key));
            Walk(root, root?.Prefix ?? "", 0);
            _ = wanted is null ? null : Seek(wanted);
        }

        return Nodes.Count == 0 ? throw new DataFileException($"{store.Name} is not a Zarr store: it has no zarr.json, .zgroup or .zarray.")
            : !IsConsolidated && wanted is null && root?.IsArray == false && store.Children("") is null
                ? throw new DataFileException($"{store.Name} has no consolidated metadata, so its variables cannot be listed. Read them by name.")
            : this;
    }

    private void AddAll(IEnumerable<ZarrNode?> nodes)
    {
        IsConsolidated = true;
        foreach (var node in nodes.OfType<ZarrNode>().OrderBy(node => node.Prefix.Count('/')))
        {
            Nodes[node.Path] =
                node.Path.Length == 0 || (node.Path.Split('/').All(Store.IsPlainName) && node.Prefix.Count('/') <= DeepestGroup)
                    ? node
                    : throw new DataFileException($"{store.Name} has the name \"{node.Path}\", which could lead outside the store or is too deep.");
            _ = node.IsArray;
        }
    }

    private ZarrNode? Fetch(string path) =>
        Version3(path, ZarrJson.Read(store, path + "/zarr.json")) ?? Version2(path, key => ZarrJson.Read(store, key));

    private void Walk(ZarrNode? node, string prefix, int depth)
    {
        if (node is not null)
        {
            Nodes[node.Path] = depth <= DeepestGroup ? node : throw new DataFileException($"{store.Name} has groups more than {DeepestGroup} deep.");
        }

        foreach (var child in (node?.IsArray == true ? null : store.Children(prefix))?.Select(name => Fetch(prefix + name)).OfType<ZarrNode>() ?? [])
        {
            Walk(child, child.Prefix, depth + 1);
        }
    }

    // An array that no listing shows, and the coordinates that it names.
    private ZarrNode? Seek(string path)
    {
        if (Nodes.ContainsKey(path) || !path.Split('/').All(Store.IsPlainName) || Fetch(path) is not { } node)
        {
            return null;
        }

        Walk(node, node.Prefix, 0);
        var variable = node.IsArray ? Variable(node, "", path) : null;
        string[] related = variable is null
            ? []
            : [.. variable.Dimensions, .. Decoder.NamesIn(variable.Attributes, "bounds"), .. Decoder.NamesIn(variable.Attributes, "coordinates")];
        Array.ForEach(related, name => Seek(path[..(path.LastIndexOf('/') + 1)] + name));
        return node;
    }
}
