using System.Globalization;
using TypedDims.IO;

namespace TypedDims.Benchmarks;

/// <summary>
/// Reading and writing NetCDF-4 with each kind of chunk, against xarray, as Markdown. Both sides are timed as a
/// plain program runs, with no forced collection.
/// </summary>
internal static class NetCdf4Report
{
    private const int Turns = 5;

    private const string Make = """
        import sys, numpy as np, pandas as pd, xarray as xr
        random = np.random.default_rng(1)
        time, lat, lon = pd.date_range("2000-01-01", periods=1460), np.arange(-89., 90, 2), np.arange(0., 360, 2)
        values = 280 + 20 * np.cos(np.deg2rad(lat))[:, None] + random.normal(size=(1460, 90, 180))
        data = xr.Dataset({"air": (("time", "lat", "lon"), values.astype("f4"))}, {"time": time, "lat": lat, "lon": lon})
        chunks = [int(length) for length in sys.argv[1:]]
        data.to_netcdf("plain.nc", encoding={"air": {"chunksizes": chunks}})
        data.to_netcdf("deflated.nc", encoding={"air": {"zlib": True, "complevel": 1, "chunksizes": chunks}})
        """;

    // What is loaded keeps its chunks and compression, and is written with them.
    private const string Peer = """
        import sys, timeit, xarray as xr
        data = xr.load_dataset("deflated.nc")
        print(sorted(timeit.repeat(sys.argv[1], number=1, repeat=3, globals=globals()))[1] * 1000)
        """;

    private static readonly (string Name, int[] Shape)[] Chunkings =
    [
        ("Maps", [1, 90, 180]),
        ("Time series", [1460, 3, 3]),
        ("Tiles", [146, 19, 36]),
    ];

    public static void Print()
    {
        Console.WriteLine("| Chunks | Read | Read, deflated | Write, deflated | Climatology | Size |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        foreach (var (name, shape) in Chunkings)
        {
            using var folder = new TemporaryFolder();
            _ = Python.Run(folder.Path, Make, [.. shape.Select(length => $"{length}")]);
            Console.WriteLine(
                $"| {name}, {string.Join(" × ", shape)} | {string.Join(" | ", Figures(folder, shape))} |"
            );
        }

        Console.WriteLine();
    }

    private static IEnumerable<string> Figures(TemporaryFolder folder, int[] shape)
    {
        string deflated = folder["deflated.nc"];
        var air = NetCdf.Read<Temperature>(deflated);
        var options = new NetCdfOptions
        {
            Format = NetCdfFormat.NetCdf4,
            Chunks = air.Axes.Select(axis => axis.Name).Zip(shape).ToDictionary(),
            Deflate = 1,
            Overwrite = true,
        };

        yield return Compare(folder, () => NetCdf.Read<Temperature>(folder["plain.nc"]), "xr.load_dataset('plain.nc')");
        yield return Compare(folder, () => NetCdf.Read<Temperature>(deflated), "xr.load_dataset('deflated.nc')");
        yield return Compare(
            folder,
            () => NetCdf.Write(folder["ours.nc"], air, options),
            "data.to_netcdf('theirs.nc')"
        );
        yield return Compare(
            folder,
            () => WriteClimatology(deflated, folder["months.nc"]),
            "xr.load_dataset('deflated.nc').air.groupby('time.month').mean().to_netcdf('months.nc')"
        );
        yield return $"{(double)new FileInfo(folder["ours.nc"]).Length / new FileInfo(folder["theirs.nc"]).Length:F2}";
    }

    private static void WriteClimatology(string source, string destination)
    {
        var months = NetCdf.Open<Temperature>(source).Time.GroupBy(Month.Dim, day => day.Month).Mean();
        NetCdf.Write(destination, months, new() { Overwrite = true });
    }

    // The two take turns, since the machine's speed drifts.
    private static string Compare(TemporaryFolder folder, Action ours, string peer)
    {
        var turns = Enumerable
            .Range(0, Turns)
            .Select(_ =>
                (
                    Ours: Timing.OfFirstCalls(ours),
                    Theirs: double.Parse(Python.Run(folder.Path, Peer, peer), CultureInfo.InvariantCulture)
                )
            );
        var middle = turns.OrderBy(turn => turn.Theirs / turn.Ours).ElementAt(Turns / 2);
        return $"{middle.Theirs / middle.Ours:F1} ({middle.Ours:F0} ms)";
    }
}
