namespace TypedDims.IO.Tests;

public class CarriedCoordinateTests : FileTest
{
    [Theory]
    [InlineData("air.nc")]
    [InlineData("air.nc4")]
    [InlineData("air.h5")]
    [InlineData("air-v2.zarr")]
    [InlineData("air-v3.zarr")]
    public void Coordinates_are_saved_and_follow_a_selection_of_what_is_read(string name)
    {
        Write(Folder[name], Located());

        var south = Read<Temperature>(Folder[name]).Lat[1..];

        Assert.Equal([30.0, 40, 50, 60], south.Coordinates["height"].ConvertTo<double>().ToArray());
        Assert.Equal(["b", "c"], south.Coordinates["zone"].ConvertTo<string>().ToArray());
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void Xarray_takes_them_for_coordinates()
    {
        NetCdf.Write(Folder["air.nc"], Located().Time.Mean());

        string found = Py("air = xr.open_dataset('air.nc').air\nprint(sorted(air.coords), float(air.height.sum()))");

        Assert.Equal("['height', 'lat', 'lon', 'zone'] 210.0", found.Trim());
    }

    private static Temperature Located()
    {
        var air = Air();
        return air.WithCoordinate("height", DimArray.Create([10.0, 20, 30, 40, 50, 60], air.Lat.Axis, air.Lon.Axis))
            .WithCoordinate("zone", DimArray.Create(["a", "b", "c"], air.Lat.Axis));
    }
}
