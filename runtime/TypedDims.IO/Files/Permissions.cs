namespace TypedDims.IO;

/// <summary>Who may use a file or a folder on Unix, so that what replaces it is open to nobody else.</summary>
/// <param name="Owners">Its user and group, where they are known.</param>
internal sealed record Permissions(UnixFileMode Mode, LinuxFile? Owners = null)
{
    private const UnixFileMode ReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode AllOfUser = ReadWrite | UnixFileMode.UserExecute;
    private const UnixFileMode AllOfGroup = (UnixFileMode)((int)AllOfUser >> 3);

    /// <summary>For scratch data, which only this account should see.</summary>
    public static Permissions Private { get; } = new(ReadWrite);

    /// <summary>Null on Windows, and if there is no such file.</summary>
    public static Permissions? Of(string path)
    {
        try
        {
            return OperatingSystem.IsWindows() || !Path.Exists(path)
                ? null
                : new(File.GetUnixFileMode(path), LinuxFile.Of(path));
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Makes a file that is at no moment more open than asked.</summary>
    /// <param name="permissions">Null for those that the system gives.</param>
    public static FileStream CreateFile(string path, Permissions? permissions, FileOptions options = FileOptions.None)
    {
        FileStreamOptions settings = new()
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Options = options,
        };
        if (permissions is not null && !OperatingSystem.IsWindows())
        {
            settings.UnixCreateMode = ReadWrite;
        }

        var file = new FileStream(path, settings);
        permissions?.ApplyTo(path);
        return file;
    }

    /// <summary>
    /// Makes a folder that its owner can fill, and that is at no moment more open to others than asked.
    /// </summary>
    /// <inheritdoc cref="CreateFile"/>
    public static void CreateFolder(string path, Permissions? permissions)
    {
        if (permissions is null || OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(path);
            return;
        }

        Directory.CreateDirectory(path, AllOfUser);
        (permissions with { Mode = permissions.Mode | AllOfUser }).ApplyTo(path);
    }

    public void ApplyTo(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        // What the old group was allowed must not pass to another group, which gets what everyone has.
        var asOthers = (UnixFileMode)((int)Mode << 3) & AllOfGroup;
        var mode = KeepsGroup(path) ? Mode : (Mode & ~AllOfGroup) | asOthers;
        try
        {
            File.SetUnixFileMode(path, mode);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            // Some file systems have one mode for all their files.
        }
    }

    private bool KeepsGroup(string path) =>
        Owners is not { } owners
        || LinuxFile.TryGive(path, owners.User, owners.Group)
        || LinuxFile.TryGive(path, null, owners.Group)
        || LinuxFile.Of(path)?.Group == owners.Group;
}
