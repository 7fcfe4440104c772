using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// Products of matrices of floats or doubles. A task is a tile of one product. For a block of terms it packs both
/// operands as doubles into slivers, from which a patch of sums that fits the registers is computed.
/// </summary>
internal sealed class MatrixProducts<T> : ProductSums<T>
{
    // Six rows of two vectors leave four of sixteen registers for the operands.
    private const int PatchRows = 6;

    // A sliver of columns of so many terms stays in the first-level cache while all the rows pass it.
    private const int BlockTerms = 256;

    // So many packed rows stay in the second-level cache.
    private const int BlockRows = 16 * PatchRows;

    // Each tile packs its own operands, which at this size takes under a tenth of its time.
    private const int MostTileRows = 3 * BlockRows;
    private const int MostTileColumns = 256;

    // A smaller product gets lower tiles, so that threads can share it.
    private const int FewestTiles = 4;
    private const int FewestTileRows = BlockRows / 2;

    // In bytes. A vector that straddles two lines loads more slowly.
    private const int CacheLine = 64;

    private readonly Walk _leftBatch;
    private readonly Walk _rightBatch;
    private readonly Walk _resultBatch;
    private readonly Side _rows;
    private readonly Side _columns;

    /// <param name="rows">The kept dimensions that only the left operand has.</param>
    /// <param name="columns">Those that only the right has.</param>
    public MatrixProducts(Strided<T> left, Strided<T> right, int keptRank, int[] rows, int[] columns)
        : base(left, right, keptRank)
    {
        int[] batch = [.. Enumerable.Range(0, keptRank).Except(rows).Except(columns)];
        (_leftBatch, _rightBatch, _resultBatch) = (left.Walk(batch), right.Walk(batch), Result.Walk(batch));
        _columns = new(right.Walk(columns), Result.Walk(columns), PatchColumns, MostTileColumns);
        int rowTiles = Work.Pieces(FewestTiles, _resultBatch.Count * _columns.Tiles);
        int tileRows = Math.Clamp(Work.Pieces(left.Walk(rows).Count, rowTiles), FewestTileRows, MostTileRows);
        _rows = new(left.Walk(rows), Result.Walk(rows), PatchRows, tileRows);
    }

    protected override int Tasks => _resultBatch.Count * _rows.Tiles * _columns.Tiles;

    protected override int ProductsPerCell => Vector<double>.Count;

    private static int PatchColumns => 2 * Vector<double>.Count;

    [MethodImpl(Jit.Hot)]
    protected override void Run(int firstTask, int endTask, TermRange terms)
    {
        int depth = Math.Min(BlockTerms, terms.End - terms.Start);
        using var rows = new Packer(Left.Buffer, LeftTerms, _rows, Math.Min(BlockRows, _rows.TileLength), depth);
        using var columns = new Packer(Right.Buffer, RightTerms, _columns, _columns.TileLength, depth);
        using var memory = new Scratch<double>((_rows.TileLength * _columns.TileLength) + CacheLine);
        var sums = Aligned(memory);
        bool isRun = _columns.InResult.IsContiguous(0, _columns.InResult.Count);
        for (int task = firstTask; task < endTask; task++)
        {
            var (rest, columnTile) = Math.DivRem(task, _columns.Tiles);
            var (matrix, rowTile) = Math.DivRem(rest, _rows.Tiles);
            rows.MoveTo(Left.Offset + _leftBatch.OffsetOf(matrix), rowTile);
            columns.MoveTo(Right.Offset + _rightBatch.OffsetOf(matrix), columnTile);
            sums[..(_rows.TileLength * _columns.TileLength)].Clear();
            for (int term = terms.Start, count; term < terms.End; term += count)
            {
                count = Math.Min(depth, terms.End - term);
                AddBlock(rows, columns, term, count, sums);
            }

            int origin = _resultBatch.OffsetOf(matrix);
            var rowOffsets = rows.InResult;
            var columnOffsets = columns.InResult;
            for (int row = 0; row < rowOffsets.Length; row++)
            {
                var line = sums.Slice(row * _columns.TileLength, columnOffsets.Length);
                Store(terms, origin + rowOffsets[row], columnOffsets, isRun, line);
            }
        }
    }

    // If the collector moves the array, nothing but speed changes.
    private static Span<double> Aligned(Scratch<double> memory)
    {
        long address = Marshal.UnsafeAddrOfPinnedArrayElement(memory.Array, 0);
        return memory.Span[((int)(-address & (CacheLine - 1)) / sizeof(double))..];
    }

