using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>The metadata of new groups and arrays, in one version of the format.</summary>
internal abstract class NewMetadata(ZarrOptions options)
{
    protected ZarrOptions Options => options;

    /// <summary>What goes before the name of a codec that only numcodecs defines.</summary>
    protected abstract string ExtensionPrefix { get; }

    public abstract ZarrNode OfGroup(StoredGroup group);

    public abstract ZarrNode OfArray(string path, StoredVariable variable, int[] chunks);

    /// <summary>The value that marks a variable's gaps, in its own type; null if none does.</summary>
    protected static object? GapOf(StoredVariable variable) =>
        variable.Element is INumberElement number && variable.Attributes.Numbers("_FillValue") is [var given]
            ? number.Exactly(given)
            : null;

    protected abstract JsonObject Codec(string name, params (string Name, object Value)[] settings);

    protected abstract JsonObject Blosc(string compressor, bool shufflesBits, ZarrType type);

    protected abstract JsonObject Zstd();

    protected JsonObject? Compressor(ZarrType type) =>
        options.Compression switch
        {
            ZarrCompression.Blosc => Blosc("lz4", shufflesBits: false, type),
            ZarrCompression.BloscBitShuffle => Blosc("zstd", shufflesBits: true, type),
            ZarrCompression.Zstd => Zstd(),
            ZarrCompression.Gzip => Codec("gzip", ("level", 1)),
            ZarrCompression.Zlib => Codec(ExtensionPrefix + "zlib", ("level", 1)),
            ZarrCompression.Lz4 => Codec(ExtensionPrefix + "lz4", ("acceleration", 1)),
            ZarrCompression.None => null,
            var other => throw new ArgumentException($"There is no compression {other}."),
        };
}
