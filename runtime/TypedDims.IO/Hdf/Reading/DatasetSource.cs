namespace TypedDims.IO;

/// <summary>A part of a dataset's values as a variable.</summary>
/// <param name="Place">What messages call it.</param>
/// <param name="Shape">Of the dataset as NetCDF sees it: along an unlimited dimension it may be longer.</param>
/// <param name="Padding">The value of the cells that this adds.</param>
internal sealed record DatasetPart(string Place, RawValues Raw, ValuePart Part, int[] Shape, object? Padding)
    : IElementVisitor<IDimArray>
{
    public IDimArray Visit<T>() => StoredVariable.Lazy(new DatasetSource<T>(this));

    /// <summary>Small chunks are read several at a time.</summary>
    public int[] PieceShape(int valueSize)
    {
        double bytesEach = Math.Max(Raw.Dataset.Type.Size, Cells.Count(Part.Shape) * valueSize);
        return [.. Cells.Grow(Shape, Raw.ChunkShape, Cells.ChunkBytes / bytesEach), .. Part.Shape];
    }
}

/// <summary>Reads any block of a variable. Each call opens the file for itself, so calls run in parallel.</summary>
internal sealed class DatasetSource<T>(DatasetPart variable)
    : ChunkedSource<T>([.. variable.Shape, .. variable.Part.Shape], variable.PieceShape(Unsafe.SizeOf<T>()))
{
    private Dataset Dataset => variable.Raw.Dataset;

    public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination)
    {
        int[] present = [.. count];
        for (int d = 0; d < Dataset.Shape.Length; d++)
        {
            present[d] = Math.Clamp(Dataset.Shape[d] - start[d], 0, count[d]);
        }

        if (count.SequenceEqual(present))
        {
            ReadGuarded(start, count, destination);
            return;
        }

        destination.Fill(variable.Padding is T padding ? padding : default!);
        if (!present.Contains(0))
        {
            using var block = new Pooled<T>((int)Cells.Count(present));
            ReadGuarded(start, present, block.Span);
            Cells.Scatter<T>(destination, Cells.Strides(count.ToArray()), new int[present.Length], present, block.Span);
        }
    }

    private void ReadGuarded(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination)
    {
        try
        {
            using var input = Dataset.File.Open();
            ReadStored(input, start, count, destination);
        }
        catch (Exception error) when (DataFileException.IsDamage(error))
        {
            throw DataFileException.At(variable.Place, error);
        }
    }

    private void ReadStored(HdfInput input, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination)
    {
        var part = variable.Part;
        int rank = Dataset.Shape.Length;
        int length = checked((int)(Cells.Count(count[..rank].ToArray()) * Dataset.Type.Size));
        bool isInPlace = part.Reader!.WorksInPlace && length == (long)destination.Length * part.Type.Size;
        using var apart = isInPlace ? null : new Pooled<byte>(length);
        var wholes = apart is null ? Cells.Bytes(destination) : apart.Span;
        variable.Raw.Read(input, start[..rank], count[..rank], wholes);
        part.Read(input, wholes, Dataset.Type.Size, start[rank..], count[rank..], destination);
    }
}
