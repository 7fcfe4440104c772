namespace TypedDims.Tests;

[Dimension<CalendarDate>]
public readonly partial struct ModelDate;

[DimStack]
public partial record Climate(DimArray<double, Time> Mean, DimArray<double, Time> Twice);

/// <summary>Cells with bounds, above all those that are stamped at their end.</summary>
public class BoundsTests
{
    private static readonly double[] OneToTwelve = [.. Enumerable.Range(1, 12).Select(month => (double)month)];
    private static readonly DateTime[] MonthEdges = [.. Enumerable.Range(0, 13).Select(Start.AddMonths)];

    /// <summary>The months of 2020, which hold their numbers. January is stamped 1 February.</summary>
    private static DimArray<double, Time> Months =>
        DimArray.Create(OneToTwelve, Time.Axis(MonthEdges[1..]).WithBounds(MonthEdges));

    /// <summary>Two days of hours that hold their day, from the one stamped 01:00.</summary>
    private static DimArray<double, Time> Hours =>
        DimArray.Create(
            [.. Enumerable.Repeat(1.0, 24), .. Enumerable.Repeat(2.0, 24)],
            Time.Range(Start.AddHours(1), Every.Hour, 48).AsIntervals(LabelPlace.End)
        );

    [Fact]
    public void An_end_stamped_cell_is_in_the_period_of_its_bounds()
    {
        var joined = Months
            .Time[..5]
            .Time.Concat(DimArray.Create(Array.Empty<double>(), Time.Axis()), Months.Time[5..]);
        var merged = DimArray.Merge(Months.Time[..7], Months.Time[5..]);
        var lazy = new Chunked<double>(Months, 5).As<Time>();
        foreach (var months in new[] { Months, Months.Time.Reverse(), joined, merged, lazy, lazy.Time.Reverse() })
        {
            Assert.Equal(
                MonthEdges[..^1].Zip(OneToTwelve),
                months.Time.Resample(Every.Month).Mean().Load().Cells(Time.Dim)
            );
            Assert.Equal([(Start, 6.5)], months.Time.Resample(Every.Year).Mean().Load().Cells(Time.Dim));
        }

        Climate stack = new Climate(Months, Months * 2).Time.Resample(Every.Quarter).Mean();
        Assert.Equal([4, 10, 16, 22], stack.Twice.ToArray());
    }

    [Fact]
    public void That_holds_for_every_kind_of_time()
    {
        static void Check<TDim, TLabel>(Dimension<TDim, TLabel> dimension, Func<int, TLabel> edge, Every period)
            where TDim : struct, IDimension<TDim>
        {
            TLabel[] edges = [.. Enumerable.Range(0, 13).Select(edge)];
            var cells = DimArray.Create(OneToTwelve, dimension.Axis(edges[1..]).WithBounds(edges));
            var means = cells.Along(dimension).Resample(period).Mean();
            Assert.Equal([6.5], means.ToArray());
            Assert.Equal([edges[0]], means.Along(dimension).Labels);
        }

        Check(ModelDate.Dim, new CalendarDate(2001, 1, 1, CalendarKind.Day360).AddMonths, Every.Year);
        Check(Day.Dim, new DateOnly(2020, 1, 1).AddMonths, Every.Year);
        Check(Day.Dim, new DateOnly(2020, 1, 1).AddDays, Every.Days(12));
        Check(Instant.Dim, new DateTimeOffset(Start, TimeSpan.FromHours(9)).AddMonths, Every.Year);
        Check(Lag.Dim, i => TimeSpan.FromMinutes(5 * i), Every.Hour);
    }

