namespace TypedDims.IO;

/// <summary>
/// Adds records to a classic file. They are computed before the file is touched, so they may come from it.
/// </summary>
internal static class ClassicAppend
{
    private const int RecordCountOffset = 4;

    // Readers have the file open for one piece at a time. What holds it longer is a program that may never let go.
    private static readonly TimeSpan ReadersPatience = TimeSpan.FromSeconds(10);

    public static void Run(string path, DimStack data)
    {
        string target = Links.Resolve(path);
        using var turn = new WriteLock();
        TakeTurn(turn, target);

        var source = ByteSource.Of(path);
        var header = ClassicHeader.StartsLikeOne(source)
            ? ClassicHeader.Read(source)
            : throw new DataFileException(
                $"{path} is not a classic NetCDF file, and NetCDF-4 cannot be appended to. Convert it first."
            );
        var root = ClassicReader.Root(header, source);
        string along = root.RecordDimension
            ?? throw new DataFileException(
                $"{path} has no record dimension. Write it with the option RecordDimension."
            );
        var parts = new Updating(root, data).Appended(along);
        var added = header with { Records = parts.Select(part => part.Shape[0]).FirstOrDefault() };
        if (added.Records == 0)
        {
            return;
        }

        long firstRecord = header.Variables.Where(header.IsRecord).Min(variable => variable.Begin);
        using var records = SafeOutput.Scratch(target);
        records.SetLength(added.Records * header.RecordSize);
        ClassicWriter.WriteValues(records, added, parts, skipped: firstRecord);

        using var file = OpenAlone(target, source);
        var grown = header with { Records = checked(header.Records + added.Records) };
        Extend(file, grown, records, firstRecord + (header.Records * header.RecordSize));
        WriteRecordCount(file, grown);
    }

    private static void TakeTurn(WriteLock turn, string target)
    {
        try
        {
            turn.Take(Path.Join(Path.GetDirectoryName(target), $".{Path.GetFileName(target)}.lock"));
        }
        catch (UnauthorizedAccessException)
        {
            // Where no file can be made, a second appender fails in OpenAlone instead of waiting.
        }
    }

    /// <summary>Opens the file for writing, if it is still what the records were made for.</summary>
    private static FileStream OpenAlone(string target, ByteSource source)
    {
        Stamp expected;
        using (var unchanged = (FileStream)source.Open())
        {
            expected = Stamp.Of(unchanged);
        }

        var file = WriteLock.WaitFor(
            () => new FileStream(target, FileMode.Open, FileAccess.ReadWrite, FileShare.None),
            ReadersPatience
        );
        if (Stamp.Of(file) != expected)
        {
            file.Dispose();
            throw new DataFileException($"{source.Name} is being written by another program.");
        }

        return file;
    }

    private static void Extend(FileStream file, ClassicHeader grown, FileStream records, long offset)
    {
        long oldLength = file.Length;
        try
        {
            ClassicWriter.Lengthen(file, grown);
            file.Position = offset;
            records.Position = 0;
            records.CopyTo(file, Cells.ChunkBytes);
            file.Flush(flushToDisk: true);
        }
        catch
        {
            file.SetLength(oldLength);
            throw;
        }
    }

    private static void WriteRecordCount(FileStream file, ClassicHeader header)
    {
        Span<byte> count = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(count, header.Records);
        file.Position = RecordCountOffset;
        file.Write(header.Version == 5 ? count : count[sizeof(int)..]);
        file.Flush(flushToDisk: true);
    }
}