    [MethodImpl(Jit.Hot)]
    private static void AddPatch(ReadOnlySpan<double> rows, ReadOnlySpan<double> columns, Span<double> sums, int pitch)
    {
        Debug.Assert(rows.Length / PatchRows == columns.Length / PatchColumns);
        Debug.Assert(sums.Length >= ((PatchRows - 1) * pitch) + PatchColumns);
        ref double row = ref MemoryMarshal.GetReference(rows);
        ref var column = ref Unsafe.As<double, Vector<double>>(ref MemoryMarshal.GetReference(columns));
        SumPair first = default,
            second = default,
            third = default,
            fourth = default,
            fifth = default,
            sixth = default;
        for (int terms = rows.Length / PatchRows; terms > 0; terms--)
        {
            var low = column;
            var high = Unsafe.Add(ref column, 1);
            first.Add(new(row), low, high);
            second.Add(new(Unsafe.Add(ref row, 1)), low, high);
            third.Add(new(Unsafe.Add(ref row, 2)), low, high);
            fourth.Add(new(Unsafe.Add(ref row, 3)), low, high);
            fifth.Add(new(Unsafe.Add(ref row, 4)), low, high);
            sixth.Add(new(Unsafe.Add(ref row, 5)), low, high);
            row = ref Unsafe.Add(ref row, PatchRows);
            column = ref Unsafe.Add(ref column, 2);
        }

        ref double sum = ref MemoryMarshal.GetReference(sums);
        first.AddTo(ref sum);
        second.AddTo(ref Unsafe.Add(ref sum, pitch));
        third.AddTo(ref Unsafe.Add(ref sum, 2 * pitch));
        fourth.AddTo(ref Unsafe.Add(ref sum, 3 * pitch));
        fifth.AddTo(ref Unsafe.Add(ref sum, 4 * pitch));
        sixth.AddTo(ref Unsafe.Add(ref sum, 5 * pitch));
    }

    [MethodImpl(Jit.Hot)]
    private void AddBlock(Packer rows, Packer columns, int term, int depth, Span<double> sums)
    {
        int pitch = _columns.TileLength;
        rows.MoveToTerms(term, depth);
        columns.MoveToTerms(term, depth);
        var right = columns.Pack(0, columns.Lines);
        for (int firstRow = 0; firstRow < rows.Lines; firstRow += BlockRows)
        {
            int height = Math.Min(BlockRows, rows.Lines - firstRow);
            var left = rows.Pack(firstRow, height);
            for (int column = 0; column < columns.Lines; column += PatchColumns)
            {
                var sliver = right.Slice(column * depth, PatchColumns * depth);
                for (int row = 0; row < height; row += PatchRows)
                {
                    var patch = sums[(((firstRow + row) * pitch) + column)..];
                    AddPatch(left.Slice(row * depth, PatchRows * depth), sliver, patch, pitch);
                }
            }
        }
    }

    /// <summary>One row of a patch.</summary>
    private struct SumPair
    {
        private Vector<double> _low;
        private Vector<double> _high;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector<double> factor, Vector<double> low, Vector<double> high)
        {
            _low = Vector.MultiplyAddEstimate(factor, low, _low);
            _high = Vector.MultiplyAddEstimate(factor, high, _high);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void AddTo(ref double sums)
        {
            (Vector.LoadUnsafe(ref sums) + _low).StoreUnsafe(ref sums);
            nuint next = (nuint)Vector<double>.Count;
            (Vector.LoadUnsafe(ref sums, next) + _high).StoreUnsafe(ref sums, next);
        }
    }

    /// <summary>The rows or the columns, cut into tiles of about one length and of whole slivers.</summary>
    private sealed record Side(Walk InOperand, Walk InResult, int SliverLines, int MostLines)
    {
        public int TileLength { get; } =
            SliverLines * Work.Pieces(Work.Pieces(InResult.Count, Work.Pieces(InResult.Count, MostLines)), SliverLines);

        public int Tiles => Work.Pieces(InResult.Count, TileLength);
    }

    /// <summary>Copies lines of one operand into slivers, in which the values of one term lie together.</summary>
    private sealed class Packer(T[] buffer, Walk terms, Side side, int mostLines, int mostTerms) : IDisposable
    {
        private readonly Scratch<int> _inOperand = new(side.TileLength);
        private readonly Scratch<int> _inResult = new(side.TileLength);
        private readonly Scratch<int> _terms = new(mostTerms);
        private readonly Scratch<double> _packed = new((mostLines * mostTerms) + CacheLine);
        private int _count;
        private int _depth;

