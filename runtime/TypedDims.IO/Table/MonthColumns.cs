using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>The columns of a table that has years down and months across, in the table's order.</summary>
internal sealed partial record MonthColumns((int Column, int Month)[] Found)
{
    private const string Initials = "JFMAMJJASOND";

    [GeneratedRegex("^(?:M|MON|MONTH)?([0-9]{1,2})$")]
    private static partial Regex Numbered { get; }

    /// <summary>
    /// Finds the months among some columns, which leaves out totals and seasons; null if there are none.
    /// </summary>
    public static MonthColumns? Among(CsvTable table, int[] columns)
    {
        if (table.Layout.Header is null)
        {
            return columns.Length == Initials.Length ? InOrder(columns) : null;
        }

        string[] names = Array.ConvertAll(columns, column => Spelling.Loose(table.Names.Bare(column)));
        var named = Pairs(columns, names.Select(MonthNames.Number));
        if (named.Length > 1)
        {
            return new(named);
        }

        // Fewer or more numbers than twelve may be days or hours.
        var numbered = Pairs(columns, names.Select(NumberIn));
        if (numbered.Select(each => each.Month).Order().SequenceEqual(Enumerable.Range(1, Initials.Length)))
        {
            return new(numbered);
        }

        string letters = string.Concat(names.Select(name => name is [var only] ? only : ' '));
        int start = letters.IndexOf(Initials, StringComparison.Ordinal);
        return start < 0 ? null : InOrder(columns[start..(start + Initials.Length)]);
    }

    /// <summary>The columns in the order of the calendar, where each month lies in the year of its row.</summary>
    public MonthColumns InCalendarYear(CsvTable table)
    {
        foreach (var (before, after) in Found.Zip(Found.Skip(1)))
        {
            if (before.Month == 12 && after.Month == 1)
            {
                throw new DataFileException(
                    $"{table.Name} has {table.HeaderOf(after.Column)} after {table.HeaderOf(before.Column)}, so a row "
                        + "spans two years. Read it with one dimension for the years and one for the months."
                );
            }
        }

        if (Found.CountBy(each => each.Month).FirstOrDefault(each => each.Value > 1) is { Value: > 1 } repeated)
        {
            throw new DataFileException(
                $"{table.Name} has two columns for month {repeated.Key}. Choose with the option Columns."
            );
        }

        return new([.. Found.OrderBy(each => each.Month)]);
    }

    /// <summary>The first day of each of these months in each year.</summary>
    public Axis Dates(CsvTable table, Axis<int> years, Type labelType)
    {
        if (years.Labels.FirstOrDefault(year => year is < 1 or > 9999, 1) is not 1 and var misfit)
        {
            throw new DataFileException($"{table.Name} has the year {misfit}, which is not from 1 to 9999.");
        }

        var days = years.Labels.SelectMany(year => Found.Select(each => new DateTime(year, each.Month, 1)));
        if (labelType == typeof(DateOnly))
        {
            return Axis.Create(years.Name, days.Select(DateOnly.FromDateTime));
        }

        if (labelType == typeof(DateTimeOffset))
        {
            return Axis.Create(years.Name, days.Select(day => new DateTimeOffset(day, TimeSpan.Zero)));
        }

        return labelType == typeof(CalendarDate)
            ? Axis.Create(years.Name, days.Select(day => new CalendarDate(day)))
            : Axis.Create(years.Name, days.Select(day => DateTime.SpecifyKind(day, DateTimeKind.Utc)));
    }

    private static MonthColumns InOrder(int[] columns) => new([.. columns.Select((column, i) => (column, i + 1))]);

    private static int? NumberIn(string name) =>
        Numbered.Match(name) is { Success: true } match
            ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
            : null;

    private static (int Column, int Month)[] Pairs(int[] columns, IEnumerable<int?> months) =>
        [
            .. columns
                .Zip(months)
                .Where(each => each.Second is not null)
                .Select(each => (each.First, each.Second!.Value)),
        ];
}
