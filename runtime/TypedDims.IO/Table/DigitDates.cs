using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>Chooses the untyped columns that the option DateFormat is for, where its dates look like numbers.</summary>
internal static partial class DigitDates
{
    /// <summary>Numbers of this many digits hardly ever fit a format by chance.</summary>
    private const int TellingLength = 8;

    // Serial numbers below these, for 1973 and 1927, are more likely durations.
    private const double LeastSeconds = 1e8;
    private const double LeastDays = 1e4;

    [GeneratedRegex("DAT[EU]|TIME|STAMP|EPOCH|ZEIT|^(DAY|MONTH|YEAR|PERIOD|TS|DT|UTC)$")]
    private static partial Regex DateName { get; }

    /// <param name="keys">The keys that have one column.</param>
    /// <param name="values">The other columns whose type is open.</param>
    public static HashSet<int> Among(CsvTable table, int[] keys, IEnumerable<int> values)
    {
        if (table.Options.DateFormat is not { } format)
        {
            return [];
        }

        int[] fitting = [.. keys.Concat(values).Where(column => Fits(table, column, format))];
        if (!DateText.IsSerial(format) && format.Length >= TellingLength)
        {
            return [.. fitting];
        }

        HashSet<int> named = [.. fitting.Where(column => IsNamedAsDate(table, column, format))];
        return named.Count > 0 ? named : [.. fitting.Where(column => keys.Contains(column) || column == 0).Take(1)];
    }

    // Most cells are enough, so that a wrong date is an error, and does not turn the others into numbers.
    private static bool Fits(CsvTable table, int column, string format)
    {
        string[] cells = [.. Present(table, column)];
        char mark = table.DecimalMark ?? '.';
        int dates = cells.Count(cell => NumberText.IsNumber(cell) && DateText.Parse(cell, format, mark) is not null);
        return 2 * dates > cells.Length;
    }

    private static bool IsNamedAsDate(CsvTable table, int column, string format)
    {
        double least = format == "unix" ? LeastSeconds : LeastDays;
        bool IsLarge(string cell) => Math.Abs(NumberText.Parse(cell, table.DecimalMark ?? '.') ?? 0) >= least;
        return DateName.IsMatch(Spelling.Loose(table.Names.Bare(column)))
            && (!DateText.IsSerial(format) || Present(table, column).Any(IsLarge));
    }

    private static IEnumerable<string> Present(CsvTable table, int column) =>
        table.SampleOf(column).Where(cell => !table.Layout.IsMissing(cell));
}
