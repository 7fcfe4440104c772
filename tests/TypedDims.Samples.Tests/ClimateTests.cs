namespace TypedDims.Samples.Tests;

public sealed class ClimateTests() : SampleTest("Climate")
{
    private const string Compare = """
        import sys, numpy as np, xarray as xr
        field, ours = xr.open_dataset(sys.argv[1])[sys.argv[2]].astype(float), xr.open_dataset(sys.argv[3])
        time, lat, lon = field.dims
        climatology = field.groupby(time + ".month").mean()
        anomaly = field.groupby(time + ".month") - climatology
        series = anomaly.weighted(np.cos(np.deg2rad(field[lat].astype(float)))).mean([lat, lon])
        for expected, actual in (climatology, ours.Climatology), (anomaly, ours.Anomaly), (series, ours.AreaMean):
            np.testing.assert_allclose(actual, expected, atol=5e-5)
        assert list(ours.time.values) == list(field[time].values)
        print(ours.Anomaly.units)
        """;

    [FactWithPython("xarray", "netCDF4")]
    public void The_shipped_winds_give_the_results_of_xarray()
    {
        string winds = Repository.File("samples/Climate/data/winds.nc");
        _ = Run().Checked;

        Assert.Equal("M/S\n", Python.Run(Folder.Path, Compare, winds, "UWND", Result("climate.nc")));
        Assert.All(["mean.png", "area_mean.png"], name => Assert.Equal(800, new ScottPlot.Image(Result(name)).Width));
        Assert.InRange(new FileInfo(winds).Length, 0, 999_999);
    }

    [FactWithData("xarray", "netCDF4")]
    public void It_takes_a_model_run_with_another_calendar()
    {
        string file = Repository.Data("netcdf/A1B_north_america.nc");
        _ = Run(file, "--out", "own").Checked;

        Assert.Equal("K\n", Python.Run(Folder.Path, Compare, file, "air_temperature", "own/climate.nc"));
        Assert.Contains(
            "has no variable over time, latitude and longitude",
            Run(Repository.Data("netcdf/tiny.nc")).Errors
        );
    }
}
