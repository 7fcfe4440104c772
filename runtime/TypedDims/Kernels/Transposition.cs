namespace TypedDims;

/// <summary>
/// A copy whose source is contiguous down the rows, and whose destination is written along the columns, the last
/// dimension. It goes by squares, so that both sides use all of each cache line that they touch.
/// </summary>
internal sealed class Transposition<T>(Strided<T> source, Strided<T> destination, int rows, int columns)
{
    // A square's side covers whole cache lines, and both its copies fit the first-level cache. A longer one would not.
    private const int Side = 32;

    /// <summary>Null if a plain copy is as good.</summary>
    public static Transposition<T>? Between(Strided<T> source, Strided<T> destination)
    {
        int rows = Array.FindIndex(source.Strides, stride => Math.Abs(stride) == 1);
        int columns = source.Shape.Length - 1;
        bool readsAcrossLines = rows >= 0 && rows != columns && source.Strides[columns] != 0;
        return readsAcrossLines && source.Size >= Side * Side ? new(source, destination, rows, columns) : null;
    }

    /// <summary>Each task is a band of squares in one plane, which is a position of each other dimension.</summary>
    public void Run()
    {
        int[] others = [.. Enumerable.Range(0, columns).Where(d => d != rows)];
        var sourcePlanes = source.Walk(others);
        var destinationPlanes = destination.Walk(others);
        int bands = Work.Pieces(source.Shape[rows], Side);
        Work.Split(sourcePlanes.Count * bands, source.Size, Caller.Library, [MethodImpl(Jit.Hot)] (first, end) =>
        {
            for (int task = first; task < end; task++)
            {
                var (plane, band) = Math.DivRem(task, bands);
                int readOrigin = source.Offset + sourcePlanes.OffsetOf(plane);
                int writeOrigin = destination.Offset + destinationPlanes.OffsetOf(plane);
                CopyBand(readOrigin, writeOrigin, band * Side);
            }
        });
    }

    [MethodImpl(Jit.Hot)]
    private void CopyBand(int readOrigin, int writeOrigin, int firstRow)
    {
        var (input, output) = (source.Buffer, destination.Buffer);
        var (readStep, writeStep) = (source.Strides[columns], destination.Strides[columns]);
        int endRow = Math.Min(source.Shape[rows], firstRow + Side);
        for (int column = 0; column < source.Shape[columns]; column += Side)
        {
            int width = Math.Min(Side, source.Shape[columns] - column);
            for (int row = firstRow; row < endRow; row++)
            {
                int read = readOrigin + (row * source.Strides[rows]) + (column * readStep);
                int write = writeOrigin + (row * destination.Strides[rows]) + (column * writeStep);
                for (int i = 0; i < width; i++, read += readStep, write += writeStep)
                {
                    output[write] = input[read];
                }
            }
        }
    }
}
