namespace TypedDims;

// For functions that work across lanes with vectors, or cut a long lane into pieces for threads.
public static partial class Lanes
{
    /// <summary>
    /// The results of a function that takes all lanes at once, with a result for each of some labels. Values that are
    /// not in memory come in several blocks, on any thread.
    /// </summary>
    [ReturnsCopy]
    public static DimArray<TOut, TDims> MapLaneBlocks<T, TOut, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        IEnumerable<TLabel> labels,
        LaneBlockFunction<T, TOut> function
    )
    {
        var axes = along.Array.Axes.With(along.Number, along.Axis.WithLabels(labels));
        return MapBlocks<T, TOut, TDims>(along.Array, along.Number, axes, along.Number, function);
    }

    /// <summary>
    /// The results of a function that takes all lanes at once, on the axis of another dimension. That comes first in
    /// place of this one, so all lanes of results lie side by side.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The array already has that dimension.</exception>
    [ReturnsCopy]
    public static DimArray<TOut> MapLaneBlocks<T, TOut, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        Axis axis,
        LaneBlockFunction<T, TOut> function
    )
    {
        var axes = AxisList.Checked([axis, .. along.Array.Axes.Without(along.Number)]);
        return MapBlocks<T, TOut, AnyDims>(along.Array, along.Number, axes, 0, function);
    }

    /// <summary>
    /// Shares numbered tasks among as many threads as the library's own operations would use here.
    /// </summary>
    /// <param name="cost">The work of all the tasks, counted in additions. Little work stays on your thread.</param>
    /// <param name="run">Takes a first task, and the one after its last. The ranges depend on the threads.</param>
    public static void Share(int tasks, long cost, Action<int, int> run)
    {
        ArgumentNullException.ThrowIfNull(run);
        Work.Split(tasks, cost, Caller.Library, run);
    }

    private static DimArray<TOut, TDims> MapBlocks<T, TOut, TDims>(
        DimArray<T> array,
        int number,
        AxisList axes,
        int resultNumber,
        LaneBlockFunction<T, TOut> function
    )
    {
        ArgumentNullException.ThrowIfNull(function);
        var layout = new LaneLayout([number], resultNumber, axes[resultNumber].Length);
        Storage<TOut> InMemory(Strided<T> values)
        {
            var results = Strided<TOut>.Allocate(layout.ResultShape(values.Shape));
            if (results.Size > 0)
            {
                var dense = values.IsContiguous ? values : Copying.Clone(values);
                function(BlockOf(dense, number), BlockOf(results, resultNumber));
            }

            return results;
        }

        var source = array.Storage;
        var mapped = source.IsChunked ? LaneStreaming.Whole(source, layout, InMemory) : InMemory(source.Load());
        return new(mapped, axes, array.Metadata.After(ValueChange.Derived));
    }

    private static LaneBlock<T> BlockOf<T>(Strided<T> dense, int number)
    {
        int count = 1;
        int stride = 1;
        for (int d = 0; d < dense.Shape.Length; d++)
        {
            count *= d == number ? 1 : dense.Shape[d];
            stride *= d > number ? dense.Shape[d] : 1;
        }

        var cells = dense.Size == 0 ? default : dense.Buffer.AsMemory(dense.Offset, (int)dense.Size);
        return new(cells, count, dense.Shape[number], stride);
    }
}
