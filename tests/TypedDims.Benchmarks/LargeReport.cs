using System.Diagnostics;
using System.Globalization;
using TypedDims.Package.Tests;

namespace TypedDims.Benchmarks;

/// <summary>
/// The mean over time of a store of 4 GB and of a tenth of it, against xarray with dask, each in a fresh process.
/// Ours is a Release build of a console project on the packed packages.
/// </summary>
internal static class LargeReport
{
    private const string Ours = """
        using System.Diagnostics;
        using TypedDims;
        using TypedDims.IO;

        for (int call = int.Parse(args[1]); call > 0; call--)
        {
            long start = Stopwatch.GetTimestamp();
            var mean = Zarr.Open<DimArray<float, (Time, Lat, Lon)>>(args[0], "air").Time.Mean();
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            double peak = Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;
            Console.WriteLine(FormattableString.Invariant($"{seconds} {peak} {mean.Mean()}"));
        }

        [Dimension<DateTime>] readonly partial struct Time;
        [Dimension<double>] readonly partial struct Lat;
        [Dimension<double>] readonly partial struct Lon;
        """;

    private const string Make = """
        import sys, dask.array as da, numpy as np, pandas as pd, xarray as xr
        days = int(sys.argv[2])
        values = (280 + da.random.RandomState(1).normal(size=(days, 180, 360), chunks=(30, 180, 360))).astype("f4")
        axes = {"time": pd.date_range("1980-01-01", periods=days), "lat": np.arange(-89.5, 90), "lon": np.arange(360.)}
        xr.Dataset({"air": (("time", "lat", "lon"), values)}, axes).to_zarr(sys.argv[1])
        """;

    private const string Peer = """
        import sys, time, resource, xarray as xr
        for _ in range(int(sys.argv[2])):
            start = time.perf_counter()
            mean = xr.open_zarr(sys.argv[1]).air.mean("time").compute()
            print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000, float(mean.mean()))
        """;

    public static void Print(PackedSolution solution)
    {
        string program = solution.BuildRelease("Mean", Ours, "TypedDims.IO");
        Console.WriteLine(
            "| Mean over time | Seconds | xarray with dask | Times faster | Peak, MB | xarray with dask |\n|---|--:|--:|--:|--:|--:|"
        );
        foreach (int days in new[] { 1620, 16200 })
        {
            using var folder = new TemporaryFolder();
            _ = Python.Run(folder.Path, Make, "air.zarr", $"{days}");
            foreach (var (calls, name) in new[] { (1, "a whole process"), (7, "a later call") })
            {
                // The two take turns, since the machine's speed drifts.
                var turns = Enumerable
                    .Range(0, 3)
                    .Select(_ =>
                        (
                            Ours: Figures(() =>
                                Shell.Command(folder.Path, program, "air.zarr", $"{calls}").Run().Checked
                            ),
                            Theirs: Figures(() => Python.Run(folder.Path, Peer, "air.zarr", $"{calls}"))
                        )
                    );
                var (ours, theirs) = turns.OrderBy(turn => turn.Theirs[0] / turn.Ours[0]).ElementAt(1);
                Trace.Assert(Math.Abs(ours[2] - theirs[2]) < 0.01, "The results differ.");
                Console.WriteLine(
                    $"| {days * 180L * 360 * 4 / 1e9:F1} GB, {name} | {ours[0]:F2} | {theirs[0]:F2} | {theirs[0] / ours[0]:F1} | {ours[1]:F0} | {theirs[1]:F0} |"
                );
            }
        }

        Console.WriteLine();
    }

    // The seconds, the peak and the result: of the whole process if it makes one call, else the median of the calls
    // after the first.
    private static double[] Figures(Func<string> run)
    {
        long start = Stopwatch.GetTimestamp();
        double[][] calls =
        [
            .. run()
                .TrimEnd()
                .Split('\n')
                .Select(line =>
                    line.Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];
        return
        [
            calls.Length == 1
                ? Stopwatch.GetElapsedTime(start).TotalSeconds
                : calls[1..].Select(call => call[0]).Order().ElementAt(calls.Length / 2),
            .. calls[^1][1..],
        ];
    }
}
