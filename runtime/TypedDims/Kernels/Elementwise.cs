namespace TypedDims;

internal delegate void UnaryKernel<T, TOut>(ReadOnlySpan<T> values, Span<TOut> results);

internal delegate void BinaryKernel<TLeft, TRight, TOut>(ReadOnlySpan<TLeft> left, ReadOnlySpan<TRight> right, Span<TOut> results);

/// <summary>Runs a kernel on operands of one shape and any layout, a cache-sized block at a time. If an operand is deferred or chunked, so is the result.</summary>
internal static class Elementwise
{
    public const int BlockLength = 2048;

    public static Storage<TOut> Map<T, TOut>(Storage<T> source, UnaryKernel<T, TOut> kernel, Caller caller = Caller.Library) =>
        source.IsChunked
            ? OnDemand<T, TOut>(source, [], (block, _, results) => Copying.Copy(Map(block, kernel, caller), results))
            : Run(new MapExpression<T, TOut>(Expression<T>.Of(source), kernel, caller), source is Expression<T>);

    public static Storage<TOut> Zip<TLeft, TRight, TOut>(
        Storage<TLeft> left,
        Storage<TRight> right,
        BinaryKernel<TLeft, TRight, TOut> kernel,
        Caller caller = Caller.Library
    ) =>
        left.IsChunked || right.IsChunked
            ? OnDemand<TLeft, TOut>(
                left,
                [right.Layout],
                (block, box, results) =>
                {
                    using var other = Block<TRight>.Of(right.Crop(box));
                    Copying.Copy(Zip(block, other.Cells, kernel, caller), results);
                }
            )
            : Run(
                new ZipExpression<TLeft, TRight, TOut>(Expression<TLeft>.Of(left), Expression<TRight>.Of(right), kernel, caller),
                left is Expression<TLeft> || right is Expression<TRight>
            );

    public static Storage<T> Choose<T>(Storage<bool> mask, Storage<T> whenTrue, Storage<T> whenFalse) =>
        mask.IsChunked || whenTrue.IsChunked || whenFalse.IsChunked
            ? OnDemand<bool, T>(
                mask,
                [whenTrue.Layout, whenFalse.Layout],
                (block, box, results) =>
                {
                    using Block<T> yes = Block<T>.Of(whenTrue.Crop(box)),
                        no = Block<T>.Of(whenFalse.Crop(box));
                    Copying.Copy(Choose(block, yes.Cells, no.Cells), results);
                }
            )
            : Run(
                new ChoiceExpression<T>(Expression<bool>.Of(mask), Expression<T>.Of(whenTrue), Expression<T>.Of(whenFalse)),
                mask is Expression<bool> || whenTrue is Expression<T> || whenFalse is Expression<T>
            );

    /// <summary>Whether the cells are equal, a missing value being equal to another.</summary>
    public static bool AreEqual<T>(Storage<T> left, Storage<T> right)
    {
        if (left.IsChunked || right.IsChunked)
        {
            var layout = ChunkLayout.Together(left.Layout, right.Layout);
            return Tiling
                .Of(Box.Whole(left.Shape), layout.Cuts, Streaming.BlockBytes / layout.BytesPerCell)
                .Boxes.All(box => AreEqual(left.Crop(box).Load(), right.Crop(box).Load()));
        }

        using var x = new BlockCursor<T>(left.InMemory);
        using var y = new BlockCursor<T>(right.InMemory);
        return Enumerable.Range(0, Blocks(left.InMemory)).All(block => x.Read(block).SequenceEqual(y.Read(block), EqualityComparer<T>.Default));
    }

    public static UnaryKernel<T, TOut> Each<T, TOut>(Func<T, TOut> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return (values, results) =>
        {
            for (int i = 0; i < values.Length; i++)
            {
                results[i] = function(values[i]);
            }
        };
    }

    public static BinaryKernel<TLeft, TRight, TOut> Each<TLeft, TRight, TOut>(Func<TLeft, TRight, TOut> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return (left, right, results) =>
        {
            for (int i = 0; i < left.Length; i++)
            {
                results[i] = function(left[i], right[i]);
            }
        };
    }

    public static int Blocks<T>(Strided<T> values) => Work.Pieces((int)values.Size, BlockLength);

    // The first operand's block comes deferred, so that the results go straight to where they are wanted.
    private static LazyView<TOut> OnDemand<T, TOut>(Storage<T> first, ChunkLayout[] others, Action<Expression<T>, Box, Strided<TOut>> compute) =>
        new(
            new ComputedSource<TOut>(
                first.Shape,
                () => ChunkLayout.Together([first.Layout, .. others, new(new int[first.Shape.Length][], ChunkLayout.SizeOf<TOut>(), 0)]),
                (box, results) =>
                {
                    using var block = Block<T>.Of(first.Crop(box));
                    compute(Expression<T>.Of(block.Cells), box, results);
                }
            )
        );

    private static Storage<T> Run<T>(Expression<T> expression, bool isDeferred) => isDeferred ? expression : expression.Load();
}
