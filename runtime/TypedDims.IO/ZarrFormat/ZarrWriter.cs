namespace TypedDims.IO;

/// <summary>Writes new Zarr stores.</summary>
internal sealed class ZarrWriter(ZarrOptions options)
{
    // Appending adds to a coordinate a little at a time, and every reader loads it whole.
    private const int LeastLabels = 1024;

    // A source's chunks are kept up to this many times the usual size. Beyond that, they would burden every reader.
    private const int MostOversize = 16;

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
        var variables = root.Tree.SelectMany(group => group.Variables);
        string[] dimensions = [.. variables.SelectMany(variable => variable.Dimensions).Distinct()];
        bool chunksFit = options.Chunks.All(each =>
            each.Value > 0 && dimensions.Contains(each.Key, StringComparer.OrdinalIgnoreCase)
        );
        if (options.Format is not (2 or 3) || !chunksFit)
        {
            throw new ArgumentException(
                "The Zarr format must be 2 or 3, "
                    + $"and chunks need positive lengths along some of {Spelling.List(dimensions)}."
            );
        }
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
        int cells = Cells.ChunkBytes / variable.Element.Size;
        int?[] given = [.. variable.Dimensions.Select(name => variable.IsCoordinate ? null : AskedAlong(name))];
        int least = variable.IsCoordinate ? LeastLabels : 0;
        int[] longest = [.. variable.Shape.Select((length, d) => given[d] ?? Math.Max(length, least))];

        // Chunks that follow those of the source are read once each.
        var source = given.Any(length => length is not null) ? null : variable.Values.ChunkShape;
        int[] chunks = Cells.Grow(longest, [.. given.Select((length, d) => length ?? source?[d] ?? 1)], cells);
        bool isTooLarge = source is not null && Cells.Count(chunks) > MostOversize * (double)cells;
        return isTooLarge ? Cells.Grow(chunks, null, cells) : chunks;
    }

    private int? AskedAlong(string dimension) =>
        options
            .Chunks.Where(each => each.Key.Equals(dimension, StringComparison.OrdinalIgnoreCase))
            .Select(each => (int?)each.Value)
            .FirstOrDefault();
}
