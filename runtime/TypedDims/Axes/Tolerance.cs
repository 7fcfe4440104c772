using System.Globalization;

namespace TypedDims;

/// <summary>How far a floating label may be from another and still be the same label.</summary>
/// <param name="Relative">The rounding error of the stored precision, as a fraction.</param>
/// <param name="Magnitude">
/// The least size that the fraction applies to. Labels of an even axis carry the error of its largest.
/// </param>
/// <param name="Limit">A quarter of the least gap, so that neighbours never match each other.</param>
internal sealed record Tolerance(double Relative, double Magnitude, double Limit)
{
    private const double DoubleRoundings = 4;
    private const double NarrowRoundings = 2;

    public static Tolerance Exact { get; } = new(0, 0, 0);

    // Nothing here is NaN, so the processor's own minimum and maximum will do.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double label) =>
        double.IsFinite(label) ? double.MinNative(Limit, Relative * double.MaxNative(Magnitude, Math.Abs(label))) : 0;

    public static Tolerance OfSteps<TLabel>(double first, double last, double step) =>
        new(
            RelativeOf(LabelScale<TLabel>.Default!.Epsilon),
            Math.Max(Math.Abs(first), Math.Abs(last)),
            Math.Abs(step) / 4
        );

    public static Tolerance OfLabels<TLabel>(Lookup<TLabel> labels)
    {
        var scale = LabelScale<TLabel>.Default!;
        var sorted = FiniteAndRising(labels.AsMemory("An axis"));
        double least = double.PositiveInfinity,
            greatest = 0;
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] - sorted[i - 1] is > 0 and var gap)
            {
                (least, greatest) = (Math.Min(least, gap), Math.Max(greatest, gap));
            }
        }

        double epsilon =
            typeof(TLabel) == typeof(double) && CameFromSingles(sorted)
                ? LabelScale<float>.Default!.Epsilon
                : scale.Epsilon;
        bool even = greatest > 0 && greatest < 1.5 * least;
        return new(RelativeOf(epsilon), even ? Math.Max(-sorted[0], sorted[^1]) : 0, least / 4);
    }

    private static ReadOnlySpan<double> FiniteAndRising<TLabel>(ReadOnlyMemory<TLabel> labels)
    {
        if (labels is not ReadOnlyMemory<double> values)
        {
            values = Bulk.Map(labels.Span, LabelScale<TLabel>.Default!.ToDouble);
        }

        if (!Sorting.IsSorted(values))
        {
            values = Bulk.Gather(values, Sorting.Positions(values, "An axis"), double.NaN);
        }

        return values.Span.TrimStart(double.NegativeInfinity).TrimEnd(double.PositiveInfinity);
    }

    private static double RelativeOf(double epsilon) => epsilon * (epsilon < 1e-10 ? DoubleRoundings : NarrowRoundings);

    // 0.7f widens to 0.699999988079071: every label fits a float, and one is not the decimal that its float prints as.
    private static bool CameFromSingles(ReadOnlySpan<double> labels)
    {
        bool isWidened = false;
        foreach (double label in labels)
        {
            if ((float)label != label)
            {
                return false;
            }

            isWidened = isWidened || (!double.IsInteger(label) && PrintedAsSingle(label) != label);
        }

        return isWidened;
    }

    private static double PrintedAsSingle(double label) =>
        double.Parse(((float)label).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
