namespace TypedDims;

/// <summary>Which values give which cell of a result, whatever the reduction.</summary>
/// <param name="Source">The array.</param>
/// <param name="Layout">Its lanes.</param>
/// <param name="Segments">The parts of each lane.</param>
/// <param name="Axes">
/// The result's axes. Those of the segments, if any, stand together at the layout's output dimension.
/// </param>
internal sealed partial record ReductionPlan<T>(DimArray<T> Source, LaneLayout Layout, Segments Segments, AxisList Axes)
{
    /// <summary>
    /// For a result with fewer positions that keep their labels, which those are along each dimension.
    /// </summary>
    public (Axis Axis, Selection Positions)[] Labelled { get; init; } = [];

    /// <summary>Which of the axes each dimension of the result is, if it has them in another order.</summary>
    public int[]? Order { get; init; }

    /// <summary>The same plan for other values on the same axes.</summary>
    public ReductionPlan<TOther> Of<TOther>(DimArray<TOther> values) =>
        new(values, Layout, Segments, Axes) { Labelled = Labelled, Order = Order };

    /// <summary>A second operand of a reduction, as doubles in the source's shape.</summary>
    public Storage<double> Partners<TOther>(DimArray<TOther> other)
    {
        // One that is broadcast is converted once, and one of full size a block at a time.
        var values = other.As<AnyDims>();
        values = other.Size < Source.Size ? values : Deferred(values);
        return (other as DimArray<double> ?? values.ConvertTo<double>()).SpreadOver(Source.Axes);
    }

    /// <summary>The plan for a function of each value, which runs as the reduction reads them.</summary>
    public ReductionPlan<TOther> Apply<TOther>(UnaryKernel<T, TOther> kernel) =>
        Of(Deferred(Source).Apply(kernel, keepsUnits: true, ValueChange.None));

    public ReductionPlan<double> InDoubles() =>
        this as ReductionPlan<double> ?? Apply(Converting.Kernel<T, double>("This operation"));

    public DimArray<TResult, TRest> Fold<TPart, TResult, TRest>(
        ReductionCall call,
        Reducer<T, TPart, TResult> reducer,
        Storage<double>? partners = null
    )
    {
        var job = Job(call) with { Partners = partners };
        try
        {
            return Result<TResult, TRest>(Lanewise.Fold(job, reducer, call.Caller), call);
        }
        catch (OverflowException error) when (call.Caller == Caller.Library)
        {
            string remedy = call.NeedsData
                ? "Convert the values to a wider type first, with ConvertTo."
                : $"Use Long{call.Name}.";
            string earlier = Source.Storage is Strided<T> ? "" : $", or a step before it overflowed ({error.Message})";
            throw new OverflowException(
                $"{Describe(call)} does not fit {Text.TypeName(typeof(TResult))}{earlier}. {remedy}",
                error
            );
        }
    }

    /// <summary>Reduces with a function of all the present values of a segment.</summary>
    public DimArray<TResult, TRest> Gather<TResult, TRest>(
        ReductionCall call,
        Func<Span<T>, TResult> reduce,
        Func<TResult>? noData = null
    ) =>
        MapSegments<TResult, TRest>(call, job =>
            LaneMapping.RunSegments(
                job,
                segments =>
                    LaneMapping.PerSegment(segments, job.Quorum, reduce, noData ?? (() => NoData<TResult>(call))),
                call.Caller
            )
        );

    public DimArray<TResult, TRest> MapSegments<TResult, TRest>(
        ReductionCall call,
        Func<FoldJob<T>, Storage<TResult>> inMemory
    ) => Result<TResult, TRest>(Lanewise.MapSegments(Job(call), inMemory, call.Caller), call);

    public DimArray<TResult, TRest> MapLanes<TResult, TRest>(ReductionCall call, LaneKernel<T, TResult> kernel) =>
        Result<TResult, TRest>(Lanewise.Map(Source.Storage, Layout, kernel, call.Caller), call);

