namespace TypedDims;

/// <summary>Puts the bounds of a cyclic axis around their labels: 355 and 5 at the label 0 are -5 and 5.</summary>
internal static class CyclicBounds
{
    public static IntervalBounds<TLabel> Around<TLabel>(
        Lookup<TLabel> labels,
        Lookup<TLabel> lower,
        Lookup<TLabel> upper,
        double period
    )
    {
        if (period == 0 || LabelScale<TLabel>.Default is not { } scale)
        {
            return new(lower, upper, period);
        }

        TLabel[] lows = [.. lower];
        TLabel[] highs = [.. upper];
        double slack = labels.Tolerance.At(period);
        for (int position = 0; position < labels.Count; position++)
        {
            var low = lows[position];
            var high = highs[position];
            double width = scale.Distance(low, high);
            if (!(width < period))
            {
                continue;
            }

            double Turns(int of) => Math.Floor((scale.Distance(low, labels[of]) + slack) / period);
            double Above(int of) => scale.Distance(low, labels[of]) - (Turns(of) * period);
            bool IsInside(int of) => (uint)of < (uint)labels.Count && Above(of) > slack && Above(of) < width - slack;

            // Two bounds cut the circle in two. The cell is the part with its own label, and without its neighbour's.
            bool holdsLabel = Above(position) <= width + slack;
            bool holdsNeighbour = IsInside(position - 1) || IsInside(position + 1);
            if (width > period / 2 && !IsInside(position) && (!holdsLabel || holdsNeighbour))
            {
                double turns = Math.Floor((scale.Distance(high, labels[position]) + slack) / period);
                lows[position] = scale.Add(high, turns * period);
                highs[position] = scale.Add(low, (turns + 1) * period);
            }
            else if (holdsLabel && Turns(position) != 0)
            {
                lows[position] = scale.Add(low, Turns(position) * period);
                highs[position] = scale.Add(high, Turns(position) * period);
            }
        }

        return new(new(lows), new(highs), period);
    }
}
