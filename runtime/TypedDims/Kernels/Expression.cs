namespace TypedDims;

/// <summary>Gives the cells of an operand block by block, in row-major order. Each thread has its own.</summary>
internal abstract class BlockReader<T> : IDisposable
{
    public abstract ReadOnlySpan<T> Read(int block);

    public virtual void ReadInto(int block, Span<T> results) => Read(block).CopyTo(results);

    public abstract void Dispose();
}

/// <summary>
/// Values that are computed cell by cell from others when they are needed. A whole tree of these runs in one pass,
/// its intermediate results staying in the cache. A view of it is the same tree over views of its operands.
/// </summary>
internal abstract class Expression<T>(int[] shape, Caller caller, int nodes) : PendingStorage<T>(shape)
{
    // So few cells stay in the cache in whatever order they are read.
    private const int FewCells = 1 << 15;

    // Where an operand is turned, a block has rows of at most this length, and so enough of them to use whole lines.
    private const int Band = 128;

    /// <summary>A user, if any function in the tree is theirs.</summary>
    public Caller Caller => caller;

    /// <summary>The size of the tree. An operand that is used twice counts twice.</summary>
    public int Nodes => nodes;

    public abstract IEnumerable<int[]> OperandStrides { get; }

    public static Expression<T> Of(Storage<T> values) =>
        values as Expression<T> ?? new OperandExpression<T>(values.InMemory);

    public abstract BlockReader<T> OpenBlocks();

    /// <summary>Whether writing a cell of the destination could change an operand of another cell.</summary>
    public abstract bool IsDisturbedBy<TOut>(Strided<TOut> destination);

    public sealed override Strided<T> Load()
    {
        var result = Strided<T>.Allocate(Shape);
        WriteTo(result);
        return result;
    }

    /// <summary>The dimensions as the first operand that repeats nothing has them in memory, if there is one.</summary>
    public int[]? OperandOrder()
    {
        var strides = OperandStrides.FirstOrDefault(each =>
            !each.Where((stride, d) => stride == 0 && Shape[d] > 1).Any()
        );
        return strides is null || caller == Caller.User ? null : Strided<T>.OrderOf(strides);
    }

    public sealed override void WriteTo(Strided<T> destination)
    {
        if (caller == Caller.User || destination.Size < FewCells || Shape.Length < 2)
        {
            WriteInOrder(destination);
            return;
        }

        int[] order = destination.InMemoryOrder();
        int dense = TurnedDimension(order[^1]);
        if (dense >= 0)
        {
            order = [.. order[..^1].Where(d => d != dense), dense, order[^1]];
        }

        var values = (Expression<T>)Permute(order);
        var target = destination.Permute(order).InMemory;
        if (dense < 0)
        {
            values.WriteInOrder(target);
        }
        else
        {
            values.WriteInBands(target);
        }
    }

    protected static Caller Either(params ReadOnlySpan<Caller> callers) =>
        callers.Contains(Caller.User) ? Caller.User : Caller.Library;

    /// <summary>A dimension along which an operand is contiguous, though not along this one; or -1.</summary>
    private int TurnedDimension(int inner) =>
        OperandStrides
            .Where(strides => Math.Abs(strides[inner]) > 1)
            .SelectMany(strides => Enumerable.Range(0, Shape.Length).Where(d => strides[d] == 1 && Shape[d] > 1))
            .FirstOrDefault(-1);

    private void WriteInOrder(Strided<T> destination) =>
        Work.Split(CacheBlocks.Count(destination), destination.Size, caller, (first, end) =>
        {
            using var values = OpenBlocks();
            using var results = new BlockCursor<T>(destination);
            for (int block = first; block < end; block++)
            {
                values.ReadInto(block, results.Open(block));
                results.Commit(block);
            }
        });

    private void WriteInBands(Strided<T> destination)
    {
        int last = Shape.Length - 1;

        // Where there are few rows, all of them stay in the cache, and a wider band spreads its set-up.
        int width = (int)Math.Max(Band, FewCells / (Size / Shape[last]));
        int bands = Work.Pieces(Shape[last], width);
        Work.Split(bands, destination.Size, caller, (first, end) =>
        {
            using var alone = new Work.OneThread(bands > 1);
            for (int band = first; band < end; band++)
            {
                var columns = Selection.Stride(band * width, Math.Min(width, Shape[last] - (band * width)));
                Of(Slice(last, columns)).WriteInOrder(destination.Slice(last, columns));
            }
        });
    }

    protected delegate void Compute(int block, Span<T> results);

    /// <summary>The reader of a node that computes its blocks from those of its operands.</summary>
    protected sealed class ComputingReader(long size, Compute compute, params IDisposable[] operands) : BlockReader<T>
    {
        private readonly Workspace<T> _results = new();

        public override ReadOnlySpan<T> Read(int block)
        {
            var results = _results.Take((int)Math.Min(CacheBlocks.Length, size - ((long)block * CacheBlocks.Length)));
            compute(block, results);
            return results;
        }

        public override void ReadInto(int block, Span<T> results) => compute(block, results);

        public override void Dispose()
        {
            _results.Dispose();
            Array.ForEach(operands, operand => operand.Dispose());
        }
    }
}
