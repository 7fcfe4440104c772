namespace TypedDims.IO;

// Whole hierarchies of groups.
public static partial class NetCdf
{
    /// <summary>Reads a group and all within it into memory, each with the layers that <c>Read</c> gives it.</summary>
    /// <param name="path">One file.</param>
    /// <param name="group">The group that becomes the tree's root. The default is the file's root.</param>
    /// <exception cref="KeyNotFoundException">The file has no such group.</exception>
    /// <exception cref="DataFileException">It is damaged, or too large for memory.</exception>
    public static DimTree ReadTree(string path, string? group = null) =>
        TreeReading.Read(RootToLoad(ByteSource.Of(path)), group);

    /// <summary>Reads a group and all within it from a stream, which stays open.</summary>
    /// <inheritdoc cref="ReadTree(string, string?)"/>
    public static DimTree ReadTree(Stream stream, string? group = null) =>
        TreeReading.Read(RootToLoad(ByteSource.Of(stream)), group);

    /// <summary>
    /// Reads the metadata and the axes of a group and all within it, and leaves the values in the file until an
    /// operation needs them. Nothing is held open.
    /// </summary>
    /// <inheritdoc cref="ReadTree(string, string?)"/>
    public static DimTree OpenTree(string path, string? group = null) => TreeReading.Open(Root(path), group);

    /// <summary>
    /// Writes a tree as NetCDF-4, a piece at a time. An axis that a group shares with one around it is stored once. The
    /// file appears only when it is whole.
    /// </summary>
    /// <inheritdoc cref="Write(string, IDimData, NetCdfOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static void Write(string path, DimTree tree, NetCdfOptions? options = null) =>
        SafeOutput.File(path, options?.Overwrite == true, TreeWriter(tree, options));

    /// <summary>Writes a tree as NetCDF-4 to a stream, which stays open.</summary>
    /// <inheritdoc cref="Write(Stream, IDimData, NetCdfOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static void Write(Stream stream, DimTree tree, NetCdfOptions? options = null) =>
        SafeOutput.Stream(stream, TreeWriter(tree, options));

    private static Action<FileStream> TreeWriter(DimTree tree, NetCdfOptions? options) =>
        file =>
        {
            var root = TreeEncoder.Encode(tree, options, GroupLayout.Scoped);
            if (root.Groups.Count > 0 && options?.ChosenFormat == NetCdfFormat.Classic)
            {
                throw new ArgumentException("Classic NetCDF has no groups. Write the tree as NetCDF-4.");
            }

            NetCdfWriter.Write(file, root, options, usual: NetCdfFormat.NetCdf4);
        };
}
