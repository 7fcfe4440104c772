using System.Diagnostics;
using System.Globalization;
using TypedDims.IO;

namespace TypedDims.Benchmarks;

/// <summary>The mean over time of a store of 4 GB and of a tenth of it, against xarray with dask, each in a fresh process.</summary>
internal static class LargeReport
{
    public const string Child = "mean-of";

    private const string Make = """
        import sys, dask.array as da, numpy as np, pandas as pd, xarray as xr
        days = int(sys.argv[2])
        values = (280 + da.random.RandomState(1).normal(size=(days, 180, 360), chunks=(30, 180, 360))).astype("f4")
        axes = {"time": pd.date_range("1980-01-01", periods=days), "lat": np.arange(-89.5, 90), "lon": np.arange(360.)}
        xr.Dataset({"air": (("time", "lat", "lon"), values)}, axes).to_zarr(sys.argv[1])
        """;

    private const string Peer = """
        import sys, time, resource, dask.array, zarr, xarray as xr
        start = time.perf_counter()
        mean = xr.open_zarr(sys.argv[1]).air.mean("time").compute()
        print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000, float(mean.mean()))
        """;

    public static void Print()
    {
        Console.WriteLine("| Mean over time | Seconds | Peak, MB | xarray with dask, seconds | Peak, MB | Times faster |\n|---|--:|--:|--:|--:|--:|");
        foreach (int days in new[] { 1620, 16200 })
        {
            using var folder = new TemporaryFolder();
            _ = Python.Run(folder.Path, Make, "air.zarr", $"{days}");
            static double[] Median(Func<string> run) =>
                Enumerable.Range(0, 3).Select(_ => run().Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToArray()).OrderBy(figures => figures[0]).ElementAt(1);
            double[] theirs = Median(() => Python.Run(folder.Path, Peer, "air.zarr")),
                ours = Median(() => Shell.Command(folder.Path, Environment.ProcessPath, Child, "air.zarr").Run().Checked);
            Trace.Assert(Math.Abs(ours[2] - theirs[2]) < 0.01, "The results differ.");
            Console.WriteLine($"| {days * 180L * 360 * 4 / 1e9:F1} GB | {ours[0]:F2} | {ours[1]:F0} | {theirs[0]:F2} | {theirs[1]:F0} | {theirs[0] / ours[0]:F1} |");
        }

        Console.WriteLine();
    }

    public static void Measure(string store)
    {
        long start = Stopwatch.GetTimestamp();
        var mean = Zarr.Open<DimArray<float, (Time, Lat, Lon)>>(store, "air").Time.Mean();
        Console.WriteLine($"{Stopwatch.GetElapsedTime(start).TotalSeconds} {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6} {mean.Mean()}");
    }
}
