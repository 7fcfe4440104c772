namespace TypedDims.Signal;

/// <summary>Values between labels, which are distinct numbers or times in any order.</summary>
[ReturnsCopy]
public static class Interpolation
{
    /// <summary>The array on other labels. A result is missing beside a missing value, and outside the labels' range. A cyclic axis joins up across its seam.</summary>
    /// <param name="extrapolate">Continues the curve's ends instead.</param>
    /// <exception cref="InvalidOperationException">The labels are no numbers or times, or one is there twice.</exception>
    public static DimArray<T, TDims> Interpolate<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        IEnumerable<TLabel> labels,
        InterpolationMethod method = InterpolationMethod.Linear,
        bool extrapolate = false
    )
        where T : IFloatingPointIeee754<T>
    {
        TLabel[] wanted = [.. labels];
        var (x, order) = Rising(along.Axis, nameof(Interpolate));

        // A label that the axis has, within its precision, is exactly there.
        double[] places = Lane.Places(
            along.Axis,
            wanted.Select(label => along.Axis.IndexOf(label) is >= 0 and var own ? along.Axis.Labels[own] : label)
        );
        if (along.Axis.Period is { } period && x.Length > 1 && x[^1] - x[0] < period)
        {
            places = Array.ConvertAll(places, place => place - (period * Math.Floor((place - x[0]) / period)));
            bool goesRound = period - (x[^1] - x[0]) <= 1.5 * x.Zip(x.Skip(1), (from, to) => to - from).Max();
            places = goesRound ? places : Array.ConvertAll(places, place => place - x[^1] > x[0] + period - place ? place - period : place);
            (x, order) = goesRound
                ? ([.. x.Select(each => each - period), .. x, .. x.Select(each => each + period)], [.. order, .. order, .. order])
                : (x, order);
        }

        return along.MapLanes(
            wanted,
            Lane.Function<T>(values =>
            {
                double[] y = values.Pick(order);
                int[] present = Lane.Present(y);
                var curve = Curve.Through(x.Pick(present), y.Pick(present), method);
                bool isStep = method is InterpolationMethod.Nearest or InterpolationMethod.Previous or InterpolationMethod.Next;
                curve = isStep ? Curve.Through(x, y, method) : curve;
                return Array.ConvertAll(
                    places,
                    place =>
                        x.Length == 0 || (!extrapolate && (place < x[0] || place > x[^1])) ? double.NaN
                        : Curve.Around(x, place) is var (below, above) && place == x[below] ? y[below]
                        : !isStep && (double.IsNaN(y[below]) || double.IsNaN(y[above])) ? double.NaN
                        : curve(place)
                );
            })
        );
    }

    /// <summary>The array on the labels of another axis.</summary>
    /// <inheritdoc cref="Interpolate{T, TLabel, TDims, TRest}(IAlong{T, TLabel, TDims, TRest}, IEnumerable{TLabel}, InterpolationMethod, bool)"/>
    public static DimArray<T, TDims> Interpolate<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        Axis<TLabel> axis,
        InterpolationMethod method = InterpolationMethod.Linear,
        bool extrapolate = false
    )
        where T : IFloatingPointIeee754<T> => along.Interpolate(axis.Labels, method, extrapolate);

    /// <summary>A copy with each gap between two present values filled. Those at the ends stay.</summary>
    /// <param name="largestGap">The greatest distance between those two values' labels. A wider gap stays whole.</param>
    /// <exception cref="InvalidOperationException">The labels are no numbers or times, or one is there twice.</exception>
    public static DimArray<T, TDims> FillGaps<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        InterpolationMethod method = InterpolationMethod.Linear,
        LabelDistance? largestGap = null
    )
        where T : IFloatingPointIeee754<T>
    {
        var (x, order) = Rising(along.Axis, nameof(FillGaps));
        double widest = largestGap is { } gap ? along.Axis.Distance(gap) * (1 + 1e-9) : double.PositiveInfinity;
        return along.MapLanes(
            Lane.Function<T>(values =>
            {
                double[] y = values.Pick(order);
                int[] present = Lane.Present(y);
                var curve = Curve.Through(x.Pick(present), y.Pick(present), method);
                foreach (var (before, after) in present.Zip(present.Skip(1)).Where(pair => x[pair.Second] - x[pair.First] <= widest))
                {
                    for (int i = before + 1; i < after; i++)
                    {
                        values[order[i]] = curve(x[i]);
                    }
                }

                return values;
            })
        );
    }

    /// <summary>The array with missing values at further labels, a step apart, wherever two labels are more than a step and a margin apart. Its own labels stay.</summary>
    /// <param name="step">The expected distance; by default the median one.</param>
    /// <param name="margin">By default half a step.</param>
    /// <exception cref="InvalidOperationException">The labels are not sorted and distinct numbers or times.</exception>
    public static DimArray<T, TDims> InsertMissing<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        LabelDistance? step = null,
        LabelDistance? margin = null
    )
        where T : IFloatingPointIeee754<T>
    {
        var axis =
            along.Axis.Order != AxisOrder.Unordered
                ? along.Axis
                : throw new InvalidOperationException($"InsertMissing needs sorted labels, and has {along.Axis}. Use SortByLabel first.");
        double[] x = Rising(axis, nameof(InsertMissing)).Places,
            gaps = [.. x.Zip(x.Skip(1), (from, to) => to - from).Order()];
        double stride = step is { } given ? axis.Distance(given) : gaps.ElementAtOrDefault((gaps.Length - 1) / 2),
            slack = Math.Max(margin is { } allowed ? axis.Distance(allowed) : stride / 2, stride * 1e-6);
        if (gaps.Length > 0 && !((x[^1] - x[0]) / stride < Array.MaxLength))
        {
            throw new ArgumentException($"The step is too short for {axis}.", nameof(step));
        }

        IEnumerable<TLabel> From(TLabel label, int position)
        {
            double gap = position + 1 < axis.Length ? axis.Distance(label, axis.Labels[position + 1]) : 0;
            return Enumerable
                .Range(1, int.MaxValue - 1)
                .TakeWhile(i => Math.Abs(gap) - (i * stride) > slack)
                .Select(i => axis.Move(label, Math.CopySign(i * stride, gap)))
                .Prepend(label);
        }

        return along.Reindex(axis.Labels.SelectMany(From), T.NaN);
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

    /// <summary>The labels' places in rising order, and the position of each.</summary>
    private static (double[] Places, int[] Order) Rising<TLabel>(Axis<TLabel> axis, string operation)
    {
        double[] places = Lane.Places(axis);
        int[] order = [.. Enumerable.Range(0, places.Length)];
        Array.Sort(places, order);
        return Enumerable.Range(1, Math.Max(0, places.Length - 1)).FirstOrDefault(i => places[i] == places[i - 1]) is > 0 and var repeated
            ? throw new InvalidOperationException(
                $"{operation} needs distinct labels, and positions {order[repeated - 1]} and {order[repeated]} of {axis.Name} have the same. Use DropDuplicates."
            )
            : (places, order);
    }
}
