namespace TypedDims.Tests;

public class SelectionTests
{
    [Fact]
    public void Brackets_take_positions()
    {
        var a = Series(10, 11, 12, 13, 14);
        Assert.Equal((13, 14, 11), (a.X[3], a.X[^1], a.X[X.Index(1)]));
        Assert.Equal([12, 13], a.X[2..4].ToArray());
        Assert.Equal([10, 12, 14], a.X[.., 2].ToArray());
        Assert.Equal([14, 11], a.X[1.., -3].ToArray());
        Assert.Equal([12, 10, 12], a.X[[2, 0, 2]].ToArray());
        Assert.Empty(a.X[5..].ToArray());
    }

    [Fact]
    public void Methods_take_labels()
    {
        var n = OneToSix();
        Assert.Equal(1, n[Row.At("one"), Col.At("a")]);
        Assert.Equal([2, 5], n.Col.At("b").ToArray());
        Assert.Equal([4, 6], n.Row.At("two").Col[[0, 2]].ToArray());
        Assert.Equal([2, 1], n.Row.At("one").Col.At(["b", "a"]).ToArray());
        Assert.Equal([1, 1], n.Row.At(["one"]).Col.At(["a"]).Shape);
        Assert.Equal([1, 3], n.Row.Except("two").Col.Where(label => label != "b").ToArray());
        Assert.Equal([3, 6], n.Col.Where(n.Row.Sum() > 7).ToArray());
        Assert.Equal([1], Numbered(X.Axis(1, 2, 1)).X.Except(1).ToArray());
        Assert.Equal([1], Numbered(Lon.Axis(0.1f, 2, 0.1f)).Lon.Except(360.1).ToArray());
        Fails<LabelNotFoundException>(() => n.Col.Except("z"), "no label \"z\"");
    }

    [Fact]
    public void Record_indexers_take_any_order()
    {
        var air = Air();
        var (t, y, x) = (Time.Index(2), Lat.Index(1), Lon.Index(1));
        Assert.All(
            [
                air[t, y, x],
                air[x, t, y],
                air[y, x, t],
                air[(t, y, x)],
                air.AsSpan()[x, y, t],
                air[Lon.Near(170), Time.At(Start.AddDays(2)), y],
            ],
            cell => Assert.Equal(211, cell)
        );
        Assert.Equal(111, air[t - 1, y, x]);

        DimArray<float, Time> series = air[Lon.At(180), Lat.Near(11)];
        Assert.Equal([21, 121, 221, 321], series.ToArray());
        Map map = air[t];
        Assert.Equal([200, 201, 210, 211, 220, 221], map.ToArray());
    }

    [Fact]
    public void Indexers_check_each_position()
    {
        var air = Air();
        var (t, y, x) = (Time.Index(0), Lat.Index(3), Lon.Index(0));
        Fails<ArgumentOutOfRangeException>(() => _ = air[t, y, x], "Lat has no position 3");
        Fails<ArgumentOutOfRangeException>(() => _ = air[(t, y, x)], "Lat has no position 3");
        Fails<ArgumentOutOfRangeException>(() => _ = air.AsSpan()[t, y - 1, x - 1], "Lon has no position -1");
    }

    [Fact]
    public void Rank_six_has_every_accessor()
    {
        var six = new Six(
            [.. Enumerable.Range(0, 64)],
            X.Axis(0, 1),
            Y.Axis(0, 1),
            Z.Axis(0, 1),
            Month.Axis(1, 2),
            Run.Axis("a", "b"),
            Row.Axis("a", "b")
        );
        Assert.Equal(0b101101, six[X.At(1), Y.At(0), Z.At(1), Month.At(2), Run.At("a"), Row.At("b")]);
        Assert.Equal(0b101101, six.Month.At(2).X[1].Row[1].Z[1].Run[0].Y[0]);
        Assert.Equal([2, 2, 2, 2], six[Y.At(1), Run.At("b")].Shape);
    }

    [Fact]
    public void Strides_are_views_and_other_selections_are_copies()
    {
        var air = Air();
        var view = air.Lat.Between(10, 20).Time.Reverse().Lon.At(180).Transpose<(Lat, Time)>();
        var copy = air.Lat.Where(y => y < 30);
        copy.Assign(-2f);
        view[(Lat.Index(0), Time.Index(0))] = -1;
        Assert.Equal(
            [(Start.AddDays(3), 20, 180, -1f)],
            air.Cells(Time.Dim, Lat.Dim, Lon.Dim).Where(cell => cell.Value < 0)
        );
    }

    [Fact]
    public void Positions_loop_over_every_cell()
    {
        var air = Air();
        var span = air.AsSpan();
        foreach (Time t in air.Time.Positions)
        {
            foreach (Lat y in air.Lat.Positions)
            {
                foreach (Lon x in air.Lon.Positions)
                {
                    air[t, y, x] -= 100 * t.Position;
                    span[t, y, x] += (float)air.Lat.Axis[y] - x.Position;
                }
            }
        }

        Assert.All(air.ToArray(), value => Assert.Equal(30, value));
    }

