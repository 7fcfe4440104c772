using System.Diagnostics;
using TypedDims.Package.Tests;

namespace TypedDims.Benchmarks;

/// <summary>
/// Whole processes, start-up included, as Markdown. Ours are what a user gets: a Release build of a console project on
/// the packed packages, and the installed tool.
/// </summary>
internal static class ProcessReport
{
    private const int InfoTurns = 11;

    private const string Anomalies = """
        using TypedDims;
        using TypedDims.IO;

        var air = args[0] == "Read" ? NetCdf.Read<Temperature>("air.nc") : NetCdf.Open<Temperature>("air.nc");
        var months = air.Time.GroupBy(Month.Dim, day => day.Month);
        Temperature anomaly = air - months.Transform(month => month.Mean());
        NetCdf.Write(args[0] + ".nc", anomaly, new() { Format = NetCdfFormat.NetCdf4 });

        [Dimension<DateTime>] readonly partial struct Time;
        [Dimension<double>] readonly partial struct Lat;
        [Dimension<double>] readonly partial struct Lon;
        [Dimension<int>] readonly partial struct Month;
        [DimArray<float, (Time, Lat, Lon)>(Name = "air")] partial record Temperature;
        """;

    // Loading first is xarray's fastest form, and picking the means is faster than subtracting from the groups.
    private const string PeerAnomalies = """
        import xarray as xr
        air = xr.load_dataset("air.nc").air
        means = air.groupby("time.month").mean()
        (air - means.sel(month=air.time.dt.month)).drop_vars("month").to_netcdf("xarray.nc")
        """;

    private const string Make = """
        import sys, numpy as np, pandas as pd, xarray as xr
        days, rows, columns = map(int, sys.argv[1:])
        lat, lon = np.linspace(-89, 89, rows), np.linspace(0, 360, columns, endpoint=False)
        noise = np.random.default_rng(1).standard_normal((days, rows, columns), "f4")
        axes = {"time": pd.date_range("2000-01-01", periods=days), "lat": lat, "lon": lon}
        climate = (280 + 20 * np.cos(np.deg2rad(lat))).astype("f4")
        data = xr.Dataset({"air": (list(axes), climate[:, None] + noise)}, axes)
        data.lat.attrs["units"], data.lon.attrs["units"] = "degrees_north", "degrees_east"

        """;

    private const string SaveChunkings = """
        import os
        tile = (days // 10, rows // 5, columns // 5)
        shapes = {"maps": (1, rows, columns), "time series": (days, 3, 3), "tiles": tile, "one chunk": noise.shape}
        for name, chunks in shapes.items():
            os.mkdir(name)
            data.to_netcdf(f"{name}/air.nc", encoding={"air": {"zlib": True, "complevel": 1, "chunksizes": chunks}})
        """;

    private const string SaveFormats = """
        data.to_netcdf("classic.nc", format="NETCDF3_64BIT")
        data.to_netcdf("4.nc", encoding={"air": {"zlib": True}})
        data.to_zarr("air.zarr")
        data.air[:, 0, :4].to_pandas().add_prefix("at ").to_csv("air.csv")
        """;

    // xarray sums in floats, which loses the last digits of a mean of 300.
    private const string Check = """
        import sys, xarray as xr
        theirs = xr.load_dataset("xarray.nc").air
        for name in sys.argv[1:]:
            other = xr.load_dataset(name + ".nc").air
            assert other.dtype == theirs.dtype and (other.time == theirs.time).all(), name
            assert abs(other.values - theirs.values).max() < 0.005, name
        """;

    private static readonly string[] SmallShape = ["730", "30", "48"];
    private static readonly string[] LargeShape = ["3100", "90", "180"];

    public static void Print(PackedSolution solution)
    {
        string program = solution.BuildRelease("Anomalies", Anomalies, "TypedDims.IO");
        Console.WriteLine(
            "| Monthly anomalies | xarray, s | Read | Open | xarray and `sync`, s | Read | Open | CDO, s | Read | Open |"
        );
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        PrintAnomalies(program, "4 MB", SmallShape, turns: 5);
        PrintAnomalies(program, "200 MB", LargeShape, turns: 3);
        Console.WriteLine();
        PrintInfo(solution);
    }

