using Microsoft.Win32.SafeHandles;

namespace TypedDims.IO;

/// <summary>
/// Has Linux start to put the finished parts of a file on the disk. The disk then works while the rest is computed, and
/// the flush at the end has little left to wait for. It is only advice, and that flush reports any error.
/// </summary>
internal static class WriteBehind
{
    /// <summary>Fewer bytes are not worth a call, and the system may write the pages at their edges twice.</summary>
    public const int LeastBytes = 1 << 20;

    private const uint StartWriting = 2; // SYNC_FILE_RANGE_WRITE

    // The order of the arguments differs among 32-bit systems.
    private static bool _isAvailable = OperatingSystem.IsLinux() && Environment.Is64BitProcess;

    /// <summary>The caller keeps the file open during the call.</summary>
    public static void Start(SafeFileHandle file, long offset, long length)
    {
        try
        {
            _ = _isAvailable ? SyncRange((int)file.DangerousGetHandle(), offset, length, StartWriting) : 0;
        }
        catch (TypeLoadException)
        {
            _isAvailable = false;
        }
    }

    /// <summary>For pieces of one length, each at its offset from an origin. Short ones are left alone.</summary>
    public static void Start(SafeFileHandle file, long origin, IEnumerable<long> offsets, int length)
    {
        foreach (long offset in length >= LeastBytes ? offsets : [])
        {
            Start(file, origin + offset, length);
        }
    }

    [DllImport("libc", EntryPoint = "sync_file_range")]
    private static extern int SyncRange(int descriptor, long offset, long length, uint flags);
}
