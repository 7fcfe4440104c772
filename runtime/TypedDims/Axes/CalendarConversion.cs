namespace TypedDims;

/// <summary>Which date of another calendar stands for a date.</summary>
public enum CalendarMatch
{
    /// <summary>The one with the same year, month and day.</summary>
    Date,

    /// <summary>
    /// The one as far through the same year, so that the days which are left out or added are spread evenly.
    /// </summary>
    PlaceInYear,
}

/// <summary>Moves an axis of dates to another calendar. The time of day stays.</summary>
internal sealed class CalendarConversion(CalendarKind calendar, CalendarMatch match)
{
    /// <summary>The positions that have a date there, and their axis of a dimension.</summary>
    public (Selection Kept, Axis Axis) Of<TLabel>(Axis<TLabel> axis, Dimension dimension)
    {
        if (!Enum.IsDefined(calendar) || !Enum.IsDefined(match))
        {
            throw new ArgumentException($"There is no calendar {calendar} with the match {match}.");
        }

        var scale =
            LabelScale<TLabel>.Default as CalendarScale<TLabel>
            ?? throw new ArgumentException(
                $"ConvertCalendar needs dates, and the labels of {axis.Title} are {Text.TypeName(typeof(TLabel))}."
            );
        CalendarDate[] dates = axis.Lookup.Map(scale.Clock, axis.Title);

        // In a daily series the day before has the date that two share. In a sparser one, nothing else wants it.
        bool isDaily = dates.Zip(dates.Skip(1)).Any(pair => Math.Abs((pair.Second.Date - pair.First.Date).Days) == 1);
        int[] kept = PositionLists.WhereTrue(Array.ConvertAll(dates, date => HasCounterpart(date, isDaily)));
        var moved = Axis.Create(axis.Name, kept.Select(position => Convert(dates[position]))) with
        {
            Attributes = axis.Attributes,
        };
        if (axis.Intervals is { } cells)
        {
            moved = moved.WithBounds(
                kept.Select(position =>
                    (Convert(scale.Clock(cells.Lower[position])), Convert(scale.Clock(cells.Upper[position])))
                )
            );
        }

        var adopted = dimension.Adopt(moved);
        return (
            kept.Length == dates.Length ? Selection.Stride(0, kept.Length) : Selection.Of(kept),
            axis.IsOf(dimension) ? adopted with { Name = axis.Name } : adopted
        );
    }

    private static double DaysIn(int year, CalendarKind kind) =>
        DayCount.Of(year + 1, 1, 1, kind) - DayCount.Of(year, 1, 1, kind);

    private bool HasCounterpart(CalendarDate date, bool isDaily) =>
        match == CalendarMatch.Date
            ? CalendarDate.Exists(date.Year, date.Month, date.Day, calendar)
            : !isDaily || DayThere(date, date.DayOfYear) != DayThere(date, date.DayOfYear - 1);

    private int DayThere(CalendarDate date, int dayOfYear) =>
        (int)Math.Round(DaysIn(date.Year, calendar) * dayOfYear / DaysIn(date.Year, date.Calendar));

    private CalendarDate Convert(CalendarDate date)
    {
        if (match == CalendarMatch.PlaceInYear)
        {
            return new CalendarDate(date.Year, 1, 1, calendar, date.TimeOfDay)
                + TimeSpan.FromDays(DayThere(date, date.DayOfYear) - 1);
        }

        // Only a bound can be on a date that is not there. It moves to the start of the next month.
        return CalendarDate.Exists(date.Year, date.Month, date.Day, calendar)
            ? new(date.Year, date.Month, date.Day, calendar, date.TimeOfDay)
            : new CalendarDate(date.Year, date.Month, 1, calendar).AddMonths(1);
    }
}
