namespace TypedDims.IO;

/// <summary>What tells one version of a stored value from another.</summary>
/// <param name="Tag">Differs between versions.</param>
/// <param name="Modified">When the value was written, if that is known.</param>
/// <param name="AsOf">A time, on the same clock, before which no later version can have been written.</param>
internal sealed record Stamp(string Tag, DateTimeOffset? Modified, DateTimeOffset AsOf)
{
    /// <summary>Stands for a value that was not asked for again, and so brings no news.</summary>
    public static Stamp Remembered { get; } = new("", DateTimeOffset.MinValue, DateTimeOffset.MinValue);

    public static Stamp Of(FileStream file) =>
        Of(file.Length, File.GetLastWriteTimeUtc(file.SafeFileHandle), LinuxFile.Of(file.SafeFileHandle));

    /// <summary>Null if there is no such file.</summary>
    public static Stamp? Of(FileInfo file) =>
        file.Exists ? Of(file.Length, file.LastWriteTimeUtc, LinuxFile.Of(file.FullName)) : null;

    /// <summary>
    /// Whether this was written after another was seen. Mirrors of one version may differ in their tags.
    /// </summary>
    public bool Supersedes(Stamp other) => Tag != other.Tag && !(Modified < other.AsOf);

    private static Stamp Of(long length, DateTime modified, LinuxFile? file) =>
        new($"{length} {modified.Ticks} {file?.Identity}", modified, modified);
}