    private static void PrintAnomalies(string program, string size, string[] shape, int turns)
    {
        using var folder = new TemporaryFolder();
        _ = Python.Run(folder.Path, Make + SaveChunkings, shape);
        foreach (string chunks in new[] { "maps", "time series", "tiles", "one chunk" })
        {
            // CDO reads a map at a time, and on other chunks takes minutes.
            string here = folder[chunks];
            bool withCdo = chunks == "maps";
            var times = Enumerable.Range(0, turns).Select(_ => Turn(here, program, withCdo)).ToList();
            _ = Python.Run(here, Check, withCdo ? ["Read", "Open", "cdo"] : ["Read", "Open"]);
            Directory.Delete(here, recursive: true);

            double read = Median(times.Select(turn => turn.Read));
            double open = Median(times.Select(turn => turn.Open));
            string Against(Func<Times, double> peer) =>
                Median(times.Select(peer)) is > 0 and var seconds
                    ? $"{seconds:F2} | {seconds / read:F1} | {seconds / open:F1}"
                    : " | | ";
            string[] peers =
            [
                Against(turn => turn.Xarray),
                Against(turn => turn.Xarray + turn.Sync),
                Against(turn => turn.Cdo),
            ];
            Console.WriteLine($"| {size}, {chunks} | {string.Join(" | ", peers)} |");
        }
    }

    // The programs take turns, since the machine's speed drifts. Ours wait until their file is on the disk.
    private static Times Turn(string folder, string program, bool withCdo)
    {
        double Writing(string output, string command, params string[] arguments)
        {
            File.Delete(Path.Combine(folder, output));
            _ = Seconds(folder, "sync", "--file-system", ".");
            return Seconds(folder, command, arguments);
        }

        return new(
            Read: Writing("Read.nc", program, "Read"),
            Open: Writing("Open.nc", program, "Open"),
            Xarray: Writing("xarray.nc", Python.Program, "-W", "ignore", "-c", PeerAnomalies),
            Sync: Seconds(folder, "sync", "xarray.nc"),
            Cdo: withCdo
                ? Writing("cdo.nc", "cdo", "-s", "-f", "nc4", "ymonsub", "air.nc", "-ymonmean", "air.nc", "cdo.nc")
                : 0
        );
    }

    private static void PrintInfo(PackedSolution solution)
    {
        using var folder = new TemporaryFolder();
        _ = Python.Run(folder.Path, Make + SaveFormats, SmallShape);
        string tool = solution.InstallTool(folder["tool"]);
        string empty = solution.BuildRelease("Empty", """Console.WriteLine("Hello, World!");""", "TypedDims");

        Console.WriteLine("| `typeddims info` | ms | An empty program, ms | Times as long |\n|---|--:|--:|--:|");
        (string, string)[] files =
        [
            ("NetCDF classic", "classic.nc"),
            ("NetCDF-4", "4.nc"),
            ("Zarr", "air.zarr"),
            ("CSV", "air.csv"),
        ];
        foreach (var (format, file) in files)
        {
            var times = Enumerable
                .Range(0, InfoTurns)
                .Select(_ => (Info: Seconds(folder.Path, tool, "info", file), Empty: Seconds(folder.Path, empty)))
                .ToList();
            double info = 1000 * Median(times.Select(turn => turn.Info));
            double nothing = 1000 * Median(times.Select(turn => turn.Empty));
            Console.WriteLine($"| {format} | {info:F0} | {nothing:F0} | {info / nothing:F1} |");
        }

        Console.WriteLine();
    }

    private static double Seconds(string folder, string program, params string[] arguments)
    {
        var command = Shell.Command(folder, program, arguments);
        long start = Stopwatch.GetTimestamp();
        _ = command.Run().Checked;
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : 0;

    /// <param name="Sync">What it then takes to get xarray's file on the disk.</param>
    /// <param name="Cdo">0 if it did not run.</param>
    private sealed record Times(double Read, double Open, double Xarray, double Sync, double Cdo);
}
