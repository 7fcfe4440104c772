namespace TypedDims.IO.Tests.NetCdf4;

public class WriterTests : FileTest
{
    private static readonly NetCdfOptions Version4 = new() { Format = NetCdfFormat.NetCdf4 };

    [Fact]
    public void What_the_format_cannot_do_is_refused_and_leaves_no_file()
    {
        void Refused(IDimData data, NetCdfOptions options, string message) =>
            Fails<ArgumentException>(() => NetCdf.Write(Folder["a.nc"], data, options), message);

        Refused(Air(), new() { Deflate = 1 }, "Set Format to NetCdf4");
        Refused(Air(), new() { Chunks = Along("time", 1) }, "Set Format to NetCdf4");
        Refused(Air(), Version4 with { Deflate = 10 }, "from 0 to 9");
        Refused(Air(), Version4 with { Chunks = Along("depth", 1) }, "(time, lat");
        Refused(Air(), Version4 with { Chunks = Along("time", 0) }, "positive lengths");
        Refused(Air(), Version4 with { Chunks = Along("time", int.MaxValue) }, "2 GB");
        Refused(Air(), Version4 with { RecordDimension = "depth" }, "no dimension depth");
        Refused(Series("a\0b"), Version4, "U+0000");
        Refused(Series(1) with { Name = "a/b" }, Version4, "a/b");
        Refused(Series(1) with { Name = new('n', 300) }, Version4, "256 bytes");
        Assert.Empty(Directory.GetFileSystemEntries(Folder.Path));
    }

    [Fact]
    public void The_default_stays_classic()
    {
        NetCdf.Write(Folder["a.nc"], Air());
        DataFile.Convert(Folder["a.nc"], Folder["b.nc"]);
        DataFile.Convert(Folder["a.nc"], Folder["c.nc"], Version4);
        DataFile.Convert(Folder["a.nc"], Folder["d.nc4"]);

        Assert.Equal(
            ["NetCDF 64-bit offset", "NetCDF 64-bit offset", "NetCDF-4", "NetCDF-4"],
            Directory.GetFiles(Folder.Path).Order().Select(path => DataFile.Inspect(path).Format)
        );
        Assert.Equal(Air(), NetCdf.Read<Temperature>(Folder["d.nc4"]));
    }

    [Fact]
    public void Any_block_of_any_chunks_is_read_back()
    {
        var random = new Random(1);
        var air = Air(0, 23);
        for (int i = 0; i < 40; i++)
        {
            var chunks = air.Axes.ToDictionary(axis => axis.Name, axis => random.Next(1, axis.Length + 2));
            NetCdf.Write(Folder["a.nc"], air, Version4 with { Chunks = chunks, Deflate = i % 2, Overwrite = true });
            var stored = NetCdf.Open<Temperature>(Folder["a.nc"]);
            var days = random.Next(12)..random.Next(12, 24);
            var rows = random.Next(2)..random.Next(2, 4);

            Assert.True(air == stored.Load());
            Assert.Equal(air.Time[days].Lat[rows], stored.Time[days].Lat[rows].Load());
            Assert.Equal(air.Lon[1].Time[i % 23], stored.Lon[1].Time[i % 23].Load());
        }
    }

    [Fact]
    public void A_lazy_array_is_rechunked_within_a_small_budget()
    {
        var cube = DimArray.Create(
            [.. Enumerable.Range(0, 600 * 500).Select(i => (double)i)],
            X.Axis(600),
            Y.Axis(500)
        );
        NetCdf.Write(
            Folder["rows.nc"],
            cube with
            {
                Name = "v",
            },
            Version4 with
            {
                Chunks = Along("x", 1),
                Deflate = 1,
            }
        );
        using var budget = Streaming.Use(memoryBudget: 1 << 20);

        DataFile.Convert(
            Folder["rows.nc"],
            Folder["columns.nc"],
            Version4 with
            {
                Chunks = Along("y", 1),
                Deflate = 1,
            }
        );

        Assert.Equal(cube.ToArray(), NetCdf.Open<DimArray<double>>(Folder["columns.nc"]).ToArray());
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void A_conversion_keeps_groups_and_every_unlimited_dimension()
    {
        Py(
            """
            with nc.Dataset("a.nc", "w") as f:
                f.createDimension("t", None), f.createDimension("n", None), f.createDimension("x", 2)
                f.createVariable("x", "f4", "x")[:] = [5, 6]
                f.createVariable("v", "i2", ("n", "t"))[:] = [[1, 2, 3]]
                inner = f.createGroup("inner")
                inner.createVariable("outer", "u1", ("t", "x"))[:] = np.ones((3, 2))
                own = f.createGroup("own")
                own.createDimension("x", 2)
                own.createVariable("w", "f8", "x")[:] = [7, 8]
            """
        );

        DataFile.Convert(Folder["a.nc"], Folder["b.nc"], Version4);

        const string Describe = """
            for g in (f := nc.Dataset(sys.argv[1])), *f.groups.values():
                print(g.path, sorted((name, len(d), d.isunlimited()) for name, d in g.dimensions.items()))
                print([(name, v.dimensions, v.dtype, v[:].tolist()) for name, v in g.variables.items()])
            """;
        Assert.Equal(Py(Describe, "a.nc"), Py(Describe, "b.nc"));
    }

    private static Dictionary<string, int> Along(string dimension, int length) => new() { [dimension] = length };
}
