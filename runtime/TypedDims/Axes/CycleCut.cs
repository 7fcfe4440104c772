namespace TypedDims;

/// <summary>Where the circle of a cyclic axis is cut open, so that its labels lie on a line.</summary>
/// <param name="First">The label at the low end of the line.</param>
/// <param name="Last">The label at its high end: the lesser of the two if the line crosses the seam.</param>
/// <param name="GoesRound">
/// Whether the gap at the cut is like the others, so that its two labels are neighbours.
/// </param>
internal readonly record struct CycleCut(double First, double Last, bool GoesRound)
{
    // A gap that is this many times every other is a break: halfway between an even grid and a missed label.
    private const double BreakRatio = 1.5;

    /// <summary>The cut of evenly spaced labels between two ends.</summary>
    public static CycleCut OfRange(double least, double greatest, double step, double period)
    {
        double seamGap = period - (greatest - least);
        return new(least, greatest, greatest > least && seamGap > 0 && seamGap <= BreakRatio * step);
    }

    /// <summary>The cut of one or more labels, given in the order of their positions.</summary>
    public static CycleCut Of(double[] labels, AxisOrder order, double period)
    {
        double[] sorted = [.. labels.Order()];
        double seamGap = period - (sorted[^1] - sorted[0]);
        bool coversPeriod = !(seamGap > 0 || (seamGap == 0 && order == AxisOrder.Unordered));
        if (labels.Length < 2 || coversPeriod)
        {
            return new(sorted[0], sorted[^1], GoesRound: false);
        }

        // The gap below each sorted label. That of the least is the one across the seam.
        double[] gaps = [seamGap, .. sorted.Zip(sorted.Skip(1), (below, above) => above - below)];
        bool IsBreak(int gap) => gaps[gap] > BreakRatio * gaps.Where((_, other) => other != gap).Max();

        int widest = Array.IndexOf(gaps, gaps.Max());
        int cut = 0;
        if (IsBreak(widest) && (widest == 0 || gaps[widest] > period / 2))
        {
            // Two labels that are nearer the other way round are no neighbours, whatever their positions.
            cut = widest;
        }
        else if (order == AxisOrder.Unordered && LowEndOfOneTurn(labels) is { } lowEnd)
        {
            cut = Array.IndexOf(sorted, lowEnd);
        }

        return new(sorted[cut], cut == 0 ? sorted[^1] : sorted[cut - 1], GoesRound: !IsBreak(cut));
    }

    // The label at the low end of a run that is sorted but for one jump at the seam, as in 340, 350, 0, 10.
    private static double? LowEndOfOneTurn(double[] labels)
    {
        var neighbours = labels.Zip(labels.Skip(1));
        if (labels[^1] < labels[0] && neighbours.Count(pair => pair.Second < pair.First) == 1)
        {
            return labels[0];
        }

        return labels[^1] > labels[0] && neighbours.Count(pair => pair.Second > pair.First) == 1 ? labels[^1] : null;
    }
}
