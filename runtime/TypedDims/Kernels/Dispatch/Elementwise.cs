namespace TypedDims;

/// <summary>
/// Runs a kernel on operands of one shape and any layout, a cache-sized block at a time. If an operand is deferred or
/// chunked, so is the result.
/// </summary>
internal static class Elementwise
{
    // A tree is the fastest form, but it recurses, computes a shared operand for each use, and is rebuilt for each
    // view. An expression that outgrows this size goes on as a graph of sources, which does none of that.
    private const int MostNodes = 64;

    // For so few cells in memory, setting up an expression costs more than running its kernel.
    private const int FewCells = 512;

    public static Storage<T> Defer<T>(Storage<T> values) => values is Strided<T> ? Expression<T>.Of(values) : values;

    public static Storage<TOut> Map<T, TOut>(
        Storage<T> source,
        UnaryKernel<T, TOut> kernel,
        Caller caller = Caller.Library
    )
    {
        if (source is Strided<T> { Size: > 0 and <= FewCells } cells)
        {
            var result = Strided<TOut>.Allocate(cells.Shape);
            kernel(InOrder(cells), result.Buffer);
            return result;
        }

        return NodesOf(source) < MostNodes
            ? Run(new MapExpression<T, TOut>(Expression<T>.Of(source), kernel, caller), source is Expression<T>)
            : OnDemand.Map(source, kernel, caller);
    }

    public static Storage<TOut> Zip<TLeft, TRight, TOut>(
        Storage<TLeft> left,
        Storage<TRight> right,
        BinaryKernel<TLeft, TRight, TOut> kernel,
        Caller caller = Caller.Library
    )
    {
        if (left is Strided<TLeft> { Size: > 0 and <= FewCells } x && right is Strided<TRight> y)
        {
            var result = Strided<TOut>.Allocate(x.Shape);
            kernel(InOrder(x), InOrder(y), result.Buffer);
            return result;
        }

        if (NodesOf(left) + NodesOf(right) >= MostNodes)
        {
            return OnDemand.Zip(left, right, kernel, caller);
        }

        var tree = new ZipExpression<TLeft, TRight, TOut>(
            Expression<TLeft>.Of(left),
            Expression<TRight>.Of(right),
            kernel,
            caller
        );
        return Run(tree, left is Expression<TLeft> || right is Expression<TRight>);
    }

    public static Storage<T> Choose<T>(Storage<bool> mask, Storage<T> whenTrue, Storage<T> whenFalse) =>
        NodesOf(mask) + NodesOf(whenTrue) + NodesOf(whenFalse) < MostNodes
            ? Run(
                new ChoiceExpression<T>(
                    Expression<bool>.Of(mask),
                    Expression<T>.Of(whenTrue),
                    Expression<T>.Of(whenFalse)
                ),
                mask is Expression<bool> || whenTrue is Expression<T> || whenFalse is Expression<T>
            )
            : OnDemand.Choose(mask, whenTrue, whenFalse);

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

        var (cells, others) = (left.Load(), right.Load());
        bool differ = false;

        // Only the comparison of numbers is known to be safe on several threads.
        var caller = NumberType<T>.Default is null ? Caller.User : Caller.Library;
        Work.Split(CacheBlocks.Count(cells), cells.Size, caller, (first, end) =>
        {
            using var x = new BlockCursor<T>(cells);
            using var y = new BlockCursor<T>(others);
            for (int block = first; block < end && !Volatile.Read(ref differ); block++)
            {
                if (!Comparing.AreSame(x.Read(block), y.Read(block)))
                {
                    differ = true;
                }
            }
        });
        return !differ;
    }

    public static UnaryKernel<T, TOut> Each<T, TOut>(Func<T, TOut> function)
    {
        ArgumentNullException.ThrowIfNull(function);

        // Not hot methods: only a profile lets the JIT inline the function.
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

    private static ReadOnlySpan<T> InOrder<T>(Strided<T> cells)
    {
        if (cells.IsContiguous)
        {
            return new(cells.Buffer, cells.Offset, (int)cells.Size);
        }

        var copy = new T[cells.Size];
        cells.Walk().Gather<T>(cells.Buffer, cells.Offset, 0, copy);
        return copy;
    }

    private static int NodesOf<T>(Storage<T> values) =>
        values switch
        {
            Strided<T> => 1,
            Expression<T> tree => tree.Nodes,
            _ => MostNodes,
        };

    private static Storage<T> Run<T>(Expression<T> expression, bool isDeferred) =>
        isDeferred ? expression : expression.Load();
}
