namespace TypedDims;

/// <summary>
/// Moves the cells at a list of positions of one dimension. A slab is the cells of all later dimensions at one of them,
/// and a row is the slabs at one position of all earlier dimensions.
/// </summary>
internal sealed class Taking<T>
{
    // Slabs of fewer cells cost less to copy one cell at a time than by a call.
    private const int ShortSlab = 16;

    private readonly Strided<T> _cells;
    private readonly int[] _positions;
    private readonly int _stride;
    private readonly Walk _rows;
    private readonly Walk _slab;

    private Taking(Strided<T> cells, int dimension, int[] positions)
    {
        (_cells, _positions, _stride) = (cells, positions, cells.Strides[dimension]);
        _rows = new(cells.Shape[..dimension], cells.Strides[..dimension]);
        _slab = new(cells.Shape[(dimension + 1)..], cells.Strides[(dimension + 1)..]);
    }

    private int Slabs => _slab.Count == 0 ? 0 : _rows.Count * _positions.Length;

    private bool RowsAreShort => _slab.Count == 1 && _positions.Length < ShortSlab && _rows.RunLength == _rows.Count;

    private bool SlabsAreShortRuns => _slab.Count < ShortSlab && _slab.RunLength == _slab.Count;

    /// <summary>A row-major copy of the positions. A position of -1 gives the fill.</summary>
    public static Strided<T> Take(Strided<T> source, int dimension, int[] positions, T fill)
    {
        var result = Strided<T>.Allocate(source.ShapeWith(dimension, positions.Length));
        var taking = new Taking<T>(source, dimension, positions);
        bool byColumns = taking.RowsAreShort && result.Size > 0;
        Work.Split(byColumns ? taking._rows.Count : taking.Slabs, result.Size, Caller.Library, (first, end) =>
        {
            if (byColumns)
            {
                taking.ReadColumns(first, end, result.Buffer, fill);
            }
            else
            {
                taking.Read(first, end, result.Buffer, fill);
            }
        });
        return result;
    }

    /// <summary>Writes back what <see cref="Take"/> gave. Where a position repeats, the last value stays.</summary>
    public static void Put(Strided<T> destination, int dimension, int[] positions, Strided<T> taken)
    {
        // A row is one task, so that its last value does come last.
        var taking = new Taking<T>(destination, dimension, positions);
        Work.Split(taking.Slabs == 0 ? 0 : taking._rows.Count, taken.Size, Caller.Library, (first, end) =>
            taking.Write(first, end, taken.Buffer)
        );
    }

    // The test for a gap is also the check of the bounds.
    [MethodImpl(Jit.Hot)]
    private static void ReadRow(ReadOnlySpan<T> row, ReadOnlySpan<int> positions, Span<T> to, T fill)
    {
        to = to[..positions.Length];
        for (int i = 0; i < positions.Length; i++)
        {
            int position = positions[i];
            to[i] = (uint)position < (uint)row.Length ? row[position] : fill;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void ReadCells(T[] buffer, int origin, int stride, ReadOnlySpan<int> positions, Span<T> to, T fill)
    {
        to = to[..positions.Length];
        for (int i = 0; i < positions.Length; i++)
        {
            to[i] = positions[i] < 0 ? fill : buffer[origin + (positions[i] * stride)];
        }
    }

    // A position at a time, in as many rows as stay in the cache.
    private void ReadColumns(int firstRow, int endRow, T[] results, T fill)
    {
        const int RowsAtOnce = 256;
        int width = _positions.Length;
        for (int row = firstRow, rows; row < endRow; row += rows)
        {
            rows = Math.Min(RowsAtOnce, endRow - row);
            int origin = _cells.Offset + _rows.OffsetOf(row);
            for (int column = 0; column < width; column++)
            {
                int position = _positions[column];
                var from =
                    position < 0
                        ? new Plane<T>(new(in fill), 0, 0, 0)
                        : new Plane<T>(_cells.Buffer, origin + (position * _stride), 0, _rows.RunStride);
                from.CopyTo(new(results, (row * width) + column, 0, width), 1, rows);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Read(int firstSlab, int endSlab, T[] results, T fill)
    {
        var (row, index) = Math.DivRem(firstSlab, _positions.Length);
        for (int slab = firstSlab; slab < endSlab; row++, index = 0)
        {
            var positions = _positions.AsSpan(index, Math.Min(_positions.Length - index, endSlab - slab));
            var to = results.AsSpan(slab * _slab.Count, positions.Length * _slab.Count);
            int origin = _cells.Offset + _rows.OffsetOf(row);
            if (_slab.Count == 1 && _stride == 1 && origin < _cells.Buffer.Length)
            {
                ReadRow(new(_cells.Buffer, origin, _cells.Buffer.Length - origin), positions, to, fill);
            }
            else if (_slab.Count == 1)
            {
                ReadCells(_cells.Buffer, origin, _stride, positions, to, fill);
            }
            else
            {
                ReadSlabs(origin, positions, to, fill);
            }

            slab += positions.Length;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void ReadSlabs(int origin, ReadOnlySpan<int> positions, Span<T> results, T fill)
    {
        var (buffer, length, step, isShort) = (_cells.Buffer, _slab.Count, _slab.RunStride, SlabsAreShortRuns);
        for (int i = 0; i < positions.Length; i++)
        {
            var to = results.Slice(i * length, length);
            int offset = origin + (positions[i] * _stride);
            if (positions[i] < 0)
            {
                to.Fill(fill);
            }
            else if (isShort)
            {
                for (int cell = 0; cell < to.Length; cell++, offset += step)
                {
                    to[cell] = buffer[offset];
                }
            }
            else
            {
                _slab.Gather(buffer, offset, 0, to);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Write(int firstRow, int endRow, T[] taken)
    {
        var buffer = _cells.Buffer.AsSpan();
        var (length, step, isShort) = (_slab.Count, _slab.RunStride, SlabsAreShortRuns);
        for (int row = firstRow, read = firstRow * _positions.Length * length; row < endRow; row++)
        {
            int origin = _cells.Offset + _rows.OffsetOf(row);
            foreach (int position in _positions)
            {
                int offset = origin + (position * _stride);
                if (isShort)
                {
                    for (int cell = 0; cell < length; cell++, offset += step)
                    {
                        buffer[offset] = taken[read + cell];
                    }
                }
                else
                {
                    _slab.Scatter<T>(_cells.Buffer, offset, 0, taken.AsSpan(read, length));
                }

                read += length;
            }
        }
    }
}
