namespace TypedDims.IO;

/// <summary>
/// Lets one writer at a time go on, among threads and processes. The lock is the system's, on a file that is there
/// only meanwhile, so it ends with its process however that ends.
/// </summary>
internal sealed class WriteLock : IDisposable
{
    // Short enough that small appends follow each other closely, long enough that waiting costs no processor time.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);
    private static readonly AsyncLocal<WriteLock?> Innermost = new();

    private readonly List<FileStream> _files = [];
    private readonly WriteLock? _outer = Innermost.Value;
    private volatile string[] _paths = [];

    public WriteLock() => Innermost.Value = this;

    /// <summary>Opens a file that nobody else has open, and waits for that, up to a time or until cancelled.</summary>
    public static FileStream WaitFor(Func<FileStream> open, TimeSpan patience)
    {
        var cancellation = Streaming.CancellationToken;
        for (var waited = TimeSpan.Zero; ; waited += Pause)
        {
            try
            {
                return open();
            }
            catch (IOException error) when (IsInUse(error) && waited < patience)
            {
                cancellation.WaitHandle.WaitOne(Pause);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>Waits for the lock of this path, and holds it too until this is disposed.</summary>
    public void Take(string path)
    {
        for (var outer = _outer; outer is not null; outer = outer._outer)
        {
            if (outer._paths.Contains(path))
            {
                throw new IOException($"{path} is locked by the write that this one was started from.");
            }
        }

        _files.Add(WaitFor(() => Open(path), TimeSpan.MaxValue));
        _paths = [.. _paths, path];
    }

    /// <summary>Gives up the locks early.</summary>
    public void Release()
    {
        _paths = [];
        _files.ForEach(file => file.Dispose());
    }

    public void Dispose()
    {
        Release();
        Innermost.Value = _outer;
    }

    private static FileStream Open(string path)
    {
        // With just these settings, .NET checks that the file which it has locked was not deleted meanwhile.
        FileStream With(FileAccess access) =>
            new(path, FileMode.OpenOrCreate, access, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        try
        {
            return With(FileAccess.ReadWrite);
        }
        catch (UnauthorizedAccessException)
        {
            // The file may be another account's.
            return With(FileAccess.Read);
        }
    }

    private static bool IsInUse(IOException error)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        int wouldBlock = OperatingSystem.IsLinux() ? 11 : 35;
        return error.HResult == (OperatingSystem.IsWindows() ? SharingViolation : wouldBlock);
    }
}
