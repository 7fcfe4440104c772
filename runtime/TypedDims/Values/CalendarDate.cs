using System.Globalization;
using System.Text.RegularExpressions;

namespace TypedDims;

/// <summary>
/// A date and time that <see cref="DateTime"/> may not hold: in a climate model's calendar, or in the years -14000 to
/// 14000. Dates of the three real calendars compare as instants; those of a model calendar compare only with their own.
/// </summary>
public readonly partial struct CalendarDate : IEquatable<CalendarDate>, IComparable<CalendarDate>, IComparable
{
    // Any two dates are then a TimeSpan apart.
    private const int FarthestYear = 14_000;
    private const long FarthestTicks = (FarthestYear + 1) * 366 * TimeSpan.TicksPerDay;

    /// <summary>A date of a calendar.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The calendar has no such date, or the time is not within a day.
    /// </exception>
    public CalendarDate(int year, int month, int day, CalendarKind calendar, TimeSpan timeOfDay = default)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(
            (ulong)timeOfDay.Ticks,
            (ulong)TimeSpan.TicksPerDay,
            nameof(timeOfDay)
        );
        (Ticks, Calendar) = Exists(year, month, day, calendar)
            ? ((DayCount.Of(year, month, day, calendar) * TimeSpan.TicksPerDay) + timeOfDay.Ticks, calendar)
            : throw new ArgumentOutOfRangeException(
                nameof(day),
                $"The {calendar} calendar has no date {Spell((year, month, day))}."
            );
    }

    /// <summary>The same instant in the proleptic Gregorian calendar.</summary>
    public CalendarDate(DateTime time) => Ticks = time.Ticks;

    private CalendarDate(long ticks, CalendarKind calendar) =>
        (Ticks, Calendar) = ticks is >= -FarthestTicks and <= FarthestTicks
            ? (ticks, calendar)
            : throw new ArgumentOutOfRangeException(
                nameof(ticks),
                $"A date must be within {FarthestYear} years of the year 0."
            );

    /// <summary>The calendar.</summary>
    public CalendarKind Calendar { get; }

    /// <summary>The year. The one before 1 is 0.</summary>
    public int Year => Parts.Year;

    /// <summary>The month, from 1.</summary>
    public int Month => Parts.Month;

    /// <summary>The day of the month, from 1.</summary>
    public int Day => Parts.Day;

    /// <summary>The day of the year, from 1.</summary>
    public int DayOfYear => (int)(Days - DayCount.Of(Year, 1, 1, Calendar)) + 1;

    /// <summary>The day of the week. In a model calendar, 0001-01-01 is a Monday.</summary>
    public DayOfWeek DayOfWeek => (DayOfWeek)Cyclic.Modulo(Days + 1, 7);

    /// <summary>The time since midnight.</summary>
    public TimeSpan TimeOfDay => new(Cyclic.Modulo(Ticks, TimeSpan.TicksPerDay));

    /// <summary>The day's midnight.</summary>
    public CalendarDate Date => this - TimeOfDay;

    internal long Ticks { get; }

    internal bool IsReal => Calendar <= CalendarKind.Julian;

    private long Days => Cyclic.Floor(Ticks, TimeSpan.TicksPerDay);

    private (int Year, int Month, int Day) Parts => DayCount.Date(Days, Calendar);

    [GeneratedRegex(@"^(-?[0-9]{1,5})-([0-9]{1,2})-([0-9]{1,2})(?:[T ]([0-9]{1,2}:[0-9:.]+))?(?: \((\w+)\))?$")]
    private static partial Regex Spelling { get; }

    /// <summary>The date some time later.</summary>
    public static CalendarDate operator +(CalendarDate date, TimeSpan time) =>
        // A sum that wraps around still lies beyond the farthest date, and so is refused.
        new(unchecked(date.Ticks + time.Ticks), date.Calendar);

    /// <summary>The date some time earlier.</summary>
    public static CalendarDate operator -(CalendarDate date, TimeSpan time) => date + -time;

    /// <summary>The time between two dates.</summary>
    /// <exception cref="ArgumentException">Their calendars do not compare.</exception>
    public static TimeSpan operator -(CalendarDate later, CalendarDate earlier) =>
        later.SharesDaysWith(earlier)
            ? new(later.Ticks - earlier.Ticks)
            : throw new ArgumentException($"{later} and {earlier} are in different calendars.");

    /// <summary>Whether two dates are the same.</summary>
    public static bool operator ==(CalendarDate left, CalendarDate right) => left.Equals(right);

    /// <summary>Whether two dates differ.</summary>
    public static bool operator !=(CalendarDate left, CalendarDate right) => !left.Equals(right);

    /// <summary>Whether a date is before another.</summary>
    public static bool operator <(CalendarDate left, CalendarDate right) => left.CompareTo(right) < 0;

    /// <summary>Whether a date is after another.</summary>
    public static bool operator >(CalendarDate left, CalendarDate right) => left.CompareTo(right) > 0;

    /// <summary>Whether a date is not after another.</summary>
    public static bool operator <=(CalendarDate left, CalendarDate right) => left.CompareTo(right) <= 0;

    /// <summary>Whether a date is not before another.</summary>
    public static bool operator >=(CalendarDate left, CalendarDate right) => left.CompareTo(right) >= 0;

    /// <summary>Whether a calendar has a date.</summary>
    public static bool Exists(int year, int month, int day, CalendarKind calendar) =>
        year is >= -FarthestYear and <= FarthestYear
        && month is >= 1 and <= 12
        && day is >= 1 and <= 31
        && calendar is >= 0 and <= CalendarKind.Day360
        && DayCount.Date(DayCount.Of(year, month, day, calendar), calendar) == (year, month, day);

    /// <summary>
    /// Reads what <see cref="ToString"/> writes. Without a calendar in the text, the given one counts.
    /// </summary>
    public static bool TryParse(string text, CalendarKind calendar, out CalendarDate date)
    {
        var parts = Spelling.Match(text).Groups;
        int Number(int part) => int.Parse(parts[part].ValueSpan, CultureInfo.InvariantCulture);
        TimeOnly time = default;
        bool isDate =
            parts[0].Success
            && (!parts[5].Success || Enum.TryParse(parts[5].ValueSpan, ignoreCase: true, out calendar))
            && (!parts[4].Success || TimeOnly.TryParse(parts[4].ValueSpan, CultureInfo.InvariantCulture, out time))
            && Exists(Number(1), Number(2), Number(3), calendar);
        date = isDate ? new(Number(1), Number(2), Number(3), calendar, time.ToTimeSpan()) : default;
        return isDate;
    }

    /// <summary>The same day and time some months later, or the month's last day if it is shorter.</summary>
    public CalendarDate AddMonths(int months)
    {
        var (year, month, day) = Parts;
        long count = (12L * year) + month - 1 + months;
        (year, month) = ((int)Cyclic.Floor(count, 12), (int)Cyclic.Modulo(count, 12) + 1);
        while (day > 1 && !Exists(year, month, day, Calendar))
        {
            day--;
        }

        return new(year, month, day, Calendar, TimeOfDay);
    }

    /// <summary>The same instant, if it is in a real calendar and within the range of <see cref="DateTime"/>.</summary>
    public bool TryGetDateTime(out DateTime time)
    {
        bool fits = IsReal && Ticks >= 0 && Ticks <= DateTime.MaxValue.Ticks;
        time = new(fits ? Ticks : 0, DateTimeKind.Utc);
        return fits;
    }

    /// <summary>
    /// The <see cref="DateTime"/> that shows the same date and time, where that keeps the distances between dates too:
    /// in the Gregorian calendar, and in the Julian one from March 1900 to February 2100.
    /// </summary>
    public bool TryGetSameDate(out DateTime time)
    {
        if (
            Calendar == CalendarKind.Julian
            && Parts.CompareTo((1900, 3, 1)) >= 0
            && Parts.CompareTo((2100, 2, 28)) <= 0
        )
        {
            time = new DateTime(Year, Month, Day, 0, 0, 0, DateTimeKind.Utc) + TimeOfDay;
            return true;
        }

        time = new(0, DateTimeKind.Utc);
        return DayCount.IsGregorian(Days, Calendar) && TryGetDateTime(out time);
    }

    /// <inheritdoc/>
    /// <exception cref="ArgumentException">The calendars do not compare.</exception>
    public int CompareTo(CalendarDate other) => Math.Sign((this - other).Ticks);

    int IComparable.CompareTo(object? obj) => obj is null ? 1 : CompareTo((CalendarDate)obj);

    /// <inheritdoc/>
    public bool Equals(CalendarDate other) => Ticks == other.Ticks && SharesDaysWith(other);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is CalendarDate other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Ticks.GetHashCode();

    /// <summary>The date, any time, and the calendar: <c>2001-02-30 12:00 (Day360)</c>.</summary>
    public override string ToString() =>
        $"{Spell(Parts)}{Text.Of(new DateTime(TimeOfDay.Ticks))["0001-01-01".Length..]} ({Calendar})";

    private static string Spell((int Year, int Month, int Day) date) =>
        FormattableString.Invariant($"{date.Year:0000}-{date.Month:00}-{date.Day:00}");

    private bool SharesDaysWith(CalendarDate other) => Calendar == other.Calendar || (IsReal && other.IsReal);
}
