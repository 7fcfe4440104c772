namespace TypedDims.IO;

/// <summary>Writes a variable's values into a classic file, from a record on.</summary>
internal sealed class ClassicWriter(FileStream file, ClassicHeader header, ClassicVariable variable, int firstRecord) : IDimArrayVisitor<bool>
{
    private const int RecordCountOffset = 4;

    private readonly Lock _gate = new();

    public static void Write(FileStream file, StoredGroup root, string? recordDimension)
    {
        var (header, variables) = ClassicLayout.Of(root, recordDimension);
        file.Write(ClassicLayout.Serialise(header));
        WriteValues(file, header, variables, 0);
    }

    public static void Append(string path, DimStack data)
    {
        // The old values are read first, because the lock keeps every other handle out.
        var source = ByteSource.Of(path);
        var header = ClassicHeader.StartsLikeOne(source)
            ? ClassicHeader.Read(source)
            : throw new DataFileException($"{path} is not a classic NetCDF file, and NetCDF-4 cannot be appended to. Convert it first.");
        var root = ClassicReader.Root(header, source);
        var parts = new Updating(root, data).Appended(
            root.RecordDimension ?? throw new DataFileException($"{path} has no record dimension. Write it with the option RecordDimension.")
        );
        using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        byte[] count = new byte[header.Version == 5 ? 8 : 4];
        file.Position = RecordCountOffset;
        file.ReadExactly(count);
        byte[] Count(long records) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(records))[^count.Length..];
        if (!count.SequenceEqual(Count(header.Records)))
        {
            throw new DataFileException($"{path} is being written by another program.");
        }

        var grown = header with { Records = checked(header.Records + parts.Select(part => part.Shape[0]).FirstOrDefault()) };
        try
        {
            WriteValues(file, grown, parts, header.Records);
            file.Flush(flushToDisk: true);
        }
        catch
        {
            file.SetLength(source.Length);
            throw;
        }

        file.Position = RecordCountOffset;
        file.Write(Count(grown.Records));
        file.Flush(flushToDisk: true);
    }

    public bool Visit<T>(DimArray<T> array)
    {
        long[] strides = header.StridesOf(variable);
        int[] width = header.ShapeOf(variable)[array.Rank..];
        int size = typeof(T) == typeof(string) ? width.FirstOrDefault(1) : Unsafe.SizeOf<T>();
        array.ForEachChunk(
            Cells.Grow(array.Shape, array.ChunkShape, Cells.ChunkBytes / size),
            (start, count, values) =>
            {
                using var block = typeof(T) == typeof(string) ? Characters(values, size) : Pooled<byte>.CopyOf(Cells.Bytes(values));
                var bytes = block.Span;
                Cells.Swap(bytes, variable.Element.Size);
                var (starts, length) = Cells.Runs(strides[..array.Rank], start, count, size);
                lock (_gate)
                {
                    using var window = new FileWindow(file);
                    foreach (long offset in starts)
                    {
                        window.Write(variable.Begin + (firstRecord * strides.FirstOrDefault()) + offset, bytes[..length]);
                        bytes = bytes[length..];
                    }
                }
            }
        );
        return true;
    }

    private static void WriteValues(FileStream file, ClassicHeader header, IReadOnlyList<StoredVariable> parts, int firstRecord)
    {
        long recordSize = header.RecordSize;
        file.SetLength(header.Variables.Select(each => ClassicHeader.Padded(header.EndOf(each, recordSize))).Append(file.Length).Max());
        SafeOutput.Each(
            parts,
            part => part.Values.Accept(new ClassicWriter(file, header, header.Variables.First(each => each.Name == part.Name), firstRecord))
        );
    }

    private Pooled<byte> Characters<T>(ReadOnlySpan<T> values, int width)
    {
        var bytes = new Pooled<byte>(checked(values.Length * width));
        bytes.Span.Clear();
        for (int i = 0; i < values.Length; i++)
        {
            if (!Encoding.UTF8.TryGetBytes(values[i] as string, bytes.Span.Slice(i * width, width), out _))
            {
                throw new ArgumentException($"{variable.Name} cannot hold \"{values[i]}\": its strings have at most {width} bytes.");
            }
        }

        return bytes;
    }
}
