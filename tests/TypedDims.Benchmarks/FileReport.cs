using System.Globalization;
using TypedDims.IO;

namespace TypedDims.Benchmarks;

/// <summary>Reading files of about 100 MB that the peers wrote, against those peers, as Markdown.</summary>
internal static class FileReport
{
    private const string Make = """
        import numpy as np, pandas as pd, xarray as xr
        random = np.random.default_rng(1)
        time, lat, lon = pd.date_range("2000-01-01", periods=1544), np.arange(-89., 90, 2), np.arange(0., 360, 2)
        values = 280 + 20 * np.cos(np.deg2rad(lat))[:, None] + random.normal(size=(1544, 90, 180))
        data = xr.Dataset({"air": (("time", "lat", "lon"), values.astype("f4"))}, {"time": time, "lat": lat, "lon": lon})
        data.to_netcdf("classic.nc", format="NETCDF3_64BIT", unlimited_dims=["time"])
        data.to_netcdf("plain.nc")
        data.to_zarr("blosc.zarr")
        rows = 1_250_000
        pd.DataFrame(random.normal(50, 20, (rows, 8)).round(4), pd.date_range("2000-01-01", periods=rows, freq="min", name="time"), list("abcdefgh")).to_csv("wide.csv")
        data.air[:190].to_dataframe().to_csv("long.csv")
        """;

    public static void Print()
    {
        using var folder = new TemporaryFolder();
        _ = Python.Run(folder.Path, Make);
        (string Name, Func<object> Ours, string Peer)[] rows =
        [
            (
                "NetCDF, 64-bit offset",
                () => NetCdf.Read<DimArray<float, (Time, Lat, Lon)>>(folder["classic.nc"]),
                "xr.load_dataset('classic.nc')"
            ),
            (
                "NetCDF-4",
                () => NetCdf.Read<DimArray<float, (Time, Lat, Lon)>>(folder["plain.nc"]),
                "xr.load_dataset('plain.nc')"
            ),
            (
                "Zarr, Blosc",
                () => Zarr.Read<DimArray<float, (Time, Lat, Lon)>>(folder["blosc.zarr"]),
                "xr.open_zarr('blosc.zarr', chunks=None).load()"
            ),
            (
                "CSV, a time and 8 numbers a row",
                () => Csv.Read(folder["wide.csv"], new() { Keys = ["time"] }),
                "pd.read_csv('wide.csv', parse_dates=['time'], index_col='time')"
            ),
            (
                "CSV, long, into a cube",
                () => Csv.Read<DimArray<float, (Time, Lat, Lon)>>(folder["long.csv"]),
                "pd.read_csv('long.csv', parse_dates=['time'], index_col=[0, 1, 2])"
            ),
        ];
        Console.WriteLine("| Reading | ms | xarray or pandas, ms | Times faster |\n|---|--:|--:|--:|");
        foreach (var (name, ours, peer) in rows)
        {
            string script =
                $"import timeit, pandas as pd, xarray as xr; print(sorted(timeit.repeat(lambda: {peer}, number=1, repeat=7))[3] * 1000)";
            var (theirs, time) = (
                double.Parse(Python.Run(folder.Path, script), CultureInfo.InvariantCulture),
                Timing.Of(ours, warmUpCalls: 2).Milliseconds
            );
            Console.WriteLine($"| {name} | {time:F0} | {theirs:F0} | {theirs / time:F1} |");
        }

        Console.WriteLine();
    }
}
