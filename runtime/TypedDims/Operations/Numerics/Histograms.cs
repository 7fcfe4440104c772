namespace TypedDims;

/// <summary>Counts or weighs the values that lie in each interval of some axes.</summary>
internal static class Histograms
{
    private const string Name = "Histogram";
    private const int InNoBin = -1;

    private static readonly ReductionCall Call = new(Name, KeepsUnits: false, NeedsData: false);

    public static DimArray<long, TAll> Of<T, TAll>(ReductionPlan<T> plan, Axis bins) =>
        Count<TAll>(plan.Of(BinsOf(plan.Source, bins)), [bins]);

    public static DimArray<long, TAll> OfPairs<T, TOther, TAll>(
        ReductionPlan<T> plan,
        Axis bins,
        DimArray<TOther> other,
        Axis otherBins
    )
    {
        int columns = otherBins.Length;
        var cells = plan.Of(BinsOf(plan.Source, bins))
            .Zip(
                BinsOf(other, otherBins).SpreadOver(plan.Source.Axes),
                Elementwise.Each<int, int, int>(
                    (row, column) => row < 0 || column < 0 ? InNoBin : (row * columns) + column
                )
            );
        return Count<TAll>(cells, [bins, otherBins]);
    }

    public static DimArray<double, TAll> Weighted<T, TAll>(ReductionPlan<T> plan, Storage<double> weights, Axis bins)
    {
        var pairs = plan.Of(BinsOf(plan.Source, bins))
            .Zip(weights, Elementwise.Each<int, double, (int Bin, double Weight)>((bin, weight) => (bin, weight)));
        return Total<(int Bin, double Weight), double, TAll>(pairs, [bins], (values, totals) =>
        {
            totals.Clear();
            foreach (var (bin, weight) in values)
            {
                if (bin != InNoBin)
                {
                    totals[bin] += weight;
                }
            }
        });
    }

    private static DimArray<long, TAll> Count<TAll>(ReductionPlan<int> cells, Axis[] bins) =>
        Total<int, long, TAll>(cells, bins, [MethodImpl(Jit.Hot)] (values, counts) =>
        {
            counts.Clear();
            foreach (int bin in values)
            {
                if (bin != InNoBin)
                {
                    counts[bin]++;
                }
            }
        });

    private static DimArray<TTotal, TAll> Total<T, TTotal, TAll>(
        ReductionPlan<T> plan,
        Axis[] bins,
        SegmentKernel<T, TTotal> kernel
    )
        where TTotal : INumberBase<TTotal> =>
        plan.InPieces()
            .Select(piece => piece.Several<TTotal, TAll>(Call, bins, kernel))
            .Aggregate((sum, part) => sum + part);

    /// <summary>The position of each value's interval, found as it is read.</summary>
    private static DimArray<int, AnyDims> BinsOf<T>(DimArray<T> values, Axis bins)
    {
        var deferred = values.As<AnyDims>().Defer();
        return bins is Axis<T> own ? Classified(deferred, own)
            : NumberType<T>.Default is not null
                ? Classified(deferred.ConvertTo<double>(), GivenLabels<double>.Adopt(bins))
            : throw new ArgumentException(
                $"The values are {Text.TypeName(typeof(T))}, and the labels of {bins.Title} are {Text.TypeName(bins.LabelType)}.",
                nameof(bins)
            );
    }

    private static DimArray<int, AnyDims> Classified<T>(DimArray<T, AnyDims> values, Axis<T> bins) =>
        values.Apply<T, int, AnyDims>(
            (block, positions) =>
            {
                using var keys = new Scratch<T>(block.Length);
                block.CopyTo(keys.Span);
                bins.IndexOfAllContaining(keys.Array.AsMemory(0, block.Length)).CopyTo(positions);
            }
        );
}
