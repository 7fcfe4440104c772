namespace TypedDims.IO;

/// <summary>Symbolic links.</summary>
internal static class Links
{
    // As many as Linux follows.
    private const int MostLinks = 40;

    /// <summary>The full path with every link in it followed. Its end need not exist.</summary>
    public static string Resolve(string path)
    {
        Stack<string> parts = [];
        string resolved = Push(Path.GetFullPath(path), parts);
        int followed = 0;
        while (parts.TryPop(out string? part))
        {
            // What is resolved has no links, so ".." can be taken by its spelling.
            string next = Path.GetFullPath(Path.Join(resolved, part));
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                resolved = next;
                continue;
            }

            if (++followed > MostLinks)
            {
                throw new IOException($"The symbolic links of {path} lead in a circle.");
            }

            string root = Push(target, parts);
            resolved = root.Length > 0 ? root : resolved;
        }

        return resolved;
    }

    /// <summary>Puts the names of a path on a stack, the first on top, and gives its root.</summary>
    private static string Push(string path, Stack<string> parts)
    {
        string root = Path.GetPathRoot(path) ?? "";
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        foreach (string part in path[root.Length..].Split(separators, StringSplitOptions.RemoveEmptyEntries).Reverse())
        {
            parts.Push(part);
        }

        return root;
    }
}
