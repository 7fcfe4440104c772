using System.IO.Compression;

namespace TypedDims.IO;

/// <summary>Fills a temporary folder with a store, and puts that in its place only when it is whole.</summary>
internal static class ZarrOutput
{
    public static void Folder(string path, bool overwrite, Action<FolderStore> fill)
    {
        string target = Links.Resolve(path);
        string name = Streaming.Once($"Preparing {Path.GetFileName(target)}", () => Prepare(path, overwrite));
        string temporary = Path.Join(Path.GetDirectoryName(target), name);
        try
        {
            fill(new(temporary, model: Directory.Exists(target) ? target : null));
            SafeOutput.Change(target, () => Replace(path, target, temporary, overwrite));
        }
        catch when (Streaming.Runner is null && Directory.Exists(temporary))
        {
            // With a runner, other nodes go on, and a later run resumes with the chunks that are there.
            Directory.Delete(temporary, recursive: true);
            throw;
        }
    }

    public static void Zip(FileStream file, Action<FolderStore> fill)
    {
        // The outer folder keeps others out, and so the entries can have ordinary permissions.
        string scratch = SafeOutput.Beside(file.Name, "tmp");
        Permissions.CreateFolder(scratch, Permissions.Private);
        try
        {
            string folder = Directory.CreateDirectory(Path.Join(scratch, "store")).FullName;
            fill(new(folder));
            ZipFile.CreateFromDirectory(folder, file, CompressionLevel.NoCompression, includeBaseDirectory: false);
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    /// <returns>The name of the temporary folder.</returns>
    private static string Prepare(string path, bool overwrite)
    {
        string target = SafeOutput.Target(path, overwrite);
        if (Path.Exists(target) && !IsReplaceable(target))
        {
            throw new IOException($"{path} exists and is not a Zarr store, so it is not replaced.");
        }

        string temporary = SafeOutput.Beside(target, "tmp");
        Permissions.CreateFolder(temporary, Permissions.Of(target));
        return Path.GetFileName(temporary);
    }

    private static bool IsReplaceable(string target) =>
        Directory.Exists(target)
        && (
            FolderStore.RootDocuments.Any(name => Path.Exists(Path.Join(target, name)))
            || !Directory.EnumerateFileSystemEntries(target).Any()
        );

    private static void Replace(string path, string target, string temporary, bool overwrite)
    {
        using var turn = new WriteLock();
        var ancestors = ZarrAncestors.LockAll(turn, path);

        // A run that is resumed may have got further than this.
        string? old = null;
        if (Directory.Exists(temporary) || !Directory.Exists(target))
        {
            old = Swap(turn, target, temporary, overwrite);
        }

        ancestors.Update(() => ZarrTree.Read(new FolderStore(target), null));
        turn.Release();
        if (old is not null)
        {
            Directory.Delete(old, recursive: true);
        }
    }

    /// <summary>
    /// A folder cannot be renamed over another, so the old one steps aside until the new one is in place.
    /// </summary>
    /// <returns>Where the old one is now.</returns>
    private static string? Swap(WriteLock turn, string target, string temporary, bool overwrite)
    {
        if (!overwrite || !Directory.Exists(target))
        {
            Directory.Move(temporary, target);
            return null;
        }

        // The old lock moves away with its folder. Windows moves no folder that has an open file, which is its own
        // lock.
        if (OperatingSystem.IsWindows())
        {
            turn.Release();
        }
        else
        {
            ZarrAncestors.Lock(turn, temporary);
        }

        string old = SafeOutput.Beside(target, "old");
        Permissions.Of(target)?.ApplyTo(temporary);
        Directory.Move(target, old);
        try
        {
            Directory.Move(temporary, target);
        }
        catch when (!Path.Exists(target))
        {
            Directory.Move(old, target);
            throw;
        }

        return old;
    }
}
