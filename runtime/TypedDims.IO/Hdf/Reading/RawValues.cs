namespace TypedDims.IO;

/// <summary>The values of a dataset as bytes of its own type. Several threads read them at once.</summary>
internal abstract class RawValues(Dataset dataset)
{
    public Dataset Dataset => dataset;

    /// <summary>The lengths of a chunk, if there are any.</summary>
    public virtual int[]? ChunkShape => null;

    protected int ValueSize => dataset.Type.Size;

    /// <summary>The bytes of the values that were ever written, or of the chunks that hold them.</summary>
    public abstract double WrittenBytes(HdfInput input);

    /// <summary>Reads any block within the dataset's shape that is not empty, in row-major order.</summary>
    public abstract void Read(HdfInput input, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<byte> block);

    /// <summary>Gives some cells of a block the value of those that were never written.</summary>
    protected void Fill(Span<byte> block, ReadOnlySpan<long> strides, ReadOnlySpan<int> count)
    {
        byte[] value = dataset.Fill.Length > 0 ? dataset.Fill : new byte[ValueSize];
        StridedCopy.Run(value, new long[count.Length], block, strides, count, ValueSize);
    }

    /// <summary>Reads a block of values that lie in the file as they are.</summary>
    protected void ReadRuns(
        HdfInput input,
        long address,
        long[] strides,
        ReadOnlySpan<int> start,
        ReadOnlySpan<int> count,
        Span<byte> block
    )
    {
        var (starts, length) = Cells.Runs(strides, start, count, ValueSize);
        foreach (long offset in starts)
        {
            input.ReadValues(address + offset, block[..length]);
            block = block[length..];
        }
    }
}

/// <summary>Values in one run: in the file, in the object header, or nowhere because none was written.</summary>
internal sealed class UnchunkedValues(Dataset dataset) : RawValues(dataset)
{
    private readonly long[] _strides = Cells.Strides(dataset.Shape, dataset.Type.Size);

    public override double WrittenBytes(HdfInput input) =>
        Dataset.Layout is ContiguousLayout { Address: FieldSizes.Undefined } ? 0 : Dataset.Space.Count * ValueSize;

    public override void Read(HdfInput input, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<byte> block)
    {
        long[] blockStrides = Cells.Strides(count.ToArray(), ValueSize);
        switch (Dataset.Layout)
        {
            case CompactLayout compact:
                var values = compact.Values.Span[(int)Cells.OffsetOf(start, _strides)..];
                StridedCopy.Run(values, _strides, block, blockStrides, count, ValueSize);
                break;
            case ContiguousLayout { Address: not FieldSizes.Undefined and var address }:
                ReadRuns(input, address, _strides, start, count, block);
                break;
            default:
                Fill(block, blockStrides, count);
                break;
        }
    }
}
