namespace TypedDims.IO;

// Whole hierarchies of groups.
public static partial class Zarr
{
    /// <param name="options">For a store on a server.</param>
    /// <inheritdoc cref="NetCdf.ReadTree(string, string?)"/>
    public static DimTree ReadTree(string path, string? group = null, ZarrReadOptions? options = null) =>
        TreeReading.Read(Root(path, group, options), group);

    /// <inheritdoc cref="NetCdf.ReadTree(Stream, string?)"/>
    public static DimTree ReadTree(Stream stream, string? group = null) =>
        TreeReading.Read(Root(new ZipStore(ByteSource.Of(stream)), group), group);

    /// <param name="options">For a store on a server.</param>
    /// <inheritdoc cref="NetCdf.OpenTree"/>
    public static DimTree OpenTree(string path, string? group = null, ZarrReadOptions? options = null) =>
        TreeReading.Open(Root(path, group, options), group);

    /// <summary>
    /// Writes a tree with consolidated metadata, a chunk at a time. Each group gets all its coordinates, so that it can
    /// be opened by itself. The store appears only when it is whole; a path that ends in ".zip" gets a zip file.
    /// </summary>
    /// <inheritdoc cref="NetCdf.Write(string, IDimData, NetCdfOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static void Write(string path, DimTree tree, ZarrOptions? options = null) =>
        ZarrWriter.Write(path, Encode(tree, options), options ?? new());

    /// <summary>Writes a tree as a zip file to a stream, which stays open.</summary>
    /// <inheritdoc cref="NetCdf.Write(Stream, IDimData, NetCdfOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static void Write(Stream stream, DimTree tree, ZarrOptions? options = null) =>
        SafeOutput.Stream(stream, file => ZarrWriter.Zip(file, Encode(tree, options), options ?? new()));

    private static StoredGroup Encode(DimTree tree, ZarrOptions? options) =>
        TreeEncoder.Encode(tree, options, GroupLayout.SelfContained);
}
