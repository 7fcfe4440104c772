namespace TypedDims.Tests;

public class StackTests
{
    private static Weather Weather() => new(Air(), Air().Time[0] + 1000);

    private static Survey Survey() =>
        new(
            OneToSix(),
            DimArray.Create([0.5, 2], OneToSix().Row.Axis),
            DimArray.Create(["Ann", "Bo", null], OneToSix().Col.Axis)
        );

    [Fact]
    public void Layers_must_share_their_axes()
    {
        Fails<DimensionMismatchException>(
            () => _ = new Weather(Air(), Air().Time[0].Lat.Reverse()),
            "layers Air and Elevation differ along Lat"
        );
        Fails<DimensionMismatchException>(() => _ = (Weather() with { Air = Air().Lon[1..] }).Time, "differ along Lon");
        Fails<ArgumentException>(() => _ = new Weather(Air(), null), "Elevation is null");
    }

    [Fact]
    public void Selections_apply_to_the_layers_that_have_the_dimension()
    {
        var weather = Weather();
        Weather south = weather.Lat.Between(10, 20).Time[1..];
        Assert.Equal([3, 2, 2, 2, 2], [.. south.Air.Shape, .. south.Elevation.Shape]);
        Assert.Equal("K", south.Air.Units);

        var place = weather.Lon.Near(170).Lat.At(10);
        (DimArray<float, Time> series, float elevation) = (place.Air, place.Elevation);
        Assert.Equal([21, 121, 221, 321, 1021], [.. series.ToArray(), elevation]);
        Assert.Equal(["one"], Survey().Row.Where(Survey().Area < 1).Birds.Row.Labels);
    }

    [Fact]
    public void Reductions_keep_typed_layers()
    {
        var mean = Weather().Time.Mean();
        Map air = mean.Air;
        Assert.Equal(150, air.Min());
        Assert.Equal(Weather().Elevation, (Map)mean.Elevation);

        Weather binned = Weather().Time.Resample(Every.Days(2)).Max();
        Assert.Equal([100, 300], binned.Air.Lat[0].Lon[0].ToArray());

        DimArray<int, Col> sums = Survey().Row.Sum().Birds;
        var averaged = Survey().Row.Mean();
        DimArray<double, Col> means = averaged.Birds;
        Assert.Equal([5, 7, 9], sums.ToArray());
        Assert.Equal([2.5, 3.5, 4.5], means.ToArray());
        Assert.Equal((1.25, "Bo", 4.5), (averaged.Area, averaged.Col.Max().Observer, averaged.Col.Last().Birds));
        Fails<InvalidOperationException>(() => Survey().Col.Mean(), "Layer Observer: Mean does not apply to string");
    }

    [Fact]
    public void Concat_joins_layers_and_compares_the_others()
    {
        var weather = Weather();
        Assert.Equal(weather, Tests.Weather.Concat<Time>(weather.Time[..1], weather.Time[1..]));
        Assert.Equal(weather, (Weather)weather.Lat[..2].Lat.Concat(weather.Lat[2..]));
        Fails<DimensionMismatchException>(
            () => weather.Time.Concat(weather with { Elevation = weather.Elevation + 1 }),
            "Elevation lacks the dimension"
        );
    }

    [Fact]
    public void Layers_become_a_dimension_and_back()
    {
        DimArray<float, (Run, Time, Lat, Lon)> cube = Weather().ToDimension(Run.Dim);
        Assert.Equal([("Air", 300), ("Elevation", 1000)], cube.Time[3].Lat[0].Lon[0].Cells(Run.Dim));
        Assert.Equal(Weather(), Tests.Weather.FromDimension(cube.Run.Relabel(["air", "elevation"]).Run.Reverse().Run));
        Fails<DimensionMismatchException>(
            () => Tests.Weather.FromDimension(cube.Run.Relabel(["Elevation", "Air"]).Run),
            "Elevation lacks Time, but its values vary"
        );
    }

    [Fact]
    public void Rows_come_out_for_linq_and_go_back_in()
    {
        var rows = Weather().Rows().ToList();
        Assert.Equal(new Weather.Row(Start.AddDays(1), 20, 180, 111, 1011), rows[9]);
        Assert.Equal(Weather(), Tests.Weather.FromRows(rows));
        Assert.Equal(Survey(), Tests.Survey.FromRows(Survey().Rows()));

        var some = Tests.Weather.FromRows(rows.Where(row => row.Air is 0 or 111));
        Assert.Equal([NaN, NaN, 0, NaN, NaN, 111, NaN, NaN], some.Air.ConvertTo<double>().ToArray());
        Fails<ArgumentException>(() => Tests.Weather.FromRows([rows[0], rows[0]]), "Several rows");
        Fails<ArgumentException>(
            () => Tests.Weather.FromRows([rows[0], rows[6] with { Elevation = 5 }]),
            "hold 1000 and 5 for the layer Elevation"
        );
        Fails<ArgumentException>(
            () => Tests.Survey.FromRows(Survey().Rows().Skip(1)),
            "(one, a)",
            "Make the layer Birds nullable"
        );
    }

    [Fact]
    public void A_run_time_stack_holds_unknown_variables()
    {
        var (time, lat, lon) = (Axis.Create("time", Start), Axis.Create("latitude", 10f, 20f), Axis.Create("lon", 0.0));
        var file = new DimStack(
            ("elevation", DimArray.Create([5f, 6], lon, lat)),
            ("air", DimArray.Create([1f, 2], time, lat, lon)),
            ("flag", DimArray.Create([true], time))
        );
        Assert.Equal(["lon", "latitude", "time"], file.Axes.Names);
        Assert.Equal(2, file.Along(Lat.Dim).At(20).GetLayer<float>("AIR").Value);
        Assert.Equal(6, Tests.Weather.From(file).Lat.At(20).Lon[0].Elevation);
        Assert.Equal(
            ["elevation", "flag", "more"],
            file.WithoutLayer("air").WithLayer("more", file["flag"]).LayerNames
        );
        Fails<KeyNotFoundException>(
            () => Tests.Weather.From(file.WithoutLayer("air")),
            "no layer \"Air\"",
            "(elevation, flag)"
        );
        Fails<InvalidCastException>(() => file.GetLayer<double>("air"), "holds float, not double");
    }

    [Fact]
    public Task A_stack_prints_its_axes_and_layers() => Verify(Weather().ToString());
}
