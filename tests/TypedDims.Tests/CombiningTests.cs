namespace TypedDims.Tests;

public class CombiningTests
{
    private static DimArray<int?, (X, Y)> Grid(int rows, params int?[] values) =>
        DimArray.Create(values, X.Range(0, 1, rows), Y.Range(0, 1, values.Length / rows));

    [Fact]
    public void Gaps_in_nullable_integers_are_found_and_filled()
    {
        var t = Grid(3, 1, null, null, 4, null, null);
        Assert.Equal([false, true, true, false, true, true], t.IsMissing().ToArray());
        Assert.Equal([1, null, 1, 4, 1, 4], t.X.FillForward().ToArray());
        Assert.Equal([1, 1, null, 4, null, null], t.Y.FillForward().ToArray());
        Assert.Equal([1, 4, null, 4, null, null], t.X.FillBackward().ToArray());
        Assert.Equal([1, null, 1, 4, null, 4], t.X.FillForward(limit: 1).ToArray());
        Assert.Equal([0, 1], t.X.DropMissing(all: true).X.Labels);

        DimArray<int, (X, Y)> filled = Grid(2, 1, 2, null, 4, null, null).FillMissing(10);
        Assert.Equal([1, 2, 10, 4, 10, 10], filled.ToArray());
        Assert.Equal(
            [11, 2, null, 14, 15, null],
            Grid(2, 11, null, null, 14, 15, null).FillMissing(Grid(2, 1, 2, null, 4, null, null)).ToArray()
        );
    }

    [Fact]
    public void Nullable_integers_take_every_numeric_operation()
    {
        var a = Series<int?>(1, 2, 3, 4, null);
        Assert.Equal(new Description(4, 2.5, 1.2909944487358056, 1, 1.75, 2.5, 3.25, 4), a.Describe());
        Assert.Equal(
            (1, 7.5, 3),
            (a.X.Correlation(a * 2), a.X.Integrate(), a.X.Weighted(Series(1, 2, 3, 4, 5)).Mean()),
            (x, y) => Math.Abs(x.Item1 - y.Item1) < 1e-12 && (x.Item2, x.Item3) == (y.Item2, y.Item3)
        );
        Assert.Equal([1, 1, 1, NaN, NaN], a.X.Gradient().ToArray());
        Assert.Equal([1, 2, 3, 4, NaN], a.X.Rank().ToArray());
        Assert.Equal(
            [3, null, 6, null, null, null],
            Series<int?>(1, 2, null).Outer<(X, Y)>(Series<int?>(3, null).Rename<Y>()).ToArray()
        );
    }

    [Fact]
    public void Weights_are_checked_and_equal_ones_change_nothing()
    {
        var a = Series(2.0, 4, 9);
        Assert.Equal(13, a.X.Weighted(Series(5, 5, 5)).Var(), 12);
        Assert.Equal([NaN, 3.5, 5.25], a.X.Rolling(2).Weighted(Series(1, 3, 1)).Mean().ToArray());
        Fails<ArgumentException>(() => a.X.Weighted(Series(1, NaN, 1)), "cannot be missing");
        Fails<InvalidOperationException>(() => a.X.Weighted(Series(1, -1, 1)).Std(), "one is -1");
        Fails<DimensionMismatchException>(() => a.X.Weighted(Series(1, 1)), "along X");
    }

    [Fact]
    public void An_array_of_labels_looks_values_up()
    {
        var table = DimArray.Create([1, 2, 3, 4, 5, 6], Run.Axis("x", "y", "z", "m", "n", "p"));
        DimArray<int?, (Row, Col)> found = table.Run.LookUp(
            DimArray.Create(["x", "x", "y", "z", "u", "v"], Row.Axis("x", "y"), Col.Axis("x", "y", "z"))
        );
        Assert.Equal([1, 1, 2, 3, null, null], found.ToArray());
        Assert.Equal([1, 5, null], table.Run.Reindex(["x", "n", "w"]).ToArray());
        Assert.Equal([1, 0], table.Run.Reindex(["x", "w"], fill: 0).ToArray());
        Fails<ArgumentException>(() => Series(1.0).X.Reindex([1], within: 1), "other than Exact");
    }

    [Fact]
    public void Blocks_are_dropped_by_label_or_position()
    {
        var t = DimArray.FromFunction(Col.Axis("X", "Y", "Z", "U", "V"), X.Range(0, 1, 3), (row, column) =>
            "XYZUV".IndexOf(row[0]) + 1 + (5 * column)
        );
        Assert.Equal([7, 12, 8, 13, 9, 14], t.Col.Except("X", "V").X.Except(0).ToArray());
        Assert.Equal([14, 15], t.Col[3..].X[2..].ToArray());
        Assert.Equal([1, 2], t.Col[..^3].X[..^2].ToArray());
        Assert.Equal([0, 3], t.Col[5..].Shape);
    }

    [Fact]
    public void Points_are_picked_along_a_new_dimension()
    {
        var sites = new Dictionary<string, (double Lat, double Lon)> { ["a"] = (12, 170), ["b"] = (29, -3) };
        DimArray<float, (Run, Time)> series = Air()
            .Per<Time>()
            .Pick(Run.Axis(sites.Keys), site => [Lon.Near(sites[site].Lon), Lat.Near(sites[site].Lat)]);
        Assert.Equal([21, 121, 221, 321, 0, 100, 200, 300], series.ToArray());
        Assert.Equal([1, 5], OneToSix().Pick(X.Axis(0, 1), i => [Row.Index(i), Col.Index(i)]).ToArray());
        Fails<DimensionMismatchException>(
            () => OneToSix().Pick(X.Axis(0), _ => [Row.Index(0)]),
            "one position of each of (Row, Col)"
        );
    }

