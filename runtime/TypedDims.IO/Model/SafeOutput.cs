namespace TypedDims.IO;

/// <summary>Writes under a temporary name and then renames, so that a failure leaves what was there.</summary>
internal static class SafeOutput
{
    public static void File(string path, bool overwrite, Action<FileStream> write) =>
        Change(
            path,
            () =>
            {
                string temporary = Prepare(path, overwrite);
                try
                {
                    using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite))
                    {
                        write(file);
                        file.Flush(flushToDisk: true);
                    }

                    System.IO.File.Move(temporary, path, overwrite);
                }
                finally
                {
                    System.IO.File.Delete(temporary);
                }
            }
        );

    /// <summary>Formats write out of order, so a stream gets its bytes by way of a temporary file.</summary>
    public static void Stream(Stream stream, Action<FileStream> write)
    {
        using var file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose);
        using (Streaming.Local())
        {
            write(file);
        }

        file.Position = 0;
        file.CopyTo(stream);
    }

    /// <summary>Changes a file on one node, however many run the program.</summary>
    public static void Change(string path, Action change) =>
        Streaming.Once(
            $"Writing {Path.GetFileName(Path.TrimEndingDirectorySeparator(path))}",
            () =>
            {
                change();
                return "";
            }
        );

    /// <summary>Checks that a path may be written, and gives an unused name beside it.</summary>
    public static string Prepare(string path, bool overwrite)
    {
        string fullPath = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        return !overwrite && Path.Exists(fullPath) ? throw new IOException($"{path} exists. Set Overwrite to replace it.")
            : !Directory.Exists(Path.GetDirectoryName(fullPath)) ? throw new DirectoryNotFoundException($"There is no folder for {path}.")
            : Beside(fullPath, "tmp");
    }

    public static string Beside(string path, string purpose) => $"{path}.{Guid.NewGuid().ToString("N")[..8]}.{purpose}";

    /// <summary>Runs one step for each variable, and reports their progress as that of one operation.</summary>
    public static void Each(IReadOnlyList<StoredVariable> variables, Action<StoredVariable> step)
    {
        var (outer, total, done) = (Streaming.Progress, variables.Sum(variable => variable.Values.Size + 1.0), 0.0);
        foreach (var variable in variables)
        {
            using var scope = outer is null ? null : Streaming.Use(progress: new Share(outer, done / total, (variable.Values.Size + 1) / total));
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
