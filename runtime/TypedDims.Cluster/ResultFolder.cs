using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace TypedDims.Cluster;

/// <summary>The results of finished tasks, a file each, in a folder of this build of the program.</summary>
/// <param name="variant">What else tells this run from others, the same on every node; null if nothing does.</param>
internal sealed class ResultFolder(string parent, string? variant)
{
    private static readonly Guid? Build = Assembly.GetEntryAssembly()?.ManifestModule.ModuleVersionId;

    private readonly string _path = Path.Join(
        Directory.CreateDirectory(parent).FullName,
        variant is null ? $"typeddims-{Build:N}" : $"typeddims-{Build:N}-{Hash(variant)}"
    );

    public static string KeyOf(int job, string description, int task) => $"{job}-{Hash(description)}-{task}.result";

    public static string NameOf(SiloAddress node) => node.ToParsableString().Replace(':', '_');

    /// <summary>Makes the folder, or takes over what a killed run has left.</summary>
    /// <inheritdoc cref="FolderClaim(string, SiloAddress, Func{IEnumerable{SiloAddress}})"/>
    public FolderClaim Claim(SiloAddress self, Func<IEnumerable<SiloAddress>> members)
    {
        var claim = new FolderClaim(_path, self, members);
        Directory.CreateDirectory(_path);
        return claim;
    }

    public bool Has(string key) => File.Exists(Path.Join(_path, key));

    public Stream Open(string key) =>
        new FileStream(Path.Join(_path, key), FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);

    public void Save(string key, byte[] result)
    {
        string temporary = Path.Join(_path, $"{Guid.NewGuid():N}.tmp");
        using (var file = new FileStream(temporary, FileMode.CreateNew))
        {
            file.Write(result);
            file.Flush(flushToDisk: true);
        }

        try
        {
            File.Move(temporary, Path.Join(_path, key));
        }
        catch (IOException) when (Has(key))
        {
            // Another node was first.
            File.Delete(temporary);
        }
    }

    public void MarkDone(SiloAddress node) => File.WriteAllBytes(DoneMark(node), []);

    /// <summary>
    /// Whether all these nodes are done. The folder then goes, so that no later run takes its results for its own.
    /// </summary>
    public bool RemoveIfDone(IEnumerable<SiloAddress> nodes)
    {
        try
        {
            if (nodes.All(node => File.Exists(DoneMark(node))))
            {
                string gone = $"{_path}.{Guid.NewGuid():N}.old";
                Directory.Move(_path, gone);
                Directory.Delete(gone, recursive: true);
            }
        }
        catch (DirectoryNotFoundException)
        {
            // Another node was first.
        }

        return !Directory.Exists(_path);
    }

    private static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16];

    private string DoneMark(SiloAddress node) => Path.Join(_path, $"{NameOf(node)}.done");
}
