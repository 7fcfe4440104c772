namespace TypedDims.IO;

/// <summary>Bytes from a store, and their version where the store tells it.</summary>
internal sealed record StoredValue(Pooled<byte> Bytes, Stamp? Stamp = null);

/// <summary>Values by key, as Zarr keeps them. Keys are paths with slashes.</summary>
internal abstract class Store(string name)
{
    /// <summary>What messages call it.</summary>
    public string Name => name;

    /// <summary>Whether each look at a key is a request, and keys cannot be listed.</summary>
    public virtual bool IsRemote => false;

    public static bool IsAddress(string path) =>
        path.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
        || path.StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    public static Store At(string path, ZarrReadOptions? options = null)
    {
        if (IsAddress(path))
        {
            return new HttpStore(new(path), options?.ForbiddenMeansAbsent == true);
        }

        if (Directory.Exists(path))
        {
            return new FolderStore(path);
        }

        return File.Exists(path)
            ? new ZipStore(ByteSource.Of(path))
            : throw new FileNotFoundException($"There is no Zarr store at {path}.", path);
    }

    /// <summary>Whether a name is one step down from a folder on every system.</summary>
    public static bool IsPlainName(string part) =>
        part.Trim('.', ' ').Length > 0
        && !part.AsSpan().ContainsAny('/', '\\', '\0')
        && !(OperatingSystem.IsWindows() && part.Contains(':'));

    /// <summary>A value, or a part of it; null if there is no such key.</summary>
    /// <param name="range">Its offset, which counts from the end if negative, and its length.</param>
    public StoredValue? Read(string key, (long Offset, int Length)? range = null) => ReadValue(Checked(key), range);

    /// <summary>A document of metadata; null if there is none.</summary>
    /// <param name="isProbe">Whether it is one of several that are tried to find out what the store holds.</param>
    public virtual Pooled<byte>? ReadDocument(string key, bool isProbe) => Read(key)?.Bytes;

    /// <summary>The names of the folders under a prefix, which is empty or ends in a slash.</summary>
    public abstract IEnumerable<string> Children(string prefix);

    /// <summary>The version of a document, as far as it can be told without a request.</summary>
    public virtual Stamp? StampOf(string key) => null;

    /// <summary>Brings <see cref="StampOf"/> up to date, if a chunk that was just read gives cause.</summary>
    /// <param name="chunk">Null if it is absent, or of no known version.</param>
    public virtual void Recheck(string key, Stamp? chunk) { }

    /// <summary>What tells a folder from a later one of the same name; null if nothing does.</summary>
    public virtual string? IdentityOf(string prefix) => null;

    /// <summary>The error for a store in which no probe found anything.</summary>
    public virtual IOException NothingFound() =>
        new DataFileException($"{Name} is not a Zarr store: it has no zarr.json, .zgroup or .zarray.");

    protected abstract StoredValue? ReadValue(string key, (long Offset, int Length)? range);

    protected string Checked(string key) =>
        key.Split('/').All(IsPlainName)
            ? key
            : throw new DataFileException($"{Name} has the name \"{key}\", which could lead outside the store.");

    /// <summary>Where a range lies in a value of some length.</summary>
    protected (long Offset, int Length) Within(string key, long length, (long Offset, int Length)? range)
    {
        var (offset, count) = range ?? (0, int.CreateSaturating(length));
        if (count > Array.MaxLength)
        {
            throw new DataFileException($"{Name}: {key} has {length} bytes, which is above 2 GB.");
        }

        offset += offset < 0 ? length : 0;
        return offset >= 0 && count <= length - offset
            ? (offset, count)
            : throw new DataFileException($"{Name}: {key} is cut short. Its {length} bytes lack a part of {count}.");
    }
}
