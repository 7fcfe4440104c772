using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>Writes under a temporary name and then renames, so that a failure leaves what was there.</summary>
internal static partial class SafeOutput
{
    [GeneratedRegex(@"\.[0-9a-f]{8}\.(tmp|old)$")]
    private static partial Regex TemporaryName { get; }

    /// <summary>Writes the file that a path leads to. One that is replaced passes on its permissions.</summary>
    public static void File(string path, bool overwrite, Action<FileStream> write) => Change(path, () =>
        {
            string target = Target(path, overwrite);
            string temporary = Beside(target, "tmp");
            try
            {
                using (var file = Permissions.CreateFile(temporary, Permissions.Of(target)))
                {
                    write(file);
                    file.Flush(flushToDisk: true);
                }

                System.IO.File.Move(temporary, target, overwrite);
            }
            finally
            {
                System.IO.File.Delete(temporary);
            }
        });

    /// <summary>A file that only this account can read, and that goes when it is closed.</summary>
    /// <param name="neighbour">A file on a disk that has room for it.</param>
    public static FileStream Scratch(string neighbour)
    {
        static FileStream Create(string beside) =>
            Permissions.CreateFile(Beside(beside, "tmp"), Permissions.Private, FileOptions.DeleteOnClose);
        try
        {
            return Create(neighbour);
        }
        catch (UnauthorizedAccessException)
        {
            return Create(Path.Join(Path.GetTempPath(), "typeddims"));
        }
    }

    /// <summary>Formats write out of order, so a stream gets its bytes by way of a temporary file.</summary>
    public static void Stream(Stream stream, Action<FileStream> write)
    {
        using var file = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            4096,
            FileOptions.DeleteOnClose
        );
        using (Streaming.Local())
        {
            write(file);
        }

        file.Position = 0;
        file.CopyTo(stream);
    }

    /// <summary>Changes a file on one node, however many run the program.</summary>
    public static void Change(string path, Action change) =>
        Streaming.Once($"Writing {Path.GetFileName(Path.TrimEndingDirectorySeparator(path))}", () =>
        {
            change();
            return "";
        });

    /// <summary>Checks that a path may be written, and gives the place that its links lead to.</summary>
    public static string Target(string path, bool overwrite)
    {
        string target = Links.Resolve(path);
        if (!overwrite && Path.Exists(target))
        {
            throw new IOException($"{path} exists. Set Overwrite to replace it.");
        }

        return Directory.Exists(Path.GetDirectoryName(target))
            ? target
            : throw new DirectoryNotFoundException($"There is no folder for {path}.");
    }

    /// <summary>An unused name beside a path.</summary>
    /// <param name="purpose">"tmp" for what is to come, and "old" for what is to go.</param>
    public static string Beside(string path, string purpose) => $"{path}.{Guid.NewGuid().ToString("N")[..8]}.{purpose}";

    /// <summary>Whether a name is one that <see cref="Beside"/> gives.</summary>
    public static bool IsTemporary(string name) => TemporaryName.IsMatch(name);

    /// <summary>Runs one step for each variable, and reports their progress as that of one operation.</summary>
    public static void Each(IReadOnlyList<StoredVariable> variables, Action<StoredVariable> step)
    {
        var outer = Streaming.Progress;

        // One more than its cells, so that an empty variable has a share too.
        double total = variables.Sum(variable => variable.Values.Size + 1.0);
        double done = 0;
        foreach (var variable in variables)
        {
            using var scope = outer is null
                ? null
                : Streaming.Use(progress: new Share(outer, done / total, (variable.Values.Size + 1) / total));
            step(variable);
            done += variable.Values.Size + 1;
        }

        outer?.Report(1);
    }

    private sealed class Share(IProgress<double> whole, double start, double length) : IProgress<double>
    {
        public void Report(double value) => whole.Report(Math.Min(1, start + (value * length)));
    }
}
