namespace TypedDims;

/// <summary>
/// A few neighbouring lanes of one operand. A lane runs along the dimensions that an operation consumes; a row holds
/// one value of each lane. Both come as spans, in place where they are contiguous.
/// </summary>
internal sealed class Tile<T>(Strided<T> cells, int[] across, int[] along, int capacity) : IDisposable
{
    // One prefetch brings in this many bytes on x86, the only processor that is asked.
    private const int CacheLine = 64;

    // Far enough for a row to arrive while those before it are copied, and near enough that it is still cached then.
    private const int RowsAhead = 16;

    private readonly Walk _across = cells.Walk(across);
    private readonly Walk _along = cells.Walk(along);
    private readonly Scratch<int> _origins = new(capacity);
    private readonly Scratch<T> _row = new(capacity + (2 * Vector<double>.Count));
    private readonly Scratch<T> _piece = new(CacheBlocks.Length);
    private int _firstOrigin;

    public int Width { get; private set; }

    /// <summary>Whether rows come in place. If not, each overwrites the one before.</summary>
    public bool RowsAreContiguous { get; private set; }

    public int LaneLength => _along.Count;

    private bool RowsAreDenser =>
        Width > 1 && (LaneLength == 1 || Math.Abs(_across.RunStride) < Math.Abs(_along.RunStride));

    [MethodImpl(Jit.Hot)]
    public void MoveTo(int firstLane, int width)
    {
        (Width, RowsAreContiguous) = (width, _across.IsContiguous(firstLane, width));
        _firstOrigin = cells.Offset + _across.OffsetOf(firstLane);
        var origins = _origins.Span[..width];
        for (int lane = 0; lane < width; )
        {
            int origin = cells.Offset + _across.OffsetOf(firstLane + lane);
            int end = Math.Min(width, lane + _across.RunLength - ((firstLane + lane) % _across.RunLength));
            for (; lane < end; lane++, origin += _across.RunStride)
            {
                origins[lane] = origin;
            }
        }
    }

    /// <summary>
    /// A value of each lane, followed where there is room by cells of no meaning, so that whole vectors can be read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Row(int position) =>
        RowsAreContiguous ? cells.Buffer.AsSpan(_firstOrigin + _along.OffsetOf(position)) : GatherRow(position);

    /// <summary>
    /// Asks for a row that will soon be read. Rows are pages apart, too far for the processor to guess.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int position)
    {
        if (RowsAreContiguous && Width > 1 && position < LaneLength)
        {
            var row = Row(position);
            for (int bytes = 0; bytes < Width * Unsafe.SizeOf<T>(); bytes += CacheLine)
            {
                VectorLoad.Prefetch(row, 0, bytes);
            }
        }
    }

    /// <summary>Where to write a row. <see cref="CommitRow"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> OpenRow(int position) =>
        RowsAreContiguous ? cells.Buffer.AsSpan(_firstOrigin + _along.OffsetOf(position), Width) : _row.Span[..Width];

    [MethodImpl(Jit.Hot)]
    public void CommitRow(int position)
    {
        if (!RowsAreContiguous)
        {
            var origins = _origins.Span;
            var row = _row.Span[..Width];
            var (buffer, offset) = (cells.Buffer, _along.OffsetOf(position));
            for (int lane = 0; lane < row.Length; lane++)
            {
                buffer[origins[lane] + offset] = row[lane];
            }
        }
    }

    /// <summary>Up to a block of steps of one lane.</summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<T> Piece(int lane, int[]? order, int start, int count)
    {
        var piece = _piece.Span[..count];
        int origin = _origins.Span[lane];
        if (order is null)
        {
            return _along.Read(cells.Buffer, origin, start, piece);
        }

        for (int i = 0; i < count; i++)
        {
            piece[i] = cells.Buffer[origin + _along.OffsetOf(order[start + i])];
        }

        return piece;
    }

    /// <summary>Copies the lanes, one after another.</summary>
    [MethodImpl(Jit.Hot)]
    public void ReadLanes(Span<T> lanes)
    {
        int length = LaneLength;
        for (int lane = 0; lane < Width && !RowsAreDenser; lane++)
        {
            _along.Gather(cells.Buffer, _origins.Span[lane], 0, lanes.Slice(lane * length, length));
        }

        for (int position = 0; position < length && RowsAreDenser; position++)
        {
            Prefetch(position + RowsAhead);
            var row = Row(position)[..Width];
            for (int lane = 0, index = position; lane < row.Length; lane++, index += length)
            {
                lanes[index] = row[lane];
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public void WriteLanes(ReadOnlySpan<T> lanes)
    {
        int length = LaneLength;
        for (int lane = 0; lane < Width && !RowsAreDenser; lane++)
        {
            _along.Scatter(cells.Buffer, _origins.Span[lane], 0, lanes.Slice(lane * length, length));
        }

        for (int position = 0; position < length && RowsAreDenser; position++)
        {
            var row = OpenRow(position);
            for (int lane = 0, index = position; lane < row.Length; lane++, index += length)
            {
                row[lane] = lanes[index];
            }

            CommitRow(position);
        }
    }

    public void Dispose()
    {
        _origins.Dispose();
        _row.Dispose();
        _piece.Dispose();
    }

    [MethodImpl(Jit.Hot)]
    private Span<T> GatherRow(int position)
    {
        var origins = _origins.Span[..Width];
        var row = _row.Span;
        var (buffer, offset) = (cells.Buffer, _along.OffsetOf(position));
        for (int lane = 0; lane < origins.Length; lane++)
        {
            row[lane] = buffer[origins[lane] + offset];
        }

        return row;
    }
}
