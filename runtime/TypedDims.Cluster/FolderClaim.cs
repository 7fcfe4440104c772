using System.Diagnostics;

namespace TypedDims.Cluster;

/// <summary>
/// Keeps two runs from taking each other's results. Each node locks a file beside the folder for as long as it lives,
/// and goes on only if all such files that are locked belong to its own cluster.
/// </summary>
internal sealed class FolderClaim : IDisposable
{
    private const string Extension = ".node";

    // Long enough to learn of a node that has just joined, and for the nodes of a finished run to leave.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly string _folder;
    private FileStream? _own;

    /// <param name="members">Gives the present nodes of this cluster.</param>
    /// <exception cref="IOException">Another run is using the folder.</exception>
    public FolderClaim(string folder, SiloAddress self, Func<IEnumerable<SiloAddress>> members)
    {
        _folder = folder;
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(Pause))
        {
            // The own file comes first, so of two runs that start together at least one sees the other.
            _own ??= TryLock(PathOf(self));
            if (_own is not null && Sweep(except: members().Append(self)) == 0)
            {
                return;
            }

            if (clock.Elapsed > Patience)
            {
                _own?.Dispose();
                throw new IOException(
                    $"Another run of this program is using {Path.GetDirectoryName(folder)}. "
                        + "Give each run a folder of its own."
                );
            }
        }
    }

    public void Dispose()
    {
        _own?.Dispose();
        Sweep(except: []);
    }

    /// <summary>Null if a living node has the file. It goes when it is closed.</summary>
    private static FileStream? TryLock(string path)
    {
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private string PathOf(SiloAddress node) => $"{_folder}.{ResultFolder.NameOf(node)}{Extension}";

    /// <summary>Removes the files of killed nodes, and counts those of living ones.</summary>
    private int Sweep(IEnumerable<SiloAddress> except)
    {
        int living = 0;
        string pattern = $"{Path.GetFileName(_folder)}.*{Extension}";
        foreach (
            string path in Directory.GetFiles(Path.GetDirectoryName(_folder)!, pattern).Except(except.Select(PathOf))
        )
        {
            using var abandoned = TryLock(path);
            living += abandoned is null ? 1 : 0;
        }

        return living;
    }
}