    [Fact]
    public void Assignment_by_position_and_label()
    {
        var n = OneToSix();
        n[Row.Index(0), Col.Index(0)] = 0;
        n[Row.At("one"), Col.At("b")] = 1;
        n.Assign([101, 102], Col.At("c"));
        n[Col.At("b"), Row.At("two")] = 50;
        Assert.Equal([0, 1, 101, 4, 50, 102], n.ToArray());

        n.Assign([11, 12, 13], Row.At("two"));
        n.Assign([4, 5, 6], Row.Except("two"));
        Assert.Equal([15, 17, 19], n.Row.Sum().ToArray());
    }

    [Fact]
    public void Assignment_through_every_selector()
    {
        int[] After(Action<Table> write)
        {
            var table = OneToSix();
            write(table);
            return table.ToArray();
        }

        Assert.Equal([0, 2, 0, 4, 5, 6], After(n => n.Assign(0, Col.Where(c => c != "b"), Row.At(["one"]))));
        Assert.Equal([1, 0, 0, 4, 0, 0], After(n => n.Assign(0, Col.Between("b", "z"))));
        Assert.Equal([1, 2, 3, 0, 5, 0], After(n => n.Assign(0, Col.Index(.., 2), Row.Index(1))));
        Assert.Equal([5, 7, 9, 5, 7, 9], After(n => n.Assign(n.Row.Sum())));
        Assert.Equal([1, 2, 0, 0, 0, 0], After(n => n.Assign(0, where: n > 2)));
        Assert.Equal([1, 2, 3, 1, 2, 3], After(n => n.Assign(n.Row.Min(), where: n > 3)));
        Assert.Equal([4, 5, 6, 4, 5, 6], After(n => n.Row[0] = n.Row[^1]));
        Assert.Equal([1, 2, 3, 2, 4, 6], After(n => n[Row.At("two")] = n[Row.At("one")] * 2));
        Assert.Equal([1, 12, 13, 4, 15, 16], After(n => n.Col[1..] += 10));
        Assert.Equal([-1, 2, -3, -4, 5, -6], After(n => n.Col[Col.Except("b")] *= -1));
        Assert.Equal([1, 2, 3, 4, 9, 6], After(n => n.Row[1].Col[Col.At("b")] = 9));
    }

    [Fact]
    public void Assignment_may_overlap_its_source()
    {
        var a = Numbered(Member.Axis(5000));
        a.Assign(a.Member.Reverse());
        Assert.Equal(Enumerable.Range(0, 5000).Reverse(), a.ToArray());
    }

    [Fact]
    public void A_failed_assignment_changes_nothing()
    {
        var n = OneToSix();
        DimArray<int> untyped = n;
        Fails<DimensionMismatchException>(() => n.Col[..2] = n.Col[1..], "along Col", "\"a\" in one and \"b\"");
        Fails<DimensionMismatchException>(() => n.Assign([1, 2, 3], Col.At("a")), "needs 2 values, not 3");
        Fails<DimensionMismatchException>(
            () => untyped.Assign(untyped, Col.At("a")),
            "(Row, Col) does not broadcast to (Row)"
        );
        Fails<DimensionMismatchException>(() => untyped.Assign(0, Col.At("a"), Col.At("b")), "Col is selected twice");
        Fails<LabelNotFoundException>(() => n.Assign(0, Row.At("one"), Col.At(["a", "z"])), "\"z\"");
        Assert.Equal(OneToSix(), n);
    }

    [Fact]
    public void Slices_and_cells_come_with_labels()
    {
        var n = OneToSix();
        Assert.Equal([("a", 5), ("b", 7), ("c", 9)], n.Col.Slices.Select(each => (each.Label, each.Slice.Row.Sum())));
        Assert.Equal([("a", 4), ("b", 5), ("c", 6)], n.Row[1].Col.Slices);
        var cell = n.Transpose<(Col, Row)>().Cells().ElementAt(3);
        Assert.Equal(
            ("b", "two", 5, "(b, two): 5"),
            (cell.Label(Col.Dim), cell.Label("row"), cell.Value, cell.ToString())
        );
    }

    [Fact]
    public void Sorting_by_label_ignores_the_culture()
    {
        var a = DimArray.FromPairs(Run.Dim, ("b", 1), ("B", 2), ("a", 3));
        Assert.Equal([("B", 2), ("a", 3), ("b", 1)], a.Run.SortByLabel().Cells(Run.Dim));
        Assert.Equal([1, 3, 2], a.Run.SortByLabel(descending: true).ToArray());
        Assert.Equal([10, 20, 30], Air().Lat.SortByLabel().Lat.Labels);
    }

    [Fact]
    public void A_dimension_belongs_to_its_own_array()
    {
        var air = Air();
        Assert.Equal("air", air.Time.Mean().Name);
        Assert.Equal("other", (air with { Name = "other" }).Time.Mean().Name);
    }

    [Fact]
    public async Task A_dimension_works_across_an_await() =>
        Assert.Equal(11, Series(10, 11).X.At(await Task.Run(() => 1)));

    [Fact]
    public void Reading_a_cell_by_labels_allocates_nothing()
    {
        var air = Air();
        float Read() => air[Lon.Near(170), Time.At(Start), Lat.At(10)];

        Read();
        long before = GC.GetAllocatedBytesForCurrentThread();
        float cell = Read();
        Assert.Equal((0, 21), (GC.GetAllocatedBytesForCurrentThread() - before, cell));
    }
}
