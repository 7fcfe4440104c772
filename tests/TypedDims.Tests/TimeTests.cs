namespace TypedDims.Tests;

public class TimeTests
{
    [Fact]
    public void An_axis_knows_its_extent()
    {
        var axis = Time.Range(Start.AddSeconds(2), TimeSpan.FromMilliseconds(-50), 41);
        Assert.Equal((Start, Start.AddSeconds(2), TimeSpan.FromSeconds(2)), (axis.Onset, axis.End, axis.Duration));
        Assert.Equal((TimeSpan.FromMilliseconds(-50), -0.05, 20), (axis.TimeStep, axis.Step, axis.SamplingRate));
        Assert.Equal(TimeSpan.FromDays(3), Day.Range(default, 1, 3).AsIntervals(LabelPlace.Start).Duration);
        Fails<InvalidOperationException>(() => _ = X.Axis(1, 2, 4).Step, "evenly spaced", "irregular");
        Fails<InvalidOperationException>(() => _ = X.Axis(1, 2).Duration, "not dates or times");
    }

    [Fact]
    public void Bars_have_an_open_high_low_and_close()
    {
        var prices = DimArray.Create([NaN, 3, 9, 1, 4, 5], Day.Range(new(2020, 1, 27), 1, 6));
        var months = prices.Day.Reverse().Day.Resample(Every.Month);
        var bars = DimArray.Stack(
            Col.Axis("open", "high", "low", "close"),
            months.First(),
            months.Max(),
            months.Min(),
            months.Last()
        );
        Assert.Equal([3, 9, 1, 4], bars.Day.Contains(new DateOnly(2020, 1, 31)).ToArray());
        Assert.Equal(
            [(new(2020, 1, 1), 5), (new(2020, 2, 1), 1)],
            months.Slices.Select(month => (month.Label, month.Slice.Day.Length))
        );
        Assert.Equal([5, 9, 9, 9, 9, 9], months.Transform(month => month.Max()).ToArray());
    }

    [Fact]
    public void Periods_start_where_their_calendar_says()
    {
        var a = Numbered(Day.Axis(new(2021, 9, 30), new DateOnly(2021, 10, 3)));
        Assert.Equal(
            [new(2020, 10, 1), new(2021, 10, 1)],
            a.Day.Resample(Every.Year.StartingInMonth(10)).Count().Day.Labels
        );
        Assert.Equal(
            [new(2021, 9, 26), new(2021, 10, 3)],
            a.Day.Resample(Every.Weeks(1, DayOfWeek.Sunday)).Count().Day.Labels
        );
        Assert.Equal([new(2020, 1, 1)], a.Day.Resample(Every.Years(10)).Count().Day.Labels);
        Assert.Equal(
            [1, 2],
            Numbered(Lag.Range(TimeSpan.FromSeconds(-30), Every.Seconds(40), 3))
                .Lag.Resample(Every.Minute)
                .Count()
                .ToArray()
        );
        Assert.Empty(a.Day[..0].Day.Resample(Every.Month).Sum().ToArray());
    }

    [Theory]
    [InlineData("Europe/Berlin", 2021, 3, 27, new[] { 23, 23, 24 })]
    [InlineData("America/Havana", 2021, 11, 6, new[] { 20, 25, 24 })]
    [InlineData("Pacific/Apia", 2011, 12, 29, new[] { 10, 24, 24 })]
    public void A_local_day_may_be_short_long_or_skipped(string zone, int year, int month, int day, int[] hours)
    {
        // From midnight UTC, except that Havana, behind UTC, starts at 04:00 local.
        var start = new DateTime(year, month, day, zone == "America/Havana" ? 8 : 0, 0, 0, DateTimeKind.Utc);
        var counts = Numbered(Time.Range(start, Every.Hour, 100))
            .Time.Resample(Every.Day, TimeZoneInfo.FindSystemTimeZoneById(zone))
            .Count();
        Assert.Equal(hours, counts.Time.Head(3).ToArray());
        Assert.Equal(100, counts.Sum());
    }

    [Fact]
    public void Bad_periods_are_refused()
    {
        Fails<InvalidOperationException>(
            () => Numbered(Time.Axis(Start, Start.AddDays(2), Start.AddDays(1))).Time.Resample(Every.Day),
            "sorted labels",
            "SortByLabel"
        );
        Fails<ArgumentException>(() => Air().Time.Resample(Every.Days(0)), "it is empty");
        Fails<ArgumentException>(() => Air().Time.Resample(Every.Days(-1)), "negative");
        Fails<ArgumentException>(() => Air().Time.Resample(TimeSpan.FromTicks(1)), "too short");
        Fails<ArgumentException>(
            () => Numbered(Time.Axis(DateTime.MaxValue)).Time.Resample(Every.Day),
            "leave the range of DateTime"
        );
        Fails<ArgumentException>(() => Air().Lat.Resample(Every.Day), "no dates or times");
        Fails<ArgumentException>(
            () => Numbered(Day.Axis(default(DateOnly))).Day.Resample(Every.Day, TimeZoneInfo.Utc),
            "applies to instants"
        );
    }

    [Fact]
    public void A_grid_is_filled_without_losing_a_label()
    {
        var a = DimArray.Create([1, 2, 3], Depth.Axis(0.1, 0.2, 0.5));
        Assert.Equal([1, 2, null, null, 3], a.Depth.FillGrid().ToArray());
        Assert.Equal(AxisSpacing.Regular, a.Depth.Reverse().Depth.FillGrid(0.05).Depth.Axis.Spacing);
        Fails<InvalidOperationException>(() => a.Depth.FillGrid(0.2), "Depth has 0.2, which is not on the grid");
        Fails<InvalidOperationException>(() => Numbered(X.Axis(0, 2, 5)).X.FillGrid(), "X has 5");
    }
}
