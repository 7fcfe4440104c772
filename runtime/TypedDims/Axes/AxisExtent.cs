namespace TypedDims;

/// <summary>Where an axis of numbers or times starts and ends, and how finely it is sampled.</summary>
public static class AxisExtent
{
    extension<TLabel>(Axis<TLabel> axis)
    {
        /// <summary>The least label, or the least bound of an axis of intervals.</summary>
        /// <exception cref="InvalidOperationException">The axis is empty.</exception>
        public TLabel Onset => Extreme(axis, axis.Intervals?.Lower ?? axis.Lookup, greatest: false);

        /// <summary>The greatest label, or the greatest bound of an axis of intervals.</summary>
        /// <exception cref="InvalidOperationException">The axis is empty.</exception>
        public TLabel End => Extreme(axis, axis.Intervals?.Upper ?? axis.Lookup, greatest: true);

        /// <summary>The time from the onset to the end.</summary>
        /// <exception cref="InvalidOperationException">The axis is empty, or its labels are no times.</exception>
        public TimeSpan Duration => new(Time(axis).Ticks(axis.End) - Time(axis).Ticks(axis.Onset));

        /// <summary>
        /// The distance from each label to the next: in seconds for times, and negative on a descending axis.
        /// </summary>
        /// <exception cref="InvalidOperationException">
        /// The labels are not evenly spaced. <see cref="Axis.Spacing"/> tells.
        /// </exception>
        public double Step => RequireStep(axis, "Step") / UnitLength<TLabel>();

        /// <summary>The time from each label to the next.</summary>
        /// <exception cref="InvalidOperationException">The labels are no times, or not evenly spaced.</exception>
        public TimeSpan TimeStep
        {
            get
            {
                _ = Time(axis);
                return new((long)RequireStep(axis, "TimeStep"));
            }
        }

        /// <summary>The number of labels in a second, or in a unit of numeric labels.</summary>
        /// <exception cref="InvalidOperationException">The labels are not evenly spaced.</exception>
        public double SamplingRate => UnitLength<TLabel>() / Math.Abs(RequireStep(axis, "SamplingRate"));

        /// <summary>
        /// Whether the axis is cyclic and its two ends are neighbours, no further apart than 1.5 times any others.
        /// </summary>
        public bool GoesRound => axis.Line.GoesRound;

        /// <summary>
        /// Where a label lies on the axis's line, as a distance from an origin. A label of a cyclic axis moves by whole
        /// periods, onto the line or beyond its nearer end, and the origin does not: from 0, the labels 350, 0, 10 lie
        /// at -10, 0, 10. Times count in seconds, and positions stand in where there are no labels.
        /// </summary>
        /// <exception cref="InvalidOperationException">The labels are no numbers or times.</exception>
        public double Place(TLabel label, TLabel origin) =>
            Lookup<TLabel>.IsUnlabelled
                ? axis.Distance(origin, label)
                : (axis.RequireScale("A distance").Distance(origin, label) + axis.Line.Shift(label))
                    / UnitLength<TLabel>();

        /// <summary>
        /// The places of a run of any axis's labels, from a position on, as many as there is room for.
        /// </summary>
        /// <exception cref="InvalidOperationException">The labels are no numbers or times.</exception>
        public void Place(Axis<TLabel> labels, int start, TLabel origin, Span<double> places)
        {
            var lookup = labels.Lookup;
            ArgumentOutOfRangeException.ThrowIfNegative(start);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(start, lookup.Count - places.Length);
            if (Lookup<TLabel>.IsUnlabelled || axis.Period is not null)
            {
                for (int i = 0; i < places.Length; i++)
                {
                    places[i] = axis.Place(lookup[start + i], origin);
                }

                return;
            }

            _ = axis.RequireScale("A distance");
            Measure(lookup, start, origin, places);
        }

        /// <summary>
        /// How far another label may be from this one and still match it. That is 0 unless the labels are floating.
        /// </summary>
        public double ToleranceAt(TLabel label) => axis.Search.Slack(label);

        /// <summary>
        /// The signed distance from one label to another: in seconds for times, in positions where there are no labels,
        /// and across the seam if the axis runs across it.
        /// </summary>
        /// <exception cref="InvalidOperationException">The labels are no numbers or times.</exception>
        public double Distance(TLabel from, TLabel to)
        {
            if ((from, to) is (NoLabel first, NoLabel second))
            {
                return second.Position - first.Position;
            }

            _ = axis.RequireScale("A distance");
            return axis.LineOfPositions.Distance(from, to) / UnitLength<TLabel>();
        }

