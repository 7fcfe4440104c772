using ScottPlot;

namespace TypedDims.Plot;

/// <summary>Labelled ticks that are as dense as their text allows.</summary>
internal abstract class SpacedTicks : ITickGenerator
{
    public Tick[] Ticks { get; set; } = [];

    public int MaxTickCount { get; set; } = 200;

    public void Regenerate(CoordinateRange range, Edge edge, PixelLength size, Paint paint, LabelStyle labelStyle)
    {
        float Room(Tick tick) =>
            labelStyle.Measure(tick.Label, paint) is var text && edge is Edge.Bottom or Edge.Top
                ? text.Width + 14
                : text.Height + 2;
        bool Fit(Tick[] ticks) =>
            ticks.Length <= MaxTickCount
            && ticks
                .Zip(ticks.Skip(1))
                .All(pair =>
                    (pair.Second.Position - pair.First.Position) / range.Length * size.Length
                    >= (Room(pair.First) + Room(pair.Second)) / 2
                );
        Ticks =
            range.Length > 0 && double.IsFinite(range.Length)
                ? Choices(range.Min, range.Max)
                    .Select(ticks => ticks.Take(MaxTickCount + 1).ToArray())
                    .FirstOrDefault(Fit, [])
                : [];
    }

    /// <summary>Sets of ticks between two places, the densest first.</summary>
    protected abstract IEnumerable<IEnumerable<Tick>> Choices(double least, double greatest);
}

internal sealed class CategoryTicks(string[] names) : SpacedTicks
{
    protected override IEnumerable<IEnumerable<Tick>> Choices(double least, double greatest) =>
        Enumerable
            .Range(1, names.Length)
            .Select(step =>
                Enumerable
                    .Range(0, (names.Length + step - 1) / step)
                    .Select(i => new Tick(i * step, names[i * step]))
                    .Where(tick => tick.Position >= least && tick.Position <= greatest)
            );
}

/// <summary>
/// Round dates of any calendar, written as ISO 8601 does. ScottPlot's own know one calendar, and follow the current
/// culture.
/// </summary>
internal sealed class DateTicks(CalendarKind calendar) : SpacedTicks
{
    private static readonly double[] Seconds =
    [
        1e-5,
        1e-4,
        0.001,
        0.002,
        0.005,
        0.01,
        0.02,
        0.05,
        0.1,
        0.2,
        0.5,
        1,
        2,
        5,
        10,
        15,
        30,
        60,
        120,
        300,
        600,
        900,
        1800,
        3600,
        7200,
        10800,
        21600,
        43200,
        86400,
        172800,
        604800,
        1209600,
    ];
    private static readonly int[] Months = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12000, 24000];

    public static double Place(CalendarDate date) => (date - Origin(date.Calendar)).TotalDays;

    protected override IEnumerable<IEnumerable<Tick>> Choices(double least, double greatest)
    {
        CalendarDate At(double place) =>
            Origin(calendar)
            + TimeSpan.FromDays(Math.Clamp(place, Place(new(1, 1, 1, calendar)), Place(new(9999, 12, 30, calendar))));
        var (from, to) = (At(least), At(greatest));

        IEnumerable<CalendarDate> Fixed(TimeSpan step) =>
            Enumerable
                .Range(0, int.MaxValue)
                .Select(i => TimeSpan.FromTicks(((from.TimeOfDay.Ticks / step.Ticks) + i) * step.Ticks))
                .TakeWhile(offset => offset <= to - from.Date)
                .Select(offset => from.Date + offset);
        IEnumerable<CalendarDate> Monthly(int step) =>
            Enumerable
                .Range(from.Year * 12 / step, int.MaxValue / 2)
                .Select(i => i * step)
                .TakeWhile(month => month / 12 <= to.Year)
                .Where(month => month >= 12)
                .Select(month => new CalendarDate(month / 12, (month % 12) + 1, 1, calendar));
        IEnumerable<Tick> Marked(IEnumerable<CalendarDate> dates, Func<CalendarDate, int, string> text) =>
            dates.Where(date => date >= from && date <= to).Select((date, i) => new Tick(Place(date), text(date, i)));

        return Seconds
            .Select(step =>
                Marked(Fixed(TimeSpan.FromTicks((long)Math.Round(step * TimeSpan.TicksPerSecond))), (date, i) =>
                    Text(date, step, i == 0)
                )
            )
            .Concat(Months.Select(step => Marked(Monthly(step), (date, _) => Day(date)[..(step < 12 ? ^3 : ^6)])));
    }

    private static CalendarDate Origin(CalendarKind calendar) => new(1899, 12, 30, calendar);

    private static string Day(CalendarDate date) =>
        FormattableString.Invariant($"{date.Year:0000}-{date.Month:00}-{date.Day:00}");

    private static string Text(CalendarDate date, double step, bool isFirst) =>
        step >= 86400
            ? Day(date)
            : date.TimeOfDay.ToString(
                step >= 60 ? @"hh\:mm"
                    : step >= 1 ? @"hh\:mm\:ss"
                    : @"hh\:mm\:ss\." + new string('f', (int)Math.Ceiling(-Math.Log10(step) - 1e-9)),
                CultureInfo.InvariantCulture
            ) + (isFirst || date.TimeOfDay == default ? "\n" + Day(date) : "");
}
