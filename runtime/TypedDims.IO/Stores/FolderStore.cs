namespace TypedDims.IO;

/// <summary>A store in a folder, with a file for each key.</summary>
/// <param name="model">The store whose permissions new files and folders get. The default is this one.</param>
internal sealed class FolderStore(string path, string? model = null) : Store(path)
{
    private const FileAttributes NoSuchFile = (FileAttributes)(-1);

    private readonly string _model = Path.GetFullPath(model ?? path);
    private readonly Permissions? _usualPermissions = RootDocuments
        .Select(name => Permissions.Of(Path.Join(model ?? path, name)))
        .FirstOrDefault(each => each is not null);

    /// <summary>A folder is a store if it has one of these.</summary>
    public static string[] RootDocuments { get; } = ["zarr.json", ".zgroup", ".zarray"];

    public string Root { get; } = Path.GetFullPath(path);

    public string PathOf(string key) => Path.Join(Root, Checked(key));

    public override IEnumerable<string> Children(string prefix) =>
        Directory
            .EnumerateDirectories(Path.Join(Root, prefix))
            .Select(folder => Path.GetFileName(folder))
            .Where(name => IsPlainName(name) && !SafeOutput.IsTemporary(name))
            .Order(StringComparer.Ordinal);

    public override Stamp? StampOf(string key) => Stamp.Of(new FileInfo(Path.Join(Root, key)));

    public override string? IdentityOf(string prefix)
    {
        string folder = Path.Join(Root, prefix);
        return OperatingSystem.IsLinux()
            ? LinuxFile.Of(folder)?.Identity
            : Spelling.Of(Directory.GetCreationTimeUtc(Links.Resolve(folder)).Ticks);
    }

    /// <summary>Replaces a value as a whole, or not at all.</summary>
    /// <param name="durably">
    /// Waits until it is on the disk, for a value that replaces the only copy of some data.
    /// </param>
    public void Write(string key, ReadOnlySpan<byte> value, bool durably)
    {
        string target = MakeRoomFor(key);
        string temporary = SafeOutput.Beside(target, "tmp");
        try
        {
            using (var file = Permissions.CreateFile(temporary, PermissionsOf(key)))
            {
                file.Write(value);
                file.Flush(durably);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>Makes a finished file the value of a key.</summary>
    public void MoveIn(string file, string key)
    {
        string target = MakeRoomFor(key);
        PermissionsOf(key)?.ApplyTo(file);
        File.Move(file, target, overwrite: true);
    }

    protected override StoredValue? ReadValue(string key, (long Offset, int Length)? range)
    {
        // Exists is false also for a file that may not be looked at, which must not read as absent. Attributes throws.
        var info = new FileInfo(Path.Join(Root, key));
        if (info.Attributes == NoSuchFile)
        {
            RequireRoot();
            return null;
        }

        if (!info.Exists)
        {
            throw new DataFileException($"{Name}: {key} is a folder, not a file.");
        }

        var sharing = FileShare.ReadWrite | FileShare.Delete;
        using var file = new FileStream(info.FullName, FileMode.Open, FileAccess.Read, sharing, bufferSize: 0);
        (file.Position, int length) = Within(key, file.Length, range);
        var value = new Pooled<byte>(length);
        file.ReadExactly(value.Span);
        return new(value, range is null ? null : Stamp.Of(file));
    }

    private Permissions? PermissionsOf(string key) => Permissions.Of(Path.Join(_model, key)) ?? _usualPermissions;

    /// <summary>Makes the folders of a key, and gives its path.</summary>
    private string MakeRoomFor(string key)
    {
        string target = PathOf(key);
        if (Directory.Exists(Path.GetDirectoryName(target)))
        {
            return target;
        }

        // A store that is gone stays gone: a late task must not bring it back.
        RequireRoot();
        var permissions = Permissions.Of(_model);
        string folder = "";
        foreach (string part in key.Split('/')[..^1])
        {
            folder = Path.Join(folder, part);
            permissions = Permissions.Of(Path.Join(_model, folder)) ?? permissions;
            if (!Directory.Exists(Path.Join(Root, folder)))
            {
                Permissions.CreateFolder(Path.Join(Root, folder), permissions);
            }
        }

        return target;
    }

    private void RequireRoot()
    {
        if (!Directory.Exists(Root))
        {
            throw new DirectoryNotFoundException($"{Name} is gone.");
        }
    }
}
