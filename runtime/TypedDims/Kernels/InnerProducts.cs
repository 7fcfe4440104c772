using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// Sums of products of floats or doubles that use each value about once: vector by vector, and matrix by vector. The
/// operands are read where they lie, along whichever of the cells and the terms is contiguous.
/// </summary>
internal sealed class InnerProducts<T> : ProductSums<T>
{
    // The sums of so many cells stay in the first-level cache, and a row of them fills a page.
    private const int MostCells = 1024;

    // A task of fewer products would spend its time on finding its place.
    private const int ProductsPerTask = 1 << 15;

    // Likewise a shorter run of cells.
    private const int ShortRun = 16;

    // So many rows are added for each load and store of a sum. More would be more streams than a processor follows.
    private const int RowsAtOnce = 8;

    // So many sums go on at once, which hides the latency of an addition, and shares the loads of a vector.
    private const int Abreast = 4;

    private readonly Walk _leftCells;
    private readonly Walk _rightCells;
    private readonly Walk _resultCells;
    private readonly int _cellRun;
    private readonly int _termRun;
    private readonly int _cellsPerTask;
    private readonly bool _addsRows;

    public InnerProducts(Strided<T> left, Strided<T> right, int keptRank)
        : base(left, right, keptRank)
    {
        int[] kept = InMemoryOrder(0, keptRank);
        if (keptRank > 1 && RunOf(kept) < ShortRun)
        {
            Array.Sort(kept, (d, e) => (left.Shape[d], d).CompareTo((left.Shape[e], e)));
        }

        (_leftCells, _rightCells, _resultCells) = (left.Walk(kept), right.Walk(kept), Result.Walk(kept));
        _cellRun = RunOf(kept);
        _termRun = Math.Min(LeftTerms.RunLength, RightTerms.RunLength);
        _addsRows = _cellRun >= Width && _leftCells.RunStride == 1 && _rightCells.RunStride is 0 or 1;
        bool readsAcrossTerms = _addsRows || !TermsAreContiguous;
        int cells = readsAcrossTerms ? MostCells : Math.Clamp(ProductsPerTask / LeftTerms.Count, Abreast, MostCells);
        _cellsPerTask = Math.Min(_cellRun, cells);
    }

    protected override int Tasks => Runs * Work.Pieces(_cellRun, _cellsPerTask);

    private static int Width => Vector<double>.Count;

    private int Runs => _resultCells.Count / _cellRun;

    private bool TermsAreContiguous => LeftTerms.RunStride == 1 && RightTerms.RunStride == 1;

