namespace TypedDims.Signal;

/// <summary>Values between labels, which are distinct numbers or times in any order.</summary>
[ReturnsCopy]
public static class Interpolation
{
    /// <summary>
    /// The array on other labels. A result is missing beside a missing value, and outside the labels' range. A cyclic
    /// axis that goes round joins up across its seam.
    /// </summary>
    /// <param name="extrapolate">Continues the curve's ends instead.</param>
    /// <exception cref="InvalidOperationException">
    /// The labels are no numbers or times, or one is there twice.
    /// </exception>
    public static DimArray<T, TDims> Interpolate<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        IEnumerable<TLabel> labels,
        InterpolationMethod method = InterpolationMethod.Linear,
        bool extrapolate = false
    )
        where T : IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(labels);
        int count = MemoryLimit.KnownCount(labels);
        var result = MemoryLimit.Guard(
            count,
            (2 * Unsafe.SizeOf<TLabel>()) + (2 * sizeof(double)),
            () => $"Interpolate would give {along.Axis.Name} {MemoryLimit.Labels(count)}.",
            () => Onto(along, MemoryLimit.CopyLabels(labels, along.Axis.Name), method, extrapolate)
        );
        return result.AsEstimateOf(along.Array);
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
    /// <param name="largestGap">
    /// The greatest distance between those two values' labels. A wider gap stays whole.
    /// </param>
    /// <exception cref="InvalidOperationException">
    /// The labels are no numbers or times, or one is there twice.
    /// </exception>
    public static DimArray<T, TDims> FillGaps<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        InterpolationMethod method = InterpolationMethod.Linear,
        LabelDistance? largestGap = null
    )
        where T : IFloatingPointIeee754<T>
    {
        var (x, order) = Rising(along.Axis, nameof(FillGaps));
        double widest = largestGap is { } gap ? along.Axis.Distance(gap) * (1 + 1e-9) : double.PositiveInfinity;
        var filled = along.MapLanes(
            Lane.Function<T>(values =>
            {
                double[] y = values.Pick(order);
                int[] present = Lane.Present(y);
                var curve = Curve.Through(x.Pick(present), y.Pick(present), method);
                foreach (
                    var (before, after) in present
                        .Zip(present.Skip(1))
                        .Where(pair => x[pair.Second] - x[pair.First] <= widest)
                )
                {
                    for (int i = before + 1; i < after; i++)
                    {
                        values[order[i]] = curve(x[i]);
                    }
                }

                return values;
            })
        );
        return filled.AsEstimateOf(along.Array);
    }

    /// <summary>
    /// The array with missing values at further labels, a step apart, wherever two labels are more than a step and a
    /// margin apart. Its own labels stay.
    /// </summary>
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
        var axis = along.Axis;
        _ = Rising(axis, nameof(InsertMissing));
        double[] gaps = [.. axis.Labels.Zip(axis.Labels.Skip(1), (from, to) => axis.Distance(from, to))];
        if (gaps.Any(gap => gap > 0) && gaps.Any(gap => gap < 0))
        {
            throw new InvalidOperationException(
                $"InsertMissing needs sorted labels, and has {axis}. Use SortByLabel first."
            );
        }

        double median = gaps.Select(Math.Abs).Order().ElementAtOrDefault((gaps.Length - 1) / 2);
        double stride = step is { } given ? axis.Distance(given) : median;
        double slack = Math.Max(margin is { } allowed ? axis.Distance(allowed) : stride / 2, stride * 1e-6);
        double count = axis.Length + gaps.Sum(gap => Math.Max(0, Math.Ceiling((Math.Abs(gap) - slack) / stride) - 1));
        string Request()
        {
            int widest = gaps.Index().MaxBy(gap => Math.Abs(gap.Item)).Index;
            return $"InsertMissing would make {MemoryLimit.Number(count)} labels of {axis}. "
                + $"The widest gap is from position {widest} to {widest + 1}.";
        }

        if (!(count < Array.MaxLength))
        {
            throw new ArgumentException($"{Request()} The step is too short for that.", nameof(step));
        }

        IEnumerable<TLabel> From(TLabel label, int position)
        {
            double gap = gaps.ElementAtOrDefault(position);
            return Enumerable
                .Range(1, int.MaxValue - 1)
                .TakeWhile(i => Math.Abs(gap) - (i * stride) > slack)
                .Select(i => axis.Move(label, Math.CopySign(i * stride, gap)))
                .Prepend(label);
        }

        // Whole labels round a step that is not whole, which must not repeat a label or its value.
        var labels = WithoutRepeats(axis.Labels.SelectMany(From));
        int bytesEach = Unsafe.SizeOf<TLabel>() + sizeof(int) + Unsafe.SizeOf<T>();
        return MemoryLimit.Guard(count, bytesEach, Request, () => along.Reindex(labels, T.NaN));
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

    private static DimArray<T, TDims> Onto<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        TLabel[] wanted,
        InterpolationMethod method,
        bool extrapolate
    )
        where T : IFloatingPointIeee754<T>
    {
        var (x, order) = Rising(along.Axis, nameof(Interpolate));

        // A label that the axis has, within its precision, is exactly there.
        double[] places = Lane.Places(
            along.Axis,
            wanted.Select(label => along.Axis.IndexOf(label) is >= 0 and var own ? along.Axis.Labels[own] : label)
        );
        if (along.Axis.GoesRound && along.Axis.Period is { } period)
        {
            // A turn on each side gives the curve its neighbours across the ends.
            x = [.. x.Select(place => place - period), .. x, .. x.Select(place => place + period)];
            order = [.. order, .. order, .. order];
        }

        return along.MapLanes(
            wanted,
            Lane.Function<T>(values =>
            {
                double[] y = values.Pick(order);
                int[] present = Lane.Present(y);
                var curve = Curve.Through(x.Pick(present), y.Pick(present), method);
                bool isStep =
                    method is InterpolationMethod.Nearest or InterpolationMethod.Previous or InterpolationMethod.Next;
                curve = isStep ? Curve.Through(x, y, method) : curve;
                return Array.ConvertAll(places, place => x.Length == 0
                    || (!extrapolate && (place < x[0] || place > x[^1]))
                        ? double.NaN
                    : Curve.Around(x, place) is var (below, above) && place == x[below] ? y[below]
                    : !isStep && (double.IsNaN(y[below]) || double.IsNaN(y[above])) ? double.NaN
                    : curve(place));
            })
        );
    }

    private static IEnumerable<TLabel> WithoutRepeats<TLabel>(IEnumerable<TLabel> sorted)
    {
        TLabel? last = default;
        foreach (var (index, label) in sorted.Index())
        {
            if (index == 0 || !EqualityComparer<TLabel>.Default.Equals(label, last))
            {
                yield return label;
            }

            last = label;
        }
    }

    /// <summary>The labels' places in rising order, and the position of each.</summary>
    private static (double[] Places, int[] Order) Rising<TLabel>(Axis<TLabel> axis, string operation)
    {
        double[] places = Lane.Places(axis);
        int[] order = [.. Enumerable.Range(0, places.Length)];
        Array.Sort(places, order);
        return
            Enumerable.Range(1, Math.Max(0, places.Length - 1)).FirstOrDefault(i => places[i] == places[i - 1])
                is > 0
                    and var repeated
            ? throw new InvalidOperationException(
                $"{operation} needs distinct labels, and positions {order[repeated - 1]} and {order[repeated]} of "
                    + $"{axis.Name} have the same place. Use DropDuplicates or Except."
            )
            : (places, order);
    }
}
