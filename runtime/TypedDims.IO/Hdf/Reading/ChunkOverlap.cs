namespace TypedDims.IO;

/// <summary>Steps through the chunks that a block touches, and tells what each has in common with it.</summary>
internal sealed class ChunkOverlap
{
    private readonly ChunkNumbering _numbering;
    private readonly int[] _start;
    private readonly int[] _count;
    private readonly long[] _place;

    /// <summary>Starts at the first chunk of a block that is not empty.</summary>
    public ChunkOverlap(ChunkNumbering numbering, int[] start, int[] count)
    {
        _numbering = numbering;
        _start = start;
        _count = count;
        _place = [.. start.Zip(numbering.ChunkShape, (position, length) => (long)position / length)];
        StartInChunk = new int[start.Length];
        StartInBlock = new int[start.Length];
        Count = new int[start.Length];
        Measure();
    }

    public long Number => _numbering.NumberOf(_place)!.Value;

    public int[] StartInChunk { get; }

    public int[] StartInBlock { get; }

    public int[] Count { get; }

    public int Cells { get; private set; }

    /// <summary>Whether the block has all the cells of the chunk that lie within the dataset.</summary>
    public bool IsAllOfChunk { get; private set; }

    public bool MoveNext()
    {
        for (int d = _place.Length - 1; d >= 0; d--)
        {
            if (StartInBlock[d] + Count[d] < _count[d])
            {
                _place[d]++;
                Measure();
                return true;
            }

            _place[d] = _start[d] / _numbering.ChunkShape[d];
        }

        return false;
    }

    private void Measure()
    {
        Cells = 1;
        IsAllOfChunk = true;
        for (int d = 0; d < _place.Length; d++)
        {
            int chunkStart = (int)(_place[d] * _numbering.ChunkShape[d]);
            int chunkLength = Math.Min(_numbering.ChunkShape[d], _numbering.Shape[d] - chunkStart);
            int first = Math.Max(_start[d], chunkStart);
            StartInChunk[d] = first - chunkStart;
            StartInBlock[d] = first - _start[d];
            Count[d] = Math.Min(chunkLength - StartInChunk[d], _count[d] - StartInBlock[d]);
            Cells *= Count[d];
            IsAllOfChunk &= Count[d] == chunkLength;
        }
    }
}
