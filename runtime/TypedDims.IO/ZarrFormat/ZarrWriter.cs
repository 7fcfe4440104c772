namespace TypedDims.IO;

/// <summary>Writes new Zarr stores.</summary>
internal sealed class ZarrWriter(ZarrOptions options)
{
    // Appending adds to a coordinate a little at a time, and every reader loads it whole.
    private const int LeastLabels = 1024;

    private readonly ChunkChoice _chunks = new(options.Chunks);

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

    private static string Checked(string name)
    {
        bool isReserved =
            name.StartsWith(".z", StringComparison.Ordinal)
            || name.StartsWith("__", StringComparison.Ordinal)
            || name == "zarr.json";
        if (isReserved || !Store.IsPlainName(name))
        {
            throw new ArgumentException(
                $"Zarr cannot hold the name \"{name}\". "
                    + "A name has no slash, is not only dots, and does not start with \".z\" or \"__\"."
            );
        }

        return name;
    }

    private void Fill(FolderStore store, StoredGroup root)
    {
        RequireValidOptions(root);
        var tree = new ZarrTree(store);
        var arrays = AddNodes(root, tree);
        SafeOutput.Each([.. arrays.Keys], variable =>
            new ZarrArray(store, arrays[variable]).Write(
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

    private void RequireValidOptions(StoredGroup root)
    {
        if (options.Format is not (2 or 3))
        {
            throw new ArgumentException("The Zarr format must be 2 or 3.");
        }

        _chunks.RequireFit(root);
    }

    private Dictionary<StoredVariable, ZarrNode> AddNodes(StoredGroup root, ZarrTree tree)
    {
        NewMetadata metadata =
            options.Format == 2 ? new NewMetadataVersion2(options) : new NewMetadataVersion3(options);
        Dictionary<StoredVariable, ZarrNode> arrays = [];
        foreach (var group in root.Tree)
        {
            tree.Nodes.Add(group.Parent?.PathOf(Checked(group.Name)) ?? "", metadata.OfGroup(group));
            foreach (var variable in group.Variables)
            {
                string path = group.PathOf(Checked(variable.Name));
                arrays[variable] = metadata.OfArray(path, variable, ChunksOf(variable));
                tree.Nodes.Add(path, arrays[variable]);
            }
        }

        return arrays;
    }

    private int[] ChunksOf(StoredVariable variable)
    {
        int least = variable.IsCoordinate ? LeastLabels : 0;
        var longest = variable.Shape.Select(length => Math.Max(length, least));
        return _chunks.For(variable, longest, Cells.ChunkBytes / variable.Element.Size);
    }
}