        /// <summary>The tile's lines, with the last repeated to fill its sliver.</summary>
        public int Lines { get; private set; }

        public ReadOnlySpan<int> InResult => _inResult.Span[.._count];

        public void MoveTo(int origin, int tile)
        {
            int first = tile * side.TileLength;
            _count = Math.Min(side.TileLength, side.InResult.Count - first);
            Lines = side.SliverLines * Work.Pieces(_count, side.SliverLines);
            List(side.InResult, 0, first, _inResult.Span[.._count]);
            List(side.InOperand, origin, first, _inOperand.Span[.._count]);
            _inOperand.Span[_count..].Fill(_inOperand.Span[_count - 1]);
        }

        public void MoveToTerms(int first, int count)
        {
            _depth = count;
            List(terms, 0, first, _terms.Span[..count]);
        }

        /// <summary>Reads along the lines or along the terms, whichever lie closer.</summary>
        public ReadOnlySpan<double> Pack(int firstLine, int count)
        {
            var lines = _inOperand.Span.Slice(firstLine, count);
            var packed = Aligned(_packed)[..(count * _depth)];
            if (_depth > 1 && Math.Abs(terms.RunStride) < Math.Abs(side.InOperand.RunStride))
            {
                PackLines(lines, _terms.Span[.._depth], packed);
            }
            else
            {
                PackTerms(lines, _terms.Span[.._depth], packed);
            }

            return packed;
        }

        public void Dispose()
        {
            _inOperand.Dispose();
            _inResult.Dispose();
            _terms.Dispose();
            _packed.Dispose();
        }

        [MethodImpl(Jit.Hot)]
        private static void List(Walk walk, int origin, int first, Span<int> offsets)
        {
            for (int i = 0, stride = walk.RunStride; i < offsets.Length; )
            {
                int offset = origin + walk.OffsetOf(first + i);
                int end = i + Math.Min(offsets.Length - i, walk.RunLength - ((first + i) % walk.RunLength));
                for (; i < end; i++, offset += stride)
                {
                    offsets[i] = offset;
                }
            }
        }

        // Two lines at a time halve the reading of offsets. Every sliver has an even number.
        [MethodImpl(Jit.Hot)]
        private void PackLines(ReadOnlySpan<int> lines, ReadOnlySpan<int> offsets, Span<double> packed)
        {
            var (values, width) = (buffer, side.SliverLines);
            Debug.Assert(width % 2 == 0 && packed.Length == lines.Length * offsets.Length);
            for (int sliver = 0; sliver < lines.Length; sliver += width)
            {
                for (int line = 0; line < width; line += 2)
                {
                    var (first, second) = (lines[sliver + line], lines[sliver + line + 1]);
                    ref double start = ref packed[(sliver * offsets.Length) + line];
                    nint at = 0;
                    foreach (int offset in offsets)
                    {
                        Unsafe.Add(ref start, at) = VectorLoad.Widen(values[first + offset]);
                        Unsafe.Add(ref start, at + 1) = VectorLoad.Widen(values[second + offset]);
                        at += width;
                    }
                }
            }
        }

        [MethodImpl(Jit.Hot)]
        private void PackTerms(ReadOnlySpan<int> lines, ReadOnlySpan<int> offsets, Span<double> packed)
        {
            var (values, width) = (buffer, side.SliverLines);
            bool loadsVectors = width == PatchColumns && side.InOperand.IsContiguous(0, side.InOperand.Count);
            Debug.Assert(width % 2 == 0 && packed.Length == lines.Length * offsets.Length);
            for (int term = 0; term < offsets.Length; term++)
            {
                int offset = offsets[term];
                for (int sliver = 0; sliver < lines.Length; sliver += width)
                {
                    ref double to = ref packed[(sliver * offsets.Length) + (term * width)];
                    if (loadsVectors && lines[sliver + width - 1] == lines[sliver] + width - 1)
                    {
                        var run = new ReadOnlySpan<T>(values, lines[sliver] + offset, width);
                        VectorLoad.At(run, 0).StoreUnsafe(ref to);
                        VectorLoad.At(run, Vector<double>.Count).StoreUnsafe(ref to, (nuint)Vector<double>.Count);
                        continue;
                    }

                    for (int line = 0; line < width; line += 2)
                    {
                        Unsafe.Add(ref to, line) = VectorLoad.Widen(values[lines[sliver + line] + offset]);
                        Unsafe.Add(ref to, line + 1) = VectorLoad.Widen(values[lines[sliver + line + 1] + offset]);
                    }
                }
            }
        }
    }
}