    public TResult NoData<TResult>(ReductionCall call) =>
        Missing<TResult>.Exists
            ? Missing<TResult>.Value
            : throw Missing<TResult>.CannotHold($"{Describe(call)} has a result with no data behind it");

    public string Describe(ReductionCall call) => $"{call.Name} over {Source.Axes.Pick(Layout.Along)}";

    private static DimArray<TCell, AnyDims> Deferred<TCell>(DimArray<TCell> array) =>
        new(Elementwise.Defer(array.Storage), array.Axes, array.Metadata);

    private FoldJob<T> Job(ReductionCall call) =>
        new(Source.Storage, null, Layout, Segments, call.NeedsData ? Segments.QuorumFor(call.SkipMissing) : default);

    private DimArray<TResult, TRest> Result<TResult, TRest>(Storage<TResult> values, ReductionCall call)
    {
        var metadata = (call.KeepsUnits ? Source.Metadata : Source.Metadata.WithoutUnits).After(call.Change);
        foreach (var (axis, positions) in metadata.Coordinates.IsEmpty ? [] : Labelled)
        {
            metadata = metadata.At(axis, new(positions, axis));
        }

        values =
            values.IsChunked && values.Shape.Length > Axes.Count
                ? values.Drop(Layout.OutputDimension, 0)
                : values.Reshaped(Axes.Lengths());
        return Order is null ? new(values, Axes, metadata) : new(values.Permute(Order), Axes.Pick(Order), metadata);
    }
}

/// <summary>What a reduction is called, and how it treats missing values and units.</summary>
/// <param name="NeedsData">False for a count or a test, which has a result even for no values.</param>
internal sealed record ReductionCall(
    string Name,
    bool SkipMissing = true,
    bool KeepsUnits = true,
    bool NeedsData = true,
    Caller Caller = Caller.Library
)
{
    public ValueChange Change =>
        Name switch
        {
            "Min" or "Max" or "First" or "Last" or "Mode" => ValueChange.Chosen,
            "Mean" or "Quantile" => ValueChange.Estimated,
            _ => ValueChange.Derived,
        };
}

/// <summary>Makes plans.</summary>
internal static class ReductionPlan
{
    public static ReductionPlan<T> Along<T>(DimArray<T> array, int number) =>
        new(array, new([number], 0, 1), Segments.Whole(array.Axes[number].Length), array.Axes.Without(number));

    /// <summary>A result for each part of one dimension, in that dimension's place.</summary>
    public static ReductionPlan<T> InParts<T>(DimArray<T> array, int number, Partition parts) =>
        new(array, new([number], number, parts.Segments.Count), parts.Segments, array.Axes.With(number, parts.Axis))
        {
            Labelled = parts.Labelled is { } positions ? [(parts.Axis, positions)] : [],
        };

    public static ReductionPlan<T> Keeping<T>(DimArray<T> array, int[] kept)
    {
        int[] reduced = array.Axes.Others(kept);
        long length = reduced.Aggregate(1L, (product, d) => checked(product * array.Axes[d].Length));
        return new(
            array.Permute<T, AnyDims>([.. kept, .. reduced]),
            new([.. Enumerable.Range(kept.Length, reduced.Length)], 0, 1),
            Segments.Whole(length),
            array.Axes.Pick(kept)
        );
    }

    /// <summary>
    /// A result for each group of the cells of the dimensions that are not kept, along new first dimensions.
    /// </summary>
    public static ReductionPlan<T> InGroups<T>(DimArray<T> array, int[] kept, Segments groups, params Axis[] axes)
    {
        var whole = Keeping(array, kept);
        return new(
            whole.Source,
            whole.Layout with
            {
                OutputLength = groups.Count,
            },
            groups,
            AxisList.Checked([.. axes, .. whole.Axes])
        );
    }
}
