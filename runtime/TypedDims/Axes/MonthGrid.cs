namespace TypedDims;

/// <summary>Dates that are whole calendar months apart: on one day of the month, or on its last.</summary>
internal sealed class MonthGrid<TLabel>
{
    private readonly CalendarScale<TLabel> _scale;
    private readonly TLabel _anchor;
    private readonly int _firstMonth;
    private readonly bool _isAtMonthEnds;

    private MonthGrid(CalendarScale<TLabel> scale, Lookup<TLabel> labels, int step)
    {
        _scale = scale;
        Step = step;

        // A short month moves the 31st, so the latest day is the one that is meant.
        _anchor = labels.MaxBy(label => scale.Clock(label).Day)!;
        _firstMonth = MonthOf(scale, labels[0]);
        _isAtMonthEnds = labels.All(label => (scale.Clock(label) + TimeSpan.FromDays(1)).Day == 1);
    }

    /// <summary>The months from the first label to the next place on the grid; negative if the dates fall.</summary>
    public int Step { get; }

    /// <summary>The grid whose step is the least between two sorted labels; null unless all are on it.</summary>
    public static MonthGrid<TLabel>? Through(Lookup<TLabel> labels)
    {
        // A range has the step that it was given, even if that happens to be a month.
        bool mayBeMonths = labels is { Count: > 1, ComputedStep: 0, Order: not AxisOrder.Unordered };
        if (!mayBeMonths || LabelScale<TLabel>.Default is not CalendarScale<TLabel> scale)
        {
            return null;
        }

        int step = int.MaxValue;
        for (int i = 1; i < labels.Count && step != 0; i++)
        {
            step = int.MinMagnitude(step, MonthOf(scale, labels[i]) - MonthOf(scale, labels[i - 1]));
        }

        var grid = step == 0 ? null : new MonthGrid<TLabel>(scale, labels, step);
        return grid is not null && labels.All(grid.Has) ? grid : null;
    }

    /// <summary>How many steps a label is from the first.</summary>
    public int IndexOf(TLabel label) => (MonthOf(_scale, label) - _firstMonth) / Step;

    /// <summary>The label some steps from the first.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The label type has no such date.</exception>
    public TLabel At(int index) => _scale.WithClock(_anchor, ClockAt(index));

    private static int MonthOf(CalendarScale<TLabel> scale, TLabel label)
    {
        var clock = scale.Clock(label);
        return (12 * clock.Year) + clock.Month;
    }

    private bool Has(TLabel label) => _scale.Clock(label) == ClockAt(IndexOf(label));

    private CalendarDate ClockAt(int index)
    {
        int months = int.CreateSaturating(_firstMonth + ((long)index * Step) - MonthOf(_scale, _anchor));
        var shift = TimeSpan.FromDays(_isAtMonthEnds ? 1 : 0);
        return (_scale.Clock(_anchor) + shift).AddMonths(months) - shift;
    }
}
