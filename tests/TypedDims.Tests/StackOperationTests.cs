namespace TypedDims.Tests;

public class StackOperationTests
{
    [Fact]
    public void Arithmetic_keeps_the_record()
    {
        var weather = Sample();

        Weather anomaly = weather - weather.Time.Mean();
        Weather scaled = (0.5 * weather) + weather.Air.Time[0].Lon[0];

        Assert.Equal([-150f, -50, 50, 150], anomaly.Air.Lat[0].Lon[0].ToArray());
        Assert.Equal(0, anomaly.Elevation.Abs().Max());
        Assert.Equal([0, 0.5f, 15, 15.5f, 30, 30.5f], scaled.Elevation.ToArray());
    }

    [Fact]
    public void Groups_give_typed_layers_and_a_new_dimension()
    {
        var days = Sample().Time.GroupBy(Odd.Dim, time => time.Day % 2 == 1);

        DimArray<float, (Odd, Lat, Lon)> means = days.Mean().Air;
        DimArray<double, (Lat, Lon)> meanCount = days.Count().Odd.Mean().Air;
        Weather departures = Sample() - days.Transform(each => each.Mean());

        Assert.Equal([200f, 100], means.Lat[0].Lon[0].ToArray());
        Assert.Equal(121f, days.Mean().Odd.At(true).Lat.At(10).Lon.At(180).Air);
        Assert.Equal(2, meanCount.Min());
        Assert.Equal([-100f, -100, 100, 100], departures.Air.Lat[1].Lon[1].ToArray());
    }

    [Fact]
    public void Masks_counts_and_weights_reach_every_layer()
    {
        var weather = Sample();
        var weights = DimArray.Create([1.0, 0, 3], weather.Lat.Axis);

        var counts = weather.Mask(weather.Elevation > 10.5).Per<Lat>().Count();

        Assert.Equal([8, 4, 0], counts.Air.ToArray());
        Assert.Equal([2, 1, 0], counts.Elevation.ToArray());
        Assert.Equal([15f, 16], weather.Lat.Weighted(weights).Mean().Elevation.ToArray());
        Assert.Equal(6, (weather >= 300).CountTrue().Air);
    }

    [Fact]
    public void A_layer_of_unknown_type_needs_no_cast()
    {
        var stack = new DimStack(("n", DimArray.Create([(short)1, (short)4], X.Axis(0, 1))));

        Assert.Equal(1.25, (stack["n"] * 0.5).Mean());
        Assert.Equal([null, (short)1], stack.Along("x").Shift(1).GetLayer<short?>("n").ToArray());
        Assert.Equal([1.0, 2], stack.MapLayers(layer => layer.Sqrt()).GetLayer<double>("n").ToArray());
        Assert.Equal([false, true], stack.IsIn(4).GetLayer<bool>("n").ToArray());
    }

    [Fact]
    public void Errors_name_the_layer()
    {
        var stack = new DimStack(("air", Air()), ("note", DimArray.Filled("text", Air().Lat.Axis)));

        Check.Fails<InvalidOperationException>(() => _ = stack * 2, "note", "string");
        Check.Fails<DimensionMismatchException>(() => _ = stack.WithoutLayer("note") + stack, "note");
    }

    [Fact]
    public void A_table_is_updated_by_groups_joined_and_ungrouped()
    {
        var rows = Id.Axis(1, 2, 3);
        var trades = new DimStack(
            ("firm", DimArray.Create(["b", "a", "b"], rows)),
            ("price", DimArray.Create([1.0, 2, 5], rows))
        );
        var firms = new DimStack(("staff", DimArray.Create([70], Run.Axis("b"))));
        var groups = trades.Along(Id.Dim).GroupBy(Run.Dim, trades["firm"]);

        var flat = groups
            .ReduceLayers(layer => layer.Of<double>().Reduce(prices => prices.ToArray()))
            .Along(Run.Dim)
            .Ungroup();
        var inner = trades.Join(firms.Along(Run.Dim), trades["firm"], JoinKind.Inner);

        Assert.Equal([6.0, 2, 6], groups.Transform(each => each.Sum()).GetLayer<double>("price").ToArray());
        Assert.Equal(
            [70, null, 70],
            trades.Join(firms.Along(Run.Dim), trades["firm"]).GetLayer<int?>("staff").ToArray()
        );
        Assert.Equal([1L, 3], inner.Along(Id.Dim).Labels);
        Assert.Equal([2.0, 1, 5], flat.GetLayer<double>("price").ToArray());
        Assert.Equal(["a", "b", "b"], flat.Along(Run.Dim).Labels);
    }

    private static Weather Sample() => new(Air(), Air().Time[0]);
}
