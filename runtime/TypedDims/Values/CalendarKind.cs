namespace TypedDims;

/// <summary>The calendars of the CF conventions. Each has a year 0 before the year 1.</summary>
public enum CalendarKind
{
    /// <summary>Today's rules at all times, as <see cref="DateTime"/> has them.</summary>
    ProlepticGregorian,

    /// <summary>Julian up to 1582-10-04, and Gregorian from the next day, 1582-10-15.</summary>
    Standard,

    /// <summary>Every fourth year is a leap year.</summary>
    Julian,

    /// <summary>Every year has 365 days.</summary>
    NoLeap,

    /// <summary>Every year has 366 days.</summary>
    AllLeap,

    /// <summary>Every month has 30 days.</summary>
    Day360,
}

/// <summary>
/// Counts days from 0001-01-01. The three real calendars share the Gregorian count, so that one day has one number.
/// </summary>
internal static class DayCount
{
    private const int FirstGregorianDay = 577_735;
    private const int JulianLead = 2;

    private static ReadOnlySpan<int> DaysBeforeMonth => [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

    public static bool IsGregorian(long days, CalendarKind calendar) =>
        calendar == CalendarKind.ProlepticGregorian || (calendar == CalendarKind.Standard && days >= FirstGregorianDay);

    /// <summary>A day that the month lacks counts on into the next.</summary>
    public static long Of(long year, int month, int day, CalendarKind calendar)
    {
        if (calendar == CalendarKind.Standard)
        {
            calendar =
                (year, month, day).CompareTo((1582, 10, 15)) < 0
                    ? CalendarKind.Julian
                    : CalendarKind.ProlepticGregorian;
        }

        long withLeapDay = month > 2 ? year : year - 1;
        long leapDays = calendar switch
        {
            CalendarKind.ProlepticGregorian => Cyclic.Floor(withLeapDay, 4)
                - Cyclic.Floor(withLeapDay, 100)
                + Cyclic.Floor(withLeapDay, 400),
            CalendarKind.Julian => Cyclic.Floor(withLeapDay, 4) - JulianLead,
            CalendarKind.AllLeap => withLeapDay,
            _ => 0,
        };
        return day
            - 1
            + (
                calendar == CalendarKind.Day360
                    ? (360 * (year - 1)) + (30 * (month - 1))
                    : (365 * (year - 1)) + leapDays + DaysBeforeMonth[month - 1]
            );
    }

    public static (int Year, int Month, int Day) Date(long days, CalendarKind calendar)
    {
        if (calendar == CalendarKind.Standard)
        {
            calendar = days < FirstGregorianDay ? CalendarKind.Julian : CalendarKind.ProlepticGregorian;
        }

        long First(long months) => Of(Cyclic.Floor(months, 12), (int)Cyclic.Modulo(months, 12) + 1, 1, calendar);
        long month = 13 + Cyclic.Floor(days * 4800, Of(401, 1, 1, calendar) - Of(1, 1, 1, calendar));
        while (First(month) > days)
        {
            month--;
        }

        return ((int)Cyclic.Floor(month, 12), (int)Cyclic.Modulo(month, 12) + 1, (int)(days - First(month)) + 1);
    }
}
