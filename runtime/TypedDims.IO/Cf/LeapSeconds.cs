namespace TypedDims.IO;

/// <summary>The seconds that UTC has inserted, which CF's "utc" calendar counts.</summary>
internal static class LeapSeconds
{
    private static readonly int[] BeforeJanuary =
    [
        1973,
        1974,
        1975,
        1976,
        1977,
        1978,
        1979,
        1980,
        1988,
        1990,
        1991,
        1996,
        1999,
        2006,
        2009,
        2017,
    ];

    private static readonly int[] BeforeJuly = [1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015];

    // The midnights that follow them.
    private static readonly CalendarDate[] Midnights =
    [
        .. BeforeJanuary.Select(year => new CalendarDate(new(year, 1, 1))),
        .. BeforeJuly.Select(year => new CalendarDate(new(year, 7, 1))),
    ];

    public static TimeSpan Between(CalendarDate from, CalendarDate to) => Atomic(to) - Atomic(from);

    /// <summary>A leap second itself has no date of its own, and reads as the last tick before it.</summary>
    public static CalendarDate After(CalendarDate from, TimeSpan elapsed)
    {
        var atomic = Atomic(from) + elapsed;
        var date = atomic - TimeSpan.FromSeconds(Midnights.Count(midnight => Atomic(midnight) <= atomic));
        return Atomic(date) == atomic ? date : date.Date - new TimeSpan(1);
    }

    private static CalendarDate Atomic(CalendarDate date) =>
        date + TimeSpan.FromSeconds(Midnights.Count(midnight => midnight <= date));
}
