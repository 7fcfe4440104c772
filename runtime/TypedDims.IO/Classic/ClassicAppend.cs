namespace TypedDims.IO;

/// <summary>
/// Adds records to a classic file. They are computed before the file is touched, so they may come from it.
/// </summary>
internal static class ClassicAppend
{
    private const int RecordCountOffset = 4;

    public static void Run(AppendTurn turn, DimStack data)
    {
        var header = ClassicHeader.Read(turn.Source);
        var root = ClassicReader.Root(header, turn.Source);
        string along = root.RecordDimension ?? throw turn.NoRecordDimension();
        var parts = new Updating(root, data).Appended(along);
        var added = header with { Records = parts.Select(part => part.Shape[0]).FirstOrDefault() };
        if (added.Records == 0)
        {
            return;
        }

        long firstRecord = header.Variables.Where(header.IsRecord).Min(variable => variable.Begin);
        using var records = turn.Scratch();
        records.SetLength(added.Records * header.RecordSize);
        ClassicWriter.WriteValues(records, added, parts, skipped: firstRecord);

        using var file = turn.OpenAlone();
        var grown = header with { Records = checked(header.Records + added.Records) };
        Extend(file, grown, records, firstRecord + (header.Records * header.RecordSize));
        WriteRecordCount(file, grown);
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
