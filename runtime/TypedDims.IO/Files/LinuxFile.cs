using Microsoft.Win32.SafeHandles;

namespace TypedDims.IO;

/// <summary>What Linux knows of a file and .NET does not tell, laid out as <c>struct statx</c>.</summary>
[StructLayout(LayoutKind.Explicit, Size = 256)]
internal readonly struct LinuxFile
{
    private const int WorkingFolder = -100;
    private const int EmptyPath = 0x1000;
    private const uint BasicFields = 0x7FF;
    private const uint BirthField = 0x800;

    private static readonly bool IsAvailable =
        OperatingSystem.IsLinux()
        && NativeLibrary.TryLoad("libc", typeof(LinuxFile).Assembly, null, out nint library)
        && NativeLibrary.TryGetExport(library, "statx", out _);

    [FieldOffset(0)]
    private readonly uint _fields;

    [FieldOffset(20)]
    private readonly uint _user;

    [FieldOffset(24)]
    private readonly uint _group;

    [FieldOffset(32)]
    private readonly ulong _inode;

    [FieldOffset(80)]
    private readonly long _birthSeconds;

    [FieldOffset(88)]
    private readonly uint _birthNanoseconds;

    public uint User => _user;

    public uint Group => _group;

    /// <summary>
    /// What tells this file from a later one of the same name. Null where the file system keeps no time of birth: the
    /// inode alone will not do, because it is used again, and some network file systems make it up.
    /// </summary>
    public string? Identity => (_fields & BirthField) == 0 ? null : $"{_inode} {_birthSeconds} {_birthNanoseconds}";

    /// <summary>Null on other systems, and if there is no such file.</summary>
    public static LinuxFile? Of(string path) => Query(WorkingFolder, path, 0);

    /// <inheritdoc cref="Of(string)"/>
    public static LinuxFile? Of(SafeFileHandle file) => Query((int)file.DangerousGetHandle(), "", EmptyPath);

    /// <summary>Gives a file a group and perhaps an owner; false if this process may not.</summary>
    public static bool TryGive(string path, uint? user, uint group) =>
        ChangeOwner(Terminated(path), user ?? uint.MaxValue, group) == 0;

    private static LinuxFile? Query(int descriptor, string path, int flags) =>
        IsAvailable && Status(descriptor, Terminated(path), flags, BasicFields | BirthField, out var file) == 0
            ? file
            : null;

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Status(int descriptor, byte[] path, int flags, uint fields, out LinuxFile file);

    [DllImport("libc", EntryPoint = "lchown")]
    private static extern int ChangeOwner(byte[] path, uint user, uint group);
}