    [MethodImpl(Jit.Hot)]
    protected override void Run(int firstTask, int endTask, TermRange terms)
    {
        using var totals = new Scratch<double>(_cellsPerTask);
        using var places = new Scratch<int>(_cellsPerTask);
        var offsets = places.Span;
        for (int i = 0; i < offsets.Length; i++)
        {
            offsets[i] = i * _resultCells.RunStride;
        }

        for (int task = firstTask; task < endTask; task++)
        {
            var (block, run) = Math.DivRem(task, Runs);
            int cell = (run * _cellRun) + (block * _cellsPerTask);
            var sums = totals.Span[..Math.Min(_cellsPerTask, _cellRun - (block * _cellsPerTask))];
            sums.Clear();
            int left = Left.Offset + _leftCells.OffsetOf(cell);
            int right = Right.Offset + _rightCells.OffsetOf(cell);
            for (int term = terms.Start, count; term < terms.End; term += count)
            {
                count = Math.Min(terms.End - term, _termRun - (term % _termRun));
                Add(left + LeftTerms.OffsetOf(term), right + RightTerms.OffsetOf(term), count, sums);
            }

            Store(terms, _resultCells.OffsetOf(cell), offsets, _resultCells.RunStride == 1, sums);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Add(ReadOnlySpan<T> left, int index, Vector<double> right, Vector<double> sum) =>
        Vector.MultiplyAddEstimate(VectorLoad.At(left, index), right, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Add(ReadOnlySpan<T> left, ReadOnlySpan<T> right, int index, Vector<double> sum) =>
        Add(left, index, VectorLoad.At(right, index), sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Finish(ReadOnlySpan<T> left, ReadOnlySpan<T> right, int index, Vector<double> sums)
    {
        double sum = Vector.Sum(sums);
        for (; index < right.Length; index++)
        {
            sum += VectorLoad.Widen(left[index]) * VectorLoad.Widen(right[index]);
        }

        return sum;
    }

    // Each run is a product of the last dimensions, so the shortest divides the others.
    private int RunOf(int[] kept) =>
        Math.Min(Result.Walk(kept).RunLength, Math.Min(Left.Walk(kept).RunLength, Right.Walk(kept).RunLength));

    /// <summary>Adds a run of terms to each of a run of cells.</summary>
    private void Add(int left, int right, int count, Span<double> sums)
    {
        bool hasLanes = TermsAreContiguous && count >= 2 * Width;
        int done = 0;
        if (_addsRows)
        {
            done = sums.Length - (sums.Length % Width);
            AddRows(left, right, count, MemoryMarshal.Cast<double, Vector<double>>(sums));
        }
        else if (hasLanes && _rightCells.RunStride == 0)
        {
            done = sums.Length - (sums.Length % Abreast);
            AddLanesByOne(left, new(Right.Buffer, right, count), sums[..done]);
        }

        left += done * _leftCells.RunStride;
        right += done * _rightCells.RunStride;
        if (hasLanes)
        {
            AddLanes(left, right, count, sums[done..]);
        }
        else if (count < sums.Length - done)
        {
            AddEachTerm(left, right, count, sums[done..]);
        }
        else
        {
            AddScattered(left, right, count, sums[done..]);
        }
    }

    /// <summary>The cells are neighbours on the left. On the right they are too, or all have one value.</summary>
    [MethodImpl(Jit.Hot)]
    private void AddRows(int left, int right, int count, Span<Vector<double>> sums)
    {
        ReadOnlySpan<T> x = Left.Buffer;
        ReadOnlySpan<T> y = Right.Buffer;
        var (xStep, yStep) = (LeftTerms.RunStride, RightTerms.RunStride);
        bool repeats = _rightCells.RunStride == 0;
        for (; count > 0; count -= RowsAtOnce, left += RowsAtOnce * xStep, right += RowsAtOnce * yStep)
        {
            int rows = Math.Min(RowsAtOnce, count);
            int i = 0;
            if (repeats)
            {
                i = sums.Length - (sums.Length % Abreast);
                AddMultiples(left, right, rows, sums[..i]);
            }

            for (; i < sums.Length; i++)
            {
                var sum = sums[i];
                int a = left + (i * Width);
                int b = right + (repeats ? 0 : i * Width);
                for (int row = rows; row > 0; row--, a += xStep, b += yStep)
                {
                    sum = Add(x, a, repeats ? new(VectorLoad.Widen(y[b])) : VectorLoad.At(y, b), sum);
                }

                sums[i] = sum;
            }
        }
    }

    /// <summary>Adds a few rows, each times one value, to groups of vectors of sums.</summary>
    [MethodImpl(Jit.Hot)]
    private void AddMultiples(int left, int right, int rows, Span<Vector<double>> sums)
    {
        Span<double> factors = stackalloc double[RowsAtOnce];
        factors = factors[..rows];
        for (int row = 0; row < rows; row++)
        {
            factors[row] = VectorLoad.Widen(Right.Buffer[right + (row * RightTerms.RunStride)]);
        }

        ReadOnlySpan<T> x = Left.Buffer;
        int step = LeftTerms.RunStride;
        nint ahead = (nint)step * RowsAtOnce * Unsafe.SizeOf<T>();
        for (int i = 0; i < sums.Length; i += Abreast)
        {
            var some = sums.Slice(i, Abreast);
            Vector<double> first = some[0],
                second = some[1],
                third = some[2],
                fourth = some[3];
            int start = left + (i * Width);
            foreach (double factor in factors)
            {
                var row = x.Slice(start, Abreast * Width);
                var all = new Vector<double>(factor);
                VectorLoad.Prefetch(row, 0, ahead);
                first = Add(row, 0, all, first);
                second = Add(row, Width, all, second);
                third = Add(row, 2 * Width, all, third);
                fourth = Add(row, 3 * Width, all, fourth);
                start += step;
            }

            (some[0], some[1], some[2], some[3]) = (first, second, third, fourth);
        }
    }

    /// <summary>Multiplies contiguous lanes, several at once, by one that all the cells share.</summary>
    [MethodImpl(Jit.Hot)]
    private void AddLanesByOne(int left, ReadOnlySpan<T> y, Span<double> sums)
    {
        ReadOnlySpan<T> x = Left.Buffer;
        int step = _leftCells.RunStride;
        for (int cell = 0; cell < sums.Length; cell += Abreast, left += Abreast * step)
        {
            Vector<double> first = default,
                second = default,
                third = default,
                fourth = default;
            int i = 0;
            for (; i <= y.Length - Width; i += Width)
            {
                var factors = VectorLoad.At(y, i);
                first = Add(x, left + i, factors, first);
                second = Add(x, left + i + step, factors, second);
                third = Add(x, left + i + (2 * step), factors, third);
                fourth = Add(x, left + i + (3 * step), factors, fourth);
            }

            sums[cell] += Finish(x[left..], y, i, first);
            sums[cell + 1] += Finish(x[(left + step)..], y, i, second);
            sums[cell + 2] += Finish(x[(left + (2 * step))..], y, i, third);
            sums[cell + 3] += Finish(x[(left + (3 * step))..], y, i, fourth);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void AddLanes(int left, int right, int count, Span<double> sums)
    {
        var (xStep, yStep) = (_leftCells.RunStride, _rightCells.RunStride);
        for (int cell = 0; cell < sums.Length; cell++, left += xStep, right += yStep)
        {
            var x = new ReadOnlySpan<T>(Left.Buffer, left, count);
            var y = new ReadOnlySpan<T>(Right.Buffer, right, count);
            Vector<double> first = default,
                second = default,
                third = default,
                fourth = default;
            int i = 0;
            for (; i <= count - (Abreast * Width); i += Abreast * Width)
            {
                first = Add(x, y, i, first);
                second = Add(x, y, i + Width, second);
                third = Add(x, y, i + (2 * Width), third);
                fourth = Add(x, y, i + (3 * Width), fourth);
            }

            for (; i <= count - Width; i += Width)
            {
                first = Add(x, y, i, first);
            }

            sums[cell] += Finish(x, y, i, first + second + (third + fourth));
        }
    }

    /// <summary>
    /// The same sums as <see cref="AddScattered"/>, with the longer loop inside if the terms are few.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void AddEachTerm(int left, int right, int count, Span<double> sums)
    {
        nint xCell = _leftCells.RunStride;
        nint yCell = _rightCells.RunStride;
        for (; count > 0; count--, left += LeftTerms.RunStride, right += RightTerms.RunStride)
        {
            Debug.Assert((ulong)(left + ((sums.Length - 1) * xCell)) < (ulong)Left.Buffer.Length);
            Debug.Assert((ulong)(right + ((sums.Length - 1) * yCell)) < (ulong)Right.Buffer.Length);
            ref T x = ref Left.Buffer[left];
            ref T y = ref Right.Buffer[right];
            nint a = 0;
            nint b = 0;
            foreach (ref double sum in sums)
            {
                double factor = VectorLoad.Widen(Unsafe.Add(ref x, a));
                sum = double.MultiplyAddEstimate(factor, VectorLoad.Widen(Unsafe.Add(ref y, b)), sum);
                a += xCell;
                b += yCell;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void AddScattered(int left, int right, int count, Span<double> sums)
    {
        var (x, y) = (Left.Buffer, Right.Buffer);
        var (xCell, yCell) = (_leftCells.RunStride, _rightCells.RunStride);
        var (xStep, yStep) = (LeftTerms.RunStride, RightTerms.RunStride);
        for (int cell = 0; cell < sums.Length; cell++, left += xCell, right += yCell)
        {
            double sum = sums[cell];
            for (int i = 0, a = left, b = right; i < count; i++, a += xStep, b += yStep)
            {
                sum = double.MultiplyAddEstimate(VectorLoad.Widen(x[a]), VectorLoad.Widen(y[b]), sum);
            }

            sums[cell] = sum;
        }
    }
}
