namespace TypedDims.Tests;

public class ReshapingTests
{
    [Fact]
    public void Stack_puts_the_new_dimension_first()
    {
        var a = DimArray.Create([1, 2, 3, 4, 5, 6], X.Axis(4, 5), Y.Axis(6, 7, 8));
        DimArray<int, (Z, X, Y)> stacked = DimArray.Stack(Z.Axis(4, 5), a, a + 6);
        Assert.Equal(Enumerable.Range(1, 12), stacked.ToArray());
        Assert.Equal([1, 2, 3, 7, 8, 9, 4, 5, 6, 10, 11, 12], stacked.Transpose<(X, Z, Y)>().ToArray());

        List<Temperature> members = [Air(), Air() + 1];
        DimArray<float, (Run, Time, Lat, Lon)> runs = Temperature.Stack(Run.Axis("a", "b"), members);
        Assert.Equal(Air() + 1, runs.Run.At("b"));
        Assert.Equal(("air", "K"), (runs.Name, runs.Units));
    }

    [Fact]
    public void Stack_checks_its_inputs()
    {
        var (air, two) = (Air(), Run.Axis("a", "b"));
        Fails<DimensionMismatchException>(
            () => Temperature.Stack(two, air, air.Lat.Reverse()),
            "along Lat",
            "30 in one and 10"
        );
        Fails<DimensionMismatchException>(() => Temperature.Stack(two, air), "2 positions of Run, and got 1");
        Fails<DimensionMismatchException>(() => DimArray.Stack<float>(air.Lon.Axis, air, air), "already have");
        Fails<ArgumentException>(() => Temperature.Stack(two), "at least one array");
    }

    [Fact]
    public void Concat_joins_labels_and_values()
    {
        var air = Air();
        Temperature joined = Temperature.Concat<Lat>(air.Lat[..1], air.Lat[1..1], air.Lat[1..]);
        Assert.Equal(air, joined);
        Assert.Equal(AxisSpacing.Regular, joined.Lat.Axis.Spacing);
        Assert.Equal([3, 1, 2, 6, 4, 5], OneToSix().Col[2..].Col.Concat(OneToSix().Col[..2]).ToArray());
        Assert.Equal(5, Numbered(Member.Axis(2)).Member.Concat(Numbered(Member.Axis(3))).Member.Length);

        var cells = Numbered(Depth.Axis(5, 15).AsIntervals());
        Assert.Equal(1, cells.Depth[1..].Depth.Concat(cells.Depth[..1]).Depth.Contains(19));
        Fails<DimensionMismatchException>(() => air.Time.Concat(air.Lon[..1]), "along Lon");
        Fails<DimensionMismatchException>(
            () => new Wind(Xyz.Axis()).Xyz.Concat(new Wind(Xyz.Axis())),
            "fixed length of 3"
        );
    }

    [Fact]
    public void Rename_keeps_labels_and_values()
    {
        var n = OneToSix();
        DimArray<int, (Col, Run)> renamed = n.Rename<(Col, Run)>();
        Assert.Equal(6, renamed.Col.At("two").Run.At("c"));
        Assert.Equal([0.0, 1], Series(1, 2).Rename<Depth>().Depth.Labels);
        Fails<DimensionMismatchException>(() => n.Rename<(X, Y)>(), "Row has string labels, and X takes int");
    }

    [Fact]
    public void An_untyped_array_is_checked_into_a_typed_one()
    {
        DimArray<int> file = DimArray.Create(
            [1, 2, 3, 4],
            Axis.Create("LATITUDE", 10f, 20f),
            Axis.Create("day", Start, Start.AddDays(1))
        );
        var typed = file.As<(Day, Lat)>();
        Assert.Equal([1, 3, 2, 4], typed.ToArray());
        Assert.Equal(4, typed.Lat.At(20).Day.At(new DateOnly(2020, 1, 2)));
        Fails<DimensionMismatchException>(() => file.As<(Day, Lon)>(), "has (LATITUDE, day), not (Day, Lon)");
        Fails<DimensionMismatchException>(() => DimArray.Filled(0, Axis.Create("x", 0.5)).As<X>(), "cannot hold 0.5");
        Fails<DimensionMismatchException>(
            () => DimArray.Filled(0, Axis.Create("band", 300)).As<Band>(),
            "cannot hold 300"
        );
        Fails<DimensionMismatchException>(
            () => DimArray.Filled(0, Axis.Create("day", Start.AddHours(1))).As<Day>(),
            "cannot hold 2020-01-01 01:00"
        );
    }

    [Fact]
    public void An_untyped_array_computes_at_any_rank()
    {
        var big = DimArray.Create(
            [.. Enumerable.Range(0, 256)],
            "abcdefgx".Select(letter => Axis.Create($"{letter}", 0, 1))
        );
        Assert.Equal(8, big.Rank);
        Assert.Equal(255 * 128, big.Sum());
        Assert.Equal(-64, (big - big.Along("A").Mean().ConvertTo<int>()).Min());
        Assert.Equal(1, big.Along(X.Dim).At(1).Min());
        Assert.Equal(192, big.Along("a")[^1].Along("b")[1..].Map(value => value).Copy().Load().Min());
        Assert.Equal([128 * 127, 128 * 128], big.Per<X>().Sum().ToArray());
    }
}
