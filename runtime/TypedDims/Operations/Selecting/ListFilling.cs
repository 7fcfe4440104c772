namespace TypedDims;

/// <summary>Writes one value into the cells at a list of positions of one dimension.</summary>
internal sealed class ListFilling<T>(Strided<T> cells, int number, int[] positions, T value)
{
    private readonly Walk _rows = new(cells.Shape[..number], cells.Strides[..number]);

    // The cells of all later dimensions, at one position.
    private readonly Walk _slab = new(cells.Shape[(number + 1)..], cells.Strides[(number + 1)..]);

    /// <summary>Whether each slab is one run in memory, which this needs.</summary>
    public bool Applies => _slab.Count > 0 && _slab.IsContiguous(0, _slab.Count);

    public void Run()
    {
        // Two threads may meet at a position that is listed twice, but they write the same value.
        long written = (long)_rows.Count * positions.Length * _slab.Count;
        if (_rows.Count > positions.Length)
        {
            Work.Split(_rows.Count, written, Caller.Library, (first, end) => Fill(first, end, positions));
        }
        else
        {
            Work.Split(positions.Length, written, Caller.Library, (first, end) =>
                Fill(0, _rows.Count, positions.AsSpan(first..end))
            );
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Fill(int firstRow, int endRow, ReadOnlySpan<int> some)
    {
        var buffer = cells.Buffer.AsSpan();
        int stride = cells.Strides[number];
        int length = _slab.Count;
        for (int row = firstRow; row < endRow; row++)
        {
            int origin = cells.Offset + _rows.OffsetOf(row);
            foreach (int position in some)
            {
                if (length == 1)
                {
                    buffer[origin + (position * stride)] = value;
                }
                else
                {
                    buffer.Slice(origin + (position * stride), length).Fill(value);
                }
            }
        }
    }
}
