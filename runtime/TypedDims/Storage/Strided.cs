namespace TypedDims;

/// <summary>
/// Values in memory: the cell at (i, j, …) is <c>Buffer[Offset + i × Strides[0] + j × Strides[1] + …]</c>.
/// </summary>
internal sealed class Strided<T> : Storage<T>
{
    /// <summary>A buffer in row-major order.</summary>
    public Strided(T[] buffer, int[] shape, int offset = 0)
        : this(buffer, offset, shape, RowMajor(shape)) { }

    public Strided(T[] buffer, int offset, int[] shape, int[] strides)
        : base(shape) => (Buffer, Offset, Strides) = (buffer, offset, strides);

    public T[] Buffer { get; }

    public int Offset { get; }

    public int[] Strides { get; }

    /// <summary>Whether the cells lie in row-major order without gaps.</summary>
    public bool IsContiguous
    {
        get
        {
            long cells = 1;
            for (int d = Shape.Length - 1; d >= 0; cells *= Shape[d--])
            {
                if (Shape[d] != 1 && Strides[d] != cells)
                {
                    return Shape.Contains(0);
                }
            }

            return true;
        }
    }

    /// <summary>New storage whose cells hold anything: the caller writes them all.</summary>
    public static Strided<T> Allocate(int[] shape) => new(FreshMemory.Allocate<T>(LengthOf(shape)), shape);

    public static int LengthOf(int[] shape) =>
        Box.CellsOf(shape) is var size && size <= Array.MaxLength
            ? (int)size
            : throw new InvalidOperationException(
                $"An array of {string.Join(" × ", shape)} cells is too large for memory, where {Array.MaxLength} is the most."
            );

    /// <summary>One value that stands for every cell of a shape.</summary>
    public static Strided<T> Repeat(T value, int[] shape) => new([value], 0, shape, new int[shape.Length]);

    public override Strided<T> Slice(int dimension, Selection stride)
    {
        int[] strides = [.. Strides];
        strides[dimension] *= stride.Step;
        return new(Buffer, Offset + (stride.Start * Strides[dimension]), ShapeWith(dimension, stride.Count), strides);
    }

    public override Strided<T> Arrange(int[] sources, int[] newShape) =>
        new(Buffer, Offset, newShape, Array.ConvertAll(sources, source => source < 0 ? 0 : Strides[source]));

    /// <summary>A view with pieces of one dimension, which may overlap, along a new first one.</summary>
    public Strided<T> InPieces(int dimension, int start, int pieces, int length, int distance) =>
        new(
            Buffer,
            Offset + (start * Strides[dimension]),
            [pieces, .. ShapeWith(dimension, length)],
            [distance * Strides[dimension], .. Strides]
        );

    public override Strided<T> Load() => this;

    /// <summary>A walk over every cell in row-major order.</summary>
    public Walk Walk() => new(Shape, Strides);

    /// <summary>A walk over some dimensions, in the order given.</summary>
    public Walk Walk(int[] dimensions) => new(Shape, Strides, dimensions);

    /// <summary>Dimensions in the order in which they lie in memory, the widest stride first.</summary>
    public int[] InMemoryOrder(ReadOnlySpan<int> dimensions) => SortByStride([.. dimensions], Strides);

    /// <summary>All the dimensions, in the order in which they lie in memory.</summary>
    public int[] InMemoryOrder() => OrderOf(Strides);

    public static int[] OrderOf(int[] strides) => SortByStride([.. Enumerable.Range(0, strides.Length)], strides);

    // An insertion sort, which is stable and the quickest for so few.
    private static int[] SortByStride(int[] order, int[] strides)
    {
        for (int next = 1; next < order.Length; next++)
        {
            for (int i = next; i > 0 && Math.Abs(strides[order[i - 1]]) < Math.Abs(strides[order[i]]); i--)
            {
                (order[i - 1], order[i]) = (order[i], order[i - 1]);
            }
        }

        return order;
    }

    public static int[] RowMajor(int[] shape)
    {
        int[] strides = new int[shape.Length];
        for (int d = shape.Length - 1, stride = 1; d >= 0; stride *= shape[d--])
        {
            strides[d] = stride;
        }

        return strides;
    }
}
