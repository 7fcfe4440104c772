namespace TypedDims.Tests;

public class AxisTests
{
    [Fact]
    public void Traits_follow_the_labels()
    {
        static (AxisOrder, AxisSpacing) Traits(Axis axis) => (axis.Order, axis.Spacing);

        Assert.Equal((AxisOrder.Descending, AxisSpacing.Regular), Traits(Lat.Range(90, -2.5, 73)));
        Assert.Equal((AxisOrder.Ascending, AxisSpacing.Regular), Traits(Lat.Axis(0.1, 0.2, 0.3)));
        Assert.Equal((AxisOrder.Ascending, AxisSpacing.Irregular), Traits(X.Axis(1, 2, 4)));
        Assert.Equal((AxisOrder.Unordered, AxisSpacing.Irregular), Traits(X.Axis(2, 0, 1)));
        Assert.Equal((AxisOrder.Descending, AxisSpacing.Categorical), Traits(Run.Axis("b", "a")));
        Assert.Equal((AxisOrder.Unordered, AxisSpacing.Categorical), Traits(Site.Axis(new("a"), new Station("b"))));
        Assert.Equal(AxisSpacing.None, Member.Axis(4).Spacing);
        Assert.Equal(360, Lon.Axis(0).Period);
    }

    [Fact]
    public void A_regular_axis_stores_no_labels()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var axis = Id.Range(5, 3, 2_000_000_000);
        Assert.Equal(1_999_999_999, axis.IndexOf(6_000_000_002));
        Assert.Equal(-1, axis.IndexOf(6));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);
    }

    [Fact]
    public void Every_kind_of_label_is_found()
    {
        Assert.Equal(2, Numbered(Band.Range(250, 2, 3)).Band.At(254));
        Assert.Equal(3, Numbered(Price.Range(0, 0.1m, 5)).Price.At(0.3m));
        Assert.Equal(7, Numbered(Height.Range(-0.7f, 0.1f, 9)).Height.At(0f));
        Assert.Equal(1, Numbered(Id.Axis(long.MaxValue - 1, long.MaxValue)).Id.At(long.MaxValue));
        Assert.Equal(2, Numbered(Day.Range(new(2020, 2, 15), 7, 3)).Day.At(new DateOnly(2020, 2, 29)));
        Assert.Equal(1, Numbered(Lag.Range(TimeSpan.Zero, Every.Minute, 3)).Lag.Near(TimeSpan.FromSeconds(50)));
        Assert.Equal(1, Numbered(Weekday.Axis(DayOfWeek.Friday, DayOfWeek.Monday)).Weekday.At(DayOfWeek.Monday));
        Assert.Equal(1, Numbered(Site.Axis(new("a"), new Station("b"))).Site.At(new Station("b")));

        var instants = Numbered(Instant.Range(new(Start, TimeSpan.Zero), Every.Hour, 5));
        Assert.Equal(1, instants.Instant.At(new DateTimeOffset(Start.AddHours(3), TimeSpan.FromHours(2))));
    }

    [Fact]
    public void Months_count_from_the_start() =>
        Assert.Equal(
            [new(2020, 1, 31), new(2020, 2, 29), new(2020, 3, 31)],
            Day.Range(new(2020, 1, 31), Every.Month, 3).Labels
        );

    [Fact]
    public void Bad_axes_are_refused()
    {
        Fails<ArgumentException>(() => Lat.Range(0, 0, 3), "Lat", "step other than 0");
        Fails<ArgumentException>(() => Band.Range(250, 2, 4), "Band", "range or precision of byte");
        Fails<ArgumentException>(() => Height.Range(1e8f, 1, 10), "precision of float");
        Fails<ArgumentException>(() => Time.Range(Start, Every.Day, 4_000_000), "DateTime");
        Fails<ArgumentException>(() => Day.Range(default, Every.Hour, 2), "whole days");
        Fails<ArgumentException>(() => Lat.Axis(1, NaN), "Lat at position 1 is NaN");
        Fails<ArgumentException>(() => Run.Axis("a", null), "Run at position 1 is null");
        int four = 4;
        Fails<DimensionMismatchException>(() => Xyz.Axis(four), "Xyz has a fixed length of 3");
    }

    [Fact]
    public void An_axis_keeps_its_own_copy_of_the_labels()
    {
        int[] labels = [1, 2];
        var axis = X.Axis(labels);
        labels[0] = 9;
        Assert.Equal([1, 2], axis.Labels);
    }

    [Fact]
    public void Axes_are_equal_by_dimension_and_labels()
    {
        Assert.Equal(Depth.Range(0, 0.1, 4), Depth.Axis(0, 0.1, 0.2, 0.3) with { Units = "m" });
        Assert.NotEqual(Depth.Axis(0, 1), Depth.Axis(1, 0));
        Assert.False(((Axis)X.Axis(1)).Equals(Y.Axis(1)));
    }

    [Theory]
    [InlineData(LabelPlace.Center, 35, 25, 15, 5)]
    [InlineData(LabelPlace.Start, 40, 30, 20, 10)]
    [InlineData(LabelPlace.End, 30, 20, 10, 0)]
    public void Intervals_reach_to_the_neighbours(LabelPlace place, double a, double b, double c, double d) =>
        Assert.Equal([(b, a), (c, b), (d, c)], Lat.Axis(30, 20, 10).AsIntervals(place).Bounds);

    [Fact]
    public void Contains_finds_the_interval()
    {
        var cells = Numbered(Depth.Axis(5, 15, 40).WithBounds(0, 10, 20, 60));
        Assert.Equal([0, 0, 1, 2, 2], new[] { 0, 9.9, 10, 20, 60 }.Select(cells.Depth.Contains));
        Assert.Equal(1, cells.Depth.Reverse().Depth[..2].Depth.Contains(12));
        Fails<LabelNotFoundException>(() => cells.Depth.Contains(61), "no interval that contains 61");

        var apart = Numbered(Depth.Axis(1, 11).WithBounds([(0, 2), (10, 12)]));
        Fails<LabelNotFoundException>(() => apart.Depth.Contains(5), "no interval");
        Fails<LabelNotFoundException>(() => Numbered(Depth.Axis(1, 2)).Depth.Contains(1.5), "AsIntervals");
        Fails<DimensionMismatchException>(() => Depth.Axis(1, 2).WithBounds(0, 1), "2 labels", "1 interval");
    }

    [Fact]
    public void A_cyclic_axis_wraps()
    {
        var ring = Numbered(Lon.Range(0, 90, 4).AsIntervals());
        Assert.Equal(3, ring.Lon.At(-90));
        Assert.Equal(0, ring.Lon.At(720));
        Assert.Equal(0, ring.Lon.Near(-0.1));
        Assert.Equal(0, ring.Lon.Contains(350));
        Assert.Equal([270, 0, 90], ring.Lon.Between(-100, 100).Lon.Labels);
        Assert.Equal([90, 0, 270], ring.Lon.Reverse().Lon.Between(260, 100).Lon.Labels);
        Assert.Equal([0, 90, 180, 270], ring.Lon.Between(-180, 180).Lon.Labels);
        Assert.Equal([22, 23, 0, 1], Numbered(Hour.Range(0, 1, 24)).Hour.Between(22, 1).Hour.Labels);
        Assert.Equal(1, Numbered(Lon.Range(0, 0.1, 3600)).Lon.At(360.1));
    }

    [Fact]
    public void Errors_say_what_is_there()
    {
        Fails<LabelNotFoundException>(
            () => Air().Lat.At(12),
            "Lat has no label 12",
            "nearest are 10 and 20",
            "from 10 to 30"
        );
        Fails<LabelNotFoundException>(() => Air().Lat.Near(14, within: 1), "within 1 of 14");
        Fails<LabelNotFoundException>(() => Air().Lat.Near(NaN), "near NaN");
        Fails<ArgumentException>(() => Air().Time.Near(Start, within: 1), "give a TimeSpan");
        Fails<LabelNotFoundException>(() => OneToSix().Col.At("d"), "Col has no label \"d\"", "\"a\", \"b\", \"c\"");
        Fails<InvalidOperationException>(() => OneToSix().Col.Near("d"), "numbers or times");
        Fails<InvalidOperationException>(() => Numbered(X.Axis(1, 2, 1)).X.At(1), "more than once, at positions 0, 2");
        Fails<ArgumentOutOfRangeException>(() => _ = Air().Lat[3], "Lat has no position 3", "0 to 2");
        Fails<ArgumentOutOfRangeException>(() => _ = Air().Lat[1..5], "Lat has no position 1..5");
    }

    [Fact]
    public void A_renamed_dimension_meets_an_axis_of_that_name_from_either_side()
    {
        var declared = Depth.Axis(1, 2) with { Name = "z" };
        var named = Axis.Create("z", 1.0, 2.0);
        DimArray<double> left = DimArray.Create([1.0, 2], declared);
        DimArray<double> right = DimArray.Create([10.0, 20], named);

        Assert.Equal([11, 22], (left + right).ToArray());
        Assert.Equal([11, 22], (right + left).ToArray());
    }

    [Fact]
    public void Precision_does_not_blur_distinct_labels()
    {
        Assert.Equal(-1, Depth.Axis(1, 2, 3).IndexOf(1.00000001));
        Assert.Equal(-1, Depth.Axis(1e-20, 1, 1e20).IndexOf(1e-10));
        Assert.Equal(2, Depth.Axis(1, 2, double.PositiveInfinity).IndexOf(double.PositiveInfinity));
        Assert.Equal(-1, Depth.Axis(1, 2).IndexOf(NaN));
    }
}
