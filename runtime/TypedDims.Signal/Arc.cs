namespace TypedDims.Signal;

/// <summary>The part of a cycle that an axis covers, upwards from one label to another.</summary>
/// <param name="Ruler">An axis of the label type, with no period, that measures.</param>
internal sealed record Arc<TLabel>(TLabel From, TLabel To, double Period, Axis<TLabel> Ruler)
{
    // Labels that differ by whole periods round differently; this fraction of a period is far below any grid's step.
    private const double Rounding = 1e-12;

    /// <summary>
    /// The arcs of the axes that do not cover the cycle. There are none if no axis crosses the seam and all the labels
    /// lie within one turn, since they then compare as plain numbers.
    /// </summary>
    public static Arc<TLabel>[] PartsOfCycle(IReadOnlyList<Axis<TLabel>> axes, double period)
    {
        var ruler = Places.WithoutPeriod(axes[0]);
        Arc<TLabel> Of(Axis<TLabel> axis)
        {
            double Place(TLabel label) => axis.Place(label, axis.Labels[0]);
            return new(axis.Labels.MinBy(Place)!, axis.Labels.MaxBy(Place)!, period, ruler);
        }

        Arc<TLabel>[] arcs = [.. axes.Select(Of)];
        bool crossesSeam = arcs.Any(arc => ruler.Distance(arc.From, arc.To) < 0);
        bool inOneTurn = ruler.Distance(arcs.Min(arc => arc.From)!, arcs.Max(arc => arc.To)!) < period;
        if (!crossesSeam && inOneTurn)
        {
            return [];
        }

        return [.. arcs.Where((arc, i) => !axes[i].GoesRound && ruler.Distance(arc.From, arc.To) < period)];
    }

    public bool Holds(TLabel label) => Upwards(From, label) <= Upwards(From, To) + (Period * Rounding);

    /// <summary>How much of the arc is left from a label that it holds.</summary>
    public double LengthFrom(TLabel label) => Upwards(label, To);

    private double Upwards(TLabel from, TLabel to)
    {
        double distance = Ruler.Distance(from, to);
        return distance - (Period * Math.Floor((distance / Period) + Rounding));
    }
}
