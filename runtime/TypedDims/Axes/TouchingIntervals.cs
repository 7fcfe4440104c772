namespace TypedDims;

/// <summary>
/// Bounds that reach from label to label, or from midpoint to midpoint. A rank counts along the line.
/// </summary>
internal sealed class TouchingIntervals<TLabel>
{
    private static readonly LabelScale<TLabel> Scale = LabelScale<TLabel>.Default!;

    private readonly AxisLine<TLabel> _line;
    private readonly LabelPlace _place;
    private readonly Selection _ranks;
    private readonly Lookup<TLabel> _sorted;
    private readonly int _monthsApart;

    public TouchingIntervals(Lookup<TLabel> labels, AxisLine<TLabel> line, LabelPlace place)
    {
        _line = line;
        _place = place;
        _ranks = line.Sorted(descending: false);
        _sorted = labels.Select(_ranks);
        _monthsApart = MonthsApart(_sorted);
    }

    /// <summary>The bounds at each position.</summary>
    public (TLabel Lower, TLabel Upper)[] Bounds()
    {
        var bounds = new (TLabel, TLabel)[_sorted.Count];
        for (int rank = 0; rank < bounds.Length; rank++)
        {
            bounds[_ranks[rank]] = (Edge(rank, _sorted[rank]), Edge(rank + 1, _sorted[rank]));
        }

        return bounds;
    }

    // The number of calendar months from each date to the next, if there is one such number; else 0.
    private static int MonthsApart(Lookup<TLabel> sorted)
    {
        if (Scale is not CalendarScale<TLabel> calendar || sorted.ComputedStep != 0 || sorted.Count < 2)
        {
            return 0;
        }

        var first = calendar.Clock(sorted[0]);
        var second = calendar.Clock(sorted[1]);
        int months = (12 * (second.Year - first.Year)) + second.Month - first.Month;
        bool IsInStep(int rank) => calendar.Clock(sorted[rank]) == first.AddMonths(rank * months);
        return Enumerable.Range(1, sorted.Count - 1).All(IsInStep) ? months : 0;
    }

    // The edge below a rank, on the same side of a seam as a label. Two cells get it from one label, so they touch.
    private TLabel Edge(int rank, TLabel beside)
    {
        bool isFromBelow = rank == _sorted.Count || (_place == LabelPlace.End && rank > 0);
        var anchor = _sorted[isFromBelow ? rank - 1 : rank];
        double shareBelow = _place switch
        {
            LabelPlace.Start => 0,
            LabelPlace.End => 1,
            _ => 0.5,
        };
        double share = isFromBelow ? 1 - shareBelow : -shareBelow;
        double distance = share == 0 ? 0 : share * GapBelow(rank);
        return Scale.Add(anchor, distance + (_line.Shift(anchor) - _line.Shift(beside)));
    }

    // Beyond the ends it is the next month, the way round a cyclic axis, or else the gap that is nearest.
    private double GapBelow(int rank)
    {
        if (rank > 0 && rank < _sorted.Count)
        {
            return _line.Distance(_sorted[rank - 1], _sorted[rank]);
        }

        if (_monthsApart > 0 && Scale is CalendarScale<TLabel> calendar)
        {
            var end = calendar.Clock(_sorted[rank == 0 ? 0 : rank - 1]);
            return Math.Abs((end.AddMonths(rank == 0 ? -_monthsApart : _monthsApart) - end).Ticks);
        }

        if (_line.GoesRound && _line.Step is null)
        {
            return _line.ClosingGap;
        }

        return _sorted.Count < 2 ? Math.Abs(_sorted.ComputedStep) : GapBelow(rank == 0 ? 1 : rank - 1);
    }
}
