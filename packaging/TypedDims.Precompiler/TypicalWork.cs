using System.Numerics;
using System.Reflection;

namespace TypedDims.Precompiler;

/// <summary>What short programs do. Whatever is missing here still works, and is compiled when it first runs.</summary>
internal static class TypicalWork
{
    // Enough cells for threads, and for several chunks.
    private const int Days = 400;
    private const int Rows = 24;
    private const int Columns = 36;

    // With more than eight, HDF5 stores attributes in another way.
    private const int ManyAttributes = 12;

    public static void Run()
    {
        var folder = Directory.CreateTempSubdirectory();
        string before = Environment.CurrentDirectory;
        Environment.CurrentDirectory = folder.FullName;
        try
        {
            UseFiles<float>();
            UseFiles<double>();
            UseOtherProgramsFiles();
            UseTable();
        }
        finally
        {
            Environment.CurrentDirectory = before;
            folder.Delete(recursive: true);
        }
    }

    private static void UseFiles<T>()
        where T : IFloatingPointIeee754<T>
    {
        var air = Cube<T>();
        var tiles = new Dictionary<string, int>
        {
            ["time"] = Days / 3,
            ["lat"] = 5,
            ["lon"] = 5,
        };
        var netCdf4 = new NetCdfOptions { Format = NetCdfFormat.NetCdf4, Overwrite = true };
        NetCdfOptions[] layouts =
        [
            new() { Overwrite = true },
            netCdf4,
            netCdf4 with
            {
                Deflate = 1,
            },
            netCdf4 with
            {
                Deflate = 1,
                Chunks = tiles,
            },
        ];
        foreach (var layout in layouts)
        {
            NetCdf.Write("air.nc", air, layout);
            Command("info", "air.nc");
            NetCdf.Write("out.nc", Analyse(NetCdf.Read<DimArray<T, (Time, Lat, Lon)>>("air.nc")), layout);
            NetCdf.Write("out.nc", Analyse(NetCdf.Open<DimArray<T, (Time, Lat, Lon)>>("air.nc", "air")), layout);
        }

        foreach (int format in new[] { 2, 3 })
        {
            Zarr.Write("air.zarr", air, new() { Format = format, Overwrite = true });
            Command("info", "air.zarr");
            var anomaly = Analyse(Zarr.Open<DimArray<T, (Time, Lat, Lon)>>("air.zarr", "air"));
            Zarr.Write("out.zarr", anomaly, new() { Format = format, Overwrite = true });
        }
    }

    private static DimArray<T, (Time, Lat, Lon)> Analyse<T>(DimArray<T, (Time, Lat, Lon)> air)
        where T : IFloatingPointIeee754<T>
    {
        var mean = air.Time.Mean();
        _ = $"{air} {mean} {mean.Mean()} {air.Time.Max()} {air.Time.Std()}";
        _ = air.Lat.Near(10).Lon.Between(20, 90).Load();
        _ = air.Time.Resample(Every.Month).Mean();
        _ = (air - mean).Time[..2].Load();

        var months = air.Time.GroupBy(Month.Dim, day => day.Month);
        return air - months.Transform(month => month.Mean());
    }

    // Their times are counted in any type, their values are often packed, and their attributes are many.
    private static void UseOtherProgramsFiles()
    {
        var notes = Enumerable.Range(0, ManyAttributes).Select(number => ($"note{number}", (object)number));
        AttributeSet attributes =
        [
            ("range", new[] { 1f, 2 }),
            ("level", 2.5),
            ("count", 7L),
            ("flag", (short)1),
            .. notes,
        ];
        Axis[] times = [Counted<int>(), Counted<long>(), Counted<float>(), Counted<double>()];
        foreach (var time in times)
        {
            var lat = Axis.Create("lat", Enumerable.Range(0, Rows).Select(row => 2.5f * row));
            var cube = Cube<float>();
            var air = DimArray.Create(cube.ToArray(), time, lat, cube.Axes[2]) with
            {
                Name = "air",
                Attributes = attributes,
            };
            var packing = new Dictionary<string, Packing> { ["air"] = new(typeof(short), 0.01, 280) };
            foreach (var format in new[] { NetCdfFormat.Classic, NetCdfFormat.NetCdf4 })
            {
                NetCdf.Write(
                    "packed.nc",
                    air,
                    new()
                    {
                        Format = format,
                        Packing = packing,
                        Overwrite = true,
                    }
                );
                Command("info", "packed.nc");
                _ = NetCdf.Read<DimArray<float, (Time, Lat, Lon)>>("packed.nc");
            }

            Command("convert", "packed.nc", "packed.zarr", "--overwrite");
            Command("info", "packed.zarr");
        }

        Command("scaffold", "packed.nc");
    }

    private static void UseTable()
    {
        var rows = Enumerable
            .Range(1, 28)
            .Select(day => $"2020-02-{day:00},Oslo,{day}.5,{day},{(day > 1 ? "0.25" : "")}");
        File.WriteAllLines("table.csv", ["date,city,rain (mm),count,wind", .. rows]);
        Command("info", "table.csv");
        Command("info", "table.csv", "--keys", "date,city");
        Csv.Write("out.csv", Csv.Read("table.csv"));
    }

    private static DimArray<T, (Time, Lat, Lon)> Cube<T>()
        where T : IFloatingPointIeee754<T>
    {
        var random = new Random(1);
        T[] values =
        [
            .. Enumerable.Range(0, Days * Rows * Columns).Select(_ => T.CreateChecked(280 + random.NextDouble())),
        ];
        var time = Time.Range(new(2000, 1, 1), Every.Day, Days);
        var lat = Lat.Range(-60, 5, Rows) with { Units = "degrees_north" };
        var lon = Lon.Range(0, 10, Columns) with { Units = "degrees_east" };
        return DimArray.Create(values, time, lat, lon) with { Name = "air", Units = "K" };
    }

    private static Axis Counted<T>()
        where T : INumber<T> =>
        Axis.Create("time", Enumerable.Range(0, Days).Select(T.CreateChecked)) with
        {
            Units = "days since 2000-01-01",
        };

    private static void Command(params string[] arguments)
    {
        var console = Console.Out;
        Console.SetOut(TextWriter.Null);
        object? exitCode = Assembly.Load("TypedDims.Tool").EntryPoint!.Invoke(null, [arguments]);
        Console.SetOut(console);
        if (exitCode is not 0)
        {
            throw new InvalidOperationException($"typeddims {string.Join(' ', arguments)} failed.");
        }
    }
}

[Dimension<DateTime>(Name = "time")]
internal readonly partial struct Time;

[Dimension<double>(Name = "lat")]
internal readonly partial struct Lat;

[Dimension<double>(Name = "lon")]
internal readonly partial struct Lon;

[Dimension<int>(Name = "month")]
internal readonly partial struct Month;
