namespace TypedDims.IO;

/// <summary>Writes the values of a dataset without chunks, in whatever pieces they are cheap to read in.</summary>
internal sealed class RunWriter(ValueWriter encoder, HdfOutput output) : IDimArrayVisitor<ContiguousLayout>
{
    public ContiguousLayout Visit<T>(DimArray<T> array)
    {
        long size = array.Size * encoder.Size;
        if (size == 0)
        {
            return new(FieldSizes.Undefined, 0);
        }

        long address = output.Reserve(size);
        long[] strides = Cells.Strides(array.Shape, encoder.Size);
        int[] piece = Cells.Grow(array.Shape, array.ChunkShape, Cells.ChunkBytes / encoder.Size);
        array.ForEachChunk(piece, (start, count, values) =>
        {
            using var encoded = encoder.KeepsBytesOf<T>() ? null : encoder.Encode(values);
            var (offsets, length) = Cells.Runs(strides, start, count, encoder.Size);
            output.Scatter(address, offsets, length, encoded is null ? Cells.Bytes(values) : encoded.Span);
        });
        return new(address, size);
    }
}
