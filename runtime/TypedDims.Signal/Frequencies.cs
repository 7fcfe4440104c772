namespace TypedDims.Signal;

/// <summary>The axes of transforms. What takes a pass over the labels is kept as long as the axis is.</summary>
internal static class Frequencies
{
    // A frequency may miss a whole number of cycles by so much.
    private const double Rounding = 1e-3;

    private static readonly ConditionalWeakTable<Axis, Found> Positions = [];

    /// <summary>The frequencies from 0 up of a transform of so many positions of an axis.</summary>
    public static Axis<TNew, double> OneSided<TNew, TLabel>(
        Dimension<TNew, double> frequency,
        Axis<TLabel> axis,
        double step,
        int length
    )
        where TNew : struct, IDimension<TNew> =>
        WithUnits(frequency.Range(0, 1 / (step * length), (length / 2) + 1), axis);

    /// <summary>0, the positive frequencies, and then the negative.</summary>
    public static Axis<TNew, double> TwoSided<TNew, TLabel>(
        Dimension<TNew, double> frequency,
        Axis<TLabel> axis,
        double step
    )
        where TNew : struct, IDimension<TNew> => Kept<TNew>.Axes.GetValue(axis, _ =>
        {
            using var memory = new Pooled<double>(axis.Length);
            FillTwoSided(memory.Span, step * axis.Length);
            return WithUnits(frequency.Axis(memory.Items), axis);
        });

    /// <summary>
    /// The position of each frequency of an axis's transform, from 0 up and then, if at all, the negative.
    /// </summary>
    /// <exception cref="DimensionMismatchException">They are not the frequencies of that axis.</exception>
    public static int[] PositionsIn<TLabel>(Axis<double> frequencies, Axis<TLabel> axis)
    {
        double duration = Places.Step(axis, "InverseFft") * axis.Length;
        if (
            !Positions.TryGetValue(frequencies, out var found)
            || (found.Length, found.Duration) != (axis.Length, duration)
        )
        {
            int[] positions = Find(frequencies, axis.Length, duration)
                ?? throw new DimensionMismatchException($"{frequencies} does not have the frequencies of {axis}.");
            Positions.AddOrUpdate(frequencies, found = new(axis.Length, duration, positions));
        }

        return found.Positions;
    }

    [MethodImpl(Simd.Hot)]
    private static void FillTwoSided(Span<double> labels, double duration)
    {
        for (int k = 0; k < labels.Length; k++)
        {
            labels[k] = (k < labels.Length - k ? k : k - labels.Length) / duration;
        }
    }

    [MethodImpl(Simd.Hot)]
    private static int[]? Find(Axis<double> frequencies, int length, double duration)
    {
        if (length == 0 || (frequencies.Length != length && frequencies.Length != (length / 2) + 1))
        {
            return frequencies.Length == 0 && length == 0 ? [] : null;
        }

        using var memory = new Pooled<double>(frequencies.Length);
        var labels = memory.Span;
        Places.WithoutPeriod(frequencies).Place(frequencies, 0, 0, labels);
        int[] positions = new int[labels.Length];
        Array.Fill(positions, -1);
        for (int position = 0; position < labels.Length; position++)
        {
            double cycles = labels[position] * duration;
            double whole = Math.Round(cycles);
            int bin = (int)whole + (whole < 0 ? length : 0);
            bool fits = Math.Abs(cycles - whole) <= Rounding && Math.Abs(whole) <= length / 2;
            if (!fits || bin >= positions.Length || positions[bin] >= 0)
            {
                return null;
            }

            positions[bin] = position;
        }

        return positions;
    }

    private static Axis<TNew, double> WithUnits<TNew, TLabel>(Axis<TNew, double> labels, Axis<TLabel> axis)
        where TNew : struct, IDimension<TNew> =>
        labels with
        {
            Units = labels.Units
                ?? (
                    Places.IsTime<TLabel>() || axis.Units == "s" ? "Hz"
                    : axis.Units is null ? null
                    : $"1/{axis.Units}"
                ),
        };

    private sealed record Found(int Length, double Duration, int[] Positions);

    private static class Kept<TNew>
        where TNew : struct, IDimension<TNew>
    {
        public static ConditionalWeakTable<Axis, Axis<TNew, double>> Axes { get; } = [];
    }
}
