namespace TypedDims.Signal;

/// <summary>Values between labels, which are distinct numbers or times in any order.</summary>
[ReturnsCopy]
public static partial class Interpolation
{
    /// <summary>
    /// The array on other labels. A result is missing beside a missing value, and outside the labels' range. A cyclic
    /// axis that goes round joins up across its seam.
    /// </summary>
    /// <param name="extrapolate">Continues the curve's ends instead.</param>
    /// <exception cref="InvalidOperationException">
    /// The labels are no numbers or times, or one is there twice.
    /// </exception>
    [EachLayer]
    public static DimArray<T, TDims> Interpolate<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        IEnumerable<TLabel> labels,
        InterpolationMethod method = InterpolationMethod.Linear,
        bool extrapolate = false
    )
        where T : IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(labels);
        return Onto(along, labels, () => Axis.Create(along.Axis.Name, labels), method, extrapolate);
    }

    /// <summary>The array on the labels of another axis.</summary>
    /// <inheritdoc cref="Interpolate{T, TLabel, TDims, TRest}(IAlong{T, TLabel, TDims, TRest}, IEnumerable{TLabel}, InterpolationMethod, bool)"/>
    [EachLayer]
    public static DimArray<T, TDims> Interpolate<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        Axis<TLabel> axis,
        InterpolationMethod method = InterpolationMethod.Linear,
        bool extrapolate = false
    )
        where T : IFloatingPointIeee754<T> =>
        // The results are points. The array's own labels would bring their intervals along.
        ReferenceEquals(axis.Labels, along.Axis.Labels) && along.Axis.Sampling == AxisSampling.Intervals
            ? along.Interpolate(axis.Labels, method, extrapolate)
            : Onto(along, axis.Labels, () => axis, method, extrapolate);

    /// <summary>
    /// Each layer at the places where a coordinate that differs from lane to lane has each label of a new axis, which
    /// comes first in place of this dimension.
    /// </summary>
    public static DimStack<TAveraged, NewDimension<TNew, TRest, TAveraged>> Interpolate<
        TLayers,
        TAveraged,
        TDim,
        TLabel,
        TDims,
        TRest,
        TNew,
        TKey
    >(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        IDimArray coordinate,
        Axis<TNew, TKey> levels
    )
        where TDim : struct, IDimension<TDim>
        where TNew : struct, IDimension<TNew>
        where TKey : INumberBase<TKey>
    {
        DimArray<T> Onto<T>(IAlong<T, TLabel, AnyDims, AnyDims> layer)
            where T : IFloatingPointIeee754<T> =>
            coordinate is DimArray<float> floats
                ? Crossings.Of(layer, floats, levels)
                : Crossings.Of(layer, coordinate.ConvertTo<double>(), levels);

        return along.Each<TAveraged, NewDimension<TNew, TRest, TAveraged>>(
            LayerResult.Averaged,
            [coordinate],
            (_, layer) =>
                StackSupport.IsSingle(layer.Array, nameof(Interpolate))
                    ? Onto(layer.Of<float>())
                    : Onto(layer.Of<double>())
        );
    }

    /// <summary>A copy with each gap between two present values filled. Those at the ends stay.</summary>
    /// <param name="largestGap">
    /// The greatest distance between those two values' labels. A wider gap stays whole.
    /// </param>
    /// <exception cref="InvalidOperationException">
    /// The labels are no numbers or times, or one is there twice.
    /// </exception>
    [EachLayer]
    public static DimArray<T, TDims> FillGaps<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        InterpolationMethod method = InterpolationMethod.Linear,
        LabelDistance? largestGap = null
    )
        where T : IFloatingPointIeee754<T>
    {
        // The places of labels round, which must not make a gap of just the largest size too wide.
        const double Rounding = 1e-9;
        RequireDefined(method);
        var line = Places.Of(along.Axis).Rising(along.Axis.Name, nameof(FillGaps));
        double widest = largestGap is { } gap ? along.Axis.Distance(gap) * (1 + Rounding) : double.PositiveInfinity;
        var filled = along.MapLanesInParallel(new LaneFunction<T, T>(new GapFilling<T>(line, method, widest).Run));
        return filled.AsEstimateOf(along.Array);
    }

    /// <summary>
    /// The array with missing values at further labels, a step apart, wherever two labels are more than a step and a
    /// margin apart. Its own labels stay.
    /// </summary>
    /// <param name="step">The expected distance; by default the median one.</param>
    /// <param name="margin">By default half a step.</param>
    /// <exception cref="InvalidOperationException">The labels are not sorted and distinct numbers or times.</exception>
    [EachLayer]
    public static DimArray<T, TDims> InsertMissing<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        LabelDistance? step = null,
        LabelDistance? margin = null
    )
        where T : IFloatingPointIeee754<T>
    {
        var insertion = new Insertion<TLabel>(along.Axis, step, margin);
        if (!(insertion.Count < Array.MaxLength))
        {
            throw new ArgumentException($"{insertion.Request()} The step is too short for that.", nameof(step));
        }

        int bytesEach = Unsafe.SizeOf<TLabel>() + sizeof(int) + Unsafe.SizeOf<T>();
        return MemoryLimit.Guard(insertion.Count, bytesEach, insertion.Request, () => Insert(along, insertion));
    }

    /// <summary>A copy that is missing from one label to another, both included.</summary>
    public static DimArray<T, TDims> MaskBetween<T, TDim, TLabel, TDims, TRest, TSlice>(
        this Along<T, TDim, TLabel, TDims, TRest, TSlice> along,
        TLabel from,
        TLabel to
    )
        where T : IFloatingPointIeee754<T>
        where TDim : struct, IDimension<TDim> => along.MaskBetween([(from, to)]);

    /// <summary>A copy that is missing in each of some ranges of labels, both ends included.</summary>
    public static DimArray<T, TDims> MaskBetween<T, TDim, TLabel, TDims, TRest, TSlice>(
        this Along<T, TDim, TLabel, TDims, TRest, TSlice> along,
        IEnumerable<(TLabel From, TLabel To)> ranges
    )
        where T : IFloatingPointIeee754<T>
        where TDim : struct, IDimension<TDim>
    {
        var mask = DimArray.Filled(false, along.Axis);
        foreach (var (from, to) in ranges)
        {
            mask.Assign(true, RangeSelector<TDim, TLabel>.Between(from, to));
        }

        return along.Array.Mask(mask, T.NaN);
    }

    private static void RequireDefined(InterpolationMethod method)
    {
        if (!Enum.IsDefined(method))
        {
            throw new ArgumentOutOfRangeException(nameof(method));
        }
    }

    /// <param name="wanted">Makes an axis of the labels, once it is clear that they fit in memory.</param>
    private static DimArray<T, TDims> Onto<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        IEnumerable<TLabel> labels,
        Func<Axis<TLabel>> wanted,
        InterpolationMethod method,
        bool extrapolate
    )
        where T : IFloatingPointIeee754<T>
    {
        RequireDefined(method);
        int count = MemoryLimit.KnownCount(labels);
        var result = MemoryLimit.Guard(
            count,
            Unsafe.SizeOf<T>(),
            () => $"Interpolate would give {along.Axis.Name} {MemoryLimit.Labels(count)}.",
            () =>
                Curve.IsFor(method)
                    ? OnCurves(along, wanted(), method, extrapolate)
                    : Blended(along, wanted(), method, extrapolate)
        );
        return result.AsEstimateOf(along.Array);
    }

    private static DimArray<T, TDims> Blended<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        Axis<TLabel> wanted,
        InterpolationMethod method,
        bool extrapolate
    )
        where T : IFloatingPointIeee754<T>
    {
        var targets = new Targets<TLabel>(along.Axis, wanted);
        var extended = extrapolate && method == InterpolationMethod.Linear ? targets.Line : null;
        void Weigh(int start, Stencil stencil) => targets.Weigh(start, stencil, method, extrapolate);

        return along.MapLaneBlocks(wanted.Labels, (LaneBlock<T> values, LaneBlock<T> results) =>
            Blending.Run(values, results, Weigh, extended)
        );
    }

    private static DimArray<T, TDims> OnCurves<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        Axis<TLabel> wanted,
        InterpolationMethod method,
        bool extrapolate
    )
        where T : IFloatingPointIeee754<T>
    {
        // Locating a label takes about so many additions.
        const int Cost = 8;
        var targets = new Targets<TLabel>(along.Axis, wanted);
        int[] ranks = GC.AllocateUninitializedArray<int>(wanted.Length);
        double[] fractions = GC.AllocateUninitializedArray<double>(wanted.Length);
        Lanes.Share(ranks.Length, (long)ranks.Length * Cost, (first, end) =>
            targets.Locate(first, ranks.AsSpan(first..end), fractions.AsSpan(first..end))
        );
        return along.MapLanesInParallel(wanted.Labels, (ReadOnlySpan<T> values, Span<T> results) =>
        {
            using var curve = Curve.Through(targets.Line, values, method);
            curve.Sample(targets.Line, ranks, fractions, extrapolate, results);
        });
    }

    private static DimArray<T, TDims> Insert<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        Insertion<TLabel> insertion
    )
        where T : IFloatingPointIeee754<T>
    {
        using var all = new Pooled<TLabel>((long)insertion.Count);
        using var sources = new Pooled<int>((long)insertion.Count);
        var labels = all.Items[..insertion.List(all.Span, sources.Span)];

        // Reindex looks each label up, but it keeps intervals, and leaves values in their files.
        if (along.Axis.Sampling == AxisSampling.Intervals || along.Array.ChunkShape is not null)
        {
            return along.Reindex(labels, T.NaN);
        }

        var copy = along.MapLaneBlocks(labels, (LaneBlock<T> values, LaneBlock<T> results) =>
            Blending.Run(values, results, (start, stencil) => stencil.Pick(sources.Span[start..]))
        );
        return copy with { Attributes = along.Array.Attributes };
    }
}
