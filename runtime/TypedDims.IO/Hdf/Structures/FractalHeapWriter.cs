namespace TypedDims.IO;

/// <summary>Writes a fractal heap whose objects are all "huge": each lies by itself, and a B-tree finds it.</summary>
internal static class FractalHeapWriter
{
    private const int IdSize = 8;

    // The table stays empty. These are the C library's sizes for attributes, for when it adds some.
    private const int LargestManaged = 4096;
    private const int Width = 4;
    private const int FirstBlockSize = 1024;
    private const int LargestDirectSize = 64 << 10;
    private const int OffsetBits = 40;

    /// <summary>The identifier of the object at a place in the list.</summary>
    public static byte[] IdOf(int index) =>
        new HdfBuilder().Byte(FractalHeap.HugeKind << 4).Number(index + 1, IdSize - 1).ToArray();

    /// <returns>The address of the heap.</returns>
    public static long Write(HdfOutput output, IReadOnlyList<ReadOnlyMemory<byte>> objects)
    {
        byte[] Record(ReadOnlyMemory<byte> bytes, int index) =>
            new HdfBuilder().Address(output.Add(bytes.Span)).Length(bytes.Length).Length(index + 1).ToArray();
        long index = BTree2.Write(output, RecordType.HugeObject, [.. objects.Select(Record)]);

        var header = new HdfBuilder()
            .Bytes("FRHP\0"u8)
            .Word(IdSize)
            .Word(0) // No filters.
            .Byte(FractalHeap.ChecksumsFlag)
            .DoubleWord(LargestManaged)
            .Length(objects.Count) // The last identifier given out.
            .Address(index)
            .Length(0) // No free space,
            .Address(FieldSizes.Undefined) // and nothing to manage it.
            .Number(0, 4 * FieldSizes.Usual.Length) // No managed objects.
            .Length(objects.Sum(bytes => (long)bytes.Length))
            .Length(objects.Count)
            .Number(0, 2 * FieldSizes.Usual.Length) // No tiny objects.
            .Word(Width)
            .Length(FirstBlockSize)
            .Length(LargestDirectSize)
            .Word(OffsetBits)
            .Word(1) // The rows that a first table would have.
            .Address(FieldSizes.Undefined) // No root block,
            .Word(0); // and so no rows.
        return output.Add(header.Checksum().ToArray());
    }
}
