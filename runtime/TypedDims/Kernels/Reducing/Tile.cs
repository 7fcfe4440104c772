namespace TypedDims;

/// <summary>
/// A few neighbouring lanes of one operand. A lane runs along the dimensions that an operation consumes; a row holds
/// one value of each lane. Both come as spans, in place where they are contiguous and else as copies, each of which
/// overwrites the last. A step is a position along the lanes, unless an order gives the position of each.
/// </summary>
internal sealed class Tile<T>(Strided<T> cells, Walk across, Walk along) : IDisposable
{
    // In rows of fewer lanes, finding which steps are evenly spaced costs more than gathering their cells.
    private const int FewLanes = 8;

    private readonly Workspace<T> _copies = new();
    private int _firstLane;

    public int Width { get; private set; }

    public bool RowsAreContiguous { get; private set; }

    public bool LanesAreContiguous { get; } = along.IsContiguous(0, along.Count);

    public void MoveTo(int firstLane, int width) =>
        (_firstLane, Width, RowsAreContiguous) = (firstLane, width, across.IsContiguous(firstLane, width));

    /// <summary>How many of some steps are best read at once: those that need no copy, if rows are long.</summary>
    public int StepsAtOnce(int[]? order, int start, int count) =>
        RowsAreContiguous && Width >= FewLanes * FewLanes ? EvenSteps(order, start, count).Count : count;

    [MethodImpl(Jit.Hot)]
    public Rows<T> RowsAt(int[]? order, int start, int count)
    {
        if (RowsAreContiguous && EvenSteps(order, start, count) is var (offset, stride, even) && even == count)
        {
            var inPlace = new Rows<T>(cells.Buffer, OriginOf(0) + offset, stride, count);
            if (inPlace.Hold(Width))
            {
                return inPlace;
            }
        }

        return CopyRows(order, start, count);
    }

    /// <summary>Rows with no gap between them.</summary>
    public Rows<T> CopyRows(int[]? order, int start, int count)
    {
        var copy = _copies.Take(Rows.Room(count, Width));
        Exchange(order, start, count, copy, Width, 1, writes: false);
        return new(copy, 0, Width, count);
    }

    /// <summary>Writes rows that have no gap between them.</summary>
    public void WriteRows(int[]? order, int start, int count, Span<T> rows) =>
        Exchange(order, start, count, rows, Width, 1, writes: true);

    /// <summary>Some steps of one lane.</summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<T> Piece(int lane, int[]? order, int start, int count)
    {
        int origin = OriginOf(lane);
        if (order is null && along.IsContiguous(start, count))
        {
            return new(cells.Buffer, origin + along.OffsetOf(start), count);
        }

        var piece = _copies.Take(count);
        if (order is null)
        {
            along.Gather(cells.Buffer, origin, start, piece);
        }
        else
        {
            ExchangeCells(origin, order.AsSpan(start, count), piece, 1, writes: false);
        }

        return piece;
    }

    /// <summary>
    /// Makes room for <see cref="Lane"/> to give lanes that are not contiguous, and returns it.
    /// </summary>
    public Span<T> OpenLanes() => LanesAreContiguous ? [] : _copies.Take(Width * along.Count);

    /// <summary>A whole lane: in place, or in the room that was opened.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Lane(int lane, Span<T> room) =>
        along.Count == 0 ? []
        : LanesAreContiguous ? new(cells.Buffer, OriginOf(lane), along.Count)
        : room.Slice(lane * along.Count, along.Count);

    public void ReadLanes(Span<T> room) =>
        Exchange(null, 0, LanesAreContiguous ? 0 : along.Count, room, 1, along.Count, writes: false);

    public void WriteLanes(Span<T> room) =>
        Exchange(null, 0, LanesAreContiguous ? 0 : along.Count, room, 1, along.Count, writes: true);

    public void Dispose() => _copies.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OriginOf(int lane) => cells.Offset + across.OffsetOf(_firstLane + lane);

    /// <summary>The first of some steps that are a constant distance apart.</summary>
    [MethodImpl(Jit.Hot)]
    private (int Offset, int Stride, int Count) EvenSteps(int[]? order, int start, int most)
    {
        if (order is null)
        {
            int restOfRun = along.RunLength - (start % along.RunLength);
            return (along.OffsetOf(start), along.RunStride, Math.Min(most, restOfRun));
        }

        int offset = along.OffsetOf(order[start]);
        int stride = most > 1 ? along.OffsetOf(order[start + 1]) - offset : 0;
        int count = Math.Min(most, 2);
        while (count < most && along.OffsetOf(order[start + count]) == offset + ((long)count * stride))
        {
            count++;
        }

        return (offset, stride, count);
    }

    /// <summary>Copies some steps of every lane to a span, or back, a plane at a time.</summary>
    [MethodImpl(Jit.Hot)]
    private void Exchange(int[]? order, int start, int count, Span<T> copy, int stepStride, int laneStride, bool writes)
    {
        if (order is not null && Width < FewLanes)
        {
            for (int lane = 0; lane < Width && count > 0; lane++)
            {
                ExchangeCells(
                    OriginOf(lane),
                    order.AsSpan(start, count),
                    copy[(lane * laneStride)..],
                    stepStride,
                    writes
                );
            }

            return;
        }

        for (int step = 0; step < count; )
        {
            var (offset, stride, steps) = EvenSteps(order, start + step, count - step);
            for (int lane = 0, lanes; lane < Width; lane += lanes)
            {
                lanes = Math.Min(Width - lane, across.RunLength - ((_firstLane + lane) % across.RunLength));
                var own = new Plane<T>(cells.Buffer, OriginOf(lane) + offset, stride, across.RunStride);
                var other = new Plane<T>(copy, (step * stepStride) + (lane * laneStride), stepStride, laneStride);
                (writes ? other : own).CopyTo(writes ? own : other, steps, lanes);
            }

            step += steps;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void ExchangeCells(int origin, ReadOnlySpan<int> positions, Span<T> copy, int stride, bool writes)
    {
        var buffer = cells.Buffer;
        bool isOneRun = along.RunLength == along.Count;
        int step = along.RunStride;
        for (int i = 0; i < positions.Length; i++)
        {
            int offset = origin + (isOneRun ? positions[i] * step : along.OffsetOf(positions[i]));
            if (writes)
            {
                buffer[offset] = copy[i * stride];
            }
            else
            {
                copy[i * stride] = buffer[offset];
            }
        }
    }
}