        /// <summary>A distance as a number, in seconds for times.</summary>
        /// <exception cref="ArgumentException">It is negative, or does not fit the labels.</exception>
        public double Distance(LabelDistance distance) =>
            Lookup<TLabel>.IsUnlabelled
                ? distance.On<int>(axis.Title)
                : distance.On<TLabel>(axis.Title) / UnitLength<TLabel>();

        /// <summary>The label at a signed distance from another, in seconds for times.</summary>
        /// <exception cref="InvalidOperationException">The labels are no numbers or times.</exception>
        public TLabel Move(TLabel label, double distance)
        {
            _ = axis.RequireScale(nameof(Move));
            double unit = UnitLength<TLabel>();
            return axis.LineOfPositions.Move(label, unit == 1 ? distance : Math.Round(distance * unit));
        }
    }

    /// <summary>
    /// The positions from one end of the axis's line to the other, and the signed distance from each to the next: in
    /// seconds for times, and 1 where there are no labels.
    /// </summary>
    internal static (Selection Path, Strided<double> Gaps) Course<TLabel>(Axis<TLabel> axis, string operation)
    {
        int[] shape = [Math.Max(0, axis.Length - 1)];
        if (Lookup<TLabel>.IsUnlabelled)
        {
            return (Selection.Stride(0, axis.Length), Strided<double>.Repeat(1, shape));
        }

        _ = axis.RequireScale(operation);
        var path = axis.RequirePath(operation);
        if (axis is { Lookup.KeyStep: not 0, Period: null, Length: > 1 } && path.List is null)
        {
            double step = axis.Line.Distance(axis.Lookup[path[0]], axis.Lookup[path[1]]);
            return (path, Strided<double>.Repeat(step / UnitLength<TLabel>(), shape));
        }

        double[] gaps = axis.RequireGaps(path, axis.Line, operation);
        System.Numerics.Tensors.TensorPrimitives.Divide(gaps, UnitLength<TLabel>(), gaps);
        return (path, new(gaps, shape));
    }

    internal static double RequireStep<TLabel>(Axis<TLabel> axis, string operation) =>
        axis.Line.Step
        ?? throw new InvalidOperationException($"{operation} needs two or more evenly spaced labels, and has {axis}.");

    [MethodImpl(Jit.Hot)]
    private static void Measure<TLabel>(Lookup<TLabel> labels, int start, TLabel origin, Span<double> distances)
    {
        // Whole numbers up to here are exact in a double.
        const double Exact = 1L << 53;
        if (distances.IsEmpty)
        {
            return;
        }

        double first = LabelScale<TLabel>.Default!.Distance(origin, labels[start]);
        double step = labels.ComputedStep;
        bool isWhole = !Lookup<TLabel>.IsFloating && double.IsInteger(first) && double.IsInteger(step);
        double unit = UnitLength<TLabel>();
        int i = 0;
        if (step != 0 && isWhole && Math.Abs(first) + (Math.Abs(step) * distances.Length) < Exact)
        {
            var next = Vector.CreateSequence(first, step);
            for (; i <= distances.Length - Vector<double>.Count; i += Vector<double>.Count)
            {
                (next / unit).CopyTo(distances[i..]);
                next += new Vector<double>(step * Vector<double>.Count);
            }
        }

        for (; i < distances.Length; i++)
        {
            distances[i] = LabelScale<TLabel>.Default.Distance(origin, labels[start + i]) / unit;
        }
    }

    private static double UnitLength<TLabel>() =>
        LabelScale<TLabel>.Default is TimeScale<TLabel> ? TimeSpan.TicksPerSecond : 1;

    private static TimeScale<TLabel> Time<TLabel>(Axis<TLabel> axis) =>
        LabelScale<TLabel>.Default as TimeScale<TLabel>
        ?? throw new InvalidOperationException(
            $"The labels of {axis.Title} are {Text.TypeName(typeof(TLabel))}, not dates or times."
        );

    private static TLabel Extreme<TLabel>(Axis<TLabel> axis, Lookup<TLabel> labels, bool greatest) =>
        labels.Count > 0
            ? labels[new LabelSearch<TLabel>(labels, 0).Sorted(greatest)[0]]
            : throw new InvalidOperationException($"{axis.Title} is empty, so it has no onset or end.");
}
