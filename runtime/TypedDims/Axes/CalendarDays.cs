namespace TypedDims;

/// <summary>
/// Days of the year as keys that line up across leap years: <c>air.Time.GroupBy(Day.Dim, CalendarDays.Of)</c>. 29
/// February is 60, and 1 March is 61 in every year. A calendar of 360 days keeps its own numbers.
/// </summary>
public static class CalendarDays
{
    /// <summary>The day, from 1 to 366, that a date would be in a leap year.</summary>
    public static int Of(DateTime date) => InLeapYear(date.Month, date.Day);

    /// <inheritdoc cref="Of(DateTime)"/>
    public static int Of(DateOnly date) => InLeapYear(date.Month, date.Day);

    /// <inheritdoc cref="Of(DateTime)"/>
    public static int Of(DateTimeOffset date) => InLeapYear(date.Month, date.Day);

    /// <inheritdoc cref="Of(DateTime)"/>
    public static int Of(CalendarDate date) =>
        date.Calendar == CalendarKind.Day360 ? date.DayOfYear : InLeapYear(date.Month, date.Day);

    private static int InLeapYear(int month, int day) => (int)DayCount.Of(1, month, day, CalendarKind.AllLeap) + 1;
}
