namespace TypedDims;

/// <summary>
/// Applies your own function to typed slices, which are in memory and are the function's own copies, valid during the
/// call. On an array in memory it runs on your thread; on a chunked one, on several threads or nodes, within the memory
/// budget.
/// </summary>
public static partial class Slicing
{
    /// <summary>
    /// A function's result for each slice along this dimension, in its place: <c>air.Time.MapSlices(series => series -
    /// series.Time.Mean())</c>.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The results differ in their labels.</exception>
    [ReturnsCopy]
    public static DimArray<TOut, TDims> MapSlices<T, TDim, TLabel, TDims, TRest, TSlice, TOut>(
        this Along<T, TDim, TLabel, TDims, TRest, TSlice> along,
        Func<DimArray<T, TDim>, DimArrayBase<TOut, TDim>> function
    )
        where TDim : struct, IDimension<TDim>
    {
        var results = Apply<T, TDim, TOut>(along.Array, along.Array.Axes.Others(along.Number), function);
        return results.Permute<TOut, TDims>([.. along.Array.Axes.Select(axis => results.Axes.IndexOf(axis))]);
    }

    /// <summary>A function's value for each slice along the dimensions that are not kept.</summary>
    /// <exception cref="DimensionMismatchException">The function takes other dimensions than those.</exception>
    [ReturnsCopy]
    public static DimArray<TOut, TKept> ReduceSlices<T, TDims, TKept, TSlice, TOut>(
        this Per<T, TDims, TKept> per,
        Func<DimArray<T, TSlice>, TOut> function
    ) => Apply<T, TSlice, TOut>(per.Array, per.Kept, slice => Broadcasting.Scalar(function(slice))).As<TKept>();

    /// <summary>
    /// The value of a function that takes a record, for each slice along the dimensions that are not kept.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The record has other dimensions than those.</exception>
    [ReturnsCopy, OverloadResolutionPriority(-1)]
    public static DimArray<TOut, TKept> ReduceSlices<T, TDims, TKept, TRecord, TOut>(
        this Per<T, TDims, TKept> per,
        Func<TRecord, TOut> function
    )
        where TRecord : DimArray<T>, IDimData<TRecord> =>
        ToRecords<T, TRecord, TOut>(per.Array, per.Kept, slice => Broadcasting.Scalar(function(slice))).As<TKept>();

    /// <summary>
    /// The result of a function that takes a record, for each slice along this dimension, in its place.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// The record has other dimensions, or the results differ in their labels.
    /// </exception>
    [ReturnsCopy, OverloadResolutionPriority(-1)]
    public static DimArray<TOut, TDims> MapSlices<T, TDim, TLabel, TDims, TRest, TSlice, TRecord, TOut>(
        this Along<T, TDim, TLabel, TDims, TRest, TSlice> along,
        Func<TRecord, DimArrayBase<TOut, TDim>> function
    )
        where TDim : struct, IDimension<TDim>
        where TRecord : DimArrayBase<T, TDim>, IDimData<TRecord> =>
        along.MapSlices((DimArray<T, TDim> slice) => function(TRecord.FromLayers(((IDimData)slice).ToStack())));

    private static DimArray<TOut> Apply<T, TSlice, TOut>(
        DimArray<T> array,
        int[] kept,
        Func<DimArray<T, TSlice>, DimArray<TOut>> function
    ) => Apply(array, kept, DimList.Of<TSlice>(), function);

    private static DimArray<TOut> ToRecords<T, TRecord, TOut>(
        DimArray<T> array,
        int[] kept,
        Func<TRecord, DimArray<TOut>> function
    )
        where TRecord : IDimData<TRecord>
    {
        var dimensions = TRecord.Schema[0].Dims
            ?? throw new ArgumentException("The function must take an array whose dimensions are declared.");
        return Apply<T, AnyDims, TOut>(array, kept, dimensions, slice =>
            function(TRecord.FromLayers(((IDimData)slice).ToStack()))
        );
    }

    private static DimArray<TOut> Apply<T, TSlice, TOut>(
        DimArray<T> array,
        int[] kept,
        DimList dimensions,
        Func<DimArray<T, TSlice>, DimArray<TOut>> function
    )
    {
        // With the kept dimensions first, each slice of a block is one run of memory.
        var lanes = array.Axes.Pick(kept);
        int[] along = [.. dimensions.Select(array.Axes.IndexOf)],
            leading = [.. Enumerable.Range(0, kept.Length)];
        var axes = along.Order().SequenceEqual(array.Axes.Others(kept))
            ? array.Axes.Pick(along).AdoptedBy(dimensions)
            : throw new DimensionMismatchException(
                $"The slices have {array.Axes.Pick(array.Axes.Others(kept))}, and the function takes {dimensions}."
            );
        var (values, shape) = (array.Storage.Permute([.. kept, .. along]), axes.Lengths());
        DimArray<TOut> Call(Storage<T> slice) =>
            function(new(slice, axes, array.Metadata))
            ?? throw new InvalidOperationException("The function gave null.");
        var first = Call(
            lanes.Any(axis => axis.Length == 0)
                ? Copying.Clone(Strided<T>.Repeat(Missing<T>.Value, shape))
                : Copying.Clone(kept.Aggregate(values, (rest, _) => rest.Drop(0, 0)))
        );
        var all = AxisList.Checked([.. lanes, .. first.Axes]);
        int[] made = all.Others(leading);
        Storage<T> SlicesOf(Box box) => values.Crop(Box.Whole(values.Shape).With(leading, box.Pick(leading)));
        Storage<TOut> Compute(Box box, Storage<T> needed)
        {
            var whole = Box.Whole(all.Lengths()).With(leading, box.Pick(leading));
            using var block = Block<T>.CopyOf(needed);
            int count = (int)box.Pick(leading).Cells;
            var (slices, results) = (
                new Strided<T>(block.Cells.Buffer, [count, .. shape]),
                Strided<TOut>.Allocate([count, .. first.Storage.Shape])
            );
            for (int i = 0; i < count; i++)
            {
                Streaming.CancellationToken.ThrowIfCancellationRequested();
                Copying.Copy(
                    i == 0 && !whole.Start.Any(start => start > 0)
                        ? first.Storage
                        : Call(slices.Drop(0, i)).SpreadOver(first.Axes),
                    results.Drop(0, i).InMemory
                );
            }

            return results.Reshaped(whole.Count).Crop(box.Within(whole));
        }

        double bytes =
            (Box.CellsOf(shape) * values.Layout.BytesPerCell) + (first.Size * (double)ChunkLayout.SizeOf<TOut>());
        var storage = values.IsChunked
            ? new LaneSource<TOut>(
                all.Lengths(),
                leading,
                values.Layout with
                {
                    Cuts = [.. values.Layout.CutsOf(leading), .. made.Select(_ => Array.Empty<int>())],
                },
                _ => bytes,
                (box, supply) =>
                {
                    var needed = supply.Need(SlicesOf(box));
                    return () => Compute(box, needed());
                },
                Operand.Of(values)
            ).Settle()
            : Compute(Box.Whole(all.Lengths()), values);
        var metadata = first.Axes.Count == 0 ? array.Metadata.WithoutUnits.After(ValueChange.Derived) : first.Metadata;
        return new DimArray<TOut, AnyDims>(storage, all, metadata).Permute<TOut, AnyDims>([.. made, .. leading]);
    }
}
