namespace TypedDims;

/// <summary>A whole year, month or day, in whatever calendar some labels have.</summary>
internal sealed record DatePeriod(int Year, int? Month, int? Day)
{
    /// <summary>The positions in the period: a stride, if they are neighbours.</summary>
    public Selection On<TLabel>(Axis<TLabel> axis)
    {
        if (Month is null && Day is not null)
        {
            throw new ArgumentException("A day needs its month.");
        }

        var length =
            Day is not null ? Every.Day
            : Month is not null ? Every.Month
            : Every.Year;
        var scale =
            LabelScale<TLabel>.Default as CalendarScale<TLabel>
            ?? throw new ArgumentException(
                $"During needs dates, and the labels of {axis.Title} are {Text.TypeName(typeof(TLabel))}."
            );
        var selection = axis.Length == 0 ? default : Find(axis, scale, length);
        return selection.Count > 0
            ? selection
            : throw new LabelNotFoundException($"There is no label in {this}. The axis is {axis}.");
    }

    public override string ToString() => FormattableString.Invariant($"{Year:0000}{Month:'-'00}{Day:'-'00}");

    private Selection Find<TLabel>(Axis<TLabel> axis, CalendarScale<TLabel> scale, Every length)
    {
        var like = axis.Lookup[0];
        var start = new CalendarDate(Year, Month ?? 1, Day ?? 1, scale.Clock(like).Calendar);
        var end = Day is null ? start.AddMonths(length.MonthCount) : start + TimeSpan.FromDays(1);

        // Labels with offsets each have a clock of their own.
        if (axis.Order != AxisOrder.Unordered && axis.Intervals is null && like is not DateTimeOffset)
        {
            return axis.Between(
                scale.WithClock(like, start),
                scale.WithClock(like, end - new TimeSpan(scale.Resolution))
            );
        }

        var ranks = axis.Search.Sorted();
        var times = CellTimes.Rising(axis, scale, length);
        bool[] isInside = new bool[axis.Length];
        for (int rank = 0; rank < isInside.Length; rank++)
        {
            var clock = scale.Clock(times[rank]);
            isInside[ranks[rank]] = clock >= start && clock < end;
        }

        int[] positions = PositionLists.WhereTrue(isInside);
        return positions is [var first, .., var last] && last - first >= positions.Length
            ? Selection.Of(positions)
            : Selection.Stride(positions.FirstOrDefault(), positions.Length);
    }
}
