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
    private readonly MonthGrid<TLabel>? _months;

    public TouchingIntervals(Lookup<TLabel> labels, AxisLine<TLabel> line, LabelPlace place)
    {
        _line = line;
        _place = place;
        _ranks = line.Sorted(descending: false);
        _sorted = labels.Select(_ranks);

        var months = MonthGrid<TLabel>.Through(_sorted);
        _months = months is not null && months.IndexOf(_sorted[^1]) == _sorted.Count - 1 ? months : null;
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

        if (_months is not null)
        {
            return Scale.Distance(_months.At(rank - 1), _months.At(rank));
        }

        if (_line.GoesRound && _line.Step is null)
        {
            return _line.ClosingGap;
        }

        return _sorted.Count < 2 ? Math.Abs(_sorted.ComputedStep) : GapBelow(rank == 0 ? 1 : rank - 1);
    }
}
