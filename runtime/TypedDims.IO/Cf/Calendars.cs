namespace TypedDims.IO;

/// <summary>The calendars by their names in files, and dates of any type in them.</summary>
internal static class Calendars
{
    /// <summary>The attributes that say which calendar a variable has.</summary>
    public static readonly string[] Attributes =
    [
        "calendar",
        "calendar_type",
        "month_lengths",
        "leap_year",
        "leap_month",
    ];

    // The first name of each is the one that is written.
    private static readonly (CalendarKind Kind, string[] Names)[] Known =
    [
        (CalendarKind.Standard, ["standard", "gregorian"]),
        (CalendarKind.ProlepticGregorian, ["proleptic_gregorian", "utc", "tai", "iso8601"]),
        (CalendarKind.Julian, ["julian"]),
        (CalendarKind.NoLeap, ["noleap", "365_day", "no_leap", "365_days", "365"]),
        (CalendarKind.AllLeap, ["all_leap", "366_day", "366_days", "366"]),
        (CalendarKind.Day360, ["360_day", "360_days", "360", "thirty_day_months"]),
    ];

    /// <summary>
    /// The name that attributes give, in CF's spelling. Older GFDL models call it <c>calendar_type</c>.
    /// </summary>
    public static string NameIn(AttributeSet attributes)
    {
        attributes.TryGetValue(attributes.Has("calendar") ? "calendar" : "calendar_type", out object? value);
        string name = Spelling.Of(value).Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_');
        return name.Length == 0 ? "standard" : name;
    }

    /// <summary>Null for a calendar that is unknown, or that the file defines itself.</summary>
    public static CalendarKind? In(AttributeSet attributes)
    {
        string name = NameIn(attributes);
        var (kind, names) = Array.Find(Known, each => each.Names.Contains(name));
        return names is null || attributes.Has("month_lengths") ? null : kind;
    }

    /// <summary>Whether the attributes name a clock, which the type of the dates does not tell.</summary>
    public static bool NamesClock(AttributeSet attributes) => NameIn(attributes) is "utc" or "tai";

    public static string NameOf(CalendarKind kind) => Array.Find(Known, each => each.Kind == kind).Names[0];

    public static CalendarDate AsDate(object date) =>
        date switch
        {
            DateTime time => new(time),
            DateTimeOffset time => new(time.UtcDateTime),
            DateOnly day => new(day.ToDateTime(TimeOnly.MinValue)),
            _ => (CalendarDate)date,
        };

    /// <summary>The date of a calendar that reads as this one; null if there is none.</summary>
    public static CalendarDate? AsDateOf(CalendarKind calendar, object date)
    {
        var given = AsDate(date);
        if (given.Calendar == calendar)
        {
            return given;
        }

        if (date is CalendarDate)
        {
            // The real calendars compare as instants.
            return given.Calendar <= CalendarKind.Julian && calendar <= CalendarKind.Julian ? given : null;
        }

        if (!CalendarDate.Exists(given.Year, given.Month, given.Day, calendar))
        {
            return null;
        }

        var namesake = new CalendarDate(given.Year, given.Month, given.Day, calendar, given.TimeOfDay);
        return namesake.TryGetSameDate(out _) ? namesake : null;
    }
}
