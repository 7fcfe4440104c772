namespace TypedDims.IO;

/// <summary>The groups around a folder. Each may have a consolidated copy of the folder's metadata.</summary>
internal sealed class ZarrAncestors
{
    private const string LockName = ".typeddims.lock";

    private readonly List<Ancestor> _consolidated = [];

    private ZarrAncestors() { }

    /// <summary>Waits until no other writer is changing the group in a folder.</summary>
    public static void Lock(WriteLock turn, string folder) => turn.Take(Path.Join(Links.Resolve(folder), LockName));

    /// <summary>Locks a group, if it exists, and those around it, and then reads their consolidated copies.</summary>
    public static ZarrAncestors LockAll(WriteLock turn, string path)
    {
        // A group that is linked into another one belongs to that, and to the one where it lies.
        string folder = Links.Resolve(path);
        string spelt = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var groups = Around(folder).Concat(Around(spelt)).Distinct().ToArray();

        // All writers take locks in one order, so none waits for another that waits for it.
        var folders = groups.Select(group => group.Folder).Append(folder).Where(Directory.Exists);
        foreach (string each in folders.Distinct().Order(StringComparer.Ordinal))
        {
            try
            {
                Lock(turn, each);
            }
            catch (UnauthorizedAccessException)
                when (each != folder && ZarrTree.ReadConsolidated(new FolderStore(each)) is null)
            {
                // Nothing will be written to this group.
            }
        }

        ZarrAncestors ancestors = new();
        foreach (var group in groups.GroupBy(group => group.Folder, group => group.Member))
        {
            if (ZarrTree.ReadConsolidated(new FolderStore(group.Key)) is { } tree)
            {
                ancestors._consolidated.Add(new(tree, [.. group]));
            }
        }

        return ancestors;
    }

    /// <summary>Puts a group's present metadata into each copy, the nearest first.</summary>
    public void Update(Func<ZarrTree> group)
    {
        if (_consolidated.Count == 0)
        {
            return;
        }

        var members = group();
        foreach (var (tree, paths) in _consolidated)
        {
            paths.Aggregate(tree, (all, path) => With(all, path, members)).Consolidate();
        }
    }

    private static ZarrTree With(ZarrTree tree, string path, ZarrTree members)
    {
        var updated = new ZarrTree(tree.Store);
        foreach (
            var node in tree.Nodes.Values.Where(node => !node.Prefix.StartsWith(path + "/", StringComparison.Ordinal))
        )
        {
            updated.Nodes[node.Path] = node;
        }

        for (string between = path; between.Length > 0; )
        {
            between = ZarrNode.ParentOf(between);
            if (!updated.Nodes.ContainsKey(between) && ZarrNode.Read(tree.Store, between) is { } unlisted)
            {
                updated.Nodes[between] = unlisted;
            }
        }

        foreach (var node in members.Nodes.Values)
        {
            string moved = $"{path}/{node.Path}".TrimEnd('/');
            updated.Nodes[moved] = node with { Path = moved };
        }

        return updated;
    }

    /// <summary>Each group around a folder, and the folder's path in it.</summary>
    private static IEnumerable<(string Folder, string Member)> Around(string folder)
    {
        string member = Path.GetFileName(folder);
        for (string? parent = Path.GetDirectoryName(folder); IsGroup(parent); parent = Path.GetDirectoryName(parent))
        {
            yield return (Links.Resolve(parent!), member);
            member = $"{Path.GetFileName(parent)}/{member}";
        }
    }

    private static bool IsGroup(string? folder) =>
        folder is not null
        && (File.Exists(Path.Join(folder, ".zgroup")) || File.Exists(Path.Join(folder, "zarr.json")));

    /// <param name="Paths">Those of the folder in this group.</param>
    private sealed record Ancestor(ZarrTree Tree, string[] Paths);
}
