namespace TypedDims.IO;

/// <summary>Values by key, as Zarr keeps them. Keys are paths with slashes.</summary>
internal abstract class Store(string name)
{
    /// <summary>What messages call it.</summary>
    public string Name => name;

    public static bool IsAddress(string path) =>
        path.StartsWith("http://", StringComparison.OrdinalIgnoreCase) || path.StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    public static Store At(string path) =>
        IsAddress(path) ? new HttpStore(new(path))
        : Directory.Exists(path) ? new FolderStore(path)
        : File.Exists(path) ? new ZipStore(ByteSource.Of(path))
        : throw new FileNotFoundException($"There is no Zarr store at {path}.", path);

    /// <summary>Whether a name is one step down from a folder on every system.</summary>
    public static bool IsPlainName(string part) =>
        part.Trim('.', ' ').Length > 0 && !part.AsSpan().ContainsAny('/', '\\', '\0') && !(OperatingSystem.IsWindows() && part.Contains(':'));

    /// <summary>A value, or a part of it; null if there is no such key.</summary>
    /// <param name="range">Its offset, which counts from the end if negative, and its length.</param>
    public Pooled<byte>? Read(string key, (long Offset, int Length)? range = null) => ReadValue(Checked(key), range);

    /// <summary>The names of the folders under a prefix, which is empty or ends in a slash; null if the store cannot tell.</summary>
    public abstract IEnumerable<string>? Children(string prefix);

    protected abstract Pooled<byte>? ReadValue(string key, (long Offset, int Length)? range);

    protected string Checked(string key) =>
        key.Split('/').All(IsPlainName) ? key : throw new DataFileException($"{Name} has the name \"{key}\", which could lead outside the store.");

    /// <summary>Where a range lies in a value of some length.</summary>
    protected (long Offset, int Length) Within(string key, long length, (long Offset, int Length)? range)
    {
        var (offset, count) = range ?? (0, int.CreateSaturating(length));
        offset += offset < 0 ? length : 0;
        return offset >= 0 && count <= Math.Min(Array.MaxLength, length - offset)
            ? (offset, count)
            : throw new DataFileException($"{Name}: {key} has {length} bytes, which is cut short or above 2 GB.");
    }
}

internal sealed class FolderStore(string path) : Store(path)
{
    private readonly string _root = Path.GetFullPath(path);

    public override IEnumerable<string>? Children(string prefix) =>
        Directory
            .EnumerateDirectories(Path.Join(_root, prefix))
            .Select(folder => Path.GetFileName(folder))
            .Where(IsPlainName)
            .Order(StringComparer.Ordinal);

    /// <summary>Replaces a value as a whole, or not at all.</summary>
    /// <param name="durably">Waits until it is on the disk, for a value that replaces the only copy of some data.</param>
    public void Write(string key, ReadOnlySpan<byte> value, bool durably)
    {
        string target = Path.Join(_root, Checked(key)),
            temporary = SafeOutput.Beside(target, "tmp");

        // A store that is gone stays gone: a late task must not bring it back.
        Directory.CreateDirectory(
            Directory.Exists(_root) ? Path.GetDirectoryName(target)! : throw new DirectoryNotFoundException($"{Name} is gone.")
        );
        try
        {
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                file.Write(value);
                file.Flush(durably);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch
        {
            File.Delete(temporary);
            throw;
        }
    }

    protected override Pooled<byte>? ReadValue(string key, (long Offset, int Length)? range)
    {
        if (new FileInfo(Path.Join(_root, key)) is not { Exists: true } info)
        {
            return Directory.Exists(_root) ? null : throw new DirectoryNotFoundException($"{Name} is gone.");
        }

        using var file = new FileStream(info.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        (file.Position, int length) = Within(key, file.Length, range);
        var value = new Pooled<byte>(length);
        file.ReadExactly(value.Span);
        return value;
    }
}
