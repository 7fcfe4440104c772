namespace TypedDims;

/// <summary>A copy between two layouts of one shape, as patches of planes that threads share.</summary>
internal sealed class StridedCopy<T>
{
    // Enough to spread the cost of a call, and few enough to stay in the cache while a patch is turned.
    private const int CellsPerPatch = 1 << 15;

    // Where the copy turns, the rows of a patch. Reading a column of them then takes whole cache lines.
    private const int TurnedRows = 128;

    // So few cells are copied in the time that a plan takes, in whatever order, if either side is a span.
    private const int FewCells = 2048;

    private readonly Strided<T> _source;
    private readonly Strided<T> _destination;
    private readonly Extent _rows;
    private readonly Extent _columns;
    private readonly Walk _sourcePlanes;
    private readonly Walk _destinationPlanes;
    private readonly int _patchRows;
    private readonly int _patchColumns;

    private StridedCopy(Strided<T> source, Strided<T> destination)
    {
        (_source, _destination) = (source, destination);
        var extents = MergedExtents(source, destination);
        _columns = Remove(extents, extents.Count - 1);

        int dense = extents.FindLastIndex(extent => Math.Abs(extent.Read) == 1);
        bool turns = dense >= 0 && Math.Abs(_columns.Read) > 1;
        _rows = Remove(extents, turns ? dense : extents.Count - 1);

        int rowsAtOnce = turns ? EvenPart(_rows.Length, TurnedRows) : 1;
        _patchColumns = EvenPart(_columns.Length, CellsPerPatch / rowsAtOnce);
        _patchRows = EvenPart(_rows.Length, Math.Max(rowsAtOnce, CellsPerPatch / _patchColumns));

        int[] lengths = [.. extents.ConvertAll(extent => extent.Length)];
        _sourcePlanes = new(lengths, [.. extents.ConvertAll(extent => extent.Read)]);
        _destinationPlanes = new(lengths, [.. extents.ConvertAll(extent => extent.Write)]);
    }

    /// <summary>The two must not overlap.</summary>
    public static void Run(Strided<T> source, Strided<T> destination)
    {
        long size = source.Size;
        if (size == 0)
        {
            return;
        }

        if (size <= FewCells && (source.IsContiguous || destination.IsContiguous))
        {
            CopyFew(source, destination, (int)size);
            return;
        }

        var copy = new StridedCopy<T>(source, destination);
        Work.Split(copy._sourcePlanes.Count * copy.Bands * copy.PatchesPerBand, size, Caller.Library, copy.CopyPatches);
    }

    private int Bands => Work.Pieces(_rows.Length, _patchRows);

    private int PatchesPerBand => Work.Pieces(_columns.Length, _patchColumns);

    private static void CopyFew(Strided<T> source, Strided<T> destination, int size)
    {
        if (destination.IsContiguous)
        {
            source.Walk().Gather(source.Buffer, source.Offset, 0, destination.Buffer.AsSpan(destination.Offset, size));
            return;
        }

        destination
            .Walk()
            .Scatter<T>(destination.Buffer, destination.Offset, 0, source.Buffer.AsSpan(source.Offset, size));
        Uncached.Finish();
    }

    private static int EvenPart(int length, int most) => Work.Pieces(length, Work.Pieces(length, most));

    private static Extent Remove(List<Extent> extents, int index)
    {
        if (index < 0)
        {
            return new(1, 0, 0);
        }

        var extent = extents[index];
        extents.RemoveAt(index);
        return extent;
    }

    // In the destination's memory order, and merged where they continue each other on both sides.
    private static List<Extent> MergedExtents(Strided<T> source, Strided<T> destination)
    {
        List<Extent> extents = [];
        foreach (int d in destination.InMemoryOrder())
        {
            var next = new Extent(source.Shape[d], source.Strides[d], destination.Strides[d]);
            if (next.Length == 1)
            {
                continue;
            }

            if (extents is [.., var last] && last.IsContinuedBy(next))
            {
                extents[^1] = next with { Length = last.Length * next.Length };
            }
            else
            {
                extents.Add(next);
            }
        }

        return extents;
    }

    private void CopyPatches(int first, int end)
    {
        for (int patch = first; patch < end; patch++)
        {
            var (band, column) = Math.DivRem(patch, PatchesPerBand);
            var (plane, row) = Math.DivRem(band, Bands);
            row *= _patchRows;
            column *= _patchColumns;

            int read = _source.Offset + _sourcePlanes.OffsetOf(plane) + (row * _rows.Read) + (column * _columns.Read);
            int write = _destination.Offset + _destinationPlanes.OffsetOf(plane);
            write += (row * _rows.Write) + (column * _columns.Write);
            new Plane<T>(_source.Buffer, read, _rows.Read, _columns.Read).CopyTo(
                new(_destination.Buffer.AsSpan(), write, _rows.Write, _columns.Write),
                Math.Min(_patchRows, _rows.Length - row),
                Math.Min(_patchColumns, _columns.Length - column)
            );
        }
    }

    /// <summary>A dimension, with its strides in the source and the destination.</summary>
    private sealed record Extent(int Length, int Read, int Write)
    {
        public bool IsContinuedBy(Extent inner) =>
            Read == (long)inner.Read * inner.Length && Write == (long)inner.Write * inner.Length;
    }
}
