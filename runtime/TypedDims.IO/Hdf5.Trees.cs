namespace TypedDims.IO;

// Whole hierarchies of groups.
public static partial class Hdf5
{
    /// <inheritdoc cref="NetCdf.ReadTree(string, string?)"/>
    public static DimTree ReadTree(string path, string? group = null) =>
        TreeReading.Read(RootToLoad(ByteSource.Of(path)), group);

    /// <inheritdoc cref="NetCdf.ReadTree(Stream, string?)"/>
    public static DimTree ReadTree(Stream stream, string? group = null) =>
        TreeReading.Read(RootToLoad(ByteSource.Of(stream)), group);

    /// <inheritdoc cref="NetCdf.OpenTree"/>
    public static DimTree OpenTree(string path, string? group = null) => TreeReading.Open(Root(path), group);

    /// <summary>
    /// Writes a tree, a piece at a time. An axis that a group shares with one around it is stored once. The file
    /// appears only when it is whole.
    /// </summary>
    /// <inheritdoc cref="NetCdf.Write(string, IDimData, NetCdfOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static void Write(string path, DimTree tree, WriteOptions? options = null) =>
        SafeOutput.File(path, options?.Overwrite == true, TreeWriter(tree, options));

    /// <summary>Writes a tree to a stream, which stays open.</summary>
    /// <inheritdoc cref="NetCdf.Write(Stream, IDimData, NetCdfOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static void Write(Stream stream, DimTree tree, WriteOptions? options = null) =>
        SafeOutput.Stream(stream, TreeWriter(tree, options));

    private static Action<FileStream> TreeWriter(DimTree tree, WriteOptions? options) =>
        file => Hdf5Writer.Write(file, TreeEncoder.Encode(tree, options, GroupLayout.SharedByName), options);
}
