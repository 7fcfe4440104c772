namespace TypedDims;

internal delegate void UnaryKernel<T, TOut>(ReadOnlySpan<T> values, Span<TOut> results);

internal delegate void BinaryKernel<TLeft, TRight, TOut>(ReadOnlySpan<TLeft> left, ReadOnlySpan<TRight> right, Span<TOut> results);

/// <summary>Runs a kernel on operands of one shape and any layout, a cache-sized block at a time.</summary>
internal static class Elementwise
{
    public const int BlockLength = 2048;

    public static Storage<TOut> Map<T, TOut>(Storage<T> source, UnaryKernel<T, TOut> kernel, Caller caller = Caller.Library)
    {
        var result = Strided<TOut>.Allocate(source.Shape);
        Map(source.InMemory, result, kernel, caller);
        return result;
    }

    public static Storage<TOut> Zip<TLeft, TRight, TOut>(
        Storage<TLeft> left, Storage<TRight> right, BinaryKernel<TLeft, TRight, TOut> kernel, Caller caller = Caller.Library)
    {
        var result = Strided<TOut>.Allocate(left.Shape);
        Zip(left.InMemory, right.InMemory, result, kernel, caller);
        return result;
    }

    public static void Map<T, TOut>(Strided<T> source, Strided<TOut> destination, UnaryKernel<T, TOut> kernel, Caller caller = Caller.Library) =>
        Work.Split(Blocks(source), source.Size, caller, (first, end) =>
        {
            using var values = new BlockCursor<T>(source);
            using var results = new BlockCursor<TOut>(destination);
            for (int block = first; block < end; block++)
            {
                kernel(values.Read(block), results.Open(block));
                results.Commit(block);
            }
        });

    public static void Zip<TLeft, TRight, TOut>(
        Strided<TLeft> left, Strided<TRight> right, Strided<TOut> destination, BinaryKernel<TLeft, TRight, TOut> kernel, Caller caller = Caller.Library) =>
        Work.Split(Blocks(left), left.Size, caller, (first, end) =>
        {
            using var x = new BlockCursor<TLeft>(left);
            using var y = new BlockCursor<TRight>(right);
            using var results = new BlockCursor<TOut>(destination);
            for (int block = first; block < end; block++)
            {
                kernel(x.Read(block), y.Read(block), results.Open(block));
                results.Commit(block);
            }
        });

    /// <summary>Whether the cells are equal, a missing value being equal to another.</summary>
    public static bool AreEqual<T>(Strided<T> left, Strided<T> right)
    {
        using var x = new BlockCursor<T>(left);
        using var y = new BlockCursor<T>(right);
        return Enumerable.Range(0, Blocks(left)).All(block => x.Read(block).SequenceEqual(y.Read(block), EqualityComparer<T>.Default));
    }

    public static UnaryKernel<T, TOut> Each<T, TOut>(Func<T, TOut> function) => (values, results) =>
    {
        for (int i = 0; i < values.Length; i++)
        {
            results[i] = function(values[i]);
        }
    };

    public static BinaryKernel<TLeft, TRight, TOut> Each<TLeft, TRight, TOut>(Func<TLeft, TRight, TOut> function) => (left, right, results) =>
    {
        for (int i = 0; i < left.Length; i++)
        {
            results[i] = function(left[i], right[i]);
        }
    };

    public static int Blocks<T>(Strided<T> values) => Work.Pieces((int)values.Size, BlockLength);
}
