namespace TypedDims;

/// <summary>
/// Sums of products over the last dimensions of two operands of one shape, in the type's own arithmetic and term by
/// term, so that an integer that does not fit throws.
/// </summary>
internal sealed class CheckedProducts<T>(Strided<T> left, Strided<T> right, int keptRank, NumberType<T> number)
{
    // A shorter row would not pay for its call.
    private const int ShortestRow = 4;

    // The sums of so many cells stay in the first-level cache.
    private const int LongestRow = 1024;

    private readonly Strided<T> _result = Strided<T>.Allocate(left.Shape[..keptRank]);
    private readonly Walk _leftCells = left.Walk(Dimensions(0, keptRank));
    private readonly Walk _rightCells = right.Walk(Dimensions(0, keptRank));
    private readonly Walk _leftTerms = left.Walk(Dimensions(keptRank, left.Shape.Length));
    private readonly Walk _rightTerms = right.Walk(Dimensions(keptRank, left.Shape.Length));

    // Each run is a product of the last dimensions, so the shorter divides the longer.
    private int CellRun => Math.Min(_leftCells.RunLength, _rightCells.RunLength);

    private int RowsPerRun => Work.Pieces(CellRun, LongestRow);

    public Strided<T> Run()
    {
        if (CellRun >= ShortestRow && _leftCells.RunStride == 1 && _rightCells.RunStride == 0)
        {
            Work.Split(_leftCells.Count / CellRun * RowsPerRun, left.Size, Caller.Library, AddRows);
        }
        else
        {
            Work.Split(_leftCells.Count, left.Size, Caller.Library, AddLanes);
        }

        return _result;
    }

    private static int[] Dimensions(int first, int end) => [.. Enumerable.Range(first, end - first)];

    /// <summary>As many cells as the scratch is long: in place if they are contiguous, else gathered into it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<T> Read(Walk walk, T[] buffer, int origin, int start, Span<T> scratch)
    {
        if (walk.IsContiguous(start, scratch.Length))
        {
            return new(buffer, origin + walk.OffsetOf(start), scratch.Length);
        }

        walk.Gather(buffer, origin, start, scratch);
        return scratch;
    }

    /// <summary>For cells that are neighbours on the left, and share their value on the right.</summary>
    [MethodImpl(Jit.Hot)]
    private void AddRows(int firstRow, int endRow)
    {
        for (int row = firstRow; row < endRow; row++)
        {
            var (run, part) = Math.DivRem(row, RowsPerRun);
            int cell = (run * CellRun) + (part * LongestRow);
            var sums = _result.Buffer.AsSpan(cell, Math.Min(LongestRow, CellRun - (part * LongestRow)));
            var (x, y) = (left.Offset + _leftCells.OffsetOf(cell), right.Offset + _rightCells.OffsetOf(cell));
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] = number.Multiply(left.Buffer[x + i], right.Buffer[y]);
            }

            for (int term = 1; term < _leftTerms.Count; term++)
            {
                var values = new ReadOnlySpan<T>(left.Buffer, x + _leftTerms.OffsetOf(term), sums.Length);
                number.AddMultiples(values, right.Buffer[y + _rightTerms.OffsetOf(term)], sums);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void AddLanes(int firstCell, int endCell)
    {
        using var leftBlock = new Scratch<T>(CacheBlocks.Length);
        using var rightBlock = new Scratch<T>(CacheBlocks.Length);
        for (int cell = firstCell; cell < endCell; cell++)
        {
            var (x, y) = (left.Offset + _leftCells.OffsetOf(cell), right.Offset + _rightCells.OffsetOf(cell));
            var sum = number.Multiply(left.Buffer[x], right.Buffer[y]);
            for (int term = 1, count; term < _leftTerms.Count; term += count)
            {
                count = Math.Min(CacheBlocks.Length, _leftTerms.Count - term);
                var leftValues = Read(_leftTerms, left.Buffer, x, term, leftBlock.Span[..count]);
                var rightValues = Read(_rightTerms, right.Buffer, y, term, rightBlock.Span[..count]);
                sum = number.AddProducts(sum, leftValues, rightValues);
            }

            _result.Buffer[cell] = sum;
        }
    }
}
