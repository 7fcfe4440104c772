using Microsoft.Win32.SafeHandles;

namespace TypedDims.IO;

/// <summary>Writes a variable's values as a classic file lays them out.</summary>
/// <param name="skipped">The bytes at the start of that layout which the file leaves out.</param>
internal sealed class ClassicWriter(FileStream file, ClassicHeader header, ClassicVariable variable, long skipped)
    : IDimArrayVisitor<bool>
{
    private const double NearlyAll = 0.9;

    private readonly Lock _gate = new();
    private readonly SafeFileHandle _handle = file.SafeFileHandle;

    public static void Write(FileStream file, StoredGroup root, string? recordDimension)
    {
        var (header, variables) = ClassicLayout.Of(root, recordDimension);
        file.Write(ClassicHeaderWriter.Serialise(header));
        Lengthen(file, header);
        WriteValues(file, header, variables, skipped: 0);
    }

    /// <summary>Makes a file long enough for all that a header describes.</summary>
    public static void Lengthen(FileStream file, ClassicHeader header)
    {
        long recordSize = header.RecordSize;
        var ends = header.Variables.Select(each => ClassicHeader.Padded(header.EndOf(each, recordSize)));
        file.SetLength(ends.Append(file.Length).Max());
    }

    public static void WriteValues(
        FileStream file,
        ClassicHeader header,
        IReadOnlyList<StoredVariable> parts,
        long skipped
    )
    {
        var variables = header.Variables.ToLookup(each => each.Name);
        SafeOutput.Each(parts, part =>
            part.Values.Accept(new ClassicWriter(file, header, variables[part.Name].First(), skipped))
        );
    }

    public bool Visit<T>(DimArray<T> array)
    {
        long[] strides = header.StridesOf(variable);
        int[] width = header.ShapeOf(variable)[array.Rank..];
        int size = typeof(T) == typeof(string) ? width.FirstOrDefault(1) : Unsafe.SizeOf<T>();
        array.ForEachChunk(Cells.Grow(array.Shape, array.ChunkShape, Cells.ChunkBytes / size), (start, count, values) =>
        {
            using var block =
                typeof(T) == typeof(string) ? Characters(values, size) : Pooled<byte>.CopyOf(Cells.Bytes(values));
            var bytes = block.Span;
            Cells.Swap(bytes, variable.Element.Size);
            var (starts, length) = Cells.Runs(strides[..array.Rank], start, count, size);
            lock (_gate)
            {
                using var window = new FileWindow(file);
                foreach (long offset in starts)
                {
                    window.Write(variable.Begin - skipped + offset, bytes[..length]);
                    bytes = bytes[length..];
                }
            }

            // A block that fills most of its stretch of the file leaves little there to be written later.
            long stretch = count.IsEmpty ? length : count[0] * strides[0];
            if (block.Length >= Math.Max(WriteBehind.LeastBytes, NearlyAll * stretch))
            {
                WriteBehind.Start(_handle, variable.Begin - skipped + starts.First(), stretch);
            }
        });
        return true;
    }

    private Pooled<byte> Characters<T>(ReadOnlySpan<T> values, int width)
    {
        var bytes = new Pooled<byte>(checked(values.Length * width));
        bytes.Span.Clear();
        for (int i = 0; i < values.Length; i++)
        {
            NetCdfRules.PutText(values[i] as string, bytes.Span.Slice(i * width, width), variable.Name);
        }

        return bytes;
    }
}
