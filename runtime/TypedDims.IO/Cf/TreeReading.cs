namespace TypedDims.IO;

/// <summary>From the groups of a file to a tree.</summary>
internal static class TreeReading
{
    /// <summary>Each group as a stack would have it, with the values still in the file.</summary>
    /// <param name="group">The path of the group that becomes the tree's root; null for the file's.</param>
    public static DimTree Open(StoredGroup root, string? group)
    {
        Omitting.MarkUndecodable(root);
        var request = new Request([], group, null, _ => { });
        var top = request.GroupIn(root);
        var axes = new FileAxes();
        return DimTree.From(
            top.Tree.Select(each => (each.Path[top.Path.Length..], (IDimData)request.Decode(each, axes).Stack))
        );
    }

    public static DimTree Read(StoredGroup root, string? group)
    {
        var tree = Open(root, group);
        (string, IDimArray)[] layers =
        [
            .. from each in tree.Groups
            from layer in each.Stack.Layers
            select ($"{each.Path}/{layer.Name}".TrimStart('/'), layer.Layer),
        ];
        return Reading.InMemory(layers, "OpenTree", () => tree.Load());
    }
}
