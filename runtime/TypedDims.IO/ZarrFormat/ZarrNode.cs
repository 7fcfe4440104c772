using System.Text.Json;
using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>The metadata of one group or array.</summary>
/// <param name="Metadata">In version 3 it holds the attributes too.</param>
internal sealed record ZarrNode(string Path, int Version, JsonObject Metadata, JsonObject Attributes)
{
    public const string ConsolidatedField = "consolidated_metadata";

    private static readonly string[] GroupFields = ["zarr_format", "node_type", "attributes", ConsolidatedField];
    private static readonly string[] ArrayFields =
    [
        .. GroupFields,
        "shape",
        "data_type",
        "chunk_grid",
        "chunk_key_encoding",
        "fill_value",
        "codecs",
        "storage_transformers",
        "dimension_names",
    ];

    public bool IsArray =>
        Version == 2
            ? Metadata.ContainsKey("shape") || Metadata.ContainsKey("dtype")
            : Metadata["node_type"].Text() != "group";

    public string Prefix => PrefixOf(Path);

    /// <summary>The key of <see cref="Metadata"/>.</summary>
    public string Key =>
        (Version, IsArray) switch
        {
            (3, _) => Prefix + "zarr.json",
            (_, true) => Prefix + ".zarray",
            _ => Prefix + ".zgroup",
        };

    /// <summary>The stored documents, by key.</summary>
    public (string Key, JsonObject Document)[] Documents =>
        Version == 3 ? [(Key, Metadata)] : [(Key, Metadata), (Prefix + ".zattrs", Attributes)];

    public static string PrefixOf(string path) => path.Length == 0 ? "" : path + "/";

    /// <summary>The path of the group around a node.</summary>
    public static string ParentOf(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    /// <summary>The paths that a name may mean to a node: in its own group, and then in each one around that.</summary>
    public static IEnumerable<string> Visible(string path, string name)
    {
        while (path.Length > 0)
        {
            path = ParentOf(path);
            yield return PrefixOf(path) + name;
        }
    }

    public static ZarrNode? OfVersion3(string path, JsonObject? metadata) =>
        metadata is null ? null : new(path, 3, metadata, metadata["attributes"]?.AsObject() ?? []);

    /// <summary>A node from its own documents; null if it has none.</summary>
    /// <param name="version">Null to try both.</param>
    public static ZarrNode? Read(Store store, string path, int? version = null)
    {
        string prefix = PrefixOf(path);
        var node = version == 2 ? null : OfVersion3(path, ZarrJson.Probe(store, prefix + "zarr.json"));
        if (node is not null || version == 3)
        {
            return node;
        }

        // An array's attributes say what its values mean, so a refusal to give them is no sign that it has none.
        if (ZarrJson.Probe(store, prefix + ".zarray") is { } array)
        {
            return new(path, 2, array, ZarrJson.Read(store, prefix + ".zattrs") ?? []);
        }

        return ZarrJson.Probe(store, prefix + ".zgroup") is { } group
            ? new(path, 2, group, ZarrJson.Probe(store, prefix + ".zattrs") ?? [])
            : null;
    }

    /// <summary>Whether an extension of version 3 says that a reader may ignore it.</summary>
    public static bool IsOptional(JsonNode? extension) =>
        (extension as JsonObject)?["must_understand"]?.GetValueKind() == JsonValueKind.False;

    /// <exception cref="InvalidDataException">The node is of another version or kind.</exception>
    /// <exception cref="NotSupportedException">It needs an extension.</exception>
    public void RequireUnderstood()
    {
        if (Metadata["zarr_format"] is { } format && format.ToString() != Spelling.Of(Version))
        {
            throw new InvalidDataException($"Its \"zarr_format\" is {format}, in a document of version {Version}.");
        }

        // Version 2 tells readers to ignore the fields that they do not know, and version 3 forbids it.
        if (Version == 2)
        {
            return;
        }

        if (Metadata["node_type"].Text() is not ("array" or "group"))
        {
            throw new InvalidDataException($"It has the unknown \"node_type\" \"{Metadata["node_type"]}\".");
        }

        string[] known = IsArray ? ArrayFields : GroupFields;
        foreach (var (name, value) in Metadata)
        {
            if (!known.Contains(name) && !IsOptional(value))
            {
                throw new NotSupportedException($"It needs the unknown extension \"{name}\".");
            }
        }
    }
}