    [Theory]
    [InlineData("Europe/Berlin")]
    [InlineData("America/New_York")]
    public void A_month_stays_that_month_in_another_zone(string name)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById(name);
        var months = Months.Time.Resample(Every.Month, zone).Mean();
        Assert.Equal(OneToTwelve, months.ToArray());
        Assert.Equal(
            OneToTwelve,
            months.Time.Labels.Select(start => (double)TimeZoneInfo.ConvertTimeFromUtc(start, zone).Month)
        );
    }

    [Fact]
    public void A_label_inside_its_cell_decides()
    {
        var weeks = DimArray.Create(
            [1.0, 2],
            Time.Range(new(2020, 1, 30), Every.Week, 2).AsIntervals(LabelPlace.Start)
        );
        Assert.Equal([1, 2], weeks.Time.Resample(Every.Month).Mean().ToArray());
        var middles = Months.Time.Relabel(
            Time.Axis(MonthEdges[..^1].Select(start => start.AddDays(14))).WithBounds(MonthEdges)
        );
        Assert.Equal([2, 5, 8, 11], middles.Time.Resample(Every.Quarter).Mean().ToArray());
    }

    [Fact]
    public void Long_cells_and_running_totals_are_in_the_period_in_which_they_end()
    {
        var days = Months.Time[..1].Time.Resample(Every.Day).Mean();
        Assert.Equal([(new(2020, 1, 31), 1)], days.Cells(Time.Dim));

        DateTime[] ends = [.. Enumerable.Range(1, 4).Select(i => Start.AddHours(12 * i))];
        var totals = DimArray.Create([1.0, 2, 3, 4], Time.Axis(ends).WithBounds(ends.Select(end => (Start, end))));
        Assert.Equal([(Start, 2), (Start.AddDays(1), 4)], totals.Time.Resample(Every.Day).Last().Cells(Time.Dim));
    }

    [Fact]
    public void Bounds_outlive_new_labels()
    {
        var holed = Hours.Time.Except(Start.AddHours(5));
        DimArray<double, Time>[] arrays =
        [
            holed.Time.FillGrid(),
            holed.Time.Reindex(Hours.Time.Labels),
            Hours.Time[1..^1].Time.Pad(1, 1),
            Hours.Time.Coarsen(6).Mean(),
            Hours.Time.Reverse().Time.Coarsen(6).Mean(),
            Hours.Time.Rolling(1).Mean().Time.Shift(0),
            Hours.Time.Resample(Every.Hours(3)).Mean(),
        ];
        Assert.All(arrays, array => Assert.Equal([1, 2], array.Time.Resample(Every.Day).Mean().ToArray()));
        Assert.All(arrays[..3], array => Assert.Equal(Hours.Time.Axis.Bounds, array.Time.Axis.Bounds));
        Assert.Equal([(Start, MonthEdges[8]), (MonthEdges[8], MonthEdges[12])], Months.Time.Coarsen(8).Axis.Bounds);
    }

    [Theory]
    [InlineData(JoinKind.Inner)]
    [InlineData(JoinKind.Outer)]
    public void Aligned_arrays_keep_their_own_bounds(JoinKind join)
    {
        var points = DimArray.Create(OneToTwelve, Time.Axis(MonthEdges[..^1]));
        static double April(DimArray<double, Time> array) =>
            array.Time.Resample(Every.Month).Mean().Time.At(MonthEdges[3]);

        foreach (var other in new[] { points, points.Time.Relabel(points.Time.Axis.WithBounds(MonthEdges)) })
        {
            var (first, second) = DimArray.Align(Months, other, join);
            var (third, fourth) = DimArray.Align(other, Months, join);
            Assert.Equal([4, 4, 4, 4], new[] { first, second, third, fourth }.Select(April));
        }
    }

    [Fact]
    public void The_outer_months_are_whole_months()
    {
        Assert.Equal(MonthEdges.Zip(MonthEdges[1..]), Time.Axis(MonthEdges[1..]).AsIntervals(LabelPlace.End).Bounds);
        Assert.Equal(
            MonthEdges.Zip(MonthEdges[1..]),
            Time.Range(Start, Every.Month, 12).AsIntervals(LabelPlace.Start).Bounds
        );
    }

    [Fact]
    public void Relabelling_by_the_bounds_serves_groups()
    {
        var starts = Months.Time.Relabel(Months.Time.Axis.Bounds.Select(cell => cell.Lower));
        Assert.Null(starts.Time.Axis.Bounds);
        Assert.Equal(OneToTwelve, starts.Time.GroupBy(Month.Dim, time => time.Month).Mean().ToArray());
    }

    [Fact]
    public void Bounds_out_of_order_are_refused()
    {
        var axis = Time.Axis(MonthEdges[5..7])
            .WithBounds([(MonthEdges[2], MonthEdges[3]), (MonthEdges[0], MonthEdges[1])]);
        Fails<InvalidOperationException>(
            () => DimArray.Filled(1.0, axis).Time.Resample(Every.Month),
            "bounds of Time",
            "Relabel"
        );
    }

    [Fact]
    public void Overlapping_intervals_are_found()
    {
        var nested = Numbered(Depth.Axis(2.5, 5).WithBounds([(2, 3), (0, 10)]));
        Assert.Equal([1, 0, 1], new[] { 1, 2.5, 7 }.Select(nested.Depth.Contains));
    }
}
