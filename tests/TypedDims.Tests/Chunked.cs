using System.Collections.Concurrent;

namespace TypedDims.Tests;

/// <summary>
/// An array's values as a source that notes what is read, and checks that each block lies in one chunk.
/// </summary>
internal sealed class Chunked<T>(DimArray<T> array, params int[] chunks) : ChunkedSource<T>(array.Shape, chunks)
{
    private readonly T[] _values = array.ToArray();

    public ConcurrentQueue<string> Reads { get; } = [];

    public DimArray<T, TDims> As<TDims>() =>
        DimArray.FromSource(this, array.Axes).As<TDims>() with
        {
            Name = array.Name,
            Units = array.Units,
        };

    public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination)
    {
        Reads.Enqueue(string.Join(',', start.ToArray().Zip(chunks, (position, length) => position / length)));
        for (int d = 0; d < start.Length; d++)
        {
            Assert.Equal(start[d] / chunks[d], (start[d] + count[d] - 1) / chunks[d]);
        }

        for (int i = 0; i < destination.Length; i++)
        {
            int offset = 0;
            for (int d = start.Length - 1, rest = i, stride = 1; d >= 0; rest /= count[d], stride *= Shape[d--])
            {
                offset += (start[d] + (rest % count[d])) * stride;
            }

            destination[i] = _values[offset];
        }
    }
}
