namespace TypedDims.IO.Tests.NetCdf4;

public class AppendTests : FileTest
{
    private const string ExpectedRecords = """
        def air(days):
            values = np.fromfunction(lambda t, y, x: 100 * t + 10 * y + x, (days, 3, 2))
            values[1:2, 1, 1] = np.nan
            return values
        def check(name, days):
            with xr.open_dataset(name) as d:
                np.testing.assert_array_equal(d.time, pd.date_range("2020-01-01", periods=days))
                np.testing.assert_array_equal(d.air.transpose("time", "lat", "lon"), air(days))
                assert list(d.note.values.astype(str)) == [f"day {t}" for t in range(days)]

        """;

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void Appends_of_any_length_to_any_chunks_are_read_by_NetCdf()
    {
        var random = new Random(1);
        List<string> checks = [];
        for (int i = 0; i < Cases.Count(12); i++)
        {
            string path = Folder[$"{i}.nc"];
            int days = random.Next(2, 6);
            NetCdf.Write(
                path,
                Records(0, days),
                Options(days: random.Next(1, 9), deflate: i % 2, rows: random.Next(1, 4))
            );
            for (int appends = random.Next(1, 8); appends > 0; appends--)
            {
                int more = random.Next(1, random.Next(2) == 0 ? 4 : 150);
                NetCdf.Append(path, Records(days, more));
                days += more;
            }

            Assert.Equal(Air(0, days), NetCdf.Read<Temperature>(path));
            checks.Add($"check('{i}.nc', {days})");
        }

        Py(ExpectedRecords + string.Join('\n', checks));
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void We_and_NetCdf_take_turns_at_its_files()
    {
        const string Extend = """
            def extend(f, days):
                first = len(f["time"])
                f["time"][first:days] = np.arange(first, days)
                values = air(days)[first:]
                if f["air"].dimensions[0] == "time": f["air"][first:days] = values
                else: f["air"][:, first:days] = values.transpose(1, 0, 2)
                for t in range(first, days): f["note"][t] = f"day {t}"

            """;
        Py(
            ExpectedRecords
                + Extend
                + """
                kinds = [{}, dict(zlib=True, fletcher32=True, chunksizes=(5, 2, 1)), dict(chunksizes=(1, 1, 1))]
                for i in range(6):
                    with nc.Dataset(f"{i}.nc", "w") as f:
                        f.createDimension("time", None), f.createDimension("lat", 3), f.createDimension("lon", 2), f.createDimension("n", 9)
                        f.createVariable("time", "i4", "time").units = "days since 2020-01-01"
                        f.createVariable("lat", "f8", "lat")[:] = [30, 20, 10]
                        f.createVariable("lon", "f8", "lon")[:] = [0, 180]
                        order = ("lat", "time", "lon") if i == 5 else ("time", "lat", "lon")
                        f.createVariable("air", "f4", order, fill_value=-9, **kinds[i % 3])
                        if i % 2: f.createVariable("note", str, "time")
                        else: f.createVariable("note", "S1", ("time", "n"))._Encoding = "ascii"
                        if i: extend(f, 3)
                """
        );

        for (int days = 3; days < 200; days += 70)
        {
            for (int i = 0; i < 6; i++)
            {
                int first = i == 0 && days == 3 ? 0 : days;
                NetCdf.Append(Folder[$"{i}.nc"], Records(first, days + 1 - first));
                NetCdf.Append(Folder[$"{i}.nc"], Records(days + 1, 29));
            }

            Py(
                ExpectedRecords
                    + Extend
                    + $$"""
                    for i in range(6):
                        with nc.Dataset(f"{i}.nc", "a") as f: extend(f, {{days + 70}})
                        check(f"{i}.nc", {{days + 70}})
                    """
            );
            Assert.All(Enumerable.Range(0, 6), i =>
                Assert.Equal(Air(0, days + 70).ToArray(), NetCdf.Read<Temperature>(Folder[$"{i}.nc"]).ToArray())
            );
        }
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void A_kill_after_any_write_leaves_the_old_records_or_all()
    {
        List<string> checks = [];
        foreach (int deflate in new[] { 0, 1 })
        {
            // The first append leaves partial chunks at the end of the file, which the second wins back.
            string path = Folder[$"{deflate}.nc"];
            NetCdf.Write(path, Records(0, 40), Options(days: 2, deflate, rows: 1));
            NetCdf.Append(path, Records(40, 3));
            using var turn = new WatchedTurn(path);
            NetCdf4Append.Run(turn, Records(43, 2));
            turn.Dispose();

            HashSet<int> seen = [];
            foreach (var (i, state) in turn.States.Index())
            {
                string name = $"{deflate}-{i}.nc";
                File.WriteAllBytes(Folder[name], state);
                File.WriteAllBytes(path, state);
                int days = NetCdf.Open<Temperature>(path).Time.Length;
                seen.Add(days);
                checks.Add($"check('{name}', {days})");

                NetCdf.Append(path, Records(days, 5));
                Assert.Equal(Air(0, days + 5), NetCdf.Read<Temperature>(path));
            }

            Assert.Equal([43, 45], seen.Order());
        }

        Py(ExpectedRecords + string.Join('\n', checks));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Many_small_appends_leave_little_dead_room(int deflate)
    {
        const int Days = 150;
        var noise = new Random(1);
        float[] values = [.. Enumerable.Range(0, Days * 500).Select(_ => noise.NextSingle())];
        var all = DimArray.Create(values, Time.Range(Start, Every.Day, Days), X.Axis(500)) with { Name = "v" };
        var options = new NetCdfOptions
        {
            Format = NetCdfFormat.NetCdf4,
            Deflate = deflate,
            Chunks = new Dictionary<string, int> { ["time"] = 25 },
        };
        NetCdf.Write(Folder["once.nc"], all, options);
        NetCdf.Write(Folder["daily.nc"], all.Time[..2], options);

        for (int day = 2; day < Days; day++)
        {
            NetCdf.Append(Folder["daily.nc"], all.Time[day..(day + 1)]);
        }

        Assert.Equal(values, NetCdf.Read<DimArray<float>>(Folder["daily.nc"]).ToArray());
        Assert.InRange(new FileInfo(Folder["daily.nc"]).Length, 1, 1.2 * new FileInfo(Folder["once.nc"]).Length);
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void Records_take_the_byte_order_and_filters_of_the_file()
    {
        Py(
            """
            with h5py.File("a.h5", "w") as f:
                f.create_dataset("x", (0,), "f4", maxshape=(None,)).make_scale("This is a netCDF dimension but not a netCDF variable.")
                v = f.create_dataset("v", data=[1, 2], dtype=">i4", maxshape=(None,), chunks=(50,), shuffle=True, compression="lzf")
                v.dims[0].attach_scale(f["x"])
            """
        );

        NetCdf.Append(Folder["a.h5"], Series(3, 4));

        Assert.Equal("[1 2 3 4]\n", Py("print(h5py.File('a.h5')['v'][:])"));
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void A_dimension_without_labels_grows_in_the_library_s_files()
    {
        Py("xr.Dataset({'v': ('x', [1.0, 2])}).to_netcdf('a.nc', unlimited_dims=['x'])");

        NetCdf.Append(Folder["a.nc"], Series(3.0));

        Assert.Equal("[1. 2. 3.]\n", Py("print(xr.load_dataset('a.nc').v.values)"));
    }

    [Fact]
    public void A_dimension_without_labels_grows_too()
    {
        NetCdf.Write(Folder["a.nc"], Series(1.0, 2), new() { Format = NetCdfFormat.NetCdf4, RecordDimension = "x" });

        NetCdf.Append(Folder["a.nc"], Series(3.0));

        Assert.Equal([1, 2, 3], NetCdf.Read<DimArray<double, X>>(Folder["a.nc"]).ToArray());
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void A_file_that_cannot_be_extended_stays_as_it_was()
    {
        Py(
            """
            for name, options in ("latest.h5", dict(libver="latest")), ("paged.h5", dict(fs_strategy="page", fs_persist=True)):
                with h5py.File(name, "w", **options) as f:
                    f.create_dataset("x", data=[0], maxshape=(None,)).make_scale("This is a netCDF dimension but not a netCDF variable.")
                    f.create_dataset("v", data=[1.0], maxshape=(None,)).dims[0].attach_scale(f["x"])
            """
        );
        NetCdf.Write(Folder["fixed.nc"], Series(1.0), new() { Format = NetCdfFormat.NetCdf4 });

        foreach (
            var (name, message) in new[]
            {
                ("latest.h5", "HDF5 1.10"),
                ("paged.h5", "free space"),
                ("fixed.nc", "no record dimension"),
            }
        )
        {
            byte[] before = File.ReadAllBytes(Folder[name]);
            Fails<DataFileException>(() => NetCdf.Append(Folder[name], Series(2.0)), message);
            Assert.Equal(before, File.ReadAllBytes(Folder[name]));
        }
    }

    [Fact]
    public void Records_in_an_inner_group_are_refused_as_such()
    {
        NetCdf.Write(Folder["a.nc"], DimTree.From(("inner", Air())));

        Fails<DataFileException>(() => NetCdf.Append(Folder["a.nc"], Air(first: 4)), "inner", "only a root group");
    }

    private static NetCdfOptions Options(int days, int deflate, int rows) =>
        new()
        {
            Format = NetCdfFormat.NetCdf4,
            Deflate = deflate,
            Chunks = new Dictionary<string, int> { ["time"] = days, ["lat"] = rows },
        };

    private static DimStack Records(int first, int days)
    {
        var air = Air(first, days);
        string[] notes = [.. Enumerable.Range(first, days).Select(day => $"day {day}")];
        return new([("air", air), ("note", DimArray.Create(notes, air.Time.Axis))]);
    }

    /// <summary>Keeps the file as a kill would leave it after each change.</summary>
    private sealed class WatchedTurn(string path) : AppendTurn(path)
    {
        public List<byte[]> States { get; } = [];

        public override FileStream OpenAlone() => new WatchedFile(Source.Name, States);
    }

    private sealed class WatchedFile(string path, List<byte[]> states)
        : FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            base.Write(buffer, offset, count);
            KeepState();
        }

        public override void SetLength(long value)
        {
            base.SetLength(value);
            KeepState();
        }

        private void KeepState()
        {
            states.Add(new byte[Length]);
            RandomAccess.Read(SafeFileHandle, states[^1], 0);
        }
    }
}
