namespace TypedDims;

/// <summary>A fixed or calendar period. A <see cref="TimeSpan"/> converts to one.</summary>
public readonly record struct Every
{
    private Every(long ticks, int months, bool followsCalendar) =>
        (Ticks, MonthCount, FollowsCalendar) = (ticks, months, followsCalendar);

    /// <summary>One second.</summary>
    public static Every Second => Seconds(1);

    /// <summary>One minute.</summary>
    public static Every Minute => Minutes(1);

    /// <summary>One hour.</summary>
    public static Every Hour => Hours(1);

    /// <summary>One calendar day, from midnight to midnight.</summary>
    public static Every Day => Days(1);

    /// <summary>One week, from Monday.</summary>
    public static Every Week => Weeks(1);

    /// <summary>One calendar month.</summary>
    public static Every Month => Months(1);

    /// <summary>Three months, from January, April, July or October.</summary>
    public static Every Quarter => Months(3);

    /// <summary>Three months, from December, March, June or September.</summary>
    public static Every Season => Months(3).StartingInMonth(12);

    /// <summary>One calendar year.</summary>
    public static Every Year => Years(1);

    /// <summary>The length of a period that is not counted in months.</summary>
    internal long Ticks { get; }

    internal int MonthCount { get; }

    /// <summary>The length of the period, with months of the mean Gregorian length.</summary>
    internal double TypicalTicks => Ticks + (MonthCount * 365.2425 / 12 * TimeSpan.TicksPerDay);

    /// <summary>Whether the period follows the wall clock, so that a day in a time zone may have 23 hours.</summary>
    internal bool FollowsCalendar { get; }

    internal DayOfWeek? FirstDay { get; private init; }

    /// <summary>The month in which periods start, from 0.</summary>
    internal int FirstMonth { get; private init; }

    /// <summary>How long after their usual starts the periods start.</summary>
    internal TimeSpan Offset { get; private init; }

    internal bool IncludesEnd { get; private init; }

    internal bool IsLabelledByEnd { get; private init; }

    /// <summary>A fixed period.</summary>
    public static implicit operator Every(TimeSpan period) => new(period.Ticks, 0, followsCalendar: false);

    /// <summary>A number of seconds.</summary>
    public static Every Seconds(int count) => TimeSpan.FromSeconds(count);

    /// <summary>A number of minutes.</summary>
    public static Every Minutes(int count) => TimeSpan.FromMinutes(count);

    /// <summary>A number of hours.</summary>
    public static Every Hours(int count) => TimeSpan.FromHours(count);

    /// <summary>A number of calendar days.</summary>
    public static Every Days(int count) => new(TimeSpan.FromDays(count).Ticks, 0, followsCalendar: true);

    /// <summary>A number of weeks that start on a given day.</summary>
    public static Every Weeks(int count, DayOfWeek firstDay = DayOfWeek.Monday) =>
        Days(checked(7 * count)) with
        {
            FirstDay = firstDay,
        };

    /// <summary>A number of calendar months.</summary>
    public static Every Months(int count) => new(0, count, followsCalendar: true);

    /// <summary>A number of calendar years.</summary>
    public static Every Years(int count) => Months(checked(12 * count));

    /// <summary>
    /// The same period of months or years, counted from another month than January: 10 for a water year.
    /// </summary>
    public Every StartingInMonth(int month)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(month, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(month, 12);
        return MonthCount != 0
            ? this with
            {
                FirstMonth = month - 1,
            }
            : throw new InvalidOperationException(
                $"Only a period of months or years starts in a month, and this one is {this}."
            );
    }

    /// <summary>
    /// For <c>Resample</c>: the same periods, starting some time later by the clock, as days from 09:00 do.
    /// </summary>
    public Every StartingAt(TimeSpan offset) => this with { Offset = offset };

    /// <summary>
    /// For <c>Resample</c>: a label on the edge of two periods goes to the earlier, as totals stamped at their end do.
    /// </summary>
    public Every IncludingEnd() => this with { IncludesEnd = true };

    /// <summary>For <c>Resample</c>: each period is labelled by its end, which is the start of the next.</summary>
    public Every LabelledByEnd() => this with { IsLabelledByEnd = true };

    /// <inheritdoc/>
    public override string ToString() =>
        MonthCount != 0 ? Text.Count(MonthCount, "month")
        : Ticks % TimeSpan.TicksPerDay == 0 ? Text.Count(Ticks / TimeSpan.TicksPerDay, "day")
        : Text.Of(new TimeSpan(Ticks));

    /// <summary>The scale of labels that can be stepped by this period.</summary>
    internal TimeScale<TLabel> ScaleFor<TLabel>(string dimension)
    {
        string? problem = LabelScale<TLabel>.Default switch
        {
            _ when Ticks == 0 && MonthCount == 0 => "it is empty",
            not TimeScale<TLabel> => "they are no dates or times",
            not CalendarScale<TLabel> when MonthCount != 0 => "they have no calendar",
            TimeScale<TLabel> scale when Ticks % scale.Resolution != 0 || Offset.Ticks % scale.Resolution != 0 =>
                "they are whole days",
            _ => null,
        };
        return problem is null
            ? (TimeScale<TLabel>)LabelScale<TLabel>.Default!
            : throw new ArgumentException(
                $"The period {this} does not fit the {Text.TypeName(typeof(TLabel))} labels of {dimension}: {problem}."
            );
    }
}
