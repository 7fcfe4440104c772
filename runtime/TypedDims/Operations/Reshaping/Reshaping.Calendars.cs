namespace TypedDims;

// Dates in other calendars. The overloads that give another dimension come from the template.
public static partial class Reshaping
{
    /// <summary>
    /// The array with its dates in another calendar. Positions whose dates that lacks are left out, and dates that only
    /// it has stay absent: <c>FillGrid</c> adds them as gaps. Nothing is interpolated.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The type of the labels cannot hold the dates.</exception>
    /// <exception cref="ArgumentException">The labels are no dates.</exception>
    [EachLayer]
    public static DimArray<T, TDims> ConvertCalendar<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        CalendarKind calendar,
        CalendarMatch match = CalendarMatch.Date
    )
    {
        // An axis that no declaration binds takes the type that its dates need.
        var dimension = along.Axis.Dimension ?? new UndeclaredDimension<CalendarDate>(along.Axis.Name);
        return InCalendar<T, TLabel, TDims>(along.Array, along.Number, dimension, new(calendar, match));
    }

    private static DimArray<T, TResult> InCalendar<T, TLabel, TResult>(
        DimArray<T> array,
        int number,
        Dimension dimension,
        CalendarConversion conversion
    )
    {
        var (kept, axis) = conversion.Of((Axis<TLabel>)array.Axes[number], dimension);
        return Rearranging.WithAxis<T, TResult>(array.Select<T, AnyDims>(number, kept), number, axis);
    }
}
