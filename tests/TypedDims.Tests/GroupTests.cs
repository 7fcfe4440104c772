namespace TypedDims.Tests;

public class GroupTests
{
    private static readonly (int A, int? B, string C)[] Rows =
    [
        (1, 1, "x"),
        (2, 2, "x"),
        (3, 3, "x"),
        (4, null, "x"),
        (5, null, "y"),
        (6, null, "y"),
        (7, 1, "y"),
        (8, 1, "z"),
        (9, 2, "z"),
        (10, 3, "z"),
    ];

    [Fact]
    public void The_new_dimension_comes_first_in_ascending_order()
    {
        DimArray<float, (Odd, Time, Lon)> sums = Air().Lat.GroupBy(Odd.Dim, lat => lat != 20).Sum();
        Assert.Equal([false, true], sums.Odd.Labels);
        Assert.Equal([10, 20], sums.Time[0].Lon[0].ToArray());
    }

    [Fact]
    public void Groups_can_be_iterated() =>
        Assert.Equal(
            [(false, "6 12"), (true, "3 9 15")],
            Series(3, 6, 9, 12, 15)
                .X.GroupBy(Odd.Dim, x => x % 2 == 0)
                .Slices.Select(group => (group.Label, string.Join(' ', group.Slice.ToArray())))
        );

    [Fact]
    public void An_axis_fixes_the_groups_and_their_order()
    {
        var groups = Series(1.0, 2, 3, 4)
            .X.GroupBy(Run.Axis("late", "none", "early"), x => x == 0 ? "early"
                : x < 3 ? "late"
                : "other");
        Assert.Equal([5, NaN, 1], groups.Sum().ToArray());
        Assert.Equal([1, 2.5, 2.5, NaN], groups.Transform(group => group.Mean()).ToArray());
        Fails<ArgumentException>(() => Bin.Dim.Bins(0, 2, 1), "rising edges");
    }

    [Fact]
    public void A_histogram_is_a_count_by_bins()
    {
        var a = Series(0.5, 1, NaN, 2, 7);
        Assert.Equal([1, 2], a.X.GroupBy(Bin.Dim.Bins(0, 1, 2), a).Count().ToArray());
    }

    [Fact]
    public void A_climatology_of_another_period_expands_by_label()
    {
        var a = DimArray.Create([5.0, 7, 9], Day.Axis(new(2020, 3, 1), new(2020, 3, 2), new DateOnly(2020, 4, 1)));
        var months = a.Day.GroupBy(Month.Dim, day => day.Month);
        Assert.Equal(
            [2, 4, 5],
            (a - months.Expand(DimArray.FromFunction(Month.Range(1, 1, 12), month => (double)month))).ToArray()
        );
        Fails<LabelNotFoundException>(
            () => months.Expand(DimArray.Create([0.0], Month.Axis(3))),
            "Month has no label 4"
        );
    }

    [Fact]
    public void Cells_group_by_a_map_and_transform_back()
    {
        var air = Air();
        var regions = air.Per<Time>()
            .GroupBy(Run.Dim, DimArray.Create(["a", "b", "a", null, "b", "b"], air.Lat.Axis, air.Lon.Axis));
        DimArray<float, (Run, Time)> means = regions.Mean();
        Assert.Equal([105, 114], means.Time[1].ToArray());
        Assert.Equal(
            [105, 114, 105, float.NaN, 114, 114],
            regions.Transform(region => region.Mean()).Time[1].ToArray()
        );
    }

    [Fact]
    public void A_sequence_groups_into_counts_and_lists()
    {
        int[] xs = [3, 6, 9, 12, 15];
        var groups = xs.GroupBy(Odd.Dim, x => x % 2 == 1);
        Assert.Equal([2, 3], groups.Count().ToArray());
        Assert.Equal([3, 9, 15], groups.Reduce(members => members.ToArray()).Odd.At(true));
    }

    [Fact]
    public void A_pivot_table_has_a_cell_for_each_combination()
    {
        var groups = Rows.Where(row => row.B is not null).GroupBy(X.Dim, row => 2 * row.B.Value, Col.Dim, row => row.C);
        Assert.Equal([1, 7, 8, 2, NaN, 9, 3, NaN, 10], groups.Select(row => row.A).Mean().ToArray());
        Assert.Equal([2, 2, 2, 4, null, 4, 6, null, 6], groups.Select(row => 2 * row.B).Sum().ToArray());
    }

    [Fact]
    public void Margins_reduce_the_rows_and_not_the_cells()
    {
        var table = Rows.GroupBy(Row.Dim, row => row.A > 1 ? "rest" : "one", Col.Dim, row => row.C)
            .Select(row => row.A)
            .WithMargin(Row.Dim, "All")
            .WithMargin(Col.Dim, "All");
        Assert.Equal([1, NaN, NaN, 1, 3, 6, 9, 6, 2.5, 6, 9, 5.5], table.Mean().ToArray());
        Fails<ArgumentException>(() => table.WithMargin(Col.Dim, "x"), "label of its own");
    }

    [Fact]
    public void A_users_reduction_serves_groups_bins_and_windows()
    {
        var a = DimArray.Create([1.0, 4, 9, 16], Time.Range(Start, Every.Hours(12), 4));
        Assert.Equal([8, 12], a.Time.GroupBy(Hour.Dim, time => time.Hour).Spread().ToArray());
        Assert.Equal([3, 7], a.Time.Resample(Every.Day).Spread().ToArray());
        Assert.Equal([NaN, NaN, 8, 12], a.Time.Rolling(3).Spread().ToArray());
        Assert.Equal([NaN, 4, 36, 144], a.Time.Rolling(2).Reduce(values => values[0] * values[1]).ToArray());
    }
}