    [Fact]
    public void Align_joins_each_shared_dimension()
    {
        var other = DimArray.Create([7.0, 8], Col.Axis("d", "b"));
        var (counts, values) = DimArray.Align(OneToSix(), other);
        Assert.Equal([2, 5], counts.ToArray());
        Assert.Equal([8], values.ToArray());
        Fails<InvalidOperationException>(
            () => DimArray.Align(OneToSix(), other, JoinKind.Outer),
            "Align leaves gaps along Col",
            "AsNullable"
        );
        Assert.Equal(
            [1, 2, 3, null, 4, 5, 6, null],
            DimArray.Align(OneToSix().AsNullable(), other, JoinKind.Outer).Left.ToArray()
        );

        var three = DimArray.Align(
            [
                DimArray.Create([1.0, 2], X.Axis(3, 1)),
                DimArray.Create([3.0, 4], X.Axis(2, 1)),
                DimArray.Create([5.0], X.Axis(0)),
            ],
            JoinKind.Outer
        );
        Assert.Equal([3, 2, 1, 0], three[2].X.Labels);
        Assert.Equal([1, NaN, 2, NaN, NaN, 3, 4, NaN, NaN, NaN, NaN, 5], three.SelectMany(each => each.ToArray()));
    }

    [Fact]
    public void A_tolerance_joins_near_labels_and_keeps_the_rest()
    {
        var (a, b) = (DimArray.Create([1.0, 2], Depth.Axis(1, 2)), DimArray.Create([3.0, 4], Depth.Axis(2.01, 3)));
        var (left, right) = DimArray.Align(a, b, JoinKind.Outer, within: 0.05);
        Assert.Equal([(1, 1), (2, 2), (3, NaN)], left.Cells(Depth.Dim));
        Assert.Equal([NaN, 3, 4], right.ToArray());
        Assert.Equal(
            2,
            DimArray.Align(Numbered(Depth.Axis(0.1f, 0.7f)), Numbered(Depth.Axis(0.1, 0.4, 0.7))).Left.Size
        );
        Fails<ArgumentException>(() => DimArray.Align(a, b, within: TimeSpan.FromHours(1)), "fits the labels of none");
    }

    [Fact]
    public void Joins_refuse_what_is_ambiguous()
    {
        Fails<InvalidOperationException>(
            () => DimArray.Align(Numbered(X.Axis(1, 2)), Numbered(X.Axis(1, 5, 5))),
            "X has the label 5 more than once"
        );
        Fails<DimensionMismatchException>(
            () => DimArray.Align(Numbered(Member.Axis(1)), Numbered(Member.Axis(2))),
            "has no labels"
        );
        Fails<ArgumentException>(() => DimArray.Merge(Series(1, 2), Series(1, 3)), "at (1) the arrays hold 2 and 3");
        Assert.Equal([1, 2, 9], DimArray.Merge(Series(1, 2), DimArray.Create([2, 9], X.Axis(1, 2))).ToArray());
    }

    [Fact]
    public void Concatenated_series_keep_repeated_dates_in_order()
    {
        var (a, b) = (
            DimArray.Create([1, 2, 3], Day.Range(new(2015, 10, 1), 1, 3)),
            DimArray.Create([4, 5], Day.Range(new(2015, 10, 2), 1, 2))
        );
        var joined = a.Day.Concat(b).Day.SortByLabel();
        Assert.Equal([1, 2, 4, 3, 5], joined.ToArray());
        Assert.Equal([1, 4, 5], joined.Day.DropDuplicates(keepLast: true).ToArray());
    }

    [Fact]
    public void Fusing_and_back_restores_the_array()
    {
        var cube = DimArray.FromFunction(X.Axis(2, 1), Y.Axis(5, 7, 6), Z.Axis(0, 1), (x, y, z) =>
            (100 * x) + (10 * y) + z
        );
        DimArray<int, (Pair, Y)> fused = cube.Per<Y>().Fuse(Pair.Dim, X.Dim, Z.Dim);
        Assert.Equal([(2, 0), (2, 1), (1, 0), (1, 1)], fused.Pair.Labels);
        Assert.Equal(171, fused.Pair.At((1, 1)).Y.At(7));
        Assert.Equal(cube, cube.Per<NoDims>().Fuse(Triple.Dim, X.Dim, Y.Dim, Z.Dim).Triple.Unfuse(X.Dim, Y.Dim, Z.Dim));
        Assert.Equal([150, 151, 0, 251], fused.Y[0].Pair[1..].Pair.Unfuse(X.Dim, Z.Dim, fill: 0).ToArray());
        Fails<ArgumentException>(() => fused.Pair[[0, 0]].Pair.Unfuse(X.Dim, Z.Dim), "(2, 0)", "DropDuplicates");
    }

    [Fact]
    public void Labels_and_dimensions_are_replaced_in_views()
    {
        var n = OneToSix();
        DimArray<int, (X, Row)> exchanged = n.Col.Relabel(X.Axis(7, 8, 9));
        exchanged.AddDimension(Run.Axis("a")).Run.Squeeze().X.At(8).Row[1] = 0;
        Assert.Equal(0, n.Row.Relabel(["p", "q"]).Col.Relabel(label => label + "!").Row.At("q").Col.At("b!"));
        Fails<DimensionMismatchException>(() => n.Row.Relabel(["p"]), "Row has 2 positions, so it cannot take 1 label");
        Fails<DimensionMismatchException>(() => n.Row.Squeeze(), "Row has 2");
        Fails<DimensionMismatchException>(() => n.AddDimension(X.Axis(1, 2)), "length 1");
    }
}
