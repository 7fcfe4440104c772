namespace TypedDims.IO;

/// <summary>A date whose parts have a column each, as in year, month, day and hour.</summary>
internal sealed class SplitDate
{
    private static readonly Dictionary<string, Part> PartsByName = new (Part Part, string Names)[]
    {
        (Part.Year, "YEAR YEARS YR YY YYYY JAHR ANNÉE ANNEE AÑO ANO ANNO JAAR ÅR"),
        (Part.Month, "MONTH MON MO MM MONAT MOIS MES MESE MAAND"),
        (Part.Day, "DAY DY DD DA TAG JOUR DÍA DIA GIORNO DAG"),
        (Part.DayOfYear, "DOY DAYOFYEAR JDAY JULIANDAY YDAY DDD"),
        (Part.Date, "DATE DATUM FECHA YYYYMMDD"),
        (Part.Hour, "HOUR HR HH STUNDE HEURE HORA UUR"),
        (Part.Minute, "MINUTE MIN MN MI"),
        (Part.Second, "SECOND SEC SS"),
        (Part.HourAndMinute, "HHMM HRMN HRMIN HOURMINUTE"),
        (Part.Clock, "TIME"),
    }
        .SelectMany(each => each.Names.Split(' ').Select(name => (name, each.Part)))
        .ToDictionary();

    private static readonly Part[] UsualOrder = [Part.Year, Part.Month, Part.Day, Part.Hour, Part.Minute, Part.Second];

    private readonly Part[] _parts;

    private SplitDate(Part[] parts) => _parts = parts;

    private enum Part
    {
        None,
        Year,
        Month,
        Day,
        DayOfYear,
        Date,
        Hour,
        Minute,
        Second,
        HourAndMinute,
        Clock,
    }

    public static bool IsYear(string header) => PartOf(header) == Part.Year;

    /// <summary>
    /// The parts that a key's columns hold, by their names or else by their order; null if they are no date.
    /// </summary>
    public static SplitDate? Of(string[] headers)
    {
        var parts = PartsOf(headers);
        bool hasDate =
            parts.Contains(Part.Date)
            || (parts.Contains(Part.Year) && (parts.Contains(Part.Month) || parts.Contains(Part.DayOfYear)));
        if (hasDate && !parts.Contains(Part.None) && parts.Distinct().Count() == parts.Length)
        {
            return new(parts);
        }

        // Up to the day, the cells with spaces between them already spell a date.
        bool isInOrder = parts.Zip(UsualOrder).All(each => each.First == Part.None || each.First == each.Second);
        return isInOrder && headers.Length is > 3 and <= 6 ? new(UsualOrder[..headers.Length]) : null;
    }

    /// <summary>
    /// The numbers of the headers that make a date together, from the year down; none if there is no month.
    /// </summary>
    public static int[] Find(string[] headers)
    {
        var parts = PartsOf(headers);
        bool countsDays = parts.Contains(Part.DayOfYear) && !(parts.Contains(Part.Month) && parts.Contains(Part.Day));
        Part[] date = countsDays ? [Part.Year, Part.DayOfYear] : UsualOrder[..3];
        Part[] time = parts.Contains(Part.HourAndMinute) ? [Part.HourAndMinute] : UsualOrder[3..];
        int[] found = [.. date.Concat(time).Select(part => Array.IndexOf(parts, part)).TakeWhile(at => at >= 0)];

        // Beside a maximum, "min" is no minute.
        bool hasMaximum = Array.Exists(headers, header => Spelling.Loose(header) == "MAX");
        found = [.. found.TakeWhile(at => !hasMaximum || Spelling.Loose(headers[at]) != "MIN")];
        return found.Length > 1 ? found : [];
    }

    /// <summary>One row's cells as a date in one text; null if they are not such parts.</summary>
    public string? Join(string[] cells)
    {
        string? Cell(Part part) => Array.IndexOf(_parts, part) is >= 0 and var at ? cells[at] : null;
        string? day = Cell(Part.Date) ?? Day(Cell(Part.Year)!, Cell(Part.Month), Cell(Part.Day), Cell(Part.DayOfYear));
        string? time = Cell(Part.Clock)
            ?? Time(Cell(Part.Hour), Cell(Part.Minute), Cell(Part.Second), Cell(Part.HourAndMinute));
        return day is null || time is null ? null : $"{day} {time}".TrimEnd();
    }

    private static Part PartOf(string header) => PartsByName.GetValueOrDefault(Spelling.Loose(header));

    // Buoys head both the month and the minute MM, in any case. The minute stands beside the hour.
    private static Part[] PartsOf(string[] headers)
    {
        var parts = Array.ConvertAll(headers, PartOf);
        int[] months = [.. Enumerable.Range(0, parts.Length).Where(at => parts[at] == Part.Month)];
        int hour = Array.IndexOf(parts, Part.Hour);
        int minute = months
            .Where(at => Spelling.Loose(headers[at]) == "MM")
            .OrderByDescending(at => Math.Abs(at - hour))
            .ThenBy(at => headers[at] == "mm")
            .LastOrDefault(-1);
        if (months.Length > 1 && minute >= 0)
        {
            parts[minute] = Part.Minute;
        }

        return parts;
    }

    private static string? Day(string yearCell, string? monthCell, string? dayCell, string? dayOfYearCell)
    {
        int? year = yearCell.Length <= 2 && Whole(yearCell) is { } brief ? DateText.FullYear(brief) : Whole(yearCell);
        if (year is not (>= 1 and <= 9999))
        {
            return null;
        }

        if (dayOfYearCell is not null && dayCell is null)
        {
            int days = DateTime.IsLeapYear(year.Value) ? 366 : 365;
            return Whole(dayOfYearCell) is { } number and >= 1 && number <= days
                ? Spelling.Of(new DateOnly(year.Value, 1, 1).AddDays(number - 1))
                : null;
        }

        int? month = monthCell is null ? null : Whole(monthCell) ?? MonthNames.Number(monthCell);
        int? day = dayCell is null ? 1 : Whole(dayCell);
        return month is >= 1 and <= 12 && day is >= 1 and <= 31
            ? FormattableString.Invariant($"{year:0000}-{month:00}-{day:00}")
            : null;
    }

    // Empty where there are no such parts. Hours may have a fraction, and 24 is the day's end.
    private static string? Time(string? hourCell, string? minuteCell, string? secondCell, string? hourAndMinuteCell)
    {
        if ((hourCell ?? minuteCell ?? secondCell ?? hourAndMinuteCell) is null)
        {
            return "";
        }

        decimal? hours = hourAndMinuteCell is null ? Number(hourCell) : Whole(hourAndMinuteCell) / 100;
        decimal? minutes = hourAndMinuteCell is null ? Number(minuteCell ?? "0") : Whole(hourAndMinuteCell) % 100;
        decimal? seconds = Number(secondCell ?? "0");
        if (hours is not (>= 0 and <= 24) || minutes is not (>= 0 and < 60) || seconds is not (>= 0 and < 60))
        {
            return null;
        }

        decimal total = (((hours.Value * 60) + minutes.Value) * 60) + seconds.Value;
        var time = new TimeSpan((long)(total * TimeSpan.TicksPerSecond));
        return FormattableString.Invariant($"{(int)time.TotalHours:00}:{time:mm\\:ss\\.fffffff}");
    }

    private static int? Whole(string cell) => NumberText.Exact<int>(cell, '.');

    private static decimal? Number(string? cell) => NumberText.Exact<decimal>(cell?.Replace(',', '.'), '.');
}
