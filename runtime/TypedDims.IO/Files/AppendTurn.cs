namespace TypedDims.IO;

/// <summary>
/// One appender's turn at a file. It first reads the file and computes what to add, which may come from the file
/// itself, and only then opens it for writing.
/// </summary>
internal class AppendTurn : IDisposable
{
    // Readers have the file open for one piece at a time. What holds it longer is a program that may never let go.
    private static readonly TimeSpan ReadersPatience = TimeSpan.FromSeconds(10);

    private readonly WriteLock _turn = new();
    private readonly string _target;

    /// <summary>Waits for any other appender.</summary>
    public AppendTurn(string path)
    {
        try
        {
            _target = Links.Resolve(path);
            Take();
            Source = ByteSource.Of(path);
        }
        catch
        {
            _turn.Dispose();
            throw;
        }
    }

    /// <summary>The file as it is before this turn changes it.</summary>
    public ByteSource Source { get; }

    public DataFileException NoRecordDimension() =>
        new($"{Source.Name} has no record dimension. Write it with the option RecordDimension.");

    /// <summary>A temporary file for what is to be added.</summary>
    public FileStream Scratch() => SafeOutput.Scratch(_target);

    /// <summary>Opens the file for writing, if it is still what was read.</summary>
    public virtual FileStream OpenAlone()
    {
        Stamp expected;
        using (var unchanged = (FileStream)Source.Open())
        {
            expected = Stamp.Of(unchanged);
        }

        var file = WriteLock.WaitFor(
            () => new FileStream(_target, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0),
            ReadersPatience
        );
        if (Stamp.Of(file) != expected)
        {
            file.Dispose();
            throw new DataFileException($"{Source.Name} is being written by another program.");
        }

        return file;
    }

    public void Dispose() => _turn.Dispose();

    private void Take()
    {
        try
        {
            _turn.Take(Path.Join(Path.GetDirectoryName(_target), $".{Path.GetFileName(_target)}.lock"));
        }
        catch (UnauthorizedAccessException)
        {
            // Where no file can be made, a second appender fails in OpenAlone instead of waiting.
        }
    }
}
