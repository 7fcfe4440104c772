namespace TypedDims.Tests;

public class CarriedCoordinateTests
{
    [Fact]
    public void Coordinates_follow_selections_arithmetic_and_joins()
    {
        var air = Zoned();

        var joined = DimArray.Concat(Lat.Dim, air.Lat[2..], (air * 2).Lat[..1]).Time.Mean();

        Assert.Equal(["south", "north"], Zones(joined));
        Assert.Equal(["middle"], Zones(air.Lat.At(20)));
        Assert.Equal(["north", null], Zones(air.Lat.Reindex([30, 31])));
        Assert.Contains("zone", air.ToString());
    }

    [Fact]
    public void Coordinates_follow_merges_and_a_position_for_each_lane()
    {
        var air = Zoned();

        Assert.Equal(["north", "middle", "south"], Zones(DimArray.Merge(air.Lat[..2], air.Lat[1..])));
        Assert.Equal(["south", "north"], Zones(air.Lat[DimArray.Create([2, 0], air.Lon.Axis)]));
    }

    [Fact]
    public void Windows_leave_the_coordinate_layers_of_a_stack_alone()
    {
        var stack = Air().WithCoordinate("height", DimArray.Create([5.0, 6, 7], Air().Lat.Axis)).WithCoordinateLayers();

        var sums = stack.Along("lat").Rolling(2, stride: 2).Sum();

        Assert.Equal([10.0, 14], (sums["air"].Coordinates["height"] * 2).Abs().ToArray());
        Assert.Equal([7.0, 5], stack.Along("lat")[[2, 0]].GetLayer<double>("height").ToArray());
        Assert.Equal(["Time", "y", "Lon"], stack["air"].Along("lat").Rename("y").Axes.Names);
    }

    [Fact]
    public void Coordinates_that_no_longer_hold_are_dropped()
    {
        var other = Air().WithCoordinate("zone", DimArray.Filled("sea", Air().Lat.Axis));

        Assert.Empty(Zoned().Lat.Mean().Coordinates);
        Assert.Empty((Zoned() + other).Coordinates);
        Assert.Empty(Zoned().WithoutCoordinates("zone").Coordinates);
    }

    [Fact]
    public void A_coordinate_becomes_labels()
    {
        DimArray<float, (Run, Time, Lon)> named = Zoned().Lat.LabelBy(Run.Dim, "zone");
        DimArray<double> latitudes = named.Coordinates["latitude"];

        Assert.Equal(10f, named.Run.At("middle").Min());
        Assert.Equal([30.0, 20, 10], latitudes.ToArray());
    }

    [Fact]
    public void A_coordinate_must_fit()
    {
        Check.Fails<DimensionMismatchException>(
            () => Air().WithCoordinate("n", DimArray.Filled(0, Lat.Axis(1, 2, 3))),
            "Lat"
        );
        Check.Fails<KeyNotFoundException>(() => _ = Zoned().Coordinates["zones"], "zone");
    }

    private static DimArray<float, (Time, Lat, Lon)> Zoned() =>
        Air().WithCoordinate("zone", DimArray.Create(["north", "middle", "south"], Air().Lat.Axis));

    private static string[] Zones(IDimArray array)
    {
        DimArray<string> zones = array.Coordinates["zone"];
        return zones.ToArray();
    }
}
