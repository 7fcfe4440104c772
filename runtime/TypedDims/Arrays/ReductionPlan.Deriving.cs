namespace TypedDims;

/// <summary>Writes several results for the present values of one segment, which it may reorder.</summary>
internal delegate void SegmentKernel<T, TResult>(Span<T> values, Span<TResult> results);

// Plans with more operands or more results than one reduction has.
internal sealed partial record ReductionPlan<T>
{
    /// <summary>
    /// The plan for a function of each value and its partner, which runs as the reduction reads them.
    /// </summary>
    public ReductionPlan<TOut> Zip<TOther, TOut>(Storage<TOther> partners, BinaryKernel<T, TOther, TOut> kernel) =>
        Of(
            new DimArray<TOut, AnyDims>(
                Elementwise.Zip(Elementwise.Defer(Source.Storage), partners, kernel),
                Source.Axes,
                Source.Metadata
            )
        );

    /// <summary>The same reduction for each position of a new first dimension, along which the values repeat.</summary>
    public ReductionPlan<T> Repeated(Axis axis)
    {
        var axes = AxisList.Checked([axis, .. Source.Axes]);
        return this with
        {
            Source = new DimArray<T, AnyDims>(Source.SpreadOver(axes), axes, Source.Metadata),
            Layout = new(
                Array.ConvertAll(Layout.Along, number => number + 1),
                Layout.OutputDimension + 1,
                Layout.OutputLength
            ),
            Axes = AxisList.Checked([axis, .. Axes]),
            Order = Order is null ? null : [0, .. Order.Select(number => number + 1)],
        };
    }

    /// <summary>Reduces each segment to a result for each cell of some new first dimensions.</summary>
    public DimArray<TResult, TAll> Several<TResult, TAll>(
        ReductionCall call,
        Axis[] made,
        SegmentKernel<T, TResult> kernel
    )
    {
        int place = Layout.OutputDimension;
        int each = Strided<TResult>.LengthOf(AxisList.Checked(made).Lengths());
        var others = (Order ?? PositionLists.Sequence(0, Axes.Count)).Select(number =>
            number < place ? number : number + made.Length
        );
        var wide = this with
        {
            Layout = Layout with { OutputLength = Strided<TResult>.LengthOf([each, Segments.Count]) },
            Axes = AxisList.Checked([.. Axes.Take(place), .. made, .. Axes.Skip(place)]),
            Order = [.. Enumerable.Range(place, made.Length), .. others],
        };

        var quorum = Job(call).Quorum;
        return wide.MapLanes<TResult, TAll>(call, [MethodImpl(Jit.Hot)] (lane, results) =>
        {
            using var buffer = new Scratch<T>(lane.Length);
            using var own = new Scratch<TResult>(each);
            for (int segment = 0; segment < Segments.Count; segment++)
            {
                var (start, end) = Segments.Range(segment);
                var values = buffer.Span[..(end - start)];
                Segments.CopySteps(lane, start, values);
                var present = Gaps.Remove(values);
                if (present.Length >= quorum.Of(values.Length))
                {
                    kernel(present, own.Span);
                }
                else
                {
                    own.Span.Fill(NoData<TResult>(call));
                }

                int output = Segments.OutputOf(segment);
                for (int cell = 0; cell < each; cell++)
                {
                    results[(cell * Segments.Count) + output] = own.Array[cell];
                }
            }
        });
    }

    /// <summary>Plans for parts of long whole lanes, so that results which add up need no lane in memory.</summary>
    public IEnumerable<ReductionPlan<T>> InPieces()
    {
        // Enough to repay a plan, and little beside any budget.
        const int FewCells = 1 << 20;
        var storage = Source.Storage;
        double most = Math.Min(FewCells, Streaming.TileBytes / storage.Layout.BytesPerCell);
        if (!Segments.IsWhole || Layout.LaneLength(storage.Shape) <= most)
        {
            return [this];
        }

        ReductionPlan<T> Piece(Box lane)
        {
            var part = Source;
            foreach (var (i, number) in Layout.Along.Index())
            {
                part = part.Select<T, AnyDims>(number, Selection.Stride(lane.Start[i], lane.Count[i]));
            }

            return this with
            {
                Source = part,
                Segments = Segments.Whole((long)lane.Cells),
            };
        }

        var lanes = Box.Whole(storage.Shape).Pick(Layout.Along);
        return Tiling.Of(lanes, storage.Layout.CutsOf(Layout.Along), most, splitsChunks: true).Boxes.Select(Piece);
    }

    /// <summary>Reduces to a summary, from which a function takes the result.</summary>
    public DimArray<TResult, TRest> Summarise<TSummary, TResult, TRest>(
        ReductionCall call,
        Func<TSummary, TResult> finish
    )
        where TSummary : ISummary<TSummary, T> =>
        // Merging is the slower way, but it takes a lane in pieces, and costs the same for any window.
        Source.Storage.IsChunked || Segments.Slides
            ? Folds.Scalar<T, TSummary, TResult, TRest>(
                this,
                call,
                value => TSummary.Of([value]),
                TSummary.Merge,
                (summary, _) => finish(summary)
            )
            : Gather<TResult, TRest>(call, values => finish(TSummary.Of(values)));
}
