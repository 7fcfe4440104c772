namespace TypedDims.IO;

/// <summary>Changes the root group of a store in a folder.</summary>
internal static class ZarrUpdate
{
    public static void Append(string path, DimStack data, string? along) =>
        SafeOutput.Change(
            path,
            () =>
            {
                var tree = Open(path);
                var updating = new Updating(tree.Root(), data);
                along ??= FileSets.Differing(data.Axes, updating.StoredAxis, $"{path} and the data");
                var parts = updating.Appended(along);
                int DimensionOf(StoredVariable part) =>
                    Array.FindIndex(part.Dimensions, name => name.Equals(along, StringComparison.OrdinalIgnoreCase));
                SafeOutput.Each(
                    parts,
                    part =>
                    {
                        var array = new ZarrArray(tree.Store, tree.Nodes[part.Name]);
                        array.Write(part.Values, [.. array.Shape.Select((length, d) => d == DimensionOf(part) ? length : 0)], isNew: false);
                    }
                );

                // Each array has its own shape, and the consolidated copy changes them all in one step.
                if (!tree.IsConsolidated)
                {
                    tree.Consolidate();
                }

                foreach (var part in parts)
                {
                    var shape = tree.Nodes[part.Name].Metadata.Need("shape");
                    shape[DimensionOf(part)] = checked((int)shape[DimensionOf(part)]! + part.Shape[DimensionOf(part)]);
                    tree.Save(tree.Nodes[part.Name]);
                }

                tree.Consolidate();
            }
        );

    public static void WriteRegion(string path, DimStack data)
    {
        var tree = Open(path);
        var parts = new Updating(tree.Root(), data).Region();
        SafeOutput.Each(
            [.. parts.Select(each => each.Part)],
            part =>
                new ZarrArray(tree.Store, tree.Nodes.GetValueOrDefault(part.Name) ?? tree.Nodes[""]).Write(
                    part.Values,
                    parts.Find(each => each.Part.Name == part.Name).Start,
                    isNew: false
                )
        );
    }

    private static ZarrTree Open(string path) =>
        Store.At(path) is FolderStore store && ZarrTree.Read(store, null) is var tree && tree.Nodes.GetValueOrDefault("")?.IsArray == false
            ? tree
            : throw new DataFileException($"{path} is not a Zarr group in a folder, and only such a store can be changed.");
}
