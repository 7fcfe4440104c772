using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>Version 2, where xarray names dimensions in an attribute and marks gaps with the fill value.</summary>
internal sealed class NewMetadataVersion2(ZarrOptions options) : NewMetadata(options)
{
    protected override string ExtensionPrefix => "";

    public override ZarrNode OfGroup(StoredGroup group) =>
        new(group.Path, 2, new() { ["zarr_format"] = 2 }, ZarrJson.Object(group.Attributes, bare: true));

    public override ZarrNode OfArray(string path, StoredVariable variable, int[] chunks)
    {
        var type = ZarrType.Of(variable.Element);
        object? gap = GapOf(variable);
        JsonObject metadata = new()
        {
            ["zarr_format"] = 2,
            ["shape"] = ZarrJson.List(variable.Shape),
            ["chunks"] = ZarrJson.List(chunks),
            ["dtype"] = type.Version2Name,
            ["fill_value"] = gap is null ? null : ZarrJson.Node(gap, bare: false),
            ["order"] = Options.ColumnMajor ? "F" : "C",
            ["filters"] = Filters(type),
            ["compressor"] = Compressor(type),
        };
        var attributes = gap is null ? variable.Attributes : variable.Attributes.Without("_FillValue");
        attributes = attributes.With("_ARRAY_DIMENSIONS", variable.Dimensions);
        return new(path, 2, metadata, ZarrJson.Object(attributes, bare: true));
    }

    protected override JsonObject Codec(string name, params (string Name, object Value)[] settings) =>
        ZarrJson.Object([("id", name), .. settings], bare: false);

    protected override JsonObject Blosc(string compressor, bool shufflesBits, ZarrType type) =>
        Codec("blosc", ("cname", compressor), ("clevel", 5), ("shuffle", shufflesBits ? 2 : 1), ("blocksize", 0));

    protected override JsonObject Zstd() => Codec("zstd", ("level", ZstdCodec.Level));

    // Filters come before the compressor, so the checksum is of the plain bytes.
    private JsonArray? Filters(ZarrType type)
    {
        JsonNode?[] filters = [type.Kind == 'O' ? Codec("vlen-utf8") : null, Options.Checksum ? Codec("crc32") : null];
        return filters.All(filter => filter is null) ? null : new([.. filters.OfType<JsonNode>()]);
    }
}
