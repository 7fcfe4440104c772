namespace TypedDims.IO.Tests;

[Dimension<DateTime>(Name = "time")]
public readonly partial struct Time;

[Dimension<CalendarDate>(Name = "time")]
public readonly partial struct ModelTime;

[Dimension<double>(Name = "lat", Units = "degrees_north")]
public readonly partial struct Lat;

[Dimension<double>(Name = "lon")]
public readonly partial struct Lon;

[Dimension<string>(Name = "site")]
public readonly partial struct Site;

[Dimension<DateOnly>]
public readonly partial struct Date;

[Dimension<int>]
public readonly partial struct Month;

[Dimension<SeasonOfYear>]
public readonly partial struct Season;

[Dimension(Name = "x")]
public readonly partial struct X;

[Dimension(Name = "y")]
public readonly partial struct Y;

[DimArray<float, (Time, Lat, Lon)>(Name = "air", Units = "K")]
public partial record Temperature;

[DimStack]
public partial record Weather(Temperature Air, DimArray<int?, (Lat, Lon)> LandUse, DimArray<string, Lat> Zone);

/// <summary>A test with a folder of its own.</summary>
public abstract class FileTest : IDisposable
{
    protected const double NaN = double.NaN;

    protected static readonly DateTime Start = new(2020, 1, 1);

    private protected TemporaryFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Each value spells its positions, 100 t + 10 y + x, but for a gap at (1, 1, 1).</summary>
    protected static Temperature Air(int first = 0, int days = 4) =>
        new(
            [
                .. from t in Enumerable.Range(first, days)
                from y in Enumerable.Range(0, 3)
                from x in Enumerable.Range(0, 2)
                select (t, y, x) == (1, 1, 1) ? float.NaN : (100f * t) + (10 * y) + x,
            ],
            Time.Range(Start.AddDays(first), Every.Day, days),
            Lat.Range(30, -10, 3).AsIntervals(),
            Lon.Axis(0, 180)
        )
        {
            Attributes = [("long_name", "Lufttemperatur in °K"), ("levels", new[] { 1.5, 2 })],
        };

    protected static Weather Stack(int first = 0, int days = 4) =>
        Air(first, days) is var air
            ? new(
                air,
                DimArray.Create<int?, Lat, double, Lon, double>([1, 2, null, 4, 5, 6], air.Lat.Axis, air.Lon.Axis),
                DimArray.Create(["arid", "Tromsø", "ox"], air.Lat.Axis)
            )
            : null;

    protected static DimArray<T, X> Series<T>(params T[] values) =>
        DimArray.Create(values, X.Axis(values.Length)) with
        {
            Name = "v",
        };

    protected static void Write(string path, IDimData data)
    {
        Action write = Path.GetExtension(path) switch
        {
            ".nc" => () => NetCdf.Write(path, data),
            ".nc4" => () => NetCdf.Write(path, data, new() { Format = NetCdfFormat.NetCdf4, Deflate = 1 }),
            ".h5" => () => Hdf5.Write(path, data),
            ".csv" => () => Csv.Write(path, data),
            _ => () => Zarr.Write(path, data, new() { Format = path.Contains("v3") ? 3 : 2 }),
        };
        write();
    }

    protected static T Read<T>(string path, string name = null)
        where T : IDimData<T> =>
        Path.GetExtension(path) switch
        {
            ".nc" or ".nc4" or ".cdf" => NetCdf.Read<T>(path, name),
            ".h5" or ".hdf5" => Hdf5.Read<T>(path, name),
            ".csv" => Csv.Read<T>(path, name),
            _ => Zarr.Read<T>(path, name),
        };

    /// <summary>Runs Python in the folder, with its modules imported.</summary>
    protected string Py(string script, params string[] arguments) =>
        Python.Run(
            Folder.Path,
            "import sys, json, numpy as np, xarray as xr, pandas as pd, netCDF4 as nc, h5py, zarr, numcodecs\n"
                + script,
            arguments
        );

    /// <summary>A NetCDF file that Unidata's own library makes from its text form.</summary>
    protected string Ncgen(string body, string kind = "classic")
    {
        string name = $"{Guid.NewGuid():N}.nc";
        _ = Shell
            .Command(
                Folder.Path,
                "ncgen",
                "-k",
                kind,
                "-o",
                name,
                Folder.Write("made.cdl", $"netcdf made {{ {body} }}")
            )
            .Run()
            .Checked;
        return Folder[name];
    }
}
