namespace TypedDims;

/// <summary>
/// Slopes, areas and smoothing along a dimension. Labels may be uneven; times count in seconds, and positions stand in
/// where there are no labels.
/// </summary>
[ReturnsCopy]
public static partial class Calculus
{
    /// <summary>
    /// The derivative by the labels: of the parabola through each value and its two neighbours, and at the ends of the
    /// line through two.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// There are fewer than two labels, or they are not sorted and distinct numbers or times.
    /// </exception>
    [IntegersBecomeDoubles]
    public static DimArray<T, TDims> Gradient<T, TLabel, TDims, TRest>(this IAlong<T, TLabel, TDims, TRest> along)
        where T : IFloatingPoint<T>
    {
        var (path, gaps) = AxisExtent.Course(along.Axis, nameof(Gradient));
        if (path.Count < 2)
        {
            throw new InvalidOperationException(
                $"Gradient needs two or more positions, and {along.Axis.Title} has {path.Count}."
            );
        }

        bool even = along.Axis.Select(path).Line.Step is not null;
        var slopes = Lanes.Map<T, T, TDims>(along.Array, along.Number, along.Axis, (lane, results) =>
        {
            for (int i = 0; i < lane.Length; i++)
            {
                int low = Math.Max(i - 1, 0),
                    high = Math.Min(i + 1, lane.Length - 1);
                double y0 = double.CreateChecked(lane[path[low]]),
                    y1 = double.CreateChecked(lane[path[i]]),
                    y2 = double.CreateChecked(lane[path[high]]),
                    before = low < i ? gaps[low] : 0,
                    after = i < high ? gaps[i] : 0;

                // Between even neighbours the value itself drops out, so it may be missing.
                results[path[i]] = T.CreateChecked(
                    even || high - low == 1
                        ? (y2 - y0) / (before + after)
                        : (((y1 - y0) * after / before) + ((y2 - y1) * before / after)) / (before + after)
                );
            }
        });
        return slopes with { Units = null };
    }

    /// <summary>
    /// The area under the values by the trapezoid rule, from the first label to the last: negative on a descending
    /// axis.
    /// </summary>
    /// <param name="skipMissing">Draws a straight line across each gap.</param>
    /// <exception cref="InvalidOperationException">The labels are not sorted and distinct numbers or times.</exception>
    [IntegersBecomeDoubles]
    public static DimArray<T, TRest> Integrate<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool skipMissing = true
    )
        where T : IFloatingPoint<T>
    {
        var (path, gaps) = AxisExtent.Course(along.Axis, nameof(Integrate));
        var (plan, call) = (along.Plan, new ReductionCall(nameof(Integrate), KeepsUnits: false));
        return plan.MapLanes<T, TRest>(call, (lane, results) =>
        {
            double area = 0;
            double width = 0;
            double last = 0;
            int count = 0;
            for (int i = 0; i < lane.Length; i++)
            {
                double value = double.CreateChecked(lane[path[i]]);
                width += i > 0 ? gaps[i - 1] : 0;
                if (!double.IsNaN(value))
                {
                    area += count > 0 ? width * (value + last) / 2 : 0;
                    width = 0;
                    last = value;
                    count++;
                }
            }

            results[0] =
                count >= plan.Segments.QuorumFor(skipMissing).Of(lane.Length)
                    ? T.CreateChecked(area)
                    : plan.NoData<T>(call);
        });
    }

    /// <summary>
    /// The mean of the present values up to each position, one that is k positions back having the weight (1 − alpha)ᵏ.
    /// </summary>
    /// <param name="alpha">Above 0 and at most 1. For a span of n positions, it is 2 / (n + 1).</param>
    [IntegersBecomeDoubles]
    public static DimArray<T, TDims> ExponentialMean<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        double alpha
    )
        where T : IFloatingPoint<T>
    {
        if (alpha is not (> 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(alpha),
                $"Alpha is above 0 and at most 1, not {Text.Of(alpha)}."
            );
        }

        var means = Lanes.Map<T, T, TDims>(along.Array, along.Number, along.Axis, (lane, results) =>
        {
            double mean = double.NaN,
                weight = 0;
            for (int i = 0; i < lane.Length; i++)
            {
                double value = double.CreateChecked(lane[i]);
                weight *= 1 - alpha;
                if (!double.IsNaN(value))
                {
                    (mean, weight) = (weight == 0 ? value : ((mean * weight) + value) / (weight + 1), weight + 1);
                }

                results[i] = T.CreateChecked(mean);
            }
        });
        return means.AsEstimateOf(along.Array);
    }
}
