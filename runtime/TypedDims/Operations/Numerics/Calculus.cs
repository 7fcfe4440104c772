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
    [IntegersBecomeDoubles, EachLayer]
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

        var (array, number) = (along.Array, along.Number);
        var slopes = new Slopes<T>(number, gaps, areEven: along.Axis.Select(path).Line.Step is not null);
        var values = Lanewise.MapLanes(
            array.Storage,
            new([number], number, path.Count),
            lanes => slopes.Of(lanes, path),
            Caller.Library
        );
        return new(values, array.Axes, array.Metadata.WithoutUnits.After(ValueChange.Derived));
    }

    /// <summary>
    /// The area under the values by the trapezoid rule, from the first label to the last: negative on a descending
    /// axis.
    /// </summary>
    /// <param name="skipMissing">Draws a straight line across each gap.</param>
    /// <exception cref="InvalidOperationException">The labels are not sorted and distinct numbers or times.</exception>
    [IntegersBecomeDoubles, EachLayer]
    public static DimArray<T, TRest> Integrate<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool skipMissing = true
    )
        where T : IFloatingPoint<T>
    {
        var (path, gaps) = AxisExtent.Course(along.Axis, nameof(Integrate));
        var (plan, call) = (along.Plan, new ReductionCall(nameof(Integrate), KeepsUnits: false));
        var trapezoids = new Trapezoids(path, gaps);
        var quorum = plan.Segments.QuorumFor(skipMissing);
        return plan.MapLanes<T, TRest>(call, [MethodImpl(Jit.Hot)] (lane, results) =>
        {
            var (area, count) = trapezoids.Under(lane);
            results[0] = count >= quorum.Of(lane.Length) ? T.CreateChecked(area) : plan.NoData<T>(call);
        });
    }

    /// <summary>
    /// The mean of the present values up to each position, one that is k positions back having the weight (1 − alpha)ᵏ.
    /// </summary>
    /// <param name="alpha">Above 0 and at most 1. For a span of n positions, it is 2 / (n + 1).</param>
    [IntegersBecomeDoubles, EachLayer]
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
            Decay(lane, results, 1 - alpha)
        );
        return means.AsEstimateOf(along.Array);
    }

    // The sum and its weight run side by side, so that no step waits for a division.
    [MethodImpl(Jit.Hot)]
    private static void Decay<T>(ReadOnlySpan<T> lane, Span<T> results, double kept)
        where T : INumberBase<T>
    {
        double mean = double.NaN;
        double sum = 0;
        double weight = 0;
        for (int i = 0; i < lane.Length; i++)
        {
            double value = double.CreateChecked(lane[i]);
            weight *= kept;
            sum = weight == 0 ? 0 : sum * kept;
            if (!double.IsNaN(value))
            {
                sum += value;
                weight++;
                mean = sum / weight;
            }

            results[i] = T.CreateChecked(mean);
        }
    }
}
