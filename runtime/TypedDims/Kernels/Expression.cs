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
    /// <summary>A user, if any function in the tree is theirs.</summary>
    public Caller Caller => caller;

    /// <summary>The size of the tree. An operand that is used twice counts twice.</summary>
    public int Nodes => nodes;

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

    public sealed override void WriteTo(Strided<T> destination) =>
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

    protected static Caller Either(params ReadOnlySpan<Caller> callers) =>
        callers.Contains(Caller.User) ? Caller.User : Caller.Library;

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
