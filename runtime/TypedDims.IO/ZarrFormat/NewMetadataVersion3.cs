using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>Version 3, where every array needs a fill value and xarray marks gaps with an attribute.</summary>
internal sealed class NewMetadataVersion3(ZarrOptions options) : NewMetadata(options)
{
    protected override string ExtensionPrefix => "numcodecs.";

    public override ZarrNode OfGroup(StoredGroup group)
    {
        var attributes = ZarrJson.Object(group.Attributes, bare: false);
        JsonObject metadata = new()
        {
            ["zarr_format"] = 3,
            ["node_type"] = "group",
            ["attributes"] = attributes,
        };
        return new(group.Path, 3, metadata, attributes);
    }

    public override ZarrNode OfArray(string path, StoredVariable variable, int[] chunks)
    {
        var type = ZarrType.Of(variable.Element);
        object? gap = GapOf(variable);
        var marked = gap is null ? variable.Attributes : variable.Attributes.With("_FillValue", AsXarrayWrites(gap));
        var attributes = ZarrJson.Object(marked, bare: false);
        JsonObject metadata = new()
        {
            ["zarr_format"] = 3,
            ["shape"] = ZarrJson.List(variable.Shape),
            ["node_type"] = "array",
            ["data_type"] = type.Version3Name,
            ["codecs"] = Codecs(type, chunks.Length),
            ["chunk_grid"] = Codec("regular", ("chunk_shape", chunks)),
            ["chunk_key_encoding"] = Codec("default", ("separator", "/")),
            ["fill_value"] = gap is null ? ZeroOf(type) : ZarrJson.Node(gap, bare: false),
            ["dimension_names"] = ZarrJson.List(variable.Dimensions),
            ["attributes"] = attributes,
        };
        return new(path, 3, metadata, attributes);
    }

    protected override JsonObject Codec(string name, params (string Name, object Value)[] settings) =>
        new() { ["name"] = name, ["configuration"] = ZarrJson.Object([.. settings], bare: false) };

    protected override JsonObject Blosc(string compressor, bool shufflesBits, ZarrType type) =>
        Codec(
            "blosc",
            ("cname", compressor),
            ("clevel", 5),
            ("shuffle", shufflesBits ? "bitshuffle" : "shuffle"),
            ("typesize", Math.Max(1, type.Size)),
            ("blocksize", 0)
        );

    protected override JsonObject Zstd() => Codec("zstd", ("level", ZstdCodec.Level), ("checksum", false));

    // JSON has no NaN, so a floating mark is the bits of a double, in Base64.
    private static object AsXarrayWrites(object gap) =>
        BoxedNumber.IsFloating(gap) ? Convert.ToBase64String(BitConverter.GetBytes(BoxedNumber.AsDouble(gap))) : gap;

    private static JsonNode ZeroOf(ZarrType type) =>
        type.Kind switch
        {
            'b' => false,
            'O' => "",
            'c' => new JsonArray(0, 0),
            _ => (JsonNode)0,
        };

    private JsonArray Codecs(ZarrType type, int rank)
    {
        int[] reversed = [.. Enumerable.Range(0, rank).Reverse()];
        JsonNode?[] codecs =
        [
            Options.ColumnMajor && rank > 1 ? Codec("transpose", ("order", reversed)) : null,
            type.Kind == 'O' ? Codec("vlen-utf8") : Codec("bytes", ("endian", "little")),
            Compressor(type),
            Options.Checksum ? Codec("crc32c") : null,
        ];
        return new([.. codecs.OfType<JsonNode>()]);
    }
}
