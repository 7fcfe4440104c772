namespace TypedDims;

/// <summary>
/// Strided cells as one flat sequence. Dimensions that continue each other in memory are merged, so that a kernel
/// gets the longest spans there are, and gathers only what is scattered.
/// </summary>
internal sealed class Walk
{
    private readonly (int Length, int Stride)[] _extents;
    private readonly int _last;

    /// <param name="dimensions">Those to walk over, in order. The default is all.</param>
    public Walk(int[] shape, int[] strides, int[]? dimensions = null)
    {
        int rank = (dimensions ?? shape).Length;
        _extents = new (int, int)[Math.Max(1, rank)];
        _extents[0] = (1, 1);
        long count = 1;
        for (int i = 0; i < rank; i++)
        {
            int d = dimensions is null ? i : dimensions[i];
            if (shape[d] > 1)
            {
                bool continues = count <= 1 || RunStride == (long)strides[d] * shape[d];
                _last += continues ? 0 : 1;
                _extents[_last] = (continues ? RunLength * shape[d] : shape[d], strides[d]);
            }

            // Held just above what fits, in case a later length is 0.
            count = Math.Min(count * shape[d], int.MaxValue + 1L);
        }

        Count = checked((int)count);
        if (Count == 0)
        {
            (_extents[0], _last) = ((1, 1), 0);
        }
    }

    public int Count { get; }

    /// <summary>How many cells in a row are a constant <see cref="RunStride"/> apart.</summary>
    public int RunLength => _extents[_last].Length;

    public int RunStride => _extents[_last].Stride;

    /// <summary>How far a run starts from the one before it.</summary>
    public int RunDistance => _last == 0 ? 0 : _extents[_last - 1].Stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OffsetOf(int index)
    {
        int offset = 0;
        for (int d = _last; d > 0; d--)
        {
            (index, int position) = Math.DivRem(index, _extents[d].Length);
            offset += position * _extents[d].Stride;
        }

        return offset + (index * _extents[0].Stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsContiguous(int start, int count) =>
        count == 1 || (RunStride == 1 && (_last == 0 || (start % RunLength) + count <= RunLength));

    [MethodImpl(Jit.Hot)]
    public void Gather<T>(T[] buffer, int origin, int start, Span<T> destination)
    {
        for (int done = 0; done < destination.Length; )
        {
            var (rows, columns) = NextPlane(start + done, destination.Length - done);
            var scattered = new Plane<T>(buffer, origin + OffsetOf(start + done), RunDistance, RunStride);
            scattered.CopyTo(new(destination, done, columns, 1), rows, columns);
            done += rows * columns;
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Scatter<T>(T[] buffer, int origin, int start, ReadOnlySpan<T> values)
    {
        for (int done = 0; done < values.Length; )
        {
            var (rows, columns) = NextPlane(start + done, values.Length - done);
            var scattered = new Plane<T>(buffer, origin + OffsetOf(start + done), RunDistance, RunStride);
            new Plane<T>(values, done, columns, 1).CopyTo(scattered, rows, columns);
            done += rows * columns;
        }
    }

    /// <summary>
    /// The most of some cells that form a plane: whole runs, <see cref="RunDistance"/> apart, or else part of one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Runs, int Length) NextPlane(int start, int count)
    {
        if (_last == 0)
        {
            return (1, count);
        }

        var (run, position) = Math.DivRem(start, RunLength);
        if (position > 0 || count < RunLength)
        {
            return (1, Math.Min(count, RunLength - position));
        }

        int runs = _extents[_last - 1].Length;
        return (Math.Min(count / RunLength, runs - (run % runs)), RunLength);
    }
}
