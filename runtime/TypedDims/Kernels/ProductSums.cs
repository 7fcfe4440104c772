namespace TypedDims;

/// <summary>
/// Sums of products over the last dimensions of two operands of one shape, which hold floats or doubles. The sums are
/// doubles. The cells are cut into tasks and, if those are too few for the threads, so are the terms.
/// </summary>
internal abstract class ProductSums<T>
{
    // Enough for the threads of most machines. More would need more partial sums.
    private const int EnoughTasks = 16;

    // Fewer terms would not pay for their partial sums.
    private const int FewestTerms = 1 << 12;

    private double[]? _partials;

    protected ProductSums(Strided<T> left, Strided<T> right, int keptRank)
    {
        (Left, Right) = (left, right);
        Result = Strided<T>.Allocate(left.Shape[..keptRank]);
        int[] summed = InMemoryOrder(keptRank, left.Shape.Length);
        (LeftTerms, RightTerms) = (left.Walk(summed), right.Walk(summed));
    }

    protected Strided<T> Left { get; }

    protected Strided<T> Right { get; }

    protected Strided<T> Result { get; }

    protected Walk LeftTerms { get; }

    protected Walk RightTerms { get; }

    protected abstract int Tasks { get; }

    /// <summary>The products that take as long as a simple kernel on one cell.</summary>
    protected virtual int ProductsPerCell => 1;

    public Strided<T> Run()
    {
        var (tasks, terms, size) = (Tasks, LeftTerms.Count, (int)Result.Size);
        int pieces = Math.Max(1, Math.Min(terms / FewestTerms, EnoughTasks / tasks));
        _partials = pieces > 1 ? new double[pieces * size] : null;
        int Start(int piece) => (int)((long)terms * piece / pieces);

        Work.Split(pieces * tasks, Left.Size / ProductsPerCell, Caller.Library, (first, end) =>
        {
            for (int piece = first / tasks; piece * tasks < end; piece++)
            {
                int before = piece * tasks;
                var range = new TermRange(Start(piece), Start(piece + 1), piece * size);
                Run(Math.Max(0, first - before), Math.Min(tasks, end - before), range);
            }
        });
        if (_partials is not null)
        {
            Merge(_partials, size);
        }

        return Result;
    }

    protected abstract void Run(int firstTask, int endTask, TermRange terms);

    /// <summary>A range of dimensions, with the one that is densest in both operands last.</summary>
    protected int[] InMemoryOrder(int first, int end)
    {
        long Spread(int d) => (long)Math.Abs(Left.Strides[d]) + Math.Abs(Right.Strides[d]);

        int[] dimensions = [.. Enumerable.Range(first, end - first)];
        Array.Sort(dimensions, (d, e) => (Spread(e), d).CompareTo((Spread(d), e)));
        return dimensions;
    }

    /// <summary>Keeps the sums of some cells of the result, which lie at offsets from an origin.</summary>
    /// <param name="isRun">Whether the offsets are known to go up by 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Store(TermRange terms, int origin, ReadOnlySpan<int> offsets, bool isRun, ReadOnlySpan<double> sums)
    {
        offsets = offsets[..sums.Length];
        if (_partials is { } partials)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                partials[terms.PartialsOffset + origin + offsets[i]] = sums[i];
            }

            return;
        }

        var results = Result.Buffer.AsSpan(origin);
        int cell = 0;
        for (; isRun && cell <= sums.Length - Vector<double>.Count; cell += Vector<double>.Count)
        {
            VectorLoad.Store(VectorLoad.At(sums, cell), results, offsets[cell]);
        }

        for (; cell < sums.Length; cell++)
        {
            results[offsets[cell]] = Narrow(sums[cell]);
        }
    }

    private static T Narrow(double sum) =>
        typeof(T) == typeof(float) ? Unsafe.BitCast<float, T>((float)sum) : Unsafe.BitCast<double, T>(sum);

    [MethodImpl(Jit.Hot)]
    private void Merge(double[] partials, int size)
    {
        for (int cell = 0; cell < size; cell++)
        {
            double sum = 0;
            for (int place = cell; place < partials.Length; place += size)
            {
                sum += partials[place];
            }

            Result.Buffer[cell] = Narrow(sum);
        }
    }

    protected readonly record struct TermRange(int Start, int End, int PartialsOffset);
}
