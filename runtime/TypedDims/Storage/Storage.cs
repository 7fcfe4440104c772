namespace TypedDims;

/// <summary>
/// Where an array's values are. Storage knows nothing of dimensions or labels, only numbered extents. Views are
/// abstract here, so that a source that is not in memory can narrow itself without being read.
/// </summary>
internal abstract class Storage<T>(int[] shape)
{
    public int[] Shape => shape;

    public long Size
    {
        get
        {
            long size = shape.Contains(0) ? 0 : 1;
            foreach (int length in shape)
            {
                size = checked(size * length);
            }

            return size;
        }
    }

    /// <summary>Whether the values come from a source that is read in chunks.</summary>
    public virtual bool IsChunked => false;

    public virtual ChunkLayout Layout => new(new int[shape.Length][], ChunkLayout.SizeOf<T>(), 0);

    /// <summary>The values, for work that cannot be done piece by piece.</summary>
    public Strided<T> InMemory => this as Strided<T> ?? throw NotInMemory();

    public static InvalidOperationException NotInMemory() =>
        new("This operation needs the whole array in memory, and its values are not. Call Load() first.");

    /// <summary>A view of a stride of one dimension.</summary>
    public abstract Storage<T> Slice(int dimension, Selection stride);

    /// <summary>
    /// A view whose dimension i is <c>sources[i]</c> of this one, or repeats the values where that is -1.
    /// A dimension that is left out must have length 1.
    /// </summary>
    public abstract Storage<T> Arrange(int[] sources, int[] newShape);

    /// <summary>The values, read into memory if they are not there.</summary>
    public abstract Strided<T> Load();

    /// <summary>A view of one position, without its dimension.</summary>
    public Storage<T> Drop(int dimension, int position) =>
        Slice(dimension, Selection.Stride(position, 1))
            .Permute([.. Enumerable.Range(0, shape.Length).Where(d => d != dimension)]);

    public Storage<T> Crop(Box box)
    {
        var view = this;
        for (int d = 0; d < shape.Length; d++)
        {
            view = box.Count[d] == shape[d] ? view : view.Slice(d, Selection.Stride(box.Start[d], box.Count[d]));
        }

        return view;
    }

    public Storage<T> Permute(int[] sources) => Arrange(sources, Array.ConvertAll(sources, source => shape[source]));

    public int[] ShapeWith(int dimension, int length)
    {
        int[] changed = [.. shape];
        changed[dimension] = length;
        return changed;
    }
}
