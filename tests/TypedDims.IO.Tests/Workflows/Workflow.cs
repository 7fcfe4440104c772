namespace TypedDims.IO.Tests.Workflows;

[Dimension<string>(Name = "location")]
public readonly partial struct City;

[Dimension<double>(Name = "latitude")]
public readonly partial struct Latitude;

[Dimension<double>(Name = "longitude")]
public readonly partial struct Longitude;

[Dimension<int>(Name = "level")]
public readonly partial struct Level;

[Dimension<int>]
public readonly partial struct Day;

[Dimension<int>]
public readonly partial struct Lag;

[Dimension<double>]
public readonly partial struct Bin;

[DimArray<float, (City, Time)>]
public partial record Daily;

[DimStack]
public partial record Cities(Daily Tas, Daily Tasmin, Daily Tasmax, Daily Pr, Daily Uas, Daily Vas);

[DimArray<float, (ModelTime, Latitude, Longitude)>(Name = "air_temperature")]
public partial record Scenario;

[DimArray<double, (Month, Level, Latitude, Longitude)>]
public partial record Field;

[DimStack]
public partial record Reanalysis(Field Z, Field U, Field V);

/// <summary>An analysis of a real file as a user would write it, beside the same in xarray.</summary>
public abstract class Workflow : FileTest
{
    protected static readonly string CitiesPath = Repository.Data("netcdf/daily_surface_cancities_1990-1993.nc");
    protected static readonly string ScenarioPath = Repository.Data("netcdf/A1B_north_america.nc");
    protected static readonly string ReanalysisPath = Repository.Data("netcdf/eraint_uvz.nc");

    /// <param name="script">It has the file as ds, and ends by setting result.</param>
    /// <param name="tolerance">Of the largest value, since xarray computes in floats where the file has them.</param>
    protected void Agrees(IDimArray ours, string path, string script, double tolerance = 1e-5)
    {
        string order = string.Join(", ", ours.Axes.Names.Select(name => $"'{name}'"));
        double[] expected = Python.Numbers(
            Folder.Path,
            $"import xarray as xr, pandas as pd, scipy.stats\nds = xr.open_dataset(sys.argv[1])\n{script}\ngive('result', result.transpose({order}))",
            path
        )["result"];
        double scale = expected.Where(double.IsFinite).Max(Math.Abs);

        Assert.True(scale > 0);
        Check.Close(
            expected.Select(value => value / scale),
            ours.ConvertTo<double>().ToArray().Select(value => value / scale),
            tolerance
        );
    }
}
