using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>Writes new Zarr stores.</summary>
internal sealed class ZarrWriter(ZarrOptions options)
{
    private bool IsVersion2 => options.Format == 2;

    public static void Write(string path, StoredGroup root, ZarrOptions options)
    {
        if (Store.IsAddress(path))
        {
            throw new ArgumentException($"{Store.At(path).Name} is an address, which can only be read.");
        }

        if (path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
        {
            SafeOutput.File(path, options.Overwrite, file => Zip(file, root, options));
        }
        else
        {
            ZarrOutput.Folder(path, options.Overwrite, store => new ZarrWriter(options).Fill(store, root));
        }
    }

    public static void Zip(FileStream file, StoredGroup root, ZarrOptions options) =>
        ZarrOutput.Zip(file, store => new ZarrWriter(options).Fill(store, root));

    private static string Checked(string name) =>
        Store.IsPlainName(name)
        && !name.StartsWith(".z", StringComparison.Ordinal)
        && !name.StartsWith("__", StringComparison.Ordinal)
        && name != "zarr.json"
            ? name
            : throw new ArgumentException(
                $"Zarr cannot hold the name \"{name}\". A name has no slash, is not only dots, and does not start with \".z\" or \"__\"."
            );

    private void Fill(FolderStore store, StoredGroup root)
    {
        var tree = new ZarrTree(store);
        string[] dimensions =
        [
            .. root.Tree.SelectMany(group => group.Variables).SelectMany(variable => variable.Dimensions).Distinct(),
        ];
        if (
            options.Format is not (2 or 3)
            || options.Chunks.Any(each =>
                each.Value < 1 || !dimensions.Contains(each.Key, StringComparer.OrdinalIgnoreCase)
            )
        )
        {
            throw new ArgumentException(
                $"The Zarr format must be 2 or 3, and chunks need positive lengths along some of {Spelling.List(dimensions)}."
            );
        }

        Dictionary<StoredVariable, ZarrNode> arrays = new(ReferenceEqualityComparer.Instance);
        foreach (var group in root.Tree)
        {
            var attributes = ZarrJson.Object(group.Attributes, IsVersion2);
            JsonObject metadata = IsVersion2
                ? new() { ["zarr_format"] = 2 }
                : new()
                {
                    ["zarr_format"] = 3,
                    ["node_type"] = "group",
                    ["attributes"] = attributes,
                };
            tree.Nodes.Add(
                group.Parent?.PathOf(Checked(group.Name)) ?? "",
                new(group.Path, options.Format, metadata, attributes)
            );
            foreach (var variable in group.Variables)
            {
                string path = group.PathOf(Checked(variable.Name));
                tree.Nodes.Add(path, arrays[variable] = Describe(path, variable));
            }
        }

        SafeOutput.Each([.. arrays.Keys], variable =>
            new ZarrArray(tree.Store, arrays[variable]).Write(
                variable.Values,
                new int[variable.Dimensions.Length],
                isNew: true
            )
        );
        SafeOutput.Change("metadata", () =>
        {
            tree.Nodes.Values.ToList().ForEach(tree.Save);
            tree.Consolidate();
        });
    }

    private ZarrNode Describe(string path, StoredVariable variable)
    {
        var (type, element, stored) = (ZarrType.Of(variable.Element), variable.Element, variable.Attributes);
        object? gap =
            element is INumberElement number && stored.Numbers("_FillValue") is [var given]
                ? number.Exactly(given)
                : null;
        stored =
            gap is null ? stored
            : IsVersion2 ? stored.Without("_FillValue")
            : stored.With(
                "_FillValue",
                element.IsFloating ? Convert.ToBase64String(BitConverter.GetBytes(BoxedNumber.AsDouble(gap))) : gap
            );
        var attributes = ZarrJson.Object(
            IsVersion2 ? stored.With("_ARRAY_DIMENSIONS", variable.Dimensions) : stored,
            IsVersion2
        );
        JsonObject metadata = new() { ["zarr_format"] = options.Format, ["shape"] = ZarrJson.List(variable.Shape) };
        var (chunks, fill) = (ZarrJson.List(ChunksOf(variable)), gap is null ? null : ZarrJson.Node(gap, bare: false));
        if (IsVersion2)
        {
            // Filters come before the compressor, so the checksum is of the plain bytes.
            JsonNode?[] filters =
            [
                .. type.Kind == 'O' ? [Codec("vlen-utf8")] : Array.Empty<JsonNode>(),
                .. options.Checksum ? [Codec("crc32")] : Array.Empty<JsonNode>(),
            ];
            (metadata["chunks"], metadata["dtype"], metadata["fill_value"], metadata["order"]) = (
                chunks,
                type.Version2Name,
                fill,
                options.ColumnMajor ? "F" : "C"
            );
            (metadata["filters"], metadata["compressor"]) = (
                filters.Length == 0 ? null : new JsonArray(filters),
                Compressor(type)
            );
            return new(path, 2, metadata, attributes);
        }

        JsonNode?[] codecs =
        [
            options.ColumnMajor && chunks.Count > 1
                ? Codec("transpose", ("order", Enumerable.Range(0, chunks.Count).Reverse().ToArray()))
                : null,
            type.Kind == 'O' ? Codec("vlen-utf8") : Codec("bytes", ("endian", "little")),
            Compressor(type),
            options.Checksum ? Codec("crc32c") : null,
        ];
        (metadata["node_type"], metadata["data_type"], metadata["codecs"]) = (
            "array",
            type.Version3Name,
            new JsonArray([.. codecs.OfType<JsonNode>()])
        );
        metadata["chunk_grid"] = new JsonObject
        {
            ["name"] = "regular",
            ["configuration"] = new JsonObject { ["chunk_shape"] = chunks },
        };
        metadata["chunk_key_encoding"] = Codec("default", ("separator", "/"));
        metadata["fill_value"] = fill
            ?? type.Kind switch
            {
                'b' => false,
                'O' => "",
                'c' => new JsonArray(0, 0),
                _ => (JsonNode)0,
            };
        (metadata["dimension_names"], metadata["attributes"]) = (ZarrJson.List(variable.Dimensions), attributes);
        return new(path, 3, metadata, attributes);
    }

    private int[] ChunksOf(StoredVariable variable)
    {
        // Appending adds to a coordinate a little at a time, and every reader loads it whole.
        const int LeastLabels = 1024;
        int?[] given =
        [
            .. variable.Dimensions.Select(name =>
                variable.IsCoordinate
                    ? null
                    : options
                        .Chunks.Where(each => each.Key.Equals(name, StringComparison.OrdinalIgnoreCase))
                        .Select(each => (int?)each.Value)
                        .FirstOrDefault()
            ),
        ];
        var own = given.Any(length => length is not null) ? null : variable.Values.ChunkShape;
        int[] chunks = Cells.Grow(
            [
                .. variable.Shape.Select(
                    (length, d) => given[d] ?? (variable.IsCoordinate ? Math.Max(length, LeastLabels) : length)
                ),
            ],
            [.. given.Select((length, d) => length ?? own?[d] ?? 1)],
            Cells.ChunkBytes / variable.Element.Size
        );
        return own is not null && Cells.Count(chunks) * variable.Element.Size > 16 * Cells.ChunkBytes
            ? Cells.Grow(chunks, null, Cells.ChunkBytes / variable.Element.Size)
            : chunks;
    }

    private JsonObject Codec(string name, params (string Name, object Value)[] settings) =>
        IsVersion2
            ? ZarrJson.Object([("id", name), .. settings], bare: false)
            : new() { ["name"] = name, ["configuration"] = ZarrJson.Object([.. settings], bare: false) };

    private JsonObject? Compressor(ZarrType type)
    {
        JsonObject Blosc(string name, int shuffle) =>
            IsVersion2
                ? Codec("blosc", ("cname", name), ("clevel", 5), ("shuffle", shuffle), ("blocksize", 0))
                : Codec(
                    "blosc",
                    ("cname", name),
                    ("clevel", 5),
                    ("shuffle", shuffle == 1 ? "shuffle" : "bitshuffle"),
                    ("typesize", Math.Max(1, type.Size)),
                    ("blocksize", 0)
                );
        string extension = IsVersion2 ? "" : "numcodecs.";
        return options.Compression switch
        {
            ZarrCompression.Blosc => Blosc("lz4", 1),
            ZarrCompression.BloscBitShuffle => Blosc("zstd", 2),
            ZarrCompression.Zstd => IsVersion2
                ? Codec("zstd", ("level", ZstdCodec.Level))
                : Codec("zstd", ("level", ZstdCodec.Level), ("checksum", false)),
            ZarrCompression.Gzip => Codec("gzip", ("level", 1)),
            ZarrCompression.Zlib => Codec(extension + "zlib", ("level", 1)),
            ZarrCompression.Lz4 => Codec(extension + "lz4", ("acceleration", 1)),
            ZarrCompression.None => null,
            var other => throw new ArgumentException($"There is no compression {other}."),
        };
    }
}
