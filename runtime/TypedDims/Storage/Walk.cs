namespace TypedDims;

/// <summary>
/// Strided cells as one flat sequence. Dimensions that continue each other in memory are merged, so that a kernel
/// gets the longest spans there are, and gathers only what is scattered.
/// </summary>
internal sealed class Walk
{
    private readonly int[] _lengths;
    private readonly int[] _strides;
    private readonly int _last;

    public Walk(int[] shape, int[] strides)
    {
        (_lengths, _strides) = (new int[shape.Length + 1], new int[shape.Length + 1]);
        (_lengths[0], _strides[0], Count) = (1, 1, shape.Contains(0) ? 0 : 1);
        for (int d = 0; d < shape.Length && Count > 0; d++)
        {
            if (shape[d] == 1)
            {
                continue;
            }

            if (Count > 1 && _strides[_last] != (long)strides[d] * shape[d])
            {
                _lengths[++_last] = 1;
            }

            (_lengths[_last], _strides[_last], Count) = (
                _lengths[_last] * shape[d],
                strides[d],
                checked(Count * shape[d])
            );
        }
    }

    public int Count { get; }

    /// <summary>How many cells in a row are a constant <see cref="RunStride"/> apart.</summary>
    public int RunLength => _lengths[_last];

    public int RunStride => _strides[_last];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OffsetOf(int index)
    {
        int offset = 0;
        for (int d = _last; d > 0; d--)
        {
            (index, int position) = Math.DivRem(index, _lengths[d]);
            offset += position * _strides[d];
        }

        return offset + (index * _strides[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsContiguous(int start, int count) =>
        count == 1 || (RunStride == 1 && (_last == 0 || (start % RunLength) + count <= RunLength));

    /// <summary>As many cells as the scratch is long: in place if they are contiguous, else gathered into it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Read<T>(T[] buffer, int origin, int start, Span<T> scratch)
    {
        if (scratch.Length > 0 && IsContiguous(start, scratch.Length))
        {
            return new(buffer, origin + OffsetOf(start), scratch.Length);
        }

        Gather(buffer, origin, start, scratch);
        return scratch;
    }

    [MethodImpl(Jit.Hot)]
    public void Gather<T>(T[] buffer, int origin, int start, Span<T> destination)
    {
        int stride = RunStride;
        while (!destination.IsEmpty)
        {
            var run = destination[..Math.Min(destination.Length, RunLength - (start % RunLength))];
            int offset = origin + OffsetOf(start);
            if (stride == 1)
            {
                buffer.AsSpan(offset, run.Length).CopyTo(run);
            }
            else if (stride == 0)
            {
                run.Fill(buffer[offset]);
            }
            else
            {
                for (int i = 0; i < run.Length; i++, offset += stride)
                {
                    run[i] = buffer[offset];
                }
            }

            start += run.Length;
            destination = destination[run.Length..];
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Scatter<T>(T[] buffer, int origin, int start, ReadOnlySpan<T> values)
    {
        int stride = RunStride;
        while (!values.IsEmpty)
        {
            var run = values[..Math.Min(values.Length, RunLength - (start % RunLength))];
            int offset = origin + OffsetOf(start);
            if (stride == 1)
            {
                run.CopyTo(buffer.AsSpan(offset));
            }
            else
            {
                for (int i = 0; i < run.Length; i++, offset += stride)
                {
                    buffer[offset] = run[i];
                }
            }

            start += run.Length;
            values = values[run.Length..];
        }
    }
}
